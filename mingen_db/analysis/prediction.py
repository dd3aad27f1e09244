"""The outputs of test words, through the same macro as `inflect`, and their explanation."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from mingen_db import resources
from mingen_db.analysis.paradigms import changed_base, mappings_from
from mingen_db.analysis.transcription_checks import unseen_segments
from mingen_db.engine.asking import Answers, Asked, Asker, Prediction, Question
from mingen_db.engine.model import Model
from mingen_db.engine.requests import (
    GivenAttributes,
    Request,
    attribute_warnings,
    default_mappings,
    mapping_ids,
    read_requests,
    spell_words,
    tags_like,
    typed_requests,
    with_attributes,
)
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import code_points, named_symbol, once, some
from mingen_db.models.registry import model_in, model_of
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.tags import WILDCARD
from mingen_db.results import Result
from mingen_db.store.connections import Connection
from mingen_db.store.tables import read_settings

# Pairs of word and mapping a query, which bounds the memory that a long list needs.
BATCH_SIZE = 2500

# A segment is seldom typed with more characters than this, its space included.
_CHARACTERS_PER_SEGMENT = 4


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
    model_of(connection).require("predict")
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
    forms = [form for (form,) in connection.execute("SELECT input FROM test_forms").fetchall()]
    if not forms:
        raise UsageError("Give some words, or --input FILE: the grammar holds no test forms.")
    return forms


def explain(
    connection: Connection,
    word: str,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    top: int | None = None,
    examples: int | None = None,
) -> Result:
    """Why a word gets each of its outputs. The columns are the model's own."""
    model = model_of(connection)
    if not isinstance(word, str):
        raise UsageError(f"explain takes one word, not {word!r}.")
    model.refuse_options(mapping=mapping, attributes=attributes, top=top, examples=examples)
    (request,) = with_attributes(connection, typed_requests(connection, word), attributes)
    answers = partial(answer, connection, [request], mapping)
    return model.explain(connection, Question(request.word, mapping, top, examples, answers))


def answer(
    connection: Connection, requests: Sequence[Request], mapping: str | None, top: int | None = None
) -> Answers:
    settings = read_settings(connection)
    model = model_in(settings)
    refuse_long_words(settings, requests)
    model.require("predict")
    asker = model.asker(connection)
    asked = asker.ask(requests, mapping)
    predictions, unknown = _run_query(connection, model, asked, top)

    warnings = unknown_symbol_warnings(model, unknown) + attribute_warnings(connection, requests)
    warnings += _dropped_kinds(settings, requests)
    if asked.has_defaults:
        warnings += changed_base(connection)
    warnings += asker.review(asked, predictions)
    if merged := asker.merged_mappings(requests, mapping):
        warnings.append(f"The words name the mappings {some(merged)}, but all go to one.")
    warnings += asked.warnings
    notes, lookalikes = unseen_segments(connection, requests)
    return Answers(asked, predictions, warnings + lookalikes, notes)


def asker_of(connection: Connection) -> Asker:
    model = model_of(connection)
    model.require("predict")
    return model.asker(connection)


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
        parameters = asked.arguments_with_tags(slice(start, start + size)) | {"top": top}
        rows = connection.execute(resources.read_sql("commands/predict"), parameters).fetchall()
        for word_id, unknown, *prediction in rows:
            place = start + word_id - 1
            predictions[place].append(Prediction(*prediction))
            for symbol in unknown:
                unknown_symbols.setdefault(symbol, requests[place])
    # The macros give no row for a tag that cannot be read.
    if unread := [place for place, own in enumerate(predictions) if not own]:
        words = spell_words(connection, [requests[p].word for p in unread], are_outputs=False)
        for place, word in zip(unread, words, strict=True):
            predictions[place].append(Prediction(str(requests[place].mapping), word, ""))
    return predictions, unknown_symbols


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


def unknown_symbol_warnings(model: Model, first_with: Mapping[str, Request]) -> list[str]:
    warnings = {
        named_symbol(symbol): (
            f'The grammar does not know "{symbol}" ({code_points(symbol)}), first in '
            f"{request.describe()}. It matches only {model.wildcards}."
        )
        for symbol, request in first_with.items()
    }
    return once(warnings, "symbol")


def _dropped_kinds(settings: Mapping[str, str | None], requests: Sequence[Request]) -> list[str]:
    """Test words keep their rows, even of a kind that was left out of the lexicon."""
    warnings = []
    for pattern in json.loads(settings.get("drop") or "[]"):
        if found := [r for r in requests if re.search(pattern, normalize(r.word))]:
            warnings.append(
                f'The grammar was built with --drop "{pattern}", so none of its forms match that, '
                f"but {len(found):,} of these words do, first {found[0].describe()}."
            )
    return warnings


def with_weighted_counts(connection: Connection, result: Result) -> Result:
    """Adds two columns to rows that name a rule, if the grammar was built with weights."""
    if read_settings(connection).get("weight_column") is None:
        return result
    place = result.columns.index("rule_id")
    rule_ids = list({row[place] for row in result.rows} - {None})
    found = connection.execute(resources.read_sql("commands/weighted_counts"), [rule_ids])
    counts = {rule_id: sums for rule_id, *sums in found.fetchall()}
    return replace(
        result,
        columns=[*result.columns, "weighted_hits", "weighted_scope"],
        rows=[[*row, *counts.get(row[place], (None, None))] for row in result.rows],
    )
