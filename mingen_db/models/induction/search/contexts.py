"""Finds a short rule that applies at given sites and leaves other forms alone.

It grows and prunes a rule as FOIL and RIPPER do. From a template such as "[] → [-voice] / [] _", it
greedily adds the features of one example that best exclude the counterexamples. It then drops the
features that later ones have made needless.
"""

from collections.abc import Iterator, Mapping, Sequence
from math import log2
from random import Random
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.cases import ambiguous_item, fault_of
from mingen_db.models.induction.hypothesis import Bundle, Item, Rule, with_condition
from mingen_db.models.induction.metrics import Metric
from mingen_db.models.induction.notation import Notation
from mingen_db.models.induction.rewriting import WORD_END

_MAX_CONDITIONS = 10
_TEMPLATES_TRIED = 5
# What it is worth to cover every site, and what it costs to overapply at all. The unit is a symbol
# of the paper's notation, in which a feature has three.
_COVERAGE_WORTH = 40
_MISAPPLYING_COST = 15


class Site(NamedTuple):
    """A place where `source` became `target`, as z became s after "kat". Either may be empty.

    The contexts are as the rule sees them, so the one behind it has already been rewritten.
    """

    left: str
    source: str
    target: str
    right: str


class SiteMatcher:
    """Tries a rule on many forms at once, by bit-parallel string matching.

    All forms stand in one text, and a set of positions in it is the bits of one integer, so a few
    shifts find every match. `positives` are the positions of the sites, and `elsewhere` all those
    of the forms. An insertion's position is that of the segment after it.
    """

    def __init__(self, alphabet: Alphabet, sites: Sequence[Site], forms: Sequence[str]) -> None:
        self._alphabet = alphabet
        self.positives = length = 0
        self._changes: dict[tuple[str, str], int] = {}
        pieces = []
        for site in sites:
            pieces.append(site.left + site.source + site.right + WORD_END)
            position, change = 1 << (length + len(site.left)), (site.source, site.target)
            self.positives |= position
            self._changes[change] = self._changes.get(change, 0) | position
            length += len(pieces[-1])
        text = ("".join(pieces) + WORD_END.join(forms) + WORD_END)[::-1]
        self.elsewhere = (1 << len(text)) - (1 << length)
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

    def sites(self, rule: Rule, inserts: bool, triggers: int = -1) -> int:
        """Where the rule applies. An item with a variable matches only at `triggers`.

        An empty focus, which is one yet to be filled, matches any segment.
        """
        ends = self._positions[WORD_END]
        starts = ends << 1 | 1
        after_left = starts if rule.at_start else -1
        for bundle, star, or_edge, variables, _ in rule.left:
            matching = self.matching(bundle) & triggers if variables else self.matching(bundle)
            if star:
                # The carry of the addition runs through each stretch of matching segments.
                after_left |= ((after_left & matching) + matching) ^ matching
            else:
                after_left = (after_left & matching) << 1 | (starts if or_edge else 0)
        before_right = ends if rule.at_end else -1
        for bundle, star, or_edge, variables, _ in reversed(rule.right):
            matching = self.matching(bundle) & triggers if variables else self.matching(bundle)
            if not star:
                before_right = before_right >> 1 & matching | (ends if or_edge else 0)
            while star and (more := before_right >> 1 & matching & ~before_right):
                before_right |= more
        if inserts:
            return after_left & before_right
        return after_left & self.matching(rule.focus) & before_right >> 1


