"""Time and memory of `bases` and `crossval`, as whole processes."""

import tempfile
from pathlib import Path

from benchmarks.made_up import infixed_pairs, write_made_up
from benchmarks.measure import (
    MINGEN_DB,
    Jobs,
    Row,
    command_line,
    cost_rows,
    measure,
    mingen_db_at,
    print_table,
    shared_data,
)
from benchmarks.speed import write_lines
from mingen_db import open as open_grammar

HELD_OUT_PAIRS = 200


def describe(path: Path) -> Row:
    with open_grammar(path) as grammar:
        best = grammar.query("SELECT base, sum(targets) OVER () AS pairs FROM bases").iloc[0]
    megabytes = path.stat().st_size / 1e6
    return {"Mappings": f"{best.pairs:,.0f}", "File MB": f"{megabytes:.0f}", "Base": best.base}


def main() -> None:
    parser = command_line(__doc__, repeats=1)
    parser.add_argument("--georgian", action="store_true", help="add the whole Georgian package")
    parser.add_argument("--against", metavar="COMMIT", help="also time the infixes at this commit")
    arguments = parser.parse_args()
    paradigms, english = shared_data() / "paradigms", shared_data() / "sigmorphon2021" / "english"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        lines = (english / "lexicon.tsv").read_text(encoding="utf-8").splitlines()
        sample = write_lines(folder / "sample.tsv", lines[: HELD_OUT_PAIRS + 1])
        crossval = [*MINGEN_DB, "crossval", sample, "--features", english / "features.tsv"]
        jobs: Jobs = {
            f"Leave-one-out, {HELD_OUT_PAIRS} English pairs": [*crossval, "--leave-one-out"]
        }
        celex = shared_data() / "albright-hayes" / "celex.in"
        infixed = write_made_up(folder / "infixed.tsv", infixed_pairs, celex, HELD_OUT_PAIRS)
        scalar = ["crossval", infixed, "--leave-one-out", "--model", "albright-hayes"]
        scalar += ["--features", celex.with_suffix(".fea")]
        jobs[f"Leave-one-out, {HELD_OUT_PAIRS} pairs with infixes"] = [*MINGEN_DB, *scalar]
        if commit := arguments.against:
            jobs[f"The same at commit {commit}"] = [*mingen_db_at(commit, folder), *scalar]
        latin = [paradigms / "latin_nouns.csv", "--form-column", "form_IPA"]
        inputs = {"Bases of 1,038 Latin nouns, 12 cells": latin}
        if arguments.georgian:
            inputs["Bases of 118 Georgian verbs, 405 cells"] = [paradigms / "georgian"]
        files = {job: folder / f"{number}.duckdb" for number, job in enumerate(inputs)}
        for job, given in inputs.items():
            jobs[job] = [*MINGEN_DB, "bases", *given, "-o", files[job], "--force"]
        if arguments.georgian:
            *_, georgian = files.values()
            page = ["-o", folder / "georgian.html", "--force"]
            jobs["The report on Georgian"] = [*MINGEN_DB, "report", georgian, *page]
        rows = cost_rows(measure(jobs, arguments.repeats))
        print_table(
            row | describe(files[row["Job"]]) if row["Job"] in files else row for row in rows
        )


if __name__ == "__main__":
    main()
