"""Scores for pairs that the user supplies."""

from collections.abc import Sequence
from typing import Any

from mingen_db.analysis.prediction import Answers, Prediction, answer
from mingen_db.analysis.requests import (
    GivenAttributes,
    Request,
    attributes_in,
    mapping_ids,
    spell_words,
    symbols_of,
    with_attributes,
)
from mingen_db.analysis.result import Result
from mingen_db.errors import DataError
from mingen_db.readers.lexicon import Cell
from mingen_db.readers.words import Pairs, read_pairs, typed_column
from mingen_db.store.connections import Connection

ADDED_COLUMNS = ["score", "probability", "rule_id"]


def rate(
    connection: Connection,
    source: Any,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    typed: bool = False,
    **reading: Any,
) -> Result:
    """Gives each row back with its score. `reading` holds the options of `read_pairs`.

    With `typed`, a file's columns of numbers come back as numbers and not as their text.
    """
    pairs = read_pairs(source, symbols=symbols_of(connection), **reading)
    answers = answer_pairs(connection, pairs, mapping, attributes)
    given = _typed_rows(pairs) if typed and not hasattr(source, "columns") else pairs.rows
    rows: list[Sequence[Any]] = [
        [*row, *((found.score, found.probability, found.rule_id) if found else (0.0, 0.0, None))]
        for row, found in zip(given, find_outputs(connection, answers, pairs.outputs), strict=True)
    ]
    columns, notes = list(pairs.columns), list(pairs.notes)
    for place, name in enumerate(pairs.columns):
        if name.lower() in ADDED_COLUMNS:
            while columns[place] == name or columns.count(columns[place]) > 1:
                columns[place] = f"given_{columns[place]}"
            notes.append(f"The column {name} of {pairs.name} is given back as {columns[place]}.")
    return Result(columns + ADDED_COLUMNS, rows, notes, answers.warnings)


def _typed_rows(pairs: Pairs) -> list[list[Cell]]:
    columns = [list(column) for column in zip(*pairs.rows, strict=True)]
    forms = (pairs.inputs, pairs.outputs)
    typed = [column if column in forms else typed_column(column) for column in columns]
    return [list(row) for row in zip(*typed, strict=True)]


def pair_attributes(connection: Connection, pairs: Pairs) -> list[tuple[str, ...]]:
    columns = {name: [row[i] for row in pairs.rows] for i, name in enumerate(pairs.columns)}
    return attributes_in(connection, columns, len(pairs.rows))


def answer_pairs(
    connection: Connection, pairs: Pairs, mapping: str | None, attributes: GivenAttributes = None
) -> Answers:
    """The predictions for each pair's input, in one mapping."""
    described = pair_attributes(connection, pairs)
    rows = zip(pairs.inputs, pairs.mappings, pairs.lines, described, strict=True)
    requests = [Request(word, tag, pairs.name, line, own) for word, tag, line, own in rows]
    if mapping is None and len(mapping_ids(connection)) > 1:
        for request in requests:
            if request.mapping is None:
                raise DataError(
                    "the grammar has several mappings, and this pair names none. "
                    "Add a mapping column, or give --mapping.",
                    pairs.name,
                    request.line,
                )
    return answer(connection, with_attributes(connection, requests, attributes), mapping)


def find_outputs(
    connection: Connection, answers: Answers, outputs: Sequence[str]
) -> list[Prediction | None]:
    """For each typed output, the best of its input's predictions that yields it."""
    spellings = spell_words(connection, outputs, are_outputs=True)
    is_spaced = connection.execute("SELECT spaced FROM _store.transcription").fetchall()[0][0]
    found = []
    for predictions, typed, spelled in zip(answers.predictions, outputs, spellings, strict=True):
        # Typed without spaces, "kats" is as much k a t s as k a ts.
        gap = " " if is_spaced and " " not in typed else ""
        yielding = (
            prediction
            for prediction in predictions
            if prediction.rule_id is not None
            and prediction.output.replace(gap, "") == spelled.replace(gap, "")
        )
        found.append(next(yielding, None))
    return found
