"""The extended model beside the default one: accuracy, calibration, fit to ratings, build time."""

import argparse
import logging
import tempfile
import warnings
from pathlib import Path

import pandas as pd

import mingen_db
from benchmarks.measure import MINGEN_DB, measure, shared_data

MODELS = ("wilson-li", "extended")
FOLDS = 5


def read_pairs(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, sep="\t", names=["input", "output", "mapping"], keep_default_na=False)


def outcomes(train: pd.DataFrame, test: pd.DataFrame, model: str) -> pd.DataFrame:
    with mingen_db.build(train, model=model) as grammar:
        rows = grammar.predict(test[["input", "mapping"]])
        scores = grammar.query("SELECT rule_id, score FROM rules").set_index("rule_id").score
    rows["rule_score"] = rows.rule_id.map(scores).fillna(0)
    words = rows.groupby(["input", "mapping"], sort=False)
    best = words.head(1).reset_index(drop=True)
    by_rule = rows.output[words.rule_score.idxmax()].to_numpy()
    gold = test.output.str.normalize("NFC").to_numpy()
    return best.assign(is_right=best.output == gold, is_right_by_rule=by_rule == gold)


def calibration_error(best: pd.DataFrame) -> float:
    """The mean gap between probability and accuracy, over ten bins of probability."""
    bins = (best.probability * 10).astype(int).clip(upper=9)
    return float((best.is_right - best.probability).groupby(bins).sum().abs().sum() / len(best))


def accuracy(folder: Path) -> None:
    print("| Language | Default | Extended | Best rule alone | Five folds ", end="")
    print("| Mean probability | Calibration error |\n|---|--:|--:|--:|--:|--:|--:|")
    for language in ("english", "german", "arabic"):
        train, dev = (read_pairs(folder / f"{language}.{part}") for part in ("train", "dev"))
        default, extended = (outcomes(train, dev, model) for model in MODELS)
        fold = train.sample(frac=1, random_state=0).index.argsort() % FOLDS
        folds = pd.concat(
            outcomes(train[fold != k], train[fold == k], "extended") for k in range(FOLDS)
        )
        figures = [
            *(best.is_right.mean() for best in (default, extended)),
            *(extended.is_right_by_rule.mean(), folds.is_right.mean()),
            *(extended.probability.mean(), calibration_error(extended)),
        ]
        print(f"| {language.title()} | {' | '.join(f'{x:.3f}' for x in figures)} |")


def ratings(folder: Path) -> None:
    print(
        "| Language | Default AIC | Extended AIC | Default r | Extended r |\n|---|--:|--:|--:|--:|"
    )
    for language in ("english", "german"):
        found = []
        for model in MODELS:
            with mingen_db.build(folder / language / "raw_lexicon.tsv", model=model) as grammar:
                metrics = grammar.evaluate(folder / language / "raw_wugs.tsv")
            found.append(metrics.set_index("metric").value)
        figures = [*(f"{m.aic:.1f}" for m in found), *(f"{m.pearson:.2f}" for m in found)]
        print(f"| {language.title()} | {' | '.join(figures)} |")


def build_times(data: Path, repeats: int) -> None:
    print("| Lexicon | Default seconds | Extended seconds | Ratio | Ratio of CPU time | Peak MB |")
    print("|---|--:|--:|--:|--:|--:|")
    lexicons = {path.name: path for path in sorted(data.glob("sigmorphon2022/*.train"))}
    for path in sorted(data.glob("sigmorphon2021/*/raw_lexicon.tsv")):
        lexicons[f"{path.parent.name}/{path.name}"] = path
    with tempfile.TemporaryDirectory() as folder:
        for name, path in lexicons.items():
            build = [*MINGEN_DB, "build", path, "-o", Path(folder) / "g", "--force", "--model"]
            default, extended = measure({m: [*build, m] for m in MODELS}, repeats).values()
            print(
                f"| {name} | {default.seconds:.1f} | {extended.seconds:.1f} "
                f"| {extended.seconds / default.seconds:.1f} "
                f"| {extended.cpu_seconds / default.cpu_seconds:.1f} | {extended.megabytes:.0f} |"
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    repeats, data = parser.parse_args().repeats, shared_data()
    warnings.simplefilter("ignore")
    logging.disable()
    # First, because a child's peak memory counts what this process held when it forked.
    build_times(data, repeats)
    print()
    accuracy(data / "sigmorphon2022")
    print()
    ratings(data / "sigmorphon2021")


if __name__ == "__main__":
    main()
