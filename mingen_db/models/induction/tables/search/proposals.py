"""Proposes rules that would mend some of a solution's exceptions."""

from random import Random

import numpy as np

from mingen_db.models.induction.hypothesis import Rule
from mingen_db.models.induction.tables.search.changes import Changes
from mingen_db.models.induction.tables.search.contexts import Contexts
from mingen_db.models.induction.tables.search.judging import Judge
from mingen_db.models.induction.tables.search.needs import Fault, NeedFinder, Needs
from mingen_db.models.induction.tables.table import Solution

_FAULTS = 2
_CHANGES_A_FAULT = 2
_PROPOSED = 6
# More than any stem's exceptions cost.
_LEANING_BITS = 1000.0


class Proposer:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self._needs = NeedFinder(judge)
        self._changes = Changes(judge)
        self._contexts = Contexts(judge.tapes)

    def rules(self, solution: Solution, position: int, price: float, random: Random) -> list[Rule]:
        """For that place in the order, the most promising first.

        Each proposal starts from one fault, so the commoner faults are tried more often. A fault
        is tried both ways: where t should become d, the stem may have d, and t need a rule.
        """
        profits: dict[Rule, float] = {}
        early = random.random() < 0.5
        needs = self._needs.needs(solution, position, early)
        faults = needs.faults(self._judge.tapes)
        for fault in random.sample(faults, min(len(faults), _FAULTS)):
            found = self._mending(needs, fault, price, random)
            if (turned := self._turned(solution, fault, random)) != solution:
                turned_needs = self._needs.needs(turned, position, early)
                new_faults = turned_needs.faults(self._judge.tapes)
                opposites = [f for f in new_faults if (f.old, f.new) == (fault.new, fault.old)]
                if opposites := opposites or [f for f in new_faults if f.old == fault.new]:
                    found += self._mending(turned_needs, random.choice(opposites), price, random)
            for profit, rule in found:
                profits.setdefault(rule, profit)
        return sorted(profits, key=lambda rule: -profits[rule])[:_PROPOSED]

    def _mending(
        self, needs: Needs, fault: Fault, price: float, random: Random
    ) -> list[tuple[float, Rule]]:
        """Each rule comes with the bits that it should gain."""
        prospects = self._changes.prospects(needs, fault, random)
        return [
            (gain - price * self._judge.rule_bits(rule), rule)
            for prospect in prospects[:_CHANGES_A_FAULT]
            for gain, rule in self._contexts.rules(prospect, needs.tape, price, random)
            if self._judge.tapes.can_apply(rule)
        ]

    def _turned(self, solution: Solution, fault: Fault, random: Random) -> Solution:
        """Gives every stem that can have it the value, or the length, that the fault lacks."""
        alphabet = self._judge.alphabet
        pool = self._judge.pool(solution.prefixes, solution.suffixes)
        _, old, new = fault
        if old and new:
            values = alphabet.difference(old, new)
            values = (random.choice(values),) if values and random.random() < 0.5 else values
        else:
            is_vowel = old + new in alphabet.members(alphabet.vowel)
            values = alphabet.vowel if is_vowel else alphabet.consonant
        members = set(alphabet.members(values))
        counts = np.array([sum(map(members.__contains__, one)) for one in pool.stems])
        leaning = -counts if new else counts
        if old and new:
            now = np.repeat(list(map(len, solution.stems)), list(map(len, pool.candidates)))
            leaning = leaning + 2 * abs(np.array(list(map(len, pool.stems))) - now)
        return solution._replace(stems=pool.leaning(solution.rules, _LEANING_BITS * leaning).stems)
