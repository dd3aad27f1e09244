"""The changes that would meet one need, and what each would gain or lose at every other site."""

from collections import Counter
from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.exact_bits import feature_bits, variable_bits
from mingen_db.models.induction.hypothesis import Bundle, Variables
from mingen_db.models.induction.tables.search.distances import Bits
from mingen_db.models.induction.tables.search.judging import Judge
from mingen_db.models.induction.tables.search.needs import Fault, Needs
from mingen_db.models.induction.tables.search.places import Place, beyond_edge, look, places_of
from mingen_db.models.induction.tables.search.tape import LEFT, NONE, RIGHT, Numbers

# Shares of an edit's bits: for going part of the way, and for doing what a later rule does already.
_PARTLY, _AGAIN = 0.6, 0.1
_MAX_LETTERS = 3


class Change(NamedTuple):
    """With neither `bundle` nor `variables` it deletes. `source` gives the variables' values."""

    bundle: Bundle = ()
    variables: Variables = ()
    source: Place | None = None


class Prospect(NamedTuple):
    """A change, with the sites that it would alter and the bits that it would gain at each.

    `sides` has the symbols on which each side of the context is to be matched. `seed` is the site
    that the rule must cover.
    """

    change: Change
    inserts: bool
    leftward: bool
    seed: int
    sites: Numbers
    gains: Bits
    sides: dict[int, Numbers]


