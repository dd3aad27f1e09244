"""Time and memory of building and predicting, as whole processes."""

import random
import sys
from collections.abc import Iterable
from pathlib import Path

from benchmarks.made_up import spliced_pairs, write_made_up
from benchmarks.measure import MINGEN_DB, ROOT, Jobs, shared_data, time_jobs

# The time to compare all pairs grows faster than the square of the lexicon.
SAMPLE_SIZE = 500


def write_lines(path: Path, lines: Iterable[str]) -> Path:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path


def with_prefixes(rows: list[str], copies: int) -> list[str]:
    """New pairs: each real one behind the first segments of a random word. Repeats are cheaper."""
    rng = random.Random(1)
    starts = [" ".join(row.split("\t")[0].split()[:3]) for row in rows]
    return [
        f"{start} " + row.replace("\t", f"\t{start} ")
        for row in rows * copies
        for start in [rng.choice(starts)]
    ]


def jobs(folder: Path) -> Jobs:
    data = shared_data()
    english, german = (data / "sigmorphon2021" / name for name in ("english", "german"))
    example = ROOT / "data" / "english"
    header, *rows = (english / "lexicon.tsv").read_text(encoding="utf-8").splitlines()
    made_up = with_prefixes(rows, 9)
    tenfold = write_lines(folder / "tenfold.tsv", [header, *rows, *made_up])
    sample = write_lines(folder / "sample.tsv", [header, *rows[:SAMPLE_SIZE]])
    words = write_lines(folder / "words.txt", (row.split("\t")[0] for row in made_up[:10_000]))
    _, *verbs = (german / "lexicon.tsv").read_text(encoding="utf-8").splitlines()
    german_words = write_lines(folder / "german.txt", (row.split("\t")[0] for row in verbs[:1000]))

    def build(name: str, lexicon: Path, *options: object) -> list[object]:
        return [*MINGEN_DB, "build", lexicon, "-o", folder / name, "--force", *options]

    def build_with_table(name: str, source: Path, *options: object) -> list[object]:
        return build(name, source / "lexicon.tsv", "--features", source / "features.tsv", *options)

    features = english / "features.tsv"
    predict = [*MINGEN_DB, "predict"]
    return {
        "Build English, 5,802 pairs": build_with_table("en", english),
        "Build German, 3,417 pairs": build_with_table("de", german),
        "Build ten times English": build("ten", tenfold, "--features", features),
        "Build English with cross-context": build_with_table("cross", english, "--cross-context"),
        "Build the shipped example": build_with_table("example", example),
        "Build the shipped example with IPA features": build("ipa", example / "lexicon.tsv"),
        "Build `celex.in`": build("celex", data / "albright-hayes" / "celex.in"),
        "Predict one English word": [*predict, folder / "en", "splɪŋ"],
        "Predict 10,000 English words": [*predict, folder / "en", "--input", words],
        "Predict 1,000 German words": [*predict, folder / "de", "--input", german_words],
        "Rescore English": [*MINGEN_DB, "rescore", folder / "en", "--alpha", 0.75],
        f"Build {SAMPLE_SIZE} English pairs": build("sample", sample, "--features", features),
        "The same, comparing all pairs": [
            *(sys.executable, "-m", "benchmarks.all_pairs", sample, features)
        ],
    }


def large_jobs(folder: Path) -> Jobs:
    english = shared_data() / "sigmorphon2021" / "english"
    options = ["--features", english / "features.tsv", "-o", folder / "large", "--force"]
    large: Jobs = {}
    for count in (100_000, 1_000_000):
        path = write_made_up(folder / f"{count}.tsv", spliced_pairs, english / "lexicon.tsv", count)
        large[f"Build {count:,} spliced English pairs"] = [*MINGEN_DB, "build", path, *options]
    return large


if __name__ == "__main__":
    time_jobs(jobs, __doc__, large_jobs)
