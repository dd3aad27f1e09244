"""Scores for pairs that the user supplies."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from mingen_db.analysis.own_rows import OwnRows, own_rows
from mingen_db.analysis.prediction import answer
from mingen_db.analysis.rivals import read_rivals, rival_place
from mingen_db.analysis.transcription_checks import impossible_forms
from mingen_db.engine.asking import Answers, Prediction
from mingen_db.engine.automata.equivalence import same_text
from mingen_db.engine.requests import (
    GivenAttributes,
    Request,
    attributes_in,
    mapping_ids,
    read_test_pairs,
    segment_words,
    with_attributes,
)
from mingen_db.errors import DataError
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.options import Column
from mingen_db.store.connections import Connection

_RIVAL_COLUMNS = ("rival_score", "share")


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
    rival_column: Column = None,
    typed: bool = False,
    **reading: Any,
) -> OwnRows:
    """Gives each row back with its score. One without a single pair has none.

    `reading` holds the options of `read_test_pairs`, and `typed` is that of `own_rows`.
    """
    pairs = read_test_pairs(connection, source, **reading).one_a_row()
    answers = answer_pairs(connection, pairs, mapping, attributes)
    notes, warnings = pairs.notes + answers.notes, list(answers.warnings)
    added: dict[str, Sequence[Any]] = {
        "score": [best.score if best else 0.0 for best in answers.found],
        "probability": [best.probability if best else 0.0 for best in answers.found],
        "rule_id": [best.rule_id if best else None for best in answers.found],
    }
    if (place := rival_place(pairs, rival_column, notes)) is not None:
        rivals = read_rivals(connection, pairs, place, notes)
        warnings += impossible_forms(connection, pairs, rivals.words)
        found = find_outputs(connection, answers, rivals.typed, rivals.spelled)
        others = [best.score if best else 0.0 for best in found]
        for name, values in zip(
            _RIVAL_COLUMNS, rivals.against(added["score"], others), strict=True
        ):
            added[_unused_name(name, pairs, notes)] = values
    result = own_rows(pairs, added, typed=typed)
    return replace(result, notes=notes + result.notes, warnings=warnings)


def _unused_name(name: str, pairs: Pairs, notes: list[str]) -> str:
    """A user's `share` is most likely the speakers', so it must not become the grammar's."""
    free = name
    while free in map(str.lower, pairs.columns):
        free = f"predicted_{free}"
    if free != name:
        notes.append(f"{pairs.name} has a column {name}, so the grammar's is called {free}.")
    return free


def pair_attributes(connection: Connection, pairs: Pairs) -> list[tuple[str, ...]]:
    return attributes_in(connection, pairs.named_columns(), len(pairs.rows))


def pair_requests(connection: Connection, pairs: Pairs) -> list[Request]:
    described = pair_attributes(connection, pairs)
    rows = zip(pairs.inputs, pairs.mappings, pairs.lines, described, strict=True)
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
        answers.asked,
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
