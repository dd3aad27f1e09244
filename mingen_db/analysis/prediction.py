"""The outputs of test words, through the same macro as `inflect`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.analysis import prediction_warnings as warn
from mingen_db.analysis.paradigms import changed_base, mappings_from
from mingen_db.analysis.requests import (
    NO_MAPPING,
    GivenAttributes,
    Request,
    attribute_warnings,
    choose_mappings,
    default_mappings,
    macro_arguments,
    mapping_ids,
    merged_mappings,
    read_requests,
    require_count,
    spell_words,
    with_attributes,
)
from mingen_db.analysis.stand_ins import stand_ins
from mingen_db.analysis.transcription_checks import unseen_segments
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import some
from mingen_db.models.registry import model_in, model_of
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

# Pairs of word and mapping a query, which bounds the memory that a long list needs.
BATCH_SIZE = 2500
_USUAL_RULES = 600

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
    wanted, nearest = _wanted_mappings(connection, known, requests, mapping)
    predictions, unknown = _run_query(connection, requests, wanted, nearest, top)

    warnings = warn.unknown_symbols(model, unknown) + attribute_warnings(connection, requests)
    warnings += warn.dropped_kinds(settings, requests)
    if None in wanted:
        warnings += changed_base(connection)
    if model.has_fallback_rules:
        answered = zip(requests, predictions, strict=True)
        warnings += warn.unsupported([r for r, rows in answered if _is_fallback(rows)])
    if merged := merged_mappings(known, requests, mapping):
        warnings.append(f"The words name the mappings {some(merged)}, but all go to one.")
    strays = [r for r, found in zip(requests, wanted, strict=True) if found == NO_MAPPING]
    warnings += warn.missing_mappings(nearest, strays)
    notes, lookalikes = unseen_segments(connection, requests)
    return Answers(predictions, warnings + lookalikes, notes)


def _wanted_mappings(
    connection: Connection, known: dict[str, int], requests: Sequence[Request], mapping: str | None
) -> tuple[list[int | None], dict[str, str]]:
    """Each request's mapping, and the mappings that stand in for tags that the grammar lacks."""
    wanted = choose_mappings(known, requests, mapping)
    lacking = {
        str(r.mapping) for r, found in zip(requests, wanted, strict=True) if found == NO_MAPPING
    }
    if nearest := stand_ins(connection, sorted(lacking)) if lacking else {}:
        wanted = choose_mappings(
            known | {tag: known[nearest[tag]] for tag in nearest}, requests, None
        )
    return wanted, nearest


def _run_query(
    connection: Connection,
    requests: Sequence[Request],
    wanted: list[int | None],
    nearest: Mapping[str, str],
    top: int | None,
) -> tuple[list[list[Prediction]], dict[str, Request]]:
    """Each request's predictions, and the first request with each unknown symbol."""
    predictions: list[list[Prediction]] = [[] for _ in requests]
    unknown_symbols: dict[str, Request] = {}
    size = _batch_size(connection, len(default_mappings(connection)) if None in wanted else 1)
    for start in range(0, len(requests), size):
        batch = slice(start, start + size)
        parameters = macro_arguments(requests[batch], wanted[batch]) | {"top": top and int(top)}
        rows = connection.execute(resources.read_sql("commands/predict"), parameters).fetchall()
        for word_id, unknown, *prediction in rows:
            place = start + word_id - 1
            if requests[place].mapping in nearest:
                prediction[0] = requests[place].mapping
            predictions[place].append(Prediction(*prediction))
            for symbol in unknown:
                unknown_symbols.setdefault(symbol, requests[place])
    # A word of a mapping that the grammar lacks keeps its row, with no output.
    if strays := [place for place, found in enumerate(wanted) if found == NO_MAPPING]:
        inputs = spell_words(connection, [requests[i].word for i in strays], are_outputs=False)
        for place, spelled in zip(strays, inputs, strict=True):
            predictions[place].append(Prediction(str(requests[place].mapping), spelled, ""))
    return predictions, unknown_symbols


def _is_fallback(predictions: list[Prediction]) -> bool:
    return any(row.hits == 0 and row.probability == 1 for row in predictions)


def _batch_size(connection: Connection, mappings_each: int) -> int:
    """Memory grows with the rules that match a word, so a large grammar takes fewer at once."""
    (rules,) = first_row(
        connection,
        "SELECT count(*) / (SELECT count(*) FROM _store.mappings) FROM _store.kept_rules",
    )
    crowding = min(max(rules / _USUAL_RULES, 1), 20)
    return max(1, int(BATCH_SIZE / crowding) // mappings_each)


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
