"""The slots model on whole morphologies: time and memory, accuracy, and its transducers."""

import logging
import tempfile
import time
import unicodedata
import warnings
from pathlib import Path

import pandas as pd

import mingen_db
from benchmarks.extended import calibration_error
from benchmarks.measure import (
    MINGEN_DB,
    Jobs,
    Row,
    command_line,
    cost_rows,
    measure,
    print_table,
    shared_data,
)

# Two of the slowest small sets, and three large ones.
TIMED = ("tur", "heb", "fin_2023", "swa_2023", "tur_2023")
EXPORTED, TAGS_EXPORTED = ("pol", "tur", "hun", "heb"), 3


def read_pairs(path: Path) -> pd.DataFrame:
    """The sets of 2023 have the tag in the middle."""
    names = (
        ["input", "mapping", "output"] if "2023" in path.stem else ["input", "output", "mapping"]
    )
    return pd.read_csv(path, sep="\t", names=names, quoting=3, keep_default_na=False)


def jobs(data: Path, folder: Path) -> Jobs:
    listed: Jobs = {}
    for name in TIMED:
        grammar, words = folder / f"{name}.duckdb", folder / f"{name}.tsv"
        asked = read_pairs(data / f"{name}.dev")[["input", "mapping"]]
        asked.to_csv(words, sep="\t", index=False)
        build = ["build", data / f"{name}.train", "--model", "slots", "-o", grammar, "--force"]
        listed[f"Build {name}"] = [*MINGEN_DB, *build]
        predict = ["predict", grammar, "--input", words]
        listed[f"Predict {len(asked):,} words of {name}"] = [*MINGEN_DB, *predict]
    return listed


def outcomes(train: Path, folder: Path) -> pd.DataFrame:
    """The best output for each row of the development set. A grammar that was timed is reused."""
    path = folder / f"{train.stem}.duckdb"
    dev = read_pairs(train.with_name(f"{train.stem.removesuffix('_large')}.dev"))
    grammar = mingen_db.open(path) if path.exists() else mingen_db.build(train, model="slots")
    with grammar:
        best = grammar.predict(dev[["input", "mapping"]], top=1).reset_index(drop=True)
    return best.assign(
        is_right=best.output == dev.output.str.normalize("NFC"),
        is_seen=dev.mapping.isin(read_pairs(train).mapping),
    )


def accuracy_row(name: str, best: pd.DataFrame) -> Row:
    figures = {
        "Accuracy": best.is_right.mean(),
        "Seen tags": best.is_right[best.is_seen].mean(),
        "Unseen tags": best.is_right[~best.is_seen].mean(),
        "Mean probability": best.probability.mean(),
        "Calibration error": calibration_error(best),
    }
    return {"Set": name} | {key: "" if pd.isna(x) else f"{x:.3f}" for key, x in figures.items()}


def agreement_row(name: str, data: Path) -> Row:
    """How often a transducer's best output is that of predict, for lemmas that it does not list."""
    import pynini

    train, dev = (read_pairs(data / f"{name}.{part}") for part in ("train", "dev"))
    new, agreeing, seconds = dev[~dev.input.isin(train.input)], [], 0.0
    with mingen_db.build(train, model="slots") as grammar:
        for tag in dev.mapping.sample(TAGS_EXPORTED, random_state=0):
            start = time.perf_counter()
            fst = grammar.to_fst(tag)
            seconds += time.perf_counter() - start
            symbols = fst.input_symbols()
            lemmas = new.input[new.mapping.str.startswith(tag.split(";")[0] + ";")].unique()[:100]
            for row in grammar.predict(list(lemmas), mapping=tag, top=1).itertuples():
                letters = [letter.replace(" ", "<space>") for letter in row.input]
                if all(map(symbols.member, letters)):
                    path = pynini.shortestpath(
                        pynini.accep(" ".join(letters), token_type=symbols) @ fst
                    )
                    written = path.string(symbols).replace(" ", "").replace("<space>", " ")
                    agreeing.append(unicodedata.normalize("NFC", written) == row.output)
    return {
        "Set": name,
        "Words": len(agreeing),
        "Agreement": f"{sum(agreeing) / len(agreeing):.2f}",
        "Seconds a tag": f"{seconds / TAGS_EXPORTED:.1f}",
    }


def main() -> None:
    repeats = command_line(__doc__, repeats=1).parse_args().repeats
    data = shared_data() / "inflection"
    warnings.simplefilter("ignore")
    logging.disable()
    with tempfile.TemporaryDirectory() as scratch:
        # First, because a child's peak memory counts what this process held when it forked.
        print_table(cost_rows(measure(jobs(data, Path(scratch)), repeats)))
        found = {path.stem: outcomes(path, Path(scratch)) for path in sorted(data.glob("*.train"))}
    large = {name: found.pop(name) for name in list(found) if "_" in name}
    rows = found | {"All twelve": pd.concat(found.values(), ignore_index=True)} | large
    print_table(accuracy_row(name, best) for name, best in rows.items())
    print_table(agreement_row(name, data) for name in EXPORTED)


if __name__ == "__main__":
    main()
