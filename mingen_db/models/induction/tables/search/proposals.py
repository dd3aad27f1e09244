"""Proposes rules that would mend some of a solution's exceptions."""

from random import Random
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.hypothesis import Rule
from mingen_db.models.induction.tables.search.affixes import AffixGuesser
from mingen_db.models.induction.tables.search.contexts import Contexts
from mingen_db.models.induction.tables.search.heard_affixes import Guess
from mingen_db.models.induction.tables.search.judging import Judge
from mingen_db.models.induction.tables.search.needs import Fault, NeedFinder, Needs
from mingen_db.models.induction.tables.search.prospects import Prospector
from mingen_db.models.induction.tables.table import Solution

_FAULTS = 2
_CHANGES_A_FAULT = 2
_RULES_A_FAULT = 2
# More than any stem's exceptions cost.
_LEANING_BITS = 1000.0


class Proposal(NamedTuple):
    """A rule, and the affixes that it was made for."""

    rule: Rule
    affixes: Guess


class Proposer:
    def __init__(self, judge: Judge, affixes: AffixGuesser) -> None:
        self._judge, self._affixes = judge, affixes
        self._needs = NeedFinder(judge)
        self._prospector = Prospector(judge)
        self._contexts = Contexts(judge.tapes)

    def proposals(
        self, solution: Solution, position: int, price: float, random: Random
    ) -> list[Proposal]:
        """For that place in the order. A bit of a rule counts for `price` bits that it saves.

        Each starts from one fault, so the commoner faults are tried more often. A fault is tried
        both ways: where t should become d, the morpheme may have d, and t need a rule.
        """
        early, tapes = random.random() < 0.5, self._judge.tapes
        needs = self._needs.needs(solution, position, early)
        faults, found = needs.faults(tapes), []
        for fault in random.sample(faults, min(len(faults), _FAULTS)):
            found += [(rule, solution) for rule in self._mending(needs, fault, price, random)]
            if (turned := self._turned(solution, fault, random)) != solution:
                its_needs = self._needs.needs(turned, position, early)
                alike = [other for other in its_needs.faults(tapes) if other.old == fault.new]
                if opposites := [other for other in alike if other.new == fault.old] or alike:
                    rules = self._mending(its_needs, random.choice(opposites), price, random)
                    found += [(rule, turned) for rule in rules]
        return list(dict.fromkeys(Proposal(rule, (s.prefixes, s.suffixes)) for rule, s in found))

    def _mending(self, needs: Needs, fault: Fault, price: float, random: Random) -> list[Rule]:
        """The most promising is first."""
        profits = {
            rule: gain - price * self._judge.rule_bits(rule)
            for prospect in self._prospector.prospects(needs, fault, random)[:_CHANGES_A_FAULT]
            for gain, rule in self._contexts.rules(prospect, needs.tape, price, random)
            if self._judge.tapes.can_apply(rule)
        }
        return sorted(profits, key=lambda rule: -profits[rule])[:_RULES_A_FAULT]

    def _turned(self, solution: Solution, fault: Fault, random: Random) -> Solution:
        """Builds the change that the fault asks for into the stems, the affixes, or both."""
        way, affixes = random.random(), self._affixes.turned(solution, fault.old, fault.new)
        if way < 2 / 3 and affixes != (solution.prefixes, solution.suffixes):
            solution = solution._replace(prefixes=affixes[0], suffixes=affixes[1])
            if way < 1 / 3:
                return solution
        return solution._replace(stems=self._turned_stems(solution, fault, random))

    def _turned_stems(self, solution: Solution, fault: Fault, random: Random) -> tuple[str, ...]:
        """Each has as much as it can of the value, or the length, that the fault lacks."""
        alphabet, (_, old, new) = self._judge.alphabet, fault
        pool = self._judge.pool(solution.prefixes, solution.suffixes)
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
        return pool.leaning(solution.rules, _LEANING_BITS * leaning).stems
