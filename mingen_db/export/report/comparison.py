"""The page of `compare`, which sets each model against the responses."""

from collections import defaultdict
from pathlib import Path
from statistics import fmean, linear_regression
from typing import Any

from mingen_db.engine.pages import Page, Section
from mingen_db.export.report.page import ASSETS, write_page
from mingen_db.messages import counted
from mingen_db.results import Result
from mingen_db.studies.comparison.bootstrap import RESAMPLES
from mingen_db.studies.comparison.plan import ANALOGICAL, BLEND
from mingen_db.studies.comparison.running import Comparison
from mingen_db.studies.evaluation.accuracy import DECIMALS

MISSES = 5


def write_comparison(comparison: Comparison, metrics: Result, path: Path, *, force: bool) -> None:
    """`metrics` is the table by model."""
    study, lexicon = comparison.study, comparison.lexicon
    assert study.responses is not None
    fit = {
        "rows": metrics.rows,
        "warnings": comparison.warnings + metrics.warnings,
    }
    plots = {
        "observed": study.responses.label,
        "plots": [_plot(comparison, model) for model in comparison.scores],
    }
    sections = [
        Section(
            ASSETS / "fit.js",
            "Fit to the responses",
            f"In brackets are 95% intervals, from {RESAMPLES:,} resamples of the wugs with the "
            f"seed {comparison.plan.seed}.",
            fit,
        ),
        Section(
            ASSETS / "misses.js",
            "Model against human",
            "A point is an item, with the mean of its rows. The numbered ones lie furthest from "
            "the straight line that best fits the points.",
            plots,
        ),
    ]
    subtitle = f"Learned from {counted(len(lexicon.lexemes), 'lexeme')} in {lexicon.name}"
    write_page(path, f"Models of {study.pairs.name}", Page(subtitle, sections), force=force)


def _plot(comparison: Comparison, model: str) -> dict[str, Any]:
    study = comparison.study
    assert study.responses is not None
    names, items = _names(comparison), defaultdict(list)
    for point in study.responses.points(comparison.scores[model], study.responses.rows):
        items[names[point.row], point.predicted].append(point.observed)
    predicted = [value for _, value in items]
    observed = [fmean(values) for values in items.values()]
    slope, intercept = 0.0, fmean(observed or [0])
    if len({round(value, DECIMALS) for value in predicted}) > 1:
        slope, intercept = linear_regression(predicted, observed)
    points = [
        {"item": name, "x": x, "y": y, "expected": intercept + slope * x}
        for (name, x), y in zip(items, observed, strict=True)
    ]
    gaps = [abs(y - intercept - slope * x) for x, y in zip(predicted, observed, strict=True)]
    missed = [place for place, gap in enumerate(gaps) if round(gap, DECIMALS)]
    measure = "score" if model in (ANALOGICAL, BLEND) else study.predictor
    return {
        "model": model,
        "predicted": "Model's share" if study.rivals else f"Model {measure}",
        "points": points,
        "misses": sorted(missed, key=lambda place: -gaps[place])[:MISSES],
    }


def _names(comparison: Comparison) -> list[str]:
    """Each row's forms, with whatever else tells it from another item."""
    study = comparison.study
    has_mappings = len({mapping for mapping, _, _ in study.questions}) > 1
    names = []
    for row, (mapping, _, attributes) in enumerate(study.questions):
        name = f"{study.pairs.inputs[row]} → {study.pairs.outputs[row]}"
        name += f" / {study.rivals.typed[row]}" if study.rivals else ""
        further = ", ".join([*([mapping] if has_mappings else []), *attributes])
        names.append(f"{name} ({further})" if further else name)
    return names
