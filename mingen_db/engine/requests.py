"""The words that a user asks about, and the mappings to try them in."""

import json
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.engine import file_reading
from mingen_db.engine.attributes import as_in_lexicon
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import once
from mingen_db.readers.lexicons.attributes import attribute_pairs
from mingen_db.readers.lexicons.notation import without_enclosures
from mingen_db.readers.lexicons.pair_lists import Pairs, read_pairs
from mingen_db.readers.lexicons.retranscription import Retranscription
from mingen_db.readers.lexicons.word_lists import read_words
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.tags import WILDCARD, Names, has_features
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

# Such as {"gender": "f"} or ["gender=f"].
GivenAttributes = Mapping[str, object] | Sequence[str] | None


@dataclass(frozen=True)
class Request:
    word: str
    mapping: str | None = None
    source: str | None = None
    line: int | None = None
    attributes: tuple[str, ...] = ()

    def describe(self) -> str:
        where = f" ({self.source}, line {self.line})" if self.source else ""
        return f'"{self.word}"{where}'


def typed_requests(connection: Connection, words: str | Iterable[Any]) -> list[Request]:
    if isinstance(words, Mapping):
        raise UsageError("Give a list of words or a DataFrame, not a dictionary.")
    listed = [words] if isinstance(words, str) else list(words)
    for place, word in enumerate(listed, start=1):
        if not isinstance(word, str) or not word.strip():
            raise DataError(f"Word {place} is {word!r}; a word must be text that is not empty.")
        if any("\ud800" <= character <= "\udfff" for character in word):
            raise DataError(f"Word {place} is not valid UTF-8. Check the terminal's encoding.")
    return [Request(word) for word in without_enclosures(listed, symbols_of(connection), [])]


def read_requests(
    connection: Connection,
    source: Any,
    encoding: str | None = None,
    *,
    words: str | Iterable[Any] | None = None,
    **reading: Any,
) -> tuple[list[Request], list[str]]:
    """Any typed words, and then those of a file or a DataFrame, with notes on how it was read."""
    notes: list[str] = []
    requests = [] if words is None else typed_requests(connection, words)
    keywords, other = _reader_keywords(connection, source, {"encoding": encoding, **reading}, notes)
    if source is not None:
        listed = read_words(source, **keywords)
        attributes = attributes_in(connection, listed.named_columns, len(listed.words))
        rows = zip(listed.words, listed.mappings, listed.lines, attributes, strict=True)
        requests += [Request(word, tag, listed.name, line, own) for word, tag, line, own in rows]
        notes += listed.notes
    if other:
        rewritten = other.apply([(r.word, r.source, r.line) for r in requests], notes)
        requests = [replace(r, word=word) for r, word in zip(requests, rewritten, strict=True)]
    return requests, notes


def read_test_pairs(connection: Connection, source: Any, **reading: Any) -> Pairs:
    """Their notation is read as the lexicon's was, unless the options say otherwise."""
    settings = read_settings(connection)
    stored = {
        "literal": json.loads(settings.get("literal") or "null"),
        "variant_separator": settings.get("variant_separator"),
    }
    notes: list[str] = []
    keywords, other = _reader_keywords(connection, source, reading, notes)
    pairs = read_pairs(source, retranscription=other, **(stored | keywords))
    return replace(pairs, notes=notes + pairs.notes)


def _reader_keywords(
    connection: Connection, source: Any, reading: Mapping[str, Any], notes: list[str]
) -> tuple[dict[str, Any], Retranscription | None]:
    """The user's options with what the grammar knows, and the file's own rewrites."""
    given = {name: value for name, value in reading.items() if value is not None}
    options = ReadOptions(rewrites=given.pop("rewrites", None), encoding=given.get("encoding"))
    symbols, known = symbols_of(connection), attribute_values(connection).values()
    other = file_reading.retranscription(connection, source, options, symbols, notes)
    given["symbols"] = symbols.union(other.symbols if other else ())
    given["remembered"] = file_reading.remembered_columns(connection)
    columns = given.get("attribute_columns")
    given["attribute_columns"] = file_reading.columns_of_attributes(columns, known)
    return given, other


def attribute_values(connection: Connection) -> dict[str, str]:
    """Each `name=value` that the grammar knows, with its name."""
    return dict(
        connection.execute("SELECT pair, attribute FROM _store.attribute_values").fetchall()
    )


def attributes_in(
    connection: Connection, columns: Mapping[str, Sequence[object]], rows: int
) -> list[tuple[str, ...]]:
    """Each row's attributes, from the columns that are named after the grammar's."""
    own = as_in_lexicon(connection, columns)
    return [attribute_pairs({name: fields[i] for name, fields in own.items()}) for i in range(rows)]


