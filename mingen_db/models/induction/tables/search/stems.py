"""The stems that a lexeme might have, given the affixes.

A candidate is one of the lexeme's allomorphs, or a mixture of them. So a segment that never
alternates is underlying too, and the search cannot hide a list of words in abstract segments.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.tables.scoring import EditDistance
from mingen_db.models.induction.tables.table import Entry

_MAX_STEMS = 14
# On the surface an affix may be up to this many segments shorter, or less than this many longer.
_SLACK = 2
_MAX_REMEMBERED = 100_000


class Stems:
    def __init__(self, alphabet: Alphabet, edits: EditDistance) -> None:
        self._alphabet = alphabet
        self._gap_bits = edits.gap_bits
        remembered = lru_cache(_MAX_REMEMBERED)
        self._edit_bits = remembered(edits.bits)
        self.align = remembered(edits.align)
        self.stripped = remembered(self._find_stripped)
        self._mixtures = remembered(self._find_mixtures)
        self._intermediates = cache(self._find_intermediates)

    def candidates(
        self, entries: Sequence[Entry], prefixes: Sequence[str], suffixes: Sequence[str]
    ) -> tuple[tuple[str, ...], list[str]]:
        """One lexeme's allomorphs, the commonest first, and all its candidates."""
        cuts = [self.stripped(prefixes[cell], form, suffixes[cell]) for _, cell, form in entries]
        allomorphs = tuple(stem for stem, _ in Counter(cut[0] for cut in cuts).most_common())
        # "tala" with the suffix -a may be /tala+a/. If a lexeme has only a form or two, no other
        # cell need show that, so the worse cuts are candidates too.
        others = [
            stem
            for (_, cell, form), (best, *rest) in zip(entries, cuts, strict=True)
            if len(entries) <= (1 if prefixes[cell] + best + suffixes[cell] == form else 2)
            for stem in rest
        ]
        candidates = dict.fromkeys([*allomorphs, *self._mixtures(allomorphs), *others])
        return allomorphs, list(candidates)[:_MAX_STEMS]

    def _find_stripped(self, prefix: str, form: str, suffix: str) -> list[str]:
        """What is left of a form without its affixes, which rules may have altered.

        The cut that fits them best is first, and the others need at most one more edit.
        """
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
        """The affix's edit distance from each start of the form, with the length of that start."""
        if not affix:
            return [(0.0, 0)]
        lengths = range(max(len(affix) - _SLACK, 0), len(affix) + _SLACK)
        return [(self._edit_bits(affix, form[:length]), length) for length in lengths]

    def _find_mixtures(self, allomorphs: tuple[str, ...]) -> list[str]:
        """Each allomorph with one segment from another: "lut" and "lod" give "lud" and "lot"."""
        if len(allomorphs) == 1:
            return []
        rows = [self._aligned_row(allomorphs[0], other) for other in allomorphs[:_MAX_STEMS]]
        columns = [list(dict.fromkeys(column)) for column in zip(*rows, strict=True)]
        attested = [(index, value) for index, column in enumerate(columns) for value in column]
        intermediate = [
            (index, segment)
            for index, column in enumerate(columns)
            if len(column) > 1
            for segment in self._intermediates("".join(v for v in column if len(v) == 1))
        ]
        mixtures = (
            "".join([*row[:index], value, *row[index + 1 :]])
            for choices in (attested, intermediate)
            for row in rows
            for index, value in choices
            if value != row[index]
        )
        return [stem for stem in dict.fromkeys(mixtures) if stem]

    def _aligned_row(self, centre: str, other: str) -> list[str]:
        """A row of a star alignment: what `other` has in each gap and at each segment of `centre`.

        With the centre "kl", "kal" gives "", "k", "a", "l", "".
        """
        row = [""]
        for old, new in self.align(centre, other):
            if old:
                row += [new, ""]
            else:
                row[-1] += new
        return row

    def _find_intermediates(self, alternants: str) -> list[str]:
        """The further segments that have each value from one of the alternants: t and ð give d."""
        vectors = self._alphabet.vectors
        values = [set(column) for column in zip(*(vectors[s] for s in alternants), strict=True)]
        return [
            segment
            for segment, vector in vectors.items()
            if len(alternants) > 1
            and segment not in alternants
            and all(value in known for value, known in zip(vector, values, strict=True))
        ]
