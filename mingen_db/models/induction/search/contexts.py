"""Finds a short rule that applies at given sites and leaves other forms alone.

All forms stand in one text, and a set of positions in it is the bits of one integer, so a
candidate rule is tried on every position by a few shifts.
"""

from collections.abc import Iterator, Sequence
from math import log2
from random import Random
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.bits import Metric, rule_symbols
from mingen_db.models.induction.hypothesis import Bundle, Item, Rule, with_condition
from mingen_db.models.induction.rewriting import WORD_END

_MAX_CONDITIONS = 10
_SHAPES_TRIED = 5
# In symbols of a rule: the worth of covering every site, and the cost of misapplying at all.
_COVERAGE_WORTH = 40
_MISAPPLYING_COST = 15


class Site(NamedTuple):
    """`source` became `target`; either may be empty. `left` is output and `right` is input."""

    left: str
    source: str
    target: str
    right: str


class _Text:
    """An insertion's position is that of the segment after it."""

    def __init__(self, alphabet: Alphabet, sites: Sequence[Site], forms: Sequence[str]) -> None:
        self._alphabet = alphabet
        self.wanted = length = 0
        pieces = []
        for site in sites:
            pieces.append(site.left + site.source + site.right + WORD_END)
            self.wanted |= 1 << (length + len(site.left))
            length += len(pieces[-1])
        text = ("".join(pieces) + WORD_END.join(forms) + WORD_END)[::-1]
        self.others = (1 << len(text)) - (1 << length)
        blank = dict.fromkeys(map(ord, alphabet.segments + WORD_END), "0")
        self._positions = {
            segment: int(text.translate(blank | {ord(segment): "1"}), 2) for segment in set(text)
        }
        self._matching: dict[Bundle, int] = {(): self.holding(alphabet.segments)}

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

    def sites(self, rule: Rule, inserts: bool) -> int:
        """Here an empty bundle matches any segment."""
        after_left = -1
        for bundle, star, *_ in rule.left:
            matching = self.matching(bundle)
            if star:
                # The carry runs through each stretch of matching segments.
                after_left |= ((after_left & matching) + matching) ^ matching
            else:
                after_left = (after_left & matching) << 1
        before_right = self._positions[WORD_END] if rule.at_end else -1
        for bundle, star, *_ in reversed(rule.right):
            matching = self.matching(bundle)
            if not star:
                before_right = before_right >> 1 & matching
            while star and (more := before_right >> 1 & matching & ~before_right):
                before_right |= more
        if inserts:
            return after_left & before_right
        return after_left & self.matching(rule.focus) & before_right >> 1


class _Shape(NamedTuple):
    """A rule whose bundles are yet to be filled, with the example's segment at each item."""

    rule: Rule
    left: str
    right: str


