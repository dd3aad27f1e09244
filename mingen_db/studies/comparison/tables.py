"""The three tables that a comparison can give."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import Any

from mingen_db.analysis.own_rows import OwnRows, own_rows
from mingen_db.phonetics.transcription import normalize
from mingen_db.results import Result
from mingen_db.studies.comparison.bootstrap import measure_with_intervals
from mingen_db.studies.comparison.running import Comparison
from mingen_db.studies.evaluation.metrics import tabulate

_NEIGHBOUR_COLUMNS = "mapping input rank neighbour_input neighbour_output distance share"


def by_model(comparison: Comparison) -> Result:
    """The metrics of `evaluate`, with intervals."""
    study, result = comparison.study, Result(["model", "metric", "value"], [])
    responses = study.responses
    assert responses is not None
    wugs = [wug for _, wug, _ in study.questions]
    concerned = defaultdict(list)
    for model, scores in comparison.scores.items():
        measure = partial(measure_with_intervals, responses, scores, wugs, comparison.plan.seed)
        metrics = tabulate(measure, responses.rows, study.groups)
        result.rows += [(model, *row) for row in metrics.rows]
        # Choices that only some models leave out make their figures unlike, so these warn too.
        for warning in metrics.warnings + responses.notes_on(scores):
            concerned[warning].append(model)
    result.warnings = [
        warning if len(models) == len(comparison.scores) else f"{', '.join(models)}: {warning}"
        for warning, models in concerned.items()
    ]
    return result


def by_item(comparison: Comparison, *, typed: bool) -> OwnRows:
    """The user's rows, with each model's number for the output, and for any rival."""
    study = comparison.study
    added: dict[str, Sequence[Any]] = {}
    for model, scores in comparison.scores.items():
        added[model] = [value or 0.0 for value in scores.outputs]
        if study.rivals:
            columns = study.rivals.against(added[model], [value or 0.0 for value in scores.rivals])
            added[f"{model}_rival"], added[f"{model}_share"] = columns
    return own_rows(study.pairs, added, typed=typed)


def by_neighbour(comparison: Comparison) -> Result:
    gap = " " if comparison.lexicon.transcription.spaced else ""
    result = Result(_NEIGHBOUR_COLUMNS.split(), [])
    for row, neighbours in comparison.neighbours.items():
        mapping, wug, _ = comparison.study.questions[row]
        for rank, (lexeme, distance, share) in enumerate(neighbours, start=1):
            forms = (normalize(gap.join(form)) for form in (lexeme.input, lexeme.output))
            result.rows.append((mapping, wug, rank, *forms, distance, share))
    return result
