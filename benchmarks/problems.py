"""Solves textbook phonology problems and random ones, and counts the stems that are right.

python -m benchmarks.problems [--only TEXT] [--seed N] [--rules] [--random N]
"""

import argparse
import csv
import statistics
import tempfile
import unicodedata
from pathlib import Path

import duckdb

from benchmarks.measure import BASELINE, MINGEN_DB, measure, print_table, run_once, shared_data
from mingen_db.models.induction.options import TABLE_STEPS
from mingen_db.models.induction.tables.scoring import score
from mingen_db.models.induction.tables.search.solving import TableSearcher
from tests.problem_languages import draw_problem


def read_rows(path):
    with path.open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def solve(problem, seed, output):
    """Runs the command with its defaults. It is not shown the textbook's stems."""
    table = [problem / "paradigms.tsv", "--paradigms", "--features", problem / "features.tsv"]
    cost = run_once([*MINGEN_DB, "induce", *table, "--seed", seed, "-o", output, "--force"])
    with duckdb.connect(output, read_only=True) as file:
        stems = dict(file.execute("FROM mdl_stems").fetchall())
        rules = [rule for (rule,) in file.execute("SELECT notation FROM mdl_rules").fetchall()]
        (exceptions,) = file.execute("SELECT count(*) FROM mdl_exceptions").fetchone()
    right = statistics.fmean(
        stems[row["lexeme"]] in unicodedata.normalize("NFC", row["stem"]).split(" / ")
        for row in read_rows(problem / "stems.tsv")
    )
    return right, rules, exceptions, cost


def textbook_rows(arguments, scratch):
    folder = shared_data() / "phonology-problems"
    baseline = measure({}, repeats=5)[BASELINE].seconds
    published = [row for row in read_rows(folder / "index.tsv") if arguments.only in row["name"]]
    ours, costs = [], []
    for row in published:
        right, rules, exceptions, cost = solve(folder / row["name"], arguments.seed, scratch)
        ours.append(right)
        costs.append(cost)
        print(
            f"{row['name']}: stems {right:.2f}, {len(rules)} rules, {exceptions} exceptions, "
            f"{cost.seconds:.1f} s, {cost.cpu_seconds:.1f} CPU s",
            *(rules if arguments.rules else ()),
            sep="\n    ",
            flush=True,
        )
    seconds = [cost.seconds for cost in costs]
    print(f"\nBaseline: {baseline:.2f} s. Peak: {max(cost.megabytes for cost in costs):.0f} MB.\n")
    yield accuracy_row("`induce --paradigms`", ours) | {
        f"{name} seconds (× baseline)": f"{value:.0f} ({value / baseline:.0f})"
        for name, value in (("Median", statistics.median(seconds)), ("Longest", max(seconds)))
    }
    yield accuracy_row("Ellis et al.", [float(row["ellis_stem_accuracy"]) for row in published])


def accuracy_row(learner, shares):
    return {
        "Learner": learner,
        "Stems": f"{statistics.fmean(shares):.3f}",
        "Problems with every stem": f"{shares.count(1)} of {len(shares)}",
    }


def random_row(count):
    """One search each, of a third of the default's steps, on problems of two to four rules."""
    shares, as_short = [], 0
    for seed in range(count):
        problem = draw_problem(f"benchmark {seed}", 2 + seed % 3)
        searcher = TableSearcher(problem.table)
        (search,) = searcher.begin(["0"])
        for _ in range(TABLE_STEPS // 3):
            search = searcher.take_step(search)
        found = searcher.finish(search.best)
        pairs = zip(found.stems, problem.solution.stems, strict=True)
        shares.append(statistics.fmean(one == other for one, other in pairs))
        totals = [score(problem.table, solution).total for solution in (found, problem.solution)]
        as_short += totals[0] <= totals[1] + 1e-6
    return accuracy_row("Random problems", shares) | {"No longer than the original": as_short}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="the problems whose names hold this text")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--rules", action="store_true", help="print the rules that are found")
    parser.add_argument("--random", type=int, help="solve this many random problems instead")
    arguments = parser.parse_args()
    if arguments.random:
        print_table([random_row(arguments.random)])
        return
    with tempfile.TemporaryDirectory() as folder:
        print_table(textbook_rows(arguments, Path(folder) / "solved.duckdb"))


if __name__ == "__main__":
    main()
