"""The stems that a lexeme might have, given the affixes.

A stem is one of the lexeme's allomorphs, or a mixture of them. So a segment that never alternates
is underlying as it is heard, and the search cannot hide a list of words in abstract segments.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.tables.corrections import Corrections
from mingen_db.models.induction.tables.table import Entry

_MAX_STEMS = 14
# An affix may be heard with this many segments more or fewer than it has.
_SLACK = 2
_MAX_REMEMBERED = 100_000


class Stems:
    def __init__(self, alphabet: Alphabet, corrections: Corrections) -> None:
        self._alphabet = alphabet
        self._gap_bits = corrections.gap_bits
        remembered = lru_cache(_MAX_REMEMBERED)
        self._bits = remembered(corrections.bits)
        self.links = remembered(corrections.links)
        self.cuts = remembered(self._find_cuts)
        self._mixtures = remembered(self._find_mixtures)
        self.blends = cache(self._blends)

    def candidates(
        self, entries: Sequence[Entry], prefixes: Sequence[str], suffixes: Sequence[str]
    ) -> tuple[tuple[str, ...], list[str]]:
        """One lexeme's allomorphs, the commonest first, and all its candidates."""
        cuts = [self.cuts(prefixes[cell], form, suffixes[cell]) for _, cell, form in entries]
        allomorphs = tuple(stem for stem, _ in Counter(cut[0] for cut in cuts).most_common())
        # Where the forms are few, no other cell may show what an affix has hidden.
        others = [
            stem
            for (_, cell, form), (best, *rest) in zip(entries, cuts, strict=True)
            if len(entries) <= (1 if prefixes[cell] + best + suffixes[cell] == form else 2)
            for stem in rest
        ]
        return allomorphs, list(dict.fromkeys([*allomorphs, *self._mixtures(allomorphs), *others]))[
            :_MAX_STEMS
        ]

    def _find_cuts(self, prefix: str, form: str, suffix: str) -> list[str]:
        """What is left of a form without its affixes. The best fit is first."""
        starts, ends = self._fits(prefix, form), self._fits(suffix[::-1], form[::-1])
        cuts = sorted(
            (before + after, start, end)
            for before, start in starts
            for after, end in ends
            if start + end < len(form)
        )
        if not cuts:
            return [form]
        limit = cuts[0][0] + self._gap_bits + 1e-6
        return [form[start : len(form) - end] for bits, start, end in cuts if bits <= limit]

    def _fits(self, affix: str, form: str) -> list[tuple[float, int]]:
        if not affix:
            return [(0.0, 0)]
        lengths = range(max(len(affix) - _SLACK, 0), len(affix) + _SLACK)
        return [(self._bits(affix, form[:length]), length) for length in lengths]

    def _find_mixtures(self, allomorphs: tuple[str, ...]) -> list[str]:
        """Each allomorph with one place from another: "lut" and "lod" give "lud" and "lot"."""
        if len(allomorphs) == 1:
            return []
        rows = [self._columns(allomorphs[0], other) for other in allomorphs[:_MAX_STEMS]]
        columns = [list(dict.fromkeys(column)) for column in zip(*rows, strict=True)]
        heard = [(place, value) for place, column in enumerate(columns) for value in column]
        blended = [
            (place, blend)
            for place, column in enumerate(columns)
            if len(column) > 1
            for blend in self.blends("".join(value for value in column if len(value) == 1))
        ]
        mixtures = (
            "".join([*row[:place], value, *row[place + 1 :]])
            for choices in (heard, blended)
            for row in rows
            for place, value in choices
            if value != row[place]
        )
        return [stem for stem in dict.fromkeys(mixtures) if stem]

    def _columns(self, centre: str, other: str) -> list[str]:
        """What the other has in each gap and at each segment of the centre, in turn."""
        columns = [""]
        for old, new in self.links(centre, other):
            if old:
                columns += [new, ""]
            else:
                columns[-1] += new
        return columns

    def _blends(self, heard: str) -> list[str]:
        """The further segments whose every value is heard: t and ð give d."""
        vectors = self._alphabet.vectors
        values = [set(column) for column in zip(*(vectors[s] for s in heard), strict=True)]
        return [
            segment
            for segment, vector in vectors.items()
            if len(heard) > 1
            and segment not in heard
            and all(value in known for value, known in zip(vector, values, strict=True))
        ]