class Template(NamedTuple):
    """A rule whose bundles are still empty, and the example's segment at each of its items."""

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
        self._is_full = metric.notation is Notation.FULL
        self._random = random
        self._change = change
        self._example = sites[0]
        self._inserts = not sites[0].source
        self._matcher = SiteMatcher(alphabet, sites, forms)
        self._positives, self._negatives = self._matcher.positives, self._matcher.elsewhere
        self._without_image: set[str] = set()
        if self._inserts:
            # The i of "busiz" may have been inserted, so the gaps beside it are no counterexamples.
            inserted = self._matcher.matching(change)
            self._negatives &= ~(inserted | inserted << 1)
        elif change:
            self._negatives &= ~self._matcher.matching(change)
            if alphabet.lenient:
                self._negatives &= self._matcher.holding("".join(alphabet.images(change)))
            else:
                self._without_image = set(alphabet.segments) - alphabet.images(change).keys()

    def learn(self) -> Rule | None:
        drafts = (self._grown(self._any_template()) for _ in range(_TEMPLATES_TRIED))
        return min((rule for rule in drafts if rule), key=self._cost, default=None)

    def misapplies(self, rule: Rule) -> bool:
        return self._counts(rule)[1] > 0

    def _counts(self, rule: Rule) -> tuple[int, int]:
        sites = self._matcher.sites(rule, self._inserts)
        return (sites & self._positives).bit_count(), (sites & self._negatives).bit_count()

    def _cost(self, rule: Rule) -> float:
        hits, misses = self._counts(rule)
        coverage = _COVERAGE_WORTH * hits / self._matcher.positives.bit_count()
        misapplying = _MISAPPLYING_COST * log2(1 + misses) + _MISAPPLYING_COST * bool(misses)
        return self._metric.rule_length(rule) + misapplying - coverage

    def _any_template(self) -> Template:
        example, random = self._example, self._random
        left, before = self._any_side(example.left[::-1])
        right, after = self._any_side(example.right)
        at_end = self._metric.word_boundary and len(example.right) <= 2 and random.random() < 0.5
        if at_end:
            right, after = (Item(()),) * len(example.right), example.right
        rule = Rule((), self._change, left[::-1], right, at_end)
        template = Template(rule, before[::-1], after)
        return self._with_edges(template) if self._is_full else template

    def _with_edges(self, template: Template) -> Template:
        """Now and then the rule names the start of the word, or has {C, #} for C."""
        (rule, before, after), example, random = template, self._example, self._random
        if len(example.left) <= 2 and random.random() < 0.4:
            rule = rule._replace(left=(Item(()),) * len(example.left), at_start=True)
            before = example.left
        elif len(before) == 1 and random.random() < 0.25:
            rule = rule._replace(left=(Item((), or_edge=True),))
        if len(after) == 1 and not rule.at_end and random.random() < 0.4:
            rule = rule._replace(right=(Item((), or_edge=True),))
        return Template(rule, before, after)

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

    def _grown(self, template: Template) -> Rule | None:
        rule = template.rule
        for _ in range(_MAX_CONDITIONS):
            hits, errors = self._hits_and_errors(rule)
            gains = []
            for narrower in self._specializations(template._replace(rule=rule)) if errors else ():
                kept, left = self._hits_and_errors(narrower)
                if left < errors:
                    # Halving the errors gains a bit, discounted steeply for the hits lost.
                    gain = log2((errors + 0.5) / (left + 0.5)) * (kept / hits) ** 3
                    gains.append((gain * self._random.uniform(0.6, 1), narrower))
            if not gains:
                break
            rule = max(gains)[1]
        rule = self._completed(template._replace(rule=self._pruned(rule)))
        is_whole = all(item.bundle or item.variables for item in rule.left + rule.right)
        is_whole = is_whole and not fault_of(self._alphabet, rule)
        return rule if is_whole and (self._inserts or self._alphabet.rewrites(rule)) else None

    def _hits_and_errors(self, rule: Rule) -> tuple[int, int]:
        """An error is an overapplication, or a focus segment for which the change has no result.

        One such segment stops a rule from applying at all, unless the alphabet is lenient.
        """
        hits, misses = self._counts(rule)
        if self._without_image:
            misses += len(self._without_image.intersection(self._alphabet.members(rule.focus)))
        return hits, misses

    def _specializations(self, template: Template) -> Iterator[Rule]:
        """The rule with one more feature, in each way that still covers the example."""
        rule = template.rule
        segments = [self._example.source, *template.left, *template.right]
        for index, (segment, item) in enumerate(zip(segments, _items(rule), strict=True)):
            if segment and not item.star:
                for condition in self._alphabet.conditions_of(segment):
                    if condition not in item.bundle:
                        yield _with_bundle(rule, index, with_condition(item.bundle, condition))

    def _pruned(self, rule: Rule) -> Rule:
        """Drops the conditions that later ones have made needless."""
        errors = self._hits_and_errors(rule)[1]
        for index, item in enumerate(_items(rule)):
            for condition in () if item.star else item.bundle:
                rest = tuple(c for c in _items(rule)[index].bundle if c != condition)
                wider = _with_bundle(rule, index, rest)
                is_ambiguous = item.variables and ambiguous_item(self._alphabet, wider)
                if not is_ambiguous and self._hits_and_errors(wider)[1] <= errors:
                    rule = wider
        return rule

    def _completed(self, template: Template) -> Rule:
        """Drops empty items at the outer ends, and gives each other one a feature."""
        rule, before, after = template
        while rule.left and not rule.at_start and _is_vacuous(rule.left[0]):
            rule, before = rule._replace(left=rule.left[1:]), before[1:]
        while rule.right and not rule.at_end and _is_vacuous(rule.right[-1]):
            rule, after = rule._replace(right=rule.right[:-1]), after[:-1]
        for index, segment in enumerate([self._example.source, *before, *after]):
            item = _items(rule)[index]
            if segment and not item.bundle and not item.variables:
                conditions = self._alphabet.conditions_of(segment)
                filled = [_with_bundle(rule, index, (condition,)) for condition in conditions]
                self._random.shuffle(filled)
                rule = min(filled, key=self._cost, default=rule)
            if segment and self._is_full and not item.star:
                rule = self._shortened(rule, index, segment)
        return rule

    def _shortened(self, rule: Rule, index: int, segment: str) -> Rule:
        """One segment, C and V cost less than other classes, and may serve as well."""
        alphabet = self._alphabet
        bundles = [alphabet.consonant, alphabet.vowel, alphabet.describe(segment)]
        rivals = [
            _with_bundle(rule, index, b) for b in bundles if b and segment in alphabet.members(b)
        ]
        rivals = [rival for rival in rivals if not ambiguous_item(alphabet, rival)]
        return min([rule, *rivals], key=self._cost)


def _is_vacuous(outermost: Item) -> bool:
    return outermost.star or not (outermost.bundle or outermost.variables)


def _items(rule: Rule) -> tuple[Item, ...]:
    return Item(rule.focus), *rule.left, *rule.right


def _with_bundle(rule: Rule, index: int, bundle: Bundle) -> Rule:
    """`slot` counts through the focus, the left context and the right."""
    focus, left, right = rule.focus, rule.left, rule.right
    if index == 0:
        focus = bundle
    elif index <= len(left):
        left = (*left[: index - 1], left[index - 1]._replace(bundle=bundle), *left[index:])
    else:
        index -= len(left)
        right = (*right[: index - 1], right[index - 1]._replace(bundle=bundle), *right[index:])
    return rule._replace(focus=focus, left=left, right=right)
