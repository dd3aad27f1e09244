"""Made-up words that fall just inside and just outside the rules for a change."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches
from itertools import product
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.analysis.prediction import BATCH_SIZE
from mingen_db.analysis.wug_pool import Sited, wug_pool
from mingen_db.engine.asking import Asked
from mingen_db.engine.requests import (
    GivenAttributes,
    Request,
    attribute_warnings,
    mapping_ids,
    one_mapping,
    read_requests,
    segment_words,
    symbols_of,
    with_attributes,
)
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import counted
from mingen_db.models.registry import model_of
from mingen_db.phonetics.syllables import count_syllables, segments_with, vowel_description
from mingen_db.phonetics.transcription import normalize
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row

_ARROWS = ("→", "->", "-->", "=>", ">")
_NOTHING = ("", "∅", "0", "[]")

# A length that fewer inputs have, like one syllable among German infinitives, lends few onsets.
_COMMON_SHARE = 0.05


class Change(NamedTuple):
    notation: str
    focus: str
    replacement: str
    stored_focus: str
    change_ids: list[int]


def wugs(
    connection: Connection,
    change: str,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    exclude: Any = None,
    encoding: str | None = None,
    where: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    input_column: str | int | None = None,
    vowels: str | None = None,
    syllables: int | None = None,
) -> Result:
    """Hits, best first, then near misses; ties by input. `exclude` is one source or a list."""
    model_of(connection).require("wugs")
    result = Result(["input", "output", "kind", "score"], [])
    mapping_id = mapping_ids(connection)[one_mapping(connection, mapping)]
    chosen = _find_change(connection, mapping_id, change)
    (template,) = with_attributes(connection, [Request("")], attributes)
    symbols = dict(
        connection.execute("SELECT code, symbol FROM _store.segments WHERE in_lexicon").fetchall()
    )
    vowel_codes = _vowels(connection, vowels, symbols, result)
    pool = _pool(connection, mapping_id, chosen, vowel_codes, syllables, result)

    (gap,) = first_row(connection, "SELECT if(spaced, ' ', '') FROM _store.transcription")
    reading = {"encoding": encoding, "where": where, "sheet": sheet, "header": header}
    excluded = _excluded(
        connection, exclude, result, input_column=input_column, spaced=bool(gap), **reading
    )
    written = {wug: gap.join(map(symbols.__getitem__, wug.form)) for wug in pool}
    pool = [wug for wug in pool if _unspaced(normalize(written[wug])) not in excluded]
    if excluded:
        result.notes.append(f"Excluded {counted(len(written) - len(pool), 'listed word')}.")

    requests = [Request(written[wug], attributes=template.attributes) for wug in pool]
    asked = Asked(requests, [mapping_id] * len(requests))
    for start in range(0, len(pool), BATCH_SIZE):
        batch = slice(start, start + BATCH_SIZE)
        parameters = asked.arguments(batch) | {
            "forms": [wug.form for wug in pool[batch]],
            "segments_before": [wug.site for wug in pool[batch]],
            "change_ids": chosen.change_ids,
        }
        result.rows += connection.execute(
            resources.read_sql("classic/commands/wugs"), parameters
        ).fetchall()
    result.rows.sort(key=lambda row: (-row[3], row[0], row[1]))
    result.warnings += attribute_warnings(connection, requests)
    if unusable := len(pool) - len({row[0] for row in result.rows}):
        result.notes.append(
            f"Left out {counted(unusable, 'word')} that another change gives the same output, "
            "or that would be read back as other segments."
        )
    if not result.rows:
        result.warnings.append(
            f"No new word is one edit from those that undergo {chosen.notation}."
        )
    return result


def _unspaced(text: str) -> str:
    """Without tie bars too, which only say how a word is divided, as spaces do."""
    return re.sub("[ \u035c\u0361]", "", text)


def _find_change(connection: Connection, mapping_id: int, typed: str) -> Change:
    """Every way to write each change is tried, because an arrow's parts can be segments too."""
    rows = connection.execute(
        resources.read_sql("classic/commands/wug_changes"), {"mapping_id": mapping_id}
    )
    changes = [Change(*row) for row in rows.fetchall()]
    text = normalize(typed)
    for tidy in (normalize, _unspaced):
        found = [change for change in changes if tidy(text) in map(tidy, _spellings(change))]
        found = [change for change in found if change.notation == text] or found
        if len(found) == 1:
            return found[0]
        if found:
            raise UsageError(f'"{typed}" could be {_listed(found)}. Write it as one of these.')
    notations = {change.notation: change for change in changes}
    nearest = get_close_matches(text.replace("->", "→"), notations, n=5, cutoff=0)
    raise UsageError(
        f'The grammar has no change "{typed}". The nearest: '
        f"{_listed([notations[name] for name in nearest])}."
    )


