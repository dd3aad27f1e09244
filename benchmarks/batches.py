"""Time and memory of `bases` and `crossval`, as whole processes."""

import argparse
import tempfile
from pathlib import Path

from benchmarks.measure import BASELINE, MINGEN_DB, measure, print_costs, shared_data
from benchmarks.speed import write_lines
from mingen_db import open as open_grammar

HELD_OUT_PAIRS = 200


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--georgian", action="store_true", help="add the whole Georgian package")
    arguments = parser.parse_args()
    paradigms, english = shared_data() / "paradigms", shared_data() / "sigmorphon2021" / "english"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        lines = (english / "lexicon.tsv").read_text(encoding="utf-8").splitlines()
        sample = write_lines(folder / "sample.tsv", lines[: HELD_OUT_PAIRS + 1])

        def bases(name: str, *given: object) -> list[object]:
            return [*MINGEN_DB, "bases", *given, "-o", folder / f"{name}.duckdb", "--force"]

        crossval = [*MINGEN_DB, "crossval", "--features", english / "features.tsv"]
        jobs = {
            '`python -c "import duckdb, pandas"`': BASELINE,
            f"Leave-one-out, {HELD_OUT_PAIRS} English pairs": [
                *crossval,
                sample,
                "--leave-one-out",
            ],
            "Bases of Latin nouns": bases(
                "Latin", paradigms / "latin_nouns.csv", "--form-column", "form_IPA"
            ),
        }
        if arguments.georgian:
            jobs["Bases of Georgian verbs"] = bases("Georgian", paradigms / "georgian")
        print_costs(measure(dict(jobs), arguments.repeats))
        for path in sorted(folder.glob("*.duckdb")):
            with open_grammar(path) as grammar:
                best = grammar.query("SELECT base, sum(targets) OVER () AS pairs FROM bases").iloc[
                    0
                ]
            size = path.stat().st_size / 1e6
            print(f"\n{path.stem}: {best.pairs:,.0f} mappings, {size:.0f} MB, base {best.base}")


if __name__ == "__main__":
    main()
