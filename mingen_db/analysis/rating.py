"""Scores for pairs that the user supplies."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from mingen_db.analysis.automata.equivalence import same_text
from mingen_db.analysis.prediction import Answers, Prediction, answer
from mingen_db.analysis.requests import (
    GivenAttributes,
    Request,
    attributes_in,
    mapping_ids,
    mappings_in,
    read_test_pairs,
    segment_words,
    with_attributes,
)
from mingen_db.analysis.transcription_checks import impossible_forms
from mingen_db.errors import DataError
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.tables.numbers import Value, typed_column
from mingen_db.results import Result
from mingen_db.store.connections import Connection

ADDED_COLUMNS = ["score", "probability", "rule_id"]


@dataclass(frozen=True)
class PairAnswers(Answers):
    """Also each pair's output as the lexicon would write it, and the prediction that yields it."""

    spelled: list[str]
    found: list[Prediction | None]


def rate(
    connection: Connection,
    source: Any,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    typed: bool = False,
    **reading: Any,
) -> tuple[Result, list[int]]:
    """Gives each row back with its score, and each row's line. One without a single pair has none.

    `reading` holds the options of `read_pairs`. With `typed`, columns of numbers come back as
    numbers and not as their text.
    """
    pairs = read_test_pairs(connection, source, **reading).one_a_row()
    answers = answer_pairs(connection, pairs, mapping, attributes)
    scores = {
        line: (best.score, best.probability, best.rule_id) if best else (0.0, 0.0, None)
        for line, best in zip(pairs.lines, answers.found, strict=True)
    }
    given = dict(zip(pairs.lines, pairs.rows, strict=True)) | pairs.incomplete
    lines = sorted(given)
    fields = [[given[line][place] for line in lines] for place in range(len(pairs.columns))]
    if typed:
        forms = [_is_forms(pairs, place) for place in range(len(fields))]
        fields = [
            c if is_forms else typed_column(c) for c, is_forms in zip(fields, forms, strict=True)
        ]
    rows: list[Sequence[Any]] = [
        [*row, *scores.get(line, (None, None, None))]
        for line, *row in zip(lines, *fields, strict=True)
    ]
    columns, notes = renamed(pairs.columns), pairs.notes + answers.notes
    notes += [
        f"The column {old} of {pairs.name} is given back as {new}."
        for old, new in zip(pairs.columns, columns, strict=True)
        if old != new
    ]
    return Result(columns + ADDED_COLUMNS, rows, notes, answers.warnings), lines


def renamed(columns: Sequence[Any]) -> list[Any]:
    """The user's columns, out of the way of those that `rate` adds."""
    names = list(columns)
    for place, name in enumerate(columns):
        if str(name).lower() in ADDED_COLUMNS:
            while names[place] == name or names.count(names[place]) > 1:
                names[place] = f"given_{names[place]}"
    return names


def _is_forms(pairs: Pairs, place: int) -> bool:
    return [row[place] for row in pairs.rows] in (pairs.inputs, pairs.outputs)


def _by_name(pairs: Pairs) -> dict[str, list[Value]]:
    return {name: [row[i] for row in pairs.rows] for i, name in enumerate(pairs.columns)}


def pair_attributes(connection: Connection, pairs: Pairs) -> list[tuple[str, ...]]:
    return attributes_in(connection, _by_name(pairs), len(pairs.rows))


def pair_requests(connection: Connection, pairs: Pairs) -> list[Request]:
    described = pair_attributes(connection, pairs)
    tags = mappings_in(connection, _by_name(pairs), pairs.mappings)
    rows = zip(pairs.inputs, tags, pairs.lines, described, strict=True)
    return [Request(word, tag, pairs.name, line, own) for word, tag, line, own in rows]


def answer_pairs(
    connection: Connection, pairs: Pairs, mapping: str | None, attributes: GivenAttributes = None
) -> PairAnswers:
    """The predictions for each pair's input, in one mapping."""
    requests = pair_requests(connection, pairs)
    if mapping is None and len(mapping_ids(connection)) > 1:
        for request in requests:
            if request.mapping is None:
                raise DataError(
                    "the grammar has several mappings, and this pair names none. "
                    "Add a mapping column, or give --mapping.",
                    pairs.name,
                    request.line,
                )
    answers = answer(connection, with_attributes(connection, requests, attributes), mapping)
    outputs = segment_words(connection, pairs.outputs, are_outputs=True)
    spelled = [output.spelled for output in outputs]
    return PairAnswers(
        answers.predictions,
        answers.warnings + impossible_forms(connection, pairs, outputs),
        answers.notes,
        spelled,
        find_outputs(connection, answers, pairs.outputs, spelled),
    )


def find_outputs(
    connection: Connection, answers: Answers, outputs: Sequence[str], spellings: Sequence[str]
) -> list[Prediction | None]:
    """For each typed output, the best of its input's predictions that yields it."""
    is_spaced = connection.execute("SELECT spaced FROM _store.transcription").fetchall()[0][0]
    found = []
    for predictions, typed, spelled in zip(answers.predictions, outputs, spellings, strict=True):
        # Typed without spaces, "kats" is as much k a t s as k a ts.
        gap = " " if is_spaced and " " not in typed else ""
        yielding = (
            prediction
            for prediction in predictions
            if prediction.rule_id is not None and same_text(prediction.output, spelled, gap)
        )
        found.append(next(yielding, None))
    return found