def _spellings(change: Change) -> list[str]:
    sides = ([side] if side else _NOTHING for side in (change.focus, change.replacement))
    typed = (f"{old} {arrow} {new}" for old, new, arrow in product(*sides, _ARROWS))
    return [*typed, *(change.notation.replace(" → ", f" {arrow} ") for arrow in _ARROWS)]


def _listed(changes: Sequence[Change]) -> str:
    return ", ".join(f'"{change.notation}"' for change in changes)


def _vowels(
    connection: Connection, description: str | None, symbols: dict[str, str], result: Result
) -> set[str]:
    (names,) = first_row(connection, "SELECT feature_names FROM _store.transcription")
    if not names:
        raise DataError(
            "The grammar has no features, so its vowels are unknown. Build it with --features."
        )
    description = description or vowel_description(names)
    vectors = connection.execute(
        "SELECT code, feature_values FROM _store.segments WHERE in_lexicon"
    )
    codes = segments_with(description, names, dict(vectors.fetchall()))
    if not codes:
        raise UsageError(f"No segment of the lexicon is {description}. Name others with --vowels.")
    result.notes.append(f"Vowels ({description}): {' '.join(symbols[c] for c in sorted(codes))}")
    return codes


def _pool(
    connection: Connection,
    mapping_id: int,
    change: Change,
    vowels: set[str],
    syllables: int | None,
    result: Result,
) -> list[Sited]:
    """The candidates that are neither an input nor an output of any mapping."""
    statement = resources.read_sql("classic/commands/wug_models")
    found = connection.execute(statement, {"change_ids": change.change_ids}).fetchall()
    models = [Sited(*row) for row in found]
    lexemes = connection.execute(
        "SELECT mapping_id, trim(input, '<>'), trim(output, '<>') FROM _store.lexemes"
    ).fetchall()
    inputs = {form for own_id, form, _ in lexemes if own_id == mapping_id}
    real = {form for _, *forms in lexemes for form in forms}
    lengths = [count_syllables(model.form, vowels) for model in models]
    possible = sorted(set(lengths) - {0})
    if not possible:
        raise DataError(f"No word that undergoes {change.notation} has a vowel.")
    usual = Counter(count_syllables(form, vowels) for form in inputs)
    common = (n for n in possible if usual[n] >= _COMMON_SHARE * len(inputs))
    syllables = syllables or next(common, possible[0])
    if syllables not in possible:
        raise UsageError(
            f"--syllables must be {' or '.join(map(str, possible))}, "
            f"as in the words that undergo {change.notation}."
        )
    result.notes.append(
        f"{change.notation}: {counted(len(models), 'word')} in the lexicon, "
        f"{lengths.count(syllables):,} of {counted(syllables, 'syllable')}."
    )
    pool = wug_pool(models, inputs, change.stored_focus, vowels, syllables)
    return [wug for wug in pool if wug.form not in real]


def _excluded(connection: Connection, given: Any, result: Result, **reading: Any) -> set[str]:
    """The listed words without spaces, so that it does not matter how they were divided."""
    sources = given if isinstance(given, list | tuple) else [] if given is None else [given]
    excluded = set()
    for source in sources:
        requests, notes = read_requests(
            connection, source, is_dictionary=True, mapping_column="none", **reading
        )
        result.notes += notes
        words = segment_words(connection, [request.word for request in requests], are_outputs=False)
        excluded |= {_unspaced(word.spelled) for word in words}
        known = set(map(_unspaced, symbols_of(connection)))
        lacking = ([s for s in w.unknown_symbols if _unspaced(s) not in known] for w in words)
        unknown = zip(requests, lacking, strict=True)
        if strange := [(request, new) for request, new in unknown if new]:
            result.warnings.append(
                f"The grammar lacks a symbol in {counted(len(strange), 'word')} to exclude, such "
                f'as "{strange[0][1][0]}" in {strange[0][0].describe()}. '
                "Write them in the lexicon's transcription."
            )
    return excluded