class ContextLearner:
    """The rule covers the first site, as many of the others as it can, and none in `forms`."""

    def __init__(
        self,
        metric: Metric,
        random: Random,
        change: Bundle,
        sites: Sequence[Site],
        forms: Sequence[str],
    ) -> None:
        self._metric = metric
        self._alphabet = alphabet = metric.alphabet
        self._random = random
        self._change = change
        self._example = sites[0]
        self._inserts = not sites[0].source
        self._text = _Text(alphabet, sites, forms)
        self._unwanted = self._text.others
        self._imageless: set[str] = set()
        if self._inserts:
            # The segment may be the rule's own work, and then the gaps beside it were one site.
            inserted = self._text.matching(change)
            self._unwanted &= ~(inserted | inserted << 1)
        elif change:
            self._unwanted &= ~self._text.matching(change)
            self._imageless = set(alphabet.segments) - alphabet.images(change).keys()

    def learn(self) -> Rule | None:
        drafts = (self._filled(self._any_shape()) for _ in range(_SHAPES_TRIED))
        return min((rule for rule in drafts if rule), key=self._cost, default=None)

    def misapplies(self, rule: Rule) -> bool:
        return self._counts(rule)[1] > 0

    def _counts(self, rule: Rule) -> tuple[int, int]:
        sites = self._text.sites(rule, self._inserts)
        return (sites & self._text.wanted).bit_count(), (sites & self._unwanted).bit_count()

    def _cost(self, rule: Rule) -> float:
        hits, misses = self._counts(rule)
        coverage = _COVERAGE_WORTH * hits / self._text.wanted.bit_count()
        misapplying = _MISAPPLYING_COST * log2(1 + misses) + _MISAPPLYING_COST * bool(misses)
        return rule_symbols(rule) + misapplying - coverage

    def _any_shape(self) -> _Shape:
        example, random = self._example, self._random
        left, before = self._any_side(example.left[::-1])
        right, after = self._any_side(example.right)
        at_end = self._metric.word_boundary and len(example.right) <= 2 and random.random() < 0.5
        if at_end:
            right, after = (Item(()),) * len(example.right), example.right
        return _Shape(Rule((), self._change, left[::-1], right, at_end), before[::-1], after)

    def _any_side(self, neighbours: str) -> tuple[tuple[Item, ...], str]:
        """Items from the focus outwards: up to two, or a starred class and what lies beyond."""
        random = self._random
        conditions = self._alphabet.conditions_of(neighbours[0]) if neighbours else ()
        if conditions and random.random() < 0.3:
            skipped = tuple(sorted(set(random.choices(conditions, k=random.choice([1, 1, 2])))))
            if beyond := neighbours.lstrip(self._alphabet.members(skipped)):
                return (Item(skipped, True), Item(())), neighbours[0] + beyond[0]
        neighbours = neighbours[: random.choice([0, 1, 1, 1, 2])]
        return (Item(()),) * len(neighbours), neighbours

    def _filled(self, shape: _Shape) -> Rule | None:
        rule = shape.rule
        for _ in range(_MAX_CONDITIONS):
            hits, faults = self._hits_and_faults(rule)
            gains = []
            for narrower in self._narrowings(shape._replace(rule=rule)) if faults else ():
                kept, left = self._hits_and_faults(narrower)
                if left < faults:
                    gain = log2((faults + 0.5) / (left + 0.5)) * (kept / hits) ** 3
                    gains.append((gain * self._random.uniform(0.6, 1), narrower))
            if not gains:
                break
            rule = max(gains)[1]
        rule = self._completed(shape._replace(rule=self._widened(rule)))
        is_whole = all(item.bundle for item in rule.left + rule.right)
        return rule if is_whole and (self._inserts or self._alphabet.rewrites(rule)) else None

    def _hits_and_faults(self, rule: Rule) -> tuple[int, int]:
        """A focus segment without an image is a fault too, since it makes the rule idle."""
        hits, misses = self._counts(rule)
        if self._imageless:
            misses += len(self._imageless.intersection(self._alphabet.members(rule.focus)))
        return hits, misses

    def _narrowings(self, shape: _Shape) -> Iterator[Rule]:
        rule = shape.rule
        segments = [self._example.source, *shape.left, *shape.right]
        for slot, (segment, item) in enumerate(zip(segments, _items(rule), strict=True)):
            if segment and not item.star:
                for condition in self._alphabet.conditions_of(segment):
                    if condition not in item.bundle:
                        yield _with_bundle(rule, slot, with_condition(item.bundle, condition))

    def _widened(self, rule: Rule) -> Rule:
        """Drops the conditions that later ones have made needless."""
        faults = self._hits_and_faults(rule)[1]
        for slot, item in enumerate(_items(rule)):
            for condition in () if item.star else item.bundle:
                rest = tuple(c for c in _items(rule)[slot].bundle if c != condition)
                if self._hits_and_faults(wider := _with_bundle(rule, slot, rest))[1] <= faults:
                    rule = wider
        return rule

    def _completed(self, shape: _Shape) -> Rule:
        """Drops empty items at the outer ends, and gives each other one a feature."""
        rule, before, after = shape
        while rule.left and (rule.left[0].star or not rule.left[0].bundle):
            rule, before = rule._replace(left=rule.left[1:]), before[1:]
        while rule.right and not rule.at_end and (rule.right[-1].star or not rule.right[-1].bundle):
            rule, after = rule._replace(right=rule.right[:-1]), after[:-1]
        for slot, segment in enumerate([self._example.source, *before, *after]):
            if segment and not _items(rule)[slot].bundle:
                conditions = self._alphabet.conditions_of(segment)
                filled = [_with_bundle(rule, slot, (condition,)) for condition in conditions]
                self._random.shuffle(filled)
                rule = min(filled, key=self._cost, default=rule)
        return rule


def _items(rule: Rule) -> tuple[Item, ...]:
    return Item(rule.focus), *rule.left, *rule.right


def _with_bundle(rule: Rule, slot: int, bundle: Bundle) -> Rule:
    """`slot` counts through the focus, the left context and the right."""
    focus, left, right = rule.focus, rule.left, rule.right
    if slot == 0:
        focus = bundle
    elif slot <= len(left):
        left = (*left[: slot - 1], Item(bundle), *left[slot:])
    else:
        slot -= len(left)
        right = (*right[: slot - 1], Item(bundle), *right[slot:])
    return rule._replace(focus=focus, left=left, right=right)