class Changes:
    def __init__(self, judge: Judge) -> None:
        self._tapes, self._alphabet = judge.tapes, judge.alphabet
        self._sources = [p for p in places_of(judge.tapes) if p.depth <= (1 if p.skipped else 2)]
        self._apart = judge.distances.apart
        self._link_bits = judge.distances.link_bits

    def prospects(self, needs: Needs, fault: Fault, random: Random) -> list[Prospect]:
        """The most promising is first."""
        leftward = random.random() < 0.5
        found = []
        for change in dict.fromkeys(self._proposed(needs, fault, random)):
            prospect = self._prospect(needs, change, fault, leftward)
            if prospect.gains[prospect.sites == fault.site].sum() > 0:
                found.append(prospect)
        return sorted(found, key=lambda prospect: -self._promise(prospect) * random.uniform(0.7, 1))

    def _promise(self, prospect: Prospect) -> float:
        gains, change, alphabet = prospect.gains, prospect.change, self._alphabet
        gained, lost = gains[gains > 0].sum(), -gains[gains < 0].sum()
        bits = feature_bits(alphabet) * len(change.bundle) * (not prospect.inserts)
        bits += sum(variable_bits(alphabet, variable) for variable in change.variables)
        return float(gained * (gained / (gained + lost)) ** 0.15 * gained / (gained + bits))

    def _proposed(self, needs: Needs, fault: Fault, random: Random) -> Iterator[Change]:
        site, old, new = fault
        if not new:
            yield Change()
            return
        kinds = list(
            self._replacements(needs, old, new, random) if old else self._insertions(needs, new)
        )
        yield from (kind for kind in kinds if not kind.variables)
        tapes, heard = self._tapes, _surface(needs)
        before, target = tapes.numbers[old], tapes.numbers[new]
        for source in self._sources:
            held = look(tapes, heard, np.array([site]), source, inserts=not old)[0]
            for kind in kinds if held not in (NONE, beyond_edge(tapes)) else ():
                result = tapes.results(kind.bundle, kind.variables)[before, held]
                is_nearer = old and self._apart[result, target] < self._apart[before, target]
                if kind.variables and (is_nearer or result == target):
                    yield kind._replace(source=source)

    def _insertions(self, needs: Needs, new: str) -> Iterator[Change]:
        """The segment itself, a copy, or one that varies with its source, as a high vowel may."""
        alphabet = self._alphabet
        if bundle := alphabet.describe(new):
            yield Change(bundle)
        if "all" in alphabet.groups:
            yield Change((), (alphabet.groups["all"],))
        missing = {self._tapes.segments[n] for n in needs.gaps.symbols[needs.gaps.is_open].tolist()}
        alike = {other for other in missing if len(alphabet.difference(new, other)) <= _MAX_LETTERS}
        varying = sorted(
            {feature for other in alike for feature, _ in alphabet.difference(new, other)}
        )
        if 0 < len(varying) <= _MAX_LETTERS:
            fixed = tuple(c for c in alphabet.conditions_of(new) if c[0] not in varying)
            for condition in fixed[::-1]:
                fewer = tuple(c for c in fixed if c != condition)
                fixed = fewer if alphabet.members(fewer) == alphabet.members(fixed) else fixed
            yield Change(fixed, _letters(varying))

    def _replacements(self, needs: Needs, old: str, new: str, random: Random) -> Iterator[Change]:
        """The difference, a part of it, or its union with those of other faults."""
        alphabet = self._alphabet
        if not (difference := alphabet.difference(old, new)):
            return
        yield Change(difference)
        for feature, value in difference:
            yield Change(((feature, value),))
            yield Change((), _letters([feature]))
        for name, group in alphabet.groups.items():
            if name == "all" or not alphabet.vowel or new in alphabet.members(alphabet.consonant):
                yield Change((), (group,))
        values, features = dict(difference), set(dict(difference))
        if len(features) <= _MAX_LETTERS:
            yield Change((), _letters(features))
        for other in map(dict, self._open_differences(needs, random)):
            merged = tuple(sorted((other | values).items()))
            agrees = values.items() & other.items() and other.items() <= set(merged)
            if agrees and alphabet.images(merged).get(old) == new:
                values = dict(merged)
                yield Change(merged)
            if features & other.keys() and len(features | other.keys()) <= _MAX_LETTERS:
                features |= other.keys()
                yield Change((), _letters(features))

    def _open_differences(self, needs: Needs, random: Random) -> list[Bundle]:
        """Of the segments that should be others. Common ones tend to be first."""
        segments, is_open = self._tapes.segments, needs.segments.is_open
        pairs = zip(
            needs.tape.symbols[is_open].tolist(),
            needs.segments.symbols[is_open].tolist(),
            strict=True,
        )
        counts = Counter(pairs)
        ranked = sorted(counts, key=lambda pair: -counts[pair] * random.random())
        return [
            self._alphabet.difference(segments[old], segments[new]) for old, new in ranked if new
        ]

    def _prospect(self, needs: Needs, change: Change, fault: Fault, leftward: bool) -> Prospect:
        tapes, symbols, seed, inserts = self._tapes, needs.tape.symbols, fault.site, not fault.old
        wanted = needs.gaps if inserts else needs.segments
        sites = np.arange(1, len(symbols)) if inserts else np.flatnonzero(symbols)
        old = np.zeros_like(sites) if inserts else symbols[sites]
        results, sides = (
            tapes.results(change.bundle, change.variables),
            {LEFT: symbols, RIGHT: symbols},
        )
        if change.source:
            leftward = change.source.side == RIGHT
        if not inserts and change != Change():
            # The side that the rule has passed already shows its work, if the rule is right.
            done = results[symbols, _surface(needs)]
            is_nearer = self._apart[done, wanted.symbols] < self._apart[symbols, wanted.symbols]
            sides[RIGHT if leftward else LEFT] = np.where(is_nearer, done, symbols)
        source = old
        if change.source:
            source = look(tapes, sides[change.source.side], sites, change.source, inserts=inserts)
            source = np.where(source == beyond_edge(tapes), NONE, source)
        new = results[old, source]
        alters = new != old
        sites, old, new = sites[alters], old[alters], new[alters]
        target = wanted.symbols[sites]
        before, after = self._apart[old, target], self._apart[new, target]
        share = np.where(after == 0, 1, _PARTLY * (before - after) / np.maximum(before, 1))
        gains = self._link_bits[old, target] * np.where(share > 0, share, -_PARTLY)
        gains = np.where(wanted.is_open[sites], gains, _AGAIN * gains)
        # A segment that is to be deleted may become anything meanwhile.
        gains = np.where((target == NONE) & (new != NONE), 0, gains)
        gains = np.where(old == target, -self._link_bits[old, new], gains)
        for rule in needs.later if not inserts and change != Change() else ():
            # A later rule that puts a segment back makes its change harmless, as in a tone's
            # deletion before its doubling.
            if rule.focus and not rule.variables:
                undone = tapes.members(rule.focus)[new] & (
                    tapes.results(rule.change, ())[new, new] == target
                )
                if undone.any():
                    gains[undone & (old == target) & tapes.context_holds(rule, symbols, sites)] = 0
        return Prospect(change, inserts, leftward, seed, sites, gains, sides)


def _letters(features: Iterable[int]) -> Variables:
    return tuple((feature,) for feature in sorted(features))


def _surface(needs: Needs) -> Numbers:
    """The tape with each segment as it will be heard, or as it is if it will not be."""
    return np.where(needs.segments.symbols == NONE, needs.tape.symbols, needs.segments.symbols)
