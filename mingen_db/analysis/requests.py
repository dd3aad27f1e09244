"""The words that a user asks about, and the mappings to try them in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from mingen_db import resources
from mingen_db.errors import DataError, UsageError
from mingen_db.readers.words import WordList, read_words
from mingen_db.store.connections import Connection, first_row

# Stands for a mapping that a test file names and the grammar lacks.
NO_MAPPING = 0


@dataclass(frozen=True)
class Request:
    word: str
    mapping: str | None = None
    source: str | None = None
    line: int | None = None

    def describe(self) -> str:
        where = f" ({self.source}, line {self.line})" if self.source else ""
        return f'"{self.word}"{where}'


def typed_requests(words: str | Iterable[Any]) -> list[Request]:
    requests = []
    for place, word in enumerate([words] if isinstance(words, str) else words, start=1):
        if not isinstance(word, str) or not word.strip():
            raise DataError(f"Word {place} is {word!r}; a word must be text that is not empty.")
        if any("\ud800" <= character <= "\udfff" for character in word):
            raise DataError(f"Word {place} is not valid UTF-8. Check the terminal's encoding.")
        requests.append(Request(word))
    return requests


def read_requests(
    connection: Connection, source: Any, encoding: str | None
) -> tuple[list[Request], list[str]]:
    """The words of a file or a DataFrame, with notes on how it was read."""
    listed: WordList = read_words(source, encoding=encoding, symbols=symbols_of(connection))
    rows = zip(listed.words, listed.mappings, listed.lines, strict=True)
    return [Request(word, mapping, listed.name, line) for word, mapping, line in rows], listed.notes


def symbols_of(connection: Connection) -> frozenset[str]:
    return frozenset(first_row(connection, "SELECT list(segment) FROM segments")[0])


def mapping_ids(connection: Connection) -> dict[str, int]:
    rows = connection.execute("SELECT name, mapping_id FROM _store.mappings ORDER BY mapping_id")
    return dict(rows.fetchall())


def find_mapping(known: dict[str, int], name: str) -> int:
    if name in known:
        return known[name]
    nearest = get_close_matches(name, known, n=5, cutoff=0)
    raise UsageError(f"The grammar has no mapping {name}. The nearest: {', '.join(nearest)}.")


def one_mapping(connection: Connection, name: str | None) -> str:
    """The mapping to use where a command can take only one."""
    known = mapping_ids(connection)
    if name is not None:
        find_mapping(known, name)
        return name
    if len(known) != 1:
        raise UsageError(f"The grammar has {len(known)} mappings. Name one with --mapping.")
    return next(iter(known))


def choose_mappings(
    known: dict[str, int], requests: Sequence[Request], mapping: str | None
) -> list[int | None]:
    """Each request's mapping_id, or None for all. `mapping` overrides the requests' own."""
    if mapping is not None:
        return [find_mapping(known, mapping)] * len(requests)
    if list(known) == ["default"]:
        return [known["default"]] * len(requests)
    only = next(iter(known.values())) if len(known) == 1 else None
    return [only if r.mapping is None else known.get(r.mapping, NO_MAPPING) for r in requests]


def spell_words(connection: Connection, words: Sequence[str], *, are_outputs: bool) -> list[str]:
    """Typed words after preprocessing, as the lexicon would write them."""
    parameters = {"words": list(words), "are_outputs": are_outputs}
    rows = connection.execute(resources.read_sql("commands/read_words"), parameters).fetchall()
    return [spelled for spelled, _ in rows]
