"""A table of paradigms, and a solution to it. Lexemes and cells are numbered from 0.

This is apart from reading.py so that a search's further processes need not import the readers.
"""

from dataclasses import dataclass
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Rules, joined


class Entry(NamedTuple):
    lexeme: int
    cell: int
    surface: str


@dataclass(frozen=True)
class Table:
    """Every lexeme and every cell has an entry. A gap has none, and a doublet has two."""

    alphabet: Alphabet
    lexemes: int
    cells: int
    entries: tuple[Entry, ...]

    def paradigms(self) -> list[list[Entry]]:
        paradigms: list[list[Entry]] = [[] for _ in range(self.lexemes)]
        for entry in self.entries:
            paradigms[entry.lexeme].append(entry)
        return paradigms


class Solution(NamedTuple):
    """There is a prefix and a suffix for each cell, and a stem for each lexeme."""

    rules: Rules
    prefixes: tuple[str, ...]
    suffixes: tuple[str, ...]
    stems: tuple[str, ...]

    @property
    def affixes(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        return self.prefixes, self.suffixes

    def underlying(self, lexeme: int, cell: int) -> str:
        return joined((self.prefixes[cell], self.stems[lexeme], self.suffixes[cell]))
