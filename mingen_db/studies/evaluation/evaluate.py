"""`evaluate`: the columns of the file decide what is measured."""

import math
from collections.abc import Sequence
from numbers import Real
from typing import Any

from mingen_db.analysis.rating import answer_pairs, pair_requests
from mingen_db.analysis.requests import (
    NO_MAPPING,
    GivenAttributes,
    choose_mappings,
    mapping_ids,
    merged_mappings,
    read_test_pairs,
)
from mingen_db.analysis.transcription_checks import impossible_forms
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import quoted, some
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.options import Column
from mingen_db.readers.tables.column_names import FREQUENCY, holds_numbers, key
from mingen_db.results import Result
from mingen_db.store.connections import Connection
from mingen_db.store.tables import read_settings
from mingen_db.studies.evaluation import columns
from mingen_db.studies.evaluation.gold import GoldForms
from mingen_db.studies.evaluation.metrics import tabulate


def evaluate(
    connection: Connection,
    source: Any,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    errors: bool = False,
    rating_column: Column = None,
    scale: Sequence[float] | None = None,
    covariates: Column | Sequence[Column] = None,
    rival_column: Column = None,
    choice_column: Column = None,
    group_column: Column = None,
    **reading: Any,
) -> Result:
    """`reading` holds the options of `read_pairs`."""
    _check_scale(scale)
    named = [covariates] if isinstance(covariates, str | int) else list(covariates or ())
    expects_ratings = rating_column is not None or named or scale
    frequency = None if expects_ratings else read_settings(connection).get("frequency_column")
    pairs = read_test_pairs(connection, source, lexicon_frequency=frequency, **reading)
    notes: list[str] = []
    rating, rival, choice = _responses(pairs, rating_column, rival_column, choice_column, notes)
    if (rating, choice) != (None, None):
        pairs = pairs.one_a_row(rival)
    notes = pairs.notes + notes
    if rating is None and (named or scale):
        raise UsageError("--scale and --covariate need ratings. Name them with --rating-column.")
    if errors and (rating, choice, group_column) != (None, None, None):
        raise UsageError("--errors is for gold forms, with no ratings, choices or --group-column.")
    groups = None
    if group_column is not None:
        groups = columns.texts(pairs, columns.find_column(pairs, group_column, "--group-column"))
    _refuse_other_mappings(connection, pairs, mapping)
    answers = answer_pairs(connection, pairs, mapping, attributes)
    notes += answers.notes
    warnings = list(answers.warnings)

    # Accuracy alone needs no SciPy, so these two are imported late.
    if rating is not None:
        from mingen_db.studies.evaluation.ratings import Ratings

        further = [columns.find_column(pairs, name, "--covariate") for name in named]
        if rating in further:
            raise UsageError("--covariate names the ratings themselves.")
        ratings = Ratings(connection, pairs, answers, rating, further, scale)
        result = tabulate(ratings.measure, ratings.rows, groups)
        notes += ratings.notes
    elif rival is not None and choice is not None:
        from mingen_db.studies.evaluation.choices import Choices

        choices = Choices(connection, pairs, answers, rival, choice)
        result = tabulate(choices.measure, choices.rows, groups)
        notes += choices.notes
        warnings += impossible_forms(connection, pairs, choices.rivals)
    else:
        gold = GoldForms(connection, pairs, answers)
        result = gold.errors() if errors else tabulate(gold.measure, range(len(pairs.rows)), groups)
        notes += _unused_numbers(pairs) if rating_column is None else []
        notes += gold.notes() + ([] if errors else gold.first_errors())
    return Result(result.columns, result.rows, notes, warnings + result.warnings)


def _refuse_other_mappings(connection: Connection, pairs: Pairs, mapping: str | None) -> None:
    """Forms of one cell would else count as right, or as wrong, for another."""
    known, requests = mapping_ids(connection), pair_requests(connection, pairs)
    if merged := merged_mappings(known, requests, mapping):
        raise DataError(
            f"names the mappings {some(merged)}, which would all be measured against one. Keep "
            "the rows of that one, or pass --mapping-column none if they do belong together.",
            pairs.name,
        )
    if set(choose_mappings(known, requests, mapping)) == {NO_MAPPING}:
        raise DataError(
            f"the grammar has no mapping {requests[0].mapping}, nor any other that is named here. "
            f"It has {some(list(known))}.",
            pairs.name,
            requests[0].line,
        )


def _check_scale(scale: Any) -> None:
    is_pair = isinstance(scale, tuple | list) and len(scale) == 2
    are_numbers = is_pair and all(isinstance(end, Real) and math.isfinite(end) for end in scale)
    if scale is not None and not (are_numbers and scale[0] < scale[1]):
        raise UsageError(f"--scale must be two numbers, the lower first, not {scale!r}.")


def _responses(
    pairs: Pairs, rating: Column, rival: Column, choice: Column, notes: list[str]
) -> tuple[int | None, int | None, int | None]:
    """The columns of ratings, rivals and choices. Naming one kind sets the other aside."""
    names_rating, names_choice = (
        any(name is not None and key(name) != "none" for name in names)
        for names in ([rating], [rival, choice])
    )
    if names_rating and names_choice:
        raise UsageError("Evaluate ratings or forced choices, not both at once.")
    ratings = None if names_choice else columns.usual_column(pairs, rating, "rating", notes)
    if names_rating:
        return ratings, None, None
    rivals = columns.usual_column(pairs, rival, "rival", notes)
    choices = columns.usual_column(pairs, choice, "choice", notes)
    if ratings is not None and (rivals, choices) != (None, None):
        raise DataError(
            "has columns for both ratings and forced choices. Say which to evaluate with "
            "--rating-column or --choice-column.",
            pairs.name,
        )
    if (rivals is None) != (choices is None):
        lacking = "rival" if rivals is None else "choice"
        raise DataError(
            f"forced choices need a column for the {lacking}. Name it with --{lacking}-column.",
            pairs.name,
        )
    return ratings, rivals, choices


def _unused_numbers(pairs: Pairs) -> list[str]:
    names = [
        quoted(name)
        for place, name in enumerate(pairs.columns)
        if key(name) not in FREQUENCY and holds_numbers(row[place] for row in pairs.rows)
    ]
    advice = f"If there are ratings in {some(names)}, give --rating-column."
    return [f"{pairs.name}: read the outputs as gold forms. {advice}"] if names else []
