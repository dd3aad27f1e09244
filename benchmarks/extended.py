"""The extended model beside the default one: accuracy, calibration, fit to ratings, build time."""

import logging
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

import mingen_db
from benchmarks.made_up import tagged_pairs, write_made_up
from benchmarks.measure import (
    MINGEN_DB,
    Row,
    command_line,
    cost_rows,
    measure,
    print_table,
    shared_data,
)

MODELS = {"Default": "wilson-li", "Extended": "extended"}
FOLDS = 5
LARGE = 77_000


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


def accuracy(folder: Path) -> Iterator[Row]:
    for language in ("english", "german", "arabic"):
        train, dev = (read_pairs(folder / f"{language}.{part}") for part in ("train", "dev"))
        default, extended = (outcomes(train, dev, model) for model in MODELS.values())
        fold = train.sample(frac=1, random_state=0).index.argsort() % FOLDS
        folds = pd.concat(
            outcomes(train[fold != k], train[fold == k], "extended") for k in range(FOLDS)
        )
        figures = {
            "Default": default.is_right.mean(),
            "Extended": extended.is_right.mean(),
            "Best rule alone": extended.is_right_by_rule.mean(),
            "Five folds": folds.is_right.mean(),
            "Mean probability": extended.probability.mean(),
            "Calibration error": calibration_error(extended),
        }
        yield {"Language": language.title()} | {name: f"{x:.3f}" for name, x in figures.items()}


def ratings(folder: Path) -> Iterator[Row]:
    for language in ("english", "german"):
        found = {}
        for name, model in MODELS.items():
            with mingen_db.build(folder / language / "raw_lexicon.tsv", model=model) as grammar:
                metrics = grammar.evaluate(folder / language / "raw_wugs.tsv")
            found[name] = metrics.set_index("metric").value
        yield {
            "Language": language.title(),
            **{f"{name} AIC": f"{metrics.aic:.1f}" for name, metrics in found.items()},
            **{f"{name} r": f"{metrics.pearson:.2f}" for name, metrics in found.items()},
        }


def build_times(data: Path, repeats: int) -> list[Row]:
    lexicons = {path.name: path for path in sorted(data.glob("sigmorphon2022/*.train"))}
    for path in sorted(data.glob("sigmorphon2021/*/raw_lexicon.tsv")):
        lexicons[f"{path.parent.name}/{path.name}"] = path
    with tempfile.TemporaryDirectory() as folder:
        build = [*MINGEN_DB, "build", "-o", Path(folder) / "grammar.duckdb", "--force"]
        jobs = {
            f"{lexicon}, {name.lower()}": [*build, path, "--model", model]
            for lexicon, path in lexicons.items()
            for name, model in MODELS.items()
        }
        return cost_rows(measure(jobs, repeats))


def large_build_time(data: Path, repeats: int) -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        latin = data / "paradigms" / "latin_nouns.csv"
        lexicon = write_made_up(Path(folder, "tagged.tsv"), tagged_pairs, latin, LARGE)
        build = [*MINGEN_DB, "build", lexicon, "-o", Path(folder, "grammar.duckdb"), "--force"]
        job = f"{LARGE:,} pairs with 44 tags, extended"
        return cost_rows(measure({job: [*build, "--model", "extended"]}, repeats))


def main() -> None:
    parser = command_line(__doc__, repeats=3)
    parser.add_argument("--large", action="store_true", help="time just one large build")
    arguments, data = parser.parse_args(), shared_data()
    repeats = arguments.repeats
    if arguments.large:
        print_table(large_build_time(data, repeats))
        return
    warnings.simplefilter("ignore")
    logging.disable()
    # First, because a child's peak memory counts what this process held when it forked.
    print_table(build_times(data, repeats))
    print_table(accuracy(data / "sigmorphon2022"))
    print_table(ratings(data / "sigmorphon2021"))


if __name__ == "__main__":
    main()
