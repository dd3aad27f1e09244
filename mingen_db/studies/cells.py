"""Finds the pairs of a paradigm's cells that share a lexeme, each of which is a mapping."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from mingen_db.messages import counted, some
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.tables.numbers import Value
from mingen_db.studies.variants import Variants

# A mapping_id, its source cell and its target cell.
Pair = tuple[int, str, str]


class Cells:
    """A cell's partners are kept as bits, so millions of pairs are counted without a list."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._forms: dict[str, Counter[Value]] = defaultdict(Counter)
        for row, lexeme in zip(lexicon.lexemes, lexicon.extras["lexeme"], strict=True):
            self._forms[row.mapping][lexeme] += 1
        self._names = list(self._forms)
        filled: dict[Value, int] = defaultdict(int)
        for place, lexemes in enumerate(self._forms.values()):
            for lexeme in lexemes:
                filled[lexeme] |= 1 << place
        self._partners: dict[str, int] = {}
        for place, (cell, lexemes) in enumerate(self._forms.items()):
            partners = 0
            for lexeme in lexemes:
                partners |= filled[lexeme]
            self._partners[cell] = partners & ~(1 << place)

    def __len__(self) -> int:
        return len(self._names)

    def count_pairs(self) -> int:
        return sum(partners.bit_count() for partners in self._partners.values())

    def pair_sizes(self, variants: Variants, notes: list[str]) -> dict[Pair, int]:
        """The number of training pairs for each two cells that have any, in the input's order."""
        sizes: dict[Pair, int] = {}
        unpaired: dict[Value, str] = {}
        for source, inputs in self._forms.items():
            for target in self._targets(source):
                outputs = self._forms[target]
                shared = inputs.keys() & outputs.keys()
                size = sum(inputs[lexeme] * outputs[lexeme] for lexeme in shared)
                for lexeme, crossed in variants.crossed(source, target):
                    size -= len(crossed)
                    if len(crossed) == inputs[lexeme] * outputs[lexeme]:
                        unpaired.setdefault(lexeme, f"{lexeme} ({source} and {target})")
                if size:
                    sizes[len(sizes) + 1, source, target] = size
        if unpaired:
            notes.append(
                "Two cells that share no flexeme or series of overabundance make no pair, which "
                f"counts as a gap for {counted(len(unpaired), 'lexeme')}: "
                f"{some(list(unpaired.values()))}."
            )
        return sizes

    def _targets(self, source: str) -> Iterator[str]:
        partners = self._partners[source]
        while partners:
            lowest = partners & -partners
            yield self._names[lowest.bit_length() - 1]
            partners ^= lowest
