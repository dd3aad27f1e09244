"""The outputs of test words, through the same macro as `inflect`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.analysis import prediction_warnings as warn
from mingen_db.analysis.asking import Asked, ask
from mingen_db.analysis.paradigms import changed_base, mappings_from
from mingen_db.analysis.requests import (
    GivenAttributes,
    Request,
    attribute_warnings,
    default_mappings,
    mapping_ids,
    merged_mappings,
    read_requests,
    require_count,
    spell_words,
    with_attributes,
)
from mingen_db.analysis.tags import tags_like
from mingen_db.analysis.transcription_checks import unseen_segments
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import some
from mingen_db.models.model import Model
from mingen_db.models.registry import model_in, model_of
from mingen_db.readers.tags import WILDCARD
from mingen_db.results import Result
from mingen_db.store.connections import Connection
from mingen_db.store.tables import read_settings

# Pairs of word and mapping a query, which bounds the memory that a long list needs.
BATCH_SIZE = 2500

# A segment is seldom typed with more characters than this, its space included.
_CHARACTERS_PER_SEGMENT = 4


class Prediction(NamedTuple):
    mapping: str
    input: str
    output: str
    score: float = 0.0
    probability: float = 0.0
    rule_id: int | None = None
    hits: int | None = None
    scope: int | None = None
    attested: bool = False


@dataclass(frozen=True)
class Answers:
    """For each request, its predictions by mapping and then best first."""

    predictions: list[list[Prediction]]
    warnings: list[str]
    notes: list[str]


def predict(
    connection: Connection,
    words: str | Iterable[str] | None = None,
    *,
    source: Any = None,
    mapping: str | None = None,
    base: str | None = None,
    attributes: GivenAttributes = None,
    top: int | None = None,
    **reading: Any,
) -> Result:
    """Outputs that tie on score are ordered by their rules' scope, then by need of repairs.

    `reading` holds the options of `read_words`.
    """
    require_count("top", top)
    if words is None and source is None:
        words = stored_test_forms(connection)
    requests, notes = read_requests(connection, source, words=words, **reading)
    if base is not None:
        if mapping is not None:
            raise UsageError("Give --base or --mapping, not both.")
        names = mappings_from(connection, base)
        requests = [replace(request, mapping=name) for request in requests for name in names]
    elif mapping and WILDCARD in mapping and (names := tags_like(mapping_ids(connection), mapping)):
        requests = [replace(request, mapping=name) for request in requests for name in names]
        mapping = None
    answers = answer(connection, with_attributes(connection, requests, attributes), mapping, top)
    rows: list[Sequence[Any]] = [row for rows in answers.predictions for row in rows]
    return Result(list(Prediction._fields), rows, notes + answers.notes, answers.warnings)


def stored_test_forms(connection: Connection) -> list[str]:
    model_of(connection).require("predict")
    forms = [form for (form,) in connection.execute("SELECT input FROM test_forms").fetchall()]
    if not forms:
        raise UsageError("Give some words, or --input FILE: the grammar holds no test forms.")
    return forms


def answer(
    connection: Connection, requests: Sequence[Request], mapping: str | None, top: int | None = None
) -> Answers:
    settings = read_settings(connection)
    model = model_in(settings)
    refuse_long_words(settings, requests)
    known = mapping_ids(connection)
    asked = ask(connection, model, known, requests, mapping)
    predictions, unknown = _run_query(connection, model, asked, top)

    warnings = warn.unknown_symbols(model, unknown) + attribute_warnings(connection, requests)
    warnings += warn.dropped_kinds(settings, requests)
    if asked.has_defaults:
        warnings += changed_base(connection)
    if model.has_fallback_rules:
        answered = zip(requests, predictions, strict=True)
        warnings += warn.unsupported([r for r, rows in answered if _is_fallback(rows)])
    if merged := merged_mappings(known, requests, mapping):
        warnings.append(f"The words name the mappings {some(merged)}, but all go to one.")
    warnings += asked.warnings
    notes, lookalikes = unseen_segments(connection, requests)
    return Answers(predictions, warnings + lookalikes, notes)


def _run_query(
    connection: Connection, model: Model, asked: Asked, top: int | None
) -> tuple[list[list[Prediction]], dict[str, Request]]:
    """Each request's predictions, and the first request with each unknown symbol."""
    requests = asked.requests
    predictions: list[list[Prediction]] = [[] for _ in requests]
    unknown_symbols: dict[str, Request] = {}
    mappings_each = len(default_mappings(connection)) if asked.has_defaults else 1
    size = max(1, int(min(BATCH_SIZE, model.most_words_at_once)) // mappings_each)
    for start in range(0, len(requests), size):
        parameters = asked.arguments(slice(start, start + size)) | {"top": top and int(top)}
        rows = connection.execute(resources.read_sql("commands/predict"), parameters).fetchall()
        for word_id, unknown, *prediction in rows:
            place = start + word_id - 1
            predictions[place].append(Prediction(*prediction))
            for symbol in unknown:
                unknown_symbols.setdefault(symbol, requests[place])
    for request, own in zip(requests, predictions, strict=True):
        if (tag := request.mapping) in asked.stand_ins:
            own[:] = [_guessed(row, tag, asked.stand_ins[tag].trust) for row in own]
    # The macros give no row for a tag that cannot be read.
    if unread := [place for place, own in enumerate(predictions) if not own]:
        words = spell_words(connection, [requests[p].word for p in unread], are_outputs=False)
        for place, word in zip(unread, words, strict=True):
            predictions[place].append(Prediction(str(requests[place].mapping), word, ""))
    return predictions, unknown_symbols


def _guessed(row: Prediction, tag: str, trust: float) -> Prediction:
    """The stand-in's lexemes attest nothing about this tag."""
    score, probability = row.score * trust, row.probability * trust
    return row._replace(mapping=tag, score=score, probability=probability, attested=False)


def _is_fallback(predictions: list[Prediction]) -> bool:
    return any(row.hits == 0 and row.probability == 1 for row in predictions)


def refuse_long_words(settings: Mapping[str, str | None], requests: Sequence[Request]) -> None:
    limit = int(settings.get("max_form_length") or 0) * _CHARACTERS_PER_SEGMENT
    for request in requests:
        if 0 < limit < len(request.word):
            raise DataError(
                f'"{request.word[:20]}…" has {len(request.word):,} characters, and this grammar '
                f"takes {limit:,}. If it is one word, build with a higher --max-form-length.",
                request.source,
                request.line,
            )
