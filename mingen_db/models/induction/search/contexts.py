"""Finds a short rule that applies at given sites and leaves other forms alone."""

from collections.abc import Iterator, Sequence
from math import log2
from random import Random
from typing import NamedTuple

from mingen_db.models.induction import exact_bits
from mingen_db.models.induction.bits import Metric, rule_symbols
from mingen_db.models.induction.cases import fault_of, vague_item
from mingen_db.models.induction.hypothesis import Bundle, Item, Rule, with_condition
from mingen_db.models.induction.search.site_text import Site, SiteText

_MAX_CONDITIONS = 10
_SHAPES_TRIED = 5
# In symbols of a rule: the worth of covering every site, and the cost of misapplying at all.
_COVERAGE_WORTH = 40
_MISAPPLYING_COST = 15


class Shape(NamedTuple):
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
        self._text = SiteText(alphabet, sites, forms)
        self._wanted, self._unwanted = self._text.wanted, self._text.others
        self._imageless: set[str] = set()
        if self._inserts:
            # The segment may be the rule's own work, and then the gaps beside it were one site.
            inserted = self._text.matching(change)
            self._unwanted &= ~(inserted | inserted << 1)
        elif change:
            self._unwanted &= ~self._text.matching(change)
            if alphabet.exact:
                self._unwanted &= self._text.holding("".join(alphabet.images(change)))
            else:
                self._imageless = set(alphabet.segments) - alphabet.images(change).keys()

    def learn(self) -> Rule | None:
        drafts = (self._filled(self._any_shape()) for _ in range(_SHAPES_TRIED))
        return min((rule for rule in drafts if rule), key=self._cost, default=None)

    def misapplies(self, rule: Rule) -> bool:
        return self._counts(rule)[1] > 0

    def _counts(self, rule: Rule) -> tuple[int, int]:
        sites = self._text.sites(rule, self._inserts)
        return (sites & self._wanted).bit_count(), (sites & self._unwanted).bit_count()

    def _cost(self, rule: Rule) -> float:
        hits, misses = self._counts(rule)
        coverage = _COVERAGE_WORTH * hits / self._text.wanted.bit_count()
        misapplying = _MISAPPLYING_COST * log2(1 + misses) + _MISAPPLYING_COST * bool(misses)
        return self._symbols(rule) + misapplying - coverage

    def _symbols(self, rule: Rule) -> float:
        """In the paper's metric a feature is three symbols."""
        alphabet = self._alphabet
        if not alphabet.exact:
            return rule_symbols(rule)
        return 3 * exact_bits.rule_bits(alphabet, rule) / exact_bits.feature_bits(alphabet)

    def _any_shape(self) -> Shape:
        example, random = self._example, self._random
        left, before = self._any_side(example.left[::-1])
        right, after = self._any_side(example.right)
        at_end = self._metric.word_boundary and len(example.right) <= 2 and random.random() < 0.5
        if at_end:
            right, after = (Item(()),) * len(example.right), example.right
        rule = Rule((), self._change, left[::-1], right, at_end)
        shape = Shape(rule, before[::-1], after)
        return self._with_edges(shape) if self._alphabet.exact else shape

    def _with_edges(self, shape: Shape) -> Shape:
        """Now and then the rule names the start of the word, or lets an edge stand for a class."""
        (rule, before, after), example, random = shape, self._example, self._random
        if len(example.left) <= 2 and random.random() < 0.4:
            rule = rule._replace(left=(Item(()),) * len(example.left), at_start=True)
            before = example.left
        elif len(before) == 1 and random.random() < 0.25:
            rule = rule._replace(left=(Item((), or_edge=True),))
        if len(after) == 1 and not rule.at_end and random.random() < 0.4:
            rule = rule._replace(right=(Item((), or_edge=True),))
        return Shape(rule, before, after)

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

    def _filled(self, shape: Shape) -> Rule | None:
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
        is_whole = all(item.bundle or item.variables for item in rule.left + rule.right)
        is_whole = is_whole and not fault_of(self._alphabet, rule)
        return rule if is_whole and (self._inserts or self._alphabet.rewrites(rule)) else None

    def _hits_and_faults(self, rule: Rule) -> tuple[int, int]:
        """A focus segment without an image is a fault too, since it makes the rule idle."""
        hits, misses = self._counts(rule)
        if self._imageless:
            misses += len(self._imageless.intersection(self._alphabet.members(rule.focus)))
        return hits, misses

    def _narrowings(self, shape: Shape) -> Iterator[Rule]:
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
                wider = _with_bundle(rule, slot, rest)
                is_vague = item.variables and vague_item(self._alphabet, wider)
                if not is_vague and self._hits_and_faults(wider)[1] <= faults:
                    rule = wider
        return rule

    def _completed(self, shape: Shape) -> Rule:
        """Drops empty items at the outer ends, and gives each other one a feature."""
        rule, before, after = shape
        while rule.left and not rule.at_start and _is_idle(rule.left[0]):
            rule, before = rule._replace(left=rule.left[1:]), before[1:]
        while rule.right and not rule.at_end and _is_idle(rule.right[-1]):
            rule, after = rule._replace(right=rule.right[:-1]), after[:-1]
        for slot, segment in enumerate([self._example.source, *before, *after]):
            item = _items(rule)[slot]
            if segment and not item.bundle and not item.variables:
                conditions = self._alphabet.conditions_of(segment)
                filled = [_with_bundle(rule, slot, (condition,)) for condition in conditions]
                self._random.shuffle(filled)
                rule = min(filled, key=self._cost, default=rule)
            if segment and self._alphabet.exact and not item.star:
                rule = self._shortened(rule, slot, segment)
        return rule

    def _shortened(self, rule: Rule, slot: int, segment: str) -> Rule:
        """One segment, C and V cost less than other classes, and may serve as well."""
        alphabet = self._alphabet
        bundles = [alphabet.consonant, alphabet.vowel, alphabet.describe(segment)]
        rivals = [
            _with_bundle(rule, slot, b) for b in bundles if b and segment in alphabet.members(b)
        ]
        rivals = [rival for rival in rivals if not vague_item(alphabet, rival)]
        return min([rule, *rivals], key=self._cost)


def _is_idle(outermost: Item) -> bool:
    return outermost.star or not (outermost.bundle or outermost.variables)


def _items(rule: Rule) -> tuple[Item, ...]:
    return Item(rule.focus), *rule.left, *rule.right


def _with_bundle(rule: Rule, slot: int, bundle: Bundle) -> Rule:
    """`slot` counts through the focus, the left context and the right."""
    focus, left, right = rule.focus, rule.left, rule.right
    if slot == 0:
        focus = bundle
    elif slot <= len(left):
        left = (*left[: slot - 1], left[slot - 1]._replace(bundle=bundle), *left[slot:])
    else:
        slot -= len(left)
        right = (*right[: slot - 1], right[slot - 1]._replace(bundle=bundle), *right[slot:])
    return rule._replace(focus=focus, left=left, right=right)
