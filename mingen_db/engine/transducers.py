"""What a model gives to an export of transducers, and what its transducers have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

import pynini

from mingen_db.engine.requests import (
    GivenAttributes,
    attribute_values,
    find_mapping,
    given_pairs,
    mapping_ids,
    one_mapping,
    read_requests,
    segment_words,
)
from mingen_db.errors import DataError
from mingen_db.store.connections import Connection, first_row

EPSILON = "<epsilon>"
# Pynini divides a word into symbols at its spaces.
SPACE = "<space>"


class TransducerRequest(NamedTuple):
    """The user's options. `source` holds further words that the transducers must read."""

    mapping: str | None
    attributes: GivenAttributes
    source: Any
    encoding: str | None
    # Whether the caller takes a single transducer, and not an archive of them.
    wants_one: bool


class Transducers(Protocol):
    """Each is compiled only when it is asked for, since all together may not fit in memory."""

    names: list[str]

    def compile(self, name: str) -> pynini.Fst: ...

    def warnings(self) -> list[str]:
        """On all those compiled so far."""


class MappingTransducers(ABC):
    """One for each mapping. They read the segments of the grammar and those of `words`."""

    def __init__(self, connection: Connection, request: TransducerRequest) -> None:
        self.connection, self.notes = connection, list[str]()
        self.known = mapping_ids(connection)
        self.names = self.choose(request)
        self.attributes = given_pairs(connection, request.attributes)
        self.words, notes = _further_words(connection, request.source, request.encoding)
        self.notes += _attributes_left_out(connection, self.attributes) + notes

    def choose(self, request: TransducerRequest) -> list[str]:
        """The names of the transducers to make."""
        if request.wants_one:
            return [one_mapping(self.connection, request.mapping)]
        if request.mapping is None:
            return list(self.known)
        find_mapping(self.known, request.mapping)
        return [request.mapping]

    @abstractmethod
    def compile(self, name: str) -> pynini.Fst: ...

    def warnings(self) -> list[str]:
        return self.notes


def _further_words(
    connection: Connection, source: Any, encoding: str | None
) -> tuple[list[tuple[str, ...]], list[str]]:
    """The segments of the test forms and of the words of `source`, with notes for the user."""
    words = [form for (form,) in connection.execute("SELECT input FROM test_forms").fetchall()]
    notes: list[str] = []
    if source is not None:
        requests, notes = read_requests(connection, source, encoding)
        words += [request.word for request in requests]
    elif first_row(connection, "SELECT bool_or(in_reserve) FROM _store.segments")[0]:
        notes.append(
            "The transducer reads the lexicon's segments, not all of IPA. "
            "For words with others, give them with --input."
        )
    return [word.segments for word in segment_words(connection, words, are_outputs=False)], notes


def _attributes_left_out(connection: Connection, pairs: Sequence[str]) -> list[str]:
    known = attribute_values(connection)
    return [
        f"The rules that require a {name} are left out. For them, give --attribute {name}=VALUE."
        for name in sorted(set(known.values()) - {known[pair] for pair in pairs})
    ]


def symbol_table(alphabet: Sequence[str]) -> pynini.SymbolTable:
    """Numbers the segments from 1."""
    table = pynini.SymbolTable("segments")
    for name in (EPSILON, *(SPACE if segment == " " else segment for segment in alphabet)):
        if table.member(name):
            raise DataError(f"The segment {name} has a name that transducers reserve. Rename it.")
        table.add_symbol(name)
    return table


def finished(fst: pynini.Fst, symbols: pynini.SymbolTable) -> pynini.Fst:
    return fst.arcsort("ilabel").set_input_symbols(symbols).set_output_symbols(symbols)
