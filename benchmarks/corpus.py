"""Time and memory of joining distinct words with `inflect` and `invert`, in DuckDB alone."""

import csv
import random
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.measure import (
    MINGEN_DB,
    Jobs,
    command_line,
    cost_rows,
    measure,
    print_table,
    run_once,
    shared_data,
)

# Every column is hashed, so that DuckDB can skip none.
JOIN = """
import duckdb, sys
grammar, macro, words, count = sys.argv[1:]
connection = duckdb.connect(grammar, read_only=True, config={"threads": 2})
connection.execute("SET enable_progress_bar = false")
connection.execute(
    "CREATE TEMP TABLE corpus AS FROM read_csv(?, columns = {'word': 'VARCHAR'}) LIMIT ?",
    [words, int(count)],
)
connection.execute(f"SELECT max(hash(word, found)) FROM corpus, {macro}(word) AS found").fetchall()
"""

GRAMMARS = {
    "English": ("english", "wilson-li"),
    "German": ("german", "wilson-li"),
    "English extended": ("english", "extended"),
}
# Each join, with its smaller number of words in tenths of --words. The larger is ten times that.
JOINS = [
    ("inflect", "English", 10),
    ("inflect", "German", 1),
    ("inflect", "English extended", 1),
    ("invert", "English", 1),
]


def write_words(lexicon: Path, column: str, count: int, path: Path) -> None:
    """Each has the start of one form and the end of another. Any first few are a fair sample."""
    with lexicon.open(encoding="utf-8") as file:
        forms = [row[column].split() for row in csv.DictReader(file, delimiter="\t")]
    forms = [form for form in forms if len(form) > 1]
    rng, words = random.Random(0), set[str]()
    while len(words) < count:
        one, other = rng.choices(forms, k=2)
        start, end = one[: rng.randrange(1, len(one))], other[rng.randrange(1, len(other)) :]
        words.add(" ".join(start + end))
    path.write_text("\n".join(rng.sample(sorted(words), count)), encoding="utf-8")


def jobs(folder: Path, words: int) -> Jobs:
    data = shared_data() / "sigmorphon2021"
    for name, (language, model) in GRAMMARS.items():
        inputs = [data / language / "lexicon.tsv", "--features", data / language / "features.tsv"]
        run_once([*MINGEN_DB, "build", *inputs, "--model", model, "-o", folder / f"{name}.duckdb"])
    found: Jobs = {}
    # In another process, because a child's peak memory counts what its parent holds.
    with ProcessPoolExecutor(1) as pool:
        for macro, name, tenths in JOINS:
            lexicon = data / GRAMMARS[name][0] / "lexicon.tsv"
            column = "output" if macro == "invert" else "input"
            path, fewer = folder / f"{macro} {name}.csv", words * tenths // 10
            pool.submit(write_words, lexicon, column, 10 * fewer, path).result()
            for count in fewer, 10 * fewer:
                arguments = [folder / f"{name}.duckdb", macro, path, count]
                found[f"`{macro}`, {name}, {count:,}"] = [sys.executable, "-c", JOIN, *arguments]
    return found


def main() -> None:
    parser = command_line(__doc__, repeats=1)
    parser.add_argument("--words", type=int, default=100_000)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        costs = measure(jobs(Path(folder), arguments.words), arguments.repeats)
    rows, seconds = cost_rows(costs), [cost.seconds for cost in costs.values()]
    for larger in range(2, len(rows), 2):
        rows[larger]["× a tenth"] = f"{seconds[larger] / seconds[larger - 1]:.1f}"
    print_table(rows)


if __name__ == "__main__":
    main()
