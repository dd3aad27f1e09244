"""The outputs of test words, through the same macro as `inflect`."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from mingen_db import resources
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
    typed_requests,
    with_attributes,
)
from mingen_db.analysis.stand_ins import stand_ins
from mingen_db.analysis.transcription_checks import unseen_segments
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import code_points, some
from mingen_db.phonetics.transcription import normalize
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.kinds import require_pairs
from mingen_db.store.tables import is_extended, read_settings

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
    requests = [] if words is None else typed_requests(connection, words)
    notes: list[str] = []
    if source is not None:
        listed, notes = read_requests(connection, source, **reading)
        requests += listed
    if base is not None:
        if mapping is not None:
            raise UsageError("Give --base or --mapping, not both.")
        names = mappings_from(connection, base)
        requests = [replace(request, mapping=name) for request in requests for name in names]
    answers = answer(connection, with_attributes(connection, requests, attributes), mapping, top)
    rows: list[Sequence[Any]] = [row for rows in answers.predictions for row in rows]
    return Result(list(Prediction._fields), rows, notes + answers.notes, answers.warnings)


def stored_test_forms(connection: Connection) -> list[str]:
    require_pairs(connection)
    forms = [form for (form,) in connection.execute("SELECT input FROM test_forms").fetchall()]
    if not forms:
        raise UsageError("Give some words, or --input FILE: the grammar holds no test forms.")
    return forms


def answer(
    connection: Connection, requests: Sequence[Request], mapping: str | None, top: int | None = None
) -> Answers:
    refuse_long_words(connection, requests)
    known = mapping_ids(connection)
    wanted = choose_mappings(known, requests, mapping)
    lacking = {
        str(r.mapping) for r, found in zip(requests, wanted, strict=True) if found == NO_MAPPING
    }
    if nearest := stand_ins(connection, sorted(lacking)) if lacking else {}:
        wanted = choose_mappings(
            known | {tag: known[nearest[tag]] for tag in nearest}, requests, None
        )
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
    warnings = [unknown_symbol(connection, *found) for found in unknown_symbols.items()]
    warnings += attribute_warnings(connection, requests) + _dropped_kinds(connection, requests)
    if None in wanted:
        warnings += changed_base(connection)
    if is_extended(connection):
        warnings += _unsupported(requests, predictions)
    if merged := merged_mappings(known, requests, mapping):
        warnings.append(f"The words name the mappings {some(merged)}, but all go to one.")
    warnings += [
        f"The grammar has no mapping {tag}, so its words are inflected as in {name}."
        for tag, name in nearest.items()
    ]
    if strays := [place for place, found in enumerate(wanted) if found == NO_MAPPING]:
        inputs = spell_words(connection, [requests[i].word for i in strays], are_outputs=False)
        first: dict[str, Request] = {}
        for place, spelled in zip(strays, inputs, strict=True):
            name = str(requests[place].mapping)
            predictions[place].append(Prediction(name, spelled, ""))
            first.setdefault(name, requests[place])
        warnings += [
            f"The grammar has no mapping {name}, so its words get no output, as {r.describe()}."
            for name, r in first.items()
        ]
    notes, lookalikes = unseen_segments(connection, requests)
    return Answers(predictions, warnings + lookalikes, notes)


def _batch_size(connection: Connection, mappings_each: int) -> int:
    """Memory grows with the rules that match a word, so a large grammar takes fewer at once."""
    (rules,) = first_row(
        connection,
        "SELECT count(*) / (SELECT count(*) FROM _store.mappings) FROM _store.kept_rules",
    )
    crowding = min(max(rules / _USUAL_RULES, 1), 20)
    return max(1, int(BATCH_SIZE / crowding) // mappings_each)


def unknown_symbol(connection: Connection, symbol: str, request: Request) -> str:
    points = code_points(symbol)
    return (
        f'The grammar does not know "{symbol}" ({points}), first in {request.describe()}. '
        f"It matches only {'X and C' if is_extended(connection) else 'X'}."
    )


def _unsupported(requests: Sequence[Request], predictions: list[list[Prediction]]) -> list[str]:
    found = [
        request
        for request, rows in zip(requests, predictions, strict=True)
        if any(row.hits == 0 and row.probability == 1 for row in rows)
    ]
    if not found:
        return []
    return [
        f"Only a rule with no hits covers {len(found):,} of these words, first "
        f"{found[0].describe()}. Its output has probability 1 for want of a rival: go by the score."
    ]


def _dropped_kinds(connection: Connection, requests: Sequence[Request]) -> list[str]:
    """Test words keep their rows, even of a kind that was left out of the lexicon."""
    warnings = []
    for pattern in json.loads(read_settings(connection).get("drop") or "[]"):
        if found := [r for r in requests if re.search(pattern, normalize(r.word))]:
            warnings.append(
                f'The grammar was learned without forms that match --drop "{pattern}", and '
                f"{len(found):,} of these words do, first {found[0].describe()}."
            )
    return warnings


def refuse_long_words(connection: Connection, requests: Sequence[Request]) -> None:
    limit = int(read_settings(connection).get("max_form_length") or 0) * _CHARACTERS_PER_SEGMENT
    for request in requests:
        if 0 < limit < len(request.word):
            raise DataError(
                f'"{request.word[:20]}…" has {len(request.word):,} characters, and this grammar '
                f"takes {limit:,}. If it is one word, build with a higher --max-form-length.",
                request.source,
                request.line,
            )
