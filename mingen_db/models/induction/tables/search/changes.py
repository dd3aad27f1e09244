"""The structural changes that would mend a mismatch, and what each gains or loses at every site.

Where b should be p, [-voice] gains at each b or d that should be voiceless, and loses at each that
is right as it is. It is left to contexts.py to tell the two kinds of site apart.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.exact_bits import feature_bits, variable_bits
from mingen_db.models.induction.hypothesis import Bundle, Variables
from mingen_db.models.induction.tables.search.evaluation import Evaluator
from mingen_db.models.induction.tables.search.form_arrays import (
    LEFT,
    NONE,
    RIGHT,
    Bits,
    Flags,
    Numbers,
    Offset,
    context_offsets,
)
from mingen_db.models.induction.tables.search.mismatches import Mismatch, Stage, Targets

# α, β and γ.
_MAX_VARIABLES = 3
# Shares of an edit's bits: for going part of the way, and for doing what a later rule does already.
_PARTIAL_SHARE, _REDUNDANT_SHARE = 0.6, 0.1
# No rule is shorter than this, so a change that gains less cannot pay.
_LEAST_GAIN_BITS = 15


class Change(NamedTuple):
    """With neither `bundle` nor `variables` it deletes.

    The variables take their values from the segment at `trigger`, as [αplace] from the next stop.
    """

    bundle: Bundle = ()
    variables: Variables = ()
    trigger: Offset | None = None


class ScoredChange(NamedTuple):
    """A change, with the sites that it would alter and the bits that it would gain at each.

    `seed_site` is that of the mismatch, which the rule must cover. `sides` has the symbols on
    which each side of the context is to be matched.
    """

    change: Change
    inserts: bool
    leftward: bool
    seed_site: int
    sites: Numbers
    gains: Bits
    sides: dict[int, Numbers]


class ChangeFinder:
    def __init__(self, evaluator: Evaluator) -> None:
        self._rewriter, self._alphabet = evaluator.rewriter, evaluator.alphabet
        self._distances = evaluator.distances.in_features
        self._triggers = [
            offset
            for offset in context_offsets(self._alphabet)
            if offset.distance <= (1 if offset.skipped else 2)
        ]

    def mending(self, stage: Stage, mismatch: Mismatch, random: Random) -> Iterator[Change]:
        """Each mends the mismatch, or brings its segment nearer to the right one."""
        site, old, new = mismatch
        if not new:
            yield Change()
            return
        changes = list(
            self._replacements(stage, old, new, random) if old else self._insertions(stage, new)
        )
        yield from (change for change in changes if not change.variables)
        # A change with variables is tried with each neighbour that has the values it needs.
        rewriter, surface = self._rewriter, stage.surface_symbols()
        before, target = rewriter.numbers[old], rewriter.numbers[new]
        for offset in self._triggers:
            trigger = rewriter.symbols_at(offset, surface, np.array([site]), inserts=not old)[0]
            for change in changes if trigger not in (NONE, rewriter.outside) else ():
                after = rewriter.results(change.bundle, change.variables)[before, trigger]
                is_nearer = old and self._distances[after, target] < self._distances[before, target]
                if change.variables and (is_nearer or after == target):
                    yield change._replace(trigger=offset)

    def _insertions(self, stage: Stage, new: str) -> Iterator[Change]:
        """The segment itself, a copy of another, or one that agrees with another.

        If some forms lack i and others u, the last is [+high, αback, βround].
        """
        alphabet, gaps = self._alphabet, stage.gaps
        if bundle := alphabet.describe(new):
            yield Change(bundle)
        if "all" in alphabet.groups:
            yield Change((), (alphabet.groups["all"],))
        missing = {self._rewriter.segments[n] for n in gaps.symbols[gaps.is_missed].tolist()}
        alike = {s for s in missing if len(alphabet.difference(new, s)) <= _MAX_VARIABLES}
        varying = {feature for other in alike for feature, _ in alphabet.difference(new, other)}
        if 0 < len(varying) <= _MAX_VARIABLES:
            fixed = tuple(c for c in alphabet.conditions_of(new) if c[0] not in varying)
            for condition in fixed[::-1]:
                fewer = tuple(c for c in fixed if c != condition)
                fixed = fewer if alphabet.members(fewer) == alphabet.members(fixed) else fixed
            yield Change(fixed, _variables(varying))

    def _replacements(self, stage: Stage, old: str, new: str, random: Random) -> Iterator[Change]:
        """The values that `new` has and `old` lacks, each of them alone, and those as variables.

        Other mismatches may add values that are vacuous here: e → i needs only [+high], and a → i
        makes that [+high, -low].
        """
        alphabet = self._alphabet
        if not (difference := alphabet.difference(old, new)):
            return
        yield Change(difference)
        for feature, value in difference:
            yield Change(((feature, value),))
            yield Change((), _variables([feature]))
        for name, group in alphabet.groups.items():
            if name == "all" or not alphabet.vowel or new in alphabet.members(alphabet.consonant):
                yield Change((), (group,))
        values, features = dict(difference), set(dict(difference))
        if len(features) <= _MAX_VARIABLES:
            yield Change((), _variables(features))
        for other in map(dict, self._missed_differences(stage, random)):
            merged = tuple(sorted((other | values).items()))
            agrees = values.items() & other.items() and other.items() <= set(merged)
            if agrees and alphabet.images(merged).get(old) == new:
                values = dict(merged)
                yield Change(merged)
            if features & other.keys() and len(features | other.keys()) <= _MAX_VARIABLES:
                features |= other.keys()
                yield Change((), _variables(features))

    def _missed_differences(self, stage: Stage, random: Random) -> list[Bundle]:
        """The values that each wrong segment lacks. The commoner mismatches tend to be first."""
        segments, is_missed = self._rewriter.segments, stage.segments.is_missed
        olds, news = stage.forms.symbols[is_missed], stage.segments.symbols[is_missed]
        counts = Counter(zip(olds.tolist(), news.tolist(), strict=True))
        ranked = sorted(counts, key=lambda pair: -counts[pair] * random.random())
        return [
            self._alphabet.difference(segments[old], segments[new]) for old, new in ranked if new
        ]


def _variables(features: Iterable[int]) -> Variables:
    """One for each feature."""
    return tuple((feature,) for feature in sorted(features))


class ChangeScorer:
    def __init__(self, evaluator: Evaluator) -> None:
        self._rewriter, self._alphabet = evaluator.rewriter, evaluator.alphabet
        self._finder = ChangeFinder(evaluator)
        self._distances = evaluator.distances.in_features
        self._edit_bits = evaluator.distances.in_bits

    def ranked(self, stage: Stage, mismatch: Mismatch, random: Random) -> list[ScoredChange]:
        """The changes that help at the mismatch. The most promising tends to be first."""
        leftward, found = random.random() < 0.5, []
        for change in dict.fromkeys(self._finder.mending(stage, mismatch, random)):
            from_the_right = change.trigger.side == RIGHT if change.trigger else leftward
            scored = self._scored(stage, change, mismatch, from_the_right)
            gains = np.maximum(scored.gains, 0)
            if gains[scored.sites == mismatch.site].any() and gains.sum() > _LEAST_GAIN_BITS:
                found.append(scored)
        return sorted(found, key=lambda scored: -self._promise(scored) * random.uniform(0.7, 1))

    def _promise(self, scored: ScoredChange) -> float:
        """The gains, discounted for the change's own bits, and a little for the sites it harms."""
        gains, change, alphabet = scored.gains, scored.change, self._alphabet
        gained, lost = gains[gains > 0].sum(), -gains[gains < 0].sum()
        bits = feature_bits(alphabet) * len(change.bundle) * (not scored.inserts)
        bits += sum(variable_bits(alphabet, variable) for variable in change.variables)
        return float(gained * (gained / (gained + lost)) ** 0.15 * gained / (gained + bits))

    def _scored(
        self, stage: Stage, change: Change, mismatch: Mismatch, leftward: bool
    ) -> ScoredChange:
        rewriter, symbols, inserts = self._rewriter, stage.forms.symbols, not mismatch.old
        replaces = bool(mismatch.old and mismatch.new)
        results = rewriter.results(change.bundle, change.variables)
        sides = {LEFT: symbols, RIGHT: symbols}
        if replaces:
            # A rule sees its own output behind it, as when a harmony spreads from vowel to vowel.
            # That output is not known yet, so take the change as made wherever it helps.
            changed, targets = results[symbols, stage.surface_symbols()], stage.segments.symbols
            is_nearer = self._distances[changed, targets] < self._distances[symbols, targets]
            sides[RIGHT if leftward else LEFT] = np.where(is_nearer, changed, symbols)
        sites = np.arange(1, len(symbols)) if inserts else np.flatnonzero(symbols)
        old = triggers = np.zeros_like(sites) if inserts else symbols[sites]
        if offset := change.trigger:
            triggers = rewriter.symbols_at(offset, sides[offset.side], sites, inserts=inserts)
            triggers = np.where(triggers == rewriter.outside, NONE, triggers)
        new = results[old, triggers]
        sites, old, new = (numbers[new != old] for numbers in (sites, old, new))
        gains = self._gains(stage.gaps if inserts else stage.segments, sites, old, new)
        if replaces:
            gains[(gains < 0) & self._undone_later(stage, sites, new)] = 0
        return ScoredChange(change, inserts, leftward, mismatch.site, sites, gains, sides)

    def _gains(self, targets: Targets, sites: Numbers, old: Numbers, new: Numbers) -> Bits:
        """The bits of the correction that each site is spared, or minus those of a new one."""
        target = targets.symbols[sites]
        before, after = self._distances[old, target], self._distances[new, target]
        share = np.where(after == 0, 1, _PARTIAL_SHARE * (before - after) / np.maximum(before, 1))
        gains = self._edit_bits[old, target] * np.where(share > 0, share, -_PARTIAL_SHARE)
        gains = np.where(targets.is_missed[sites], gains, _REDUNDANT_SHARE * gains)
        # A segment that is to be deleted may become anything meanwhile.
        gains = np.where((target == NONE) & (new != NONE), 0, gains)
        return np.where(old == target, -self._edit_bits[old, new], gains)

    def _undone_later(self, stage: Stage, sites: Numbers, new: Numbers) -> Flags:
        """Where a later rule would set the segment right, as when a lost tone spreads back."""
        rewriter, undone = self._rewriter, np.zeros(len(sites), bool)
        for rule in stage.later:
            if rule.focus and not rule.variables:
                mends = rewriter.results(rule.change, ())[new, new] == stage.segments.symbols[sites]
                if (mends := mends & rewriter.members(rule.focus)[new]).any():
                    undone |= mends & rewriter.context_holds(rule, stage.forms.symbols, sites)
        return undone