def with_attributes(
    connection: Connection, requests: Sequence[Request], given: GivenAttributes
) -> list[Request]:
    """Gives every request these attributes, in place of any values of its own for them."""
    if not given:
        return list(requests)
    if not isinstance(given, Mapping):
        texts = [given] if isinstance(given, str) else given
        given = {text.partition("=")[0].strip(): text.partition("=")[2] for text in texts}
    known = attribute_values(connection)
    (pairs,) = attributes_in(connection, {name: [value] for name, value in given.items()}, 1)
    if len(pairs) < len(given) or not known.keys() >= set(pairs):
        choices = f"one of {', '.join(known)}" if known else "left out: the grammar has none"
        raise UsageError(f"--attribute must be {choices}.")
    replaced = tuple(f"{name.lower()}=" for name in given)
    return [
        replace(r, attributes=(*pairs, *(p for p in r.attributes if not p.startswith(replaced))))
        for r in requests
    ]


def given_pairs(connection: Connection, given: GivenAttributes) -> tuple[str, ...]:
    """The attributes as `name=value`, once they are known to be the grammar's."""
    return with_attributes(connection, [Request("")], given)[0].attributes


def attribute_warnings(connection: Connection, requests: Sequence[Request]) -> list[str]:
    """For each attribute, a warning on the words that lack it, and one on its unknown values."""
    known = attribute_values(connection)
    warnings = []
    for name in sorted(set(known.values())):
        outcome = f"Such words match only the rules that require no {name}."
        first: dict[str | None, Request] = {}
        for request in requests:
            pair = next((p for p in request.attributes if p.startswith(f"{name}=")), None)
            first.setdefault(pair, request)
        if None in first:
            warnings.append(f"{first[None].describe()} has no {name}. {outcome}")
        unknown = {
            pair: f"{request.describe()} has {pair}, which no lexeme has. {outcome}"
            for pair, request in first.items()
            if pair is not None and pair not in known
        }
        warnings += once(unknown, "value")
    return warnings


def symbols_of(connection: Connection) -> frozenset[str]:
    return frozenset(first_row(connection, "SELECT list(segment) FROM segments")[0])


def mapping_ids(connection: Connection) -> dict[str, int]:
    rows = connection.execute("SELECT name, mapping_id FROM _store.mappings ORDER BY mapping_id")
    return dict(rows.fetchall())


def default_mappings(connection: Connection) -> list[int]:
    """The ids of all the mappings or, in a grammar of paradigms, of those from the base."""
    rows = connection.execute("SELECT mapping_id FROM _store.mappings WHERE by_default ORDER BY 1")
    return [mapping_id for (mapping_id,) in rows.fetchall()]


def find_mapping(known: dict[str, int], name: str) -> int:
    if (found := Names(known).find(name)) is not None:
        return known[found]
    nearest = get_close_matches(name, known, n=5, cutoff=0)
    raise UsageError(f"The grammar has no mapping {name}. The nearest: {', '.join(nearest)}.")


def tags_like(known: Collection[str], mapping: str) -> list[str]:
    """The lexicon's tags that have the other features of a `mapping` such as N;PL;*.

    There are none if it has no wildcard.
    """
    if WILDCARD not in mapping or mapping in known:
        return []
    if not (names := [name for name in known if has_features(name, mapping)]):
        raise UsageError(f"No tag of the lexicon has all of {mapping}.")
    return names


def one_mapping(connection: Connection, name: str | None) -> str:
    """The mapping to use where a command can take only one."""
    known = mapping_ids(connection)
    if name is not None:
        wanted = find_mapping(known, name)
        return next(own for own, mapping_id in known.items() if mapping_id == wanted)
    if len(known) != 1:
        raise UsageError(f"The grammar has {len(known)} mappings. Name one with --mapping.")
    return next(iter(known))


class ReadWord(NamedTuple):
    segments: tuple[str, ...]
    spelled: str
    unknown_symbols: list[str]


def segment_words(
    connection: Connection, words: Sequence[str], *, are_outputs: bool
) -> list[ReadWord]:
    """Typed words after preprocessing."""
    parameters = {"words": list(words), "are_outputs": are_outputs}
    rows = connection.execute(resources.read_sql("commands/read_words"), parameters).fetchall()
    return [ReadWord(tuple(symbols), spelled, unknown) for symbols, spelled, unknown in rows]


def spell_words(connection: Connection, words: Sequence[str], *, are_outputs: bool) -> list[str]:
    """Typed words after preprocessing, as the lexicon would write them."""
    return [word.spelled for word in segment_words(connection, words, are_outputs=are_outputs)]
