"""Compares our scores with saved runs of the Java learner, and with wug ratings."""

from pathlib import Path

import pandas as pd

import mingen_db
from tests.helpers import read_tsv

SETTINGS: dict[str, dict[str, bool]] = {
    "plain": {"phonology": False, "cross_context": False, "impugn": False},
    "phonology": {"cross_context": False, "impugn": False},
    "full": {},
}


def agreement(folder: Path, name: str) -> dict[str, int]:
    """On the English verbs, under one of the SETTINGS."""
    return _compare(read_tsv(folder / f"expected_{name}.tsv"), folder / "celex.in", SETTINGS[name])


def agreement_with_run(lexicon: Path) -> dict[str, int]:
    """With the `.sum` file that lies beside a `.in` file."""
    columns = {"form1": "input", "form2": "output", "confidence": "score"}
    rows = pd.read_csv(lexicon.with_suffix(".sum"), sep="\t", index_col=False, usecols=[*columns])
    java = rows.rename(columns=columns).groupby(["input", "output"], as_index=False).score.max()
    return _compare(java, lexicon, {})


def _compare(java: pd.DataFrame, lexicon: Path, options: dict[str, bool]) -> dict[str, int]:
    with mingen_db.build(lexicon, **options) as grammar:
        ours = grammar.predict().drop_duplicates(["input", "output"])
    both = java.merge(ours, on=["input", "output"], how="left", suffixes=("", "_ours"))
    counted = both[both.score >= 0.01]
    java_best = java.loc[java.groupby("input").score.idxmax()].set_index("input").output
    our_best = ours.groupby("input").output.first()
    return {
        "outputs": len(counted),
        "within 0.01": int(((counted.score - counted.score_ours).abs() <= 0.01).sum()),
        "forms": len(java_best),
        "same best": int((java_best == our_best[java_best.index]).sum()),
        "only Java's": int(both.score_ours.isna().sum()),
    }


def pearson(wugs: pd.DataFrame, column: str) -> float:
    return round(float(wugs[column].corr(wugs.rating)), 3)


def correlations(lexicon: Path, wugs: Path, **options: bool) -> dict[str, float]:
    """Under the confidence limits of the 2003 study."""
    with mingen_db.build(lexicon, alpha=0.55, upper_alpha=0.95, **options) as grammar:
        rated = grammar.rate(wugs)
    return {str(name): pearson(g, "score") for name, g in rated.groupby("group")}
