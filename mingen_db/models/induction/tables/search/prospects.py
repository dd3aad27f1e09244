"""What a change would gain or lose at each site, if a rule made it there."""

from random import Random
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.exact_bits import feature_bits, variable_bits
from mingen_db.models.induction.tables.search.changes import Change, Changes
from mingen_db.models.induction.tables.search.distances import Bits
from mingen_db.models.induction.tables.search.judging import Judge
from mingen_db.models.induction.tables.search.needs import Fault, Needs, Wanted
from mingen_db.models.induction.tables.search.places import beyond_edge, look
from mingen_db.models.induction.tables.search.tape import LEFT, NONE, RIGHT, Flags, Numbers

# Shares of an edit's bits: for going part of the way, and for doing what a later rule does already.
_PARTLY, _AGAIN = 0.6, 0.1
# No rule is shorter.
_LEAST_GAIN_BITS = 15


class Prospect(NamedTuple):
    """A change, with the sites that it would alter and the bits that it would gain at each.

    `sides` has the symbols on which each side of the context is to be matched. `seed` is the site
    of the fault, which the rule must cover.
    """

    change: Change
    inserts: bool
    leftward: bool
    seed: int
    sites: Numbers
    gains: Bits
    sides: dict[int, Numbers]


class Prospector:
    def __init__(self, judge: Judge) -> None:
        self._tapes, self._alphabet = judge.tapes, judge.alphabet
        self._changes = Changes(judge)
        self._apart, self._link_bits = judge.distances.apart, judge.distances.link_bits

    def prospects(self, needs: Needs, fault: Fault, random: Random) -> list[Prospect]:
        """The most promising tends to be first."""
        leftward, found = random.random() < 0.5, []
        for change in dict.fromkeys(self._changes.meeting(needs, fault, random)):
            from_the_right = change.source.side == RIGHT if change.source else leftward
            prospect = self._prospect(needs, change, fault, from_the_right)
            gains = np.maximum(prospect.gains, 0)
            if gains[prospect.sites == fault.site].any() and gains.sum() > _LEAST_GAIN_BITS:
                found.append(prospect)
        return sorted(found, key=lambda prospect: -self._promise(prospect) * random.uniform(0.7, 1))

    def _promise(self, prospect: Prospect) -> float:
        """The gains, less a little for the losses that a context must shut out."""
        gains, change, alphabet = prospect.gains, prospect.change, self._alphabet
        gained, lost = gains[gains > 0].sum(), -gains[gains < 0].sum()
        bits = feature_bits(alphabet) * len(change.bundle) * (not prospect.inserts)
        bits += sum(variable_bits(alphabet, variable) for variable in change.variables)
        return float(gained * (gained / (gained + lost)) ** 0.15 * gained / (gained + bits))

    def _prospect(self, needs: Needs, change: Change, fault: Fault, leftward: bool) -> Prospect:
        tapes, symbols, inserts = self._tapes, needs.tape.symbols, not fault.old
        replaces = bool(fault.old and fault.new)
        results = tapes.results(change.bundle, change.variables)
        sides = {LEFT: symbols, RIGHT: symbols}
        if replaces:
            # The side that the rule has passed already shows its work, if the rule is right.
            done, targets = results[symbols, needs.heard()], needs.segments.symbols
            is_nearer = self._apart[done, targets] < self._apart[symbols, targets]
            sides[RIGHT if leftward else LEFT] = np.where(is_nearer, done, symbols)
        sites = np.arange(1, len(symbols)) if inserts else np.flatnonzero(symbols)
        old = source = np.zeros_like(sites) if inserts else symbols[sites]
        if change.source:
            source = look(tapes, sides[change.source.side], sites, change.source, inserts=inserts)
            source = np.where(source == beyond_edge(tapes), NONE, source)
        new = results[old, source]
        sites, old, new = (numbers[new != old] for numbers in (sites, old, new))
        gains = self._gains(needs.gaps if inserts else needs.segments, sites, old, new)
        if replaces:
            gains[(gains < 0) & self._undone(needs, sites, new)] = 0
        return Prospect(change, inserts, leftward, fault.site, sites, gains, sides)

    def _gains(self, wanted: Wanted, sites: Numbers, old: Numbers, new: Numbers) -> Bits:
        target = wanted.symbols[sites]
        before, after = self._apart[old, target], self._apart[new, target]
        share = np.where(after == 0, 1, _PARTLY * (before - after) / np.maximum(before, 1))
        gains = self._link_bits[old, target] * np.where(share > 0, share, -_PARTLY)
        gains = np.where(wanted.is_open[sites], gains, _AGAIN * gains)
        # A segment that is to be deleted may become anything meanwhile.
        gains = np.where((target == NONE) & (new != NONE), 0, gains)
        return np.where(old == target, -self._link_bits[old, new], gains)

    def _undone(self, needs: Needs, sites: Numbers, new: Numbers) -> Flags:
        """Where a later rule would set the segment right, as when a lost tone spreads back."""
        tapes, undone = self._tapes, np.zeros(len(sites), bool)
        for rule in needs.later:
            if rule.focus and not rule.variables:
                mends = tapes.results(rule.change, ())[new, new] == needs.segments.symbols[sites]
                if (mends := mends & tapes.members(rule.focus)[new]).any():
                    undone |= mends & tapes.context_holds(rule, needs.tape.symbols, sites)
        return undone
