"""Tries a rule's context on many forms at once.

All forms stand in one text, and a set of positions in it is the bits of one integer, so a
candidate rule is tried on every position by a few shifts.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Bundle, Rule
from mingen_db.models.induction.rewriting import WORD_END


class Site(NamedTuple):
    """`source` became `target`; either may be empty. The contexts are as the rule sees them."""

    left: str
    source: str
    target: str
    right: str


class SiteText:
    """An insertion's position is that of the segment after it."""

    def __init__(self, alphabet: Alphabet, sites: Sequence[Site], forms: Sequence[str]) -> None:
        self._alphabet = alphabet
        self.wanted = length = 0
        self._changes: dict[tuple[str, str], int] = {}
        pieces = []
        for site in sites:
            pieces.append(site.left + site.source + site.right + WORD_END)
            position, change = 1 << (length + len(site.left)), (site.source, site.target)
            self.wanted |= position
            self._changes[change] = self._changes.get(change, 0) | position
            length += len(pieces[-1])
        text = ("".join(pieces) + WORD_END.join(forms) + WORD_END)[::-1]
        self.others = (1 << len(text)) - (1 << length)
        blank = dict.fromkeys(map(ord, alphabet.segments + WORD_END), "0")
        self._positions = {
            segment: int(text.translate(blank | {ord(segment): "1"}), 2) for segment in set(text)
        }
        self._matching: dict[Bundle, int] = {(): self.holding(alphabet.segments)}

    def showing(self, results: Mapping[str, str]) -> int:
        """The sites at which a segment became just what these results say."""
        return sum(at for (old, new), at in self._changes.items() if results.get(old) == new)

    def holding(self, segments: str) -> int:
        return sum(self._positions.get(segment, 0) for segment in segments)

    def matching(self, bundle: Bundle) -> int:
        if bundle not in self._matching:
            self._matching[bundle] = (
                self.holding(self._alphabet.members(bundle))
                if len(bundle) == 1
                else self.matching(bundle[:1]) & self.matching(bundle[1:])
            )
        return self._matching[bundle]

    def sites(self, rule: Rule, inserts: bool, bound: int = -1) -> int:
        """Here an empty focus matches any segment. Variables match only the `bound` positions."""
        ends = self._positions[WORD_END]
        starts = ends << 1 | 1
        after_left = starts if rule.at_start else -1
        for bundle, star, or_edge, variables, _ in rule.left:
            matching = self.matching(bundle) & bound if variables else self.matching(bundle)
            if star:
                # The carry runs through each stretch of matching segments.
                after_left |= ((after_left & matching) + matching) ^ matching
            else:
                after_left = (after_left & matching) << 1 | (starts if or_edge else 0)
        before_right = ends if rule.at_end else -1
        for bundle, star, or_edge, variables, _ in reversed(rule.right):
            matching = self.matching(bundle) & bound if variables else self.matching(bundle)
            if not star:
                before_right = before_right >> 1 & matching | (ends if or_edge else 0)
            while star and (more := before_right >> 1 & matching & ~before_right):
                before_right |= more
        if inserts:
            return after_left & before_right
        return after_left & self.matching(rule.focus) & before_right >> 1
