"""Proposes rules that would mend some of a solution's exceptions."""

from random import Random
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.hypothesis import Rule
from mingen_db.models.induction.tables.search.affixes import Affixation, AffixMoves
from mingen_db.models.induction.tables.search.changes import ChangeScorer
from mingen_db.models.induction.tables.search.contexts import ContextFinder
from mingen_db.models.induction.tables.search.evaluation import Evaluator
from mingen_db.models.induction.tables.search.mismatches import Aligner, Mismatch, Stage
from mingen_db.models.induction.tables.table import Solution

_MISMATCHES = 2
_CHANGES_A_MISMATCH = 2
_RULES_A_MISMATCH = 2
# More than any stem's exceptions cost, so that a bias comes first in the choice of a stem.
_BIAS_BITS = 1000.0


class Proposal(NamedTuple):
    """A rule, and the affixes that it was made for."""

    rule: Rule
    affixes: Affixation


class Proposer:
    def __init__(self, evaluator: Evaluator, affixes: AffixMoves) -> None:
        self._evaluator, self._affixes = evaluator, affixes
        self._aligner = Aligner(evaluator)
        self._changes = ChangeScorer(evaluator)
        self._contexts = ContextFinder(evaluator.rewriter)

    def proposals(
        self, solution: Solution, position: int, rule_weight: float, random: Random
    ) -> list[Proposal]:
        """Rules for that position in the order. Each of their bits counts `rule_weight` times.

        Each starts from a random mismatch, so the commoner kinds are tried more often. Both
        directions are tried: where /t/ should surface as d, the morpheme may rather have /d/, and
        the rule be one that gives t in its other forms.
        """
        early_gaps, rewriter = random.random() < 0.5, self._evaluator.rewriter
        stage = self._aligner.stage(solution, position, early_gaps)
        mismatches, found = stage.mismatches(rewriter), []
        for mismatch in random.sample(mismatches, min(len(mismatches), _MISMATCHES)):
            rules = self._mending(stage, mismatch, rule_weight, random)
            found += [Proposal(rule, solution.affixes) for rule in rules]
            if (inverse := self._inverted(solution, mismatch, random)) != solution:
                its_stage = self._aligner.stage(inverse, position, early_gaps)
                alike = [one for one in its_stage.mismatches(rewriter) if one.old == mismatch.new]
                if opposites := [one for one in alike if one.new == mismatch.old] or alike:
                    rules = self._mending(its_stage, random.choice(opposites), rule_weight, random)
                    found += [Proposal(rule, inverse.affixes) for rule in rules]
        return list(dict.fromkeys(found))

    def _mending(
        self, stage: Stage, mismatch: Mismatch, rule_weight: float, random: Random
    ) -> list[Rule]:
        """The most promising is first."""
        profits = {
            rule: gain - rule_weight * self._evaluator.rule_bits(rule)
            for change in self._changes.ranked(stage, mismatch, random)[:_CHANGES_A_MISMATCH]
            for gain, rule in self._contexts.rules(change, stage.forms, rule_weight, random)
            if self._evaluator.rewriter.can_apply(rule)
        }
        return sorted(profits, key=lambda rule: -profits[rule])[:_RULES_A_MISMATCH]

    def _inverted(self, solution: Solution, mismatch: Mismatch, random: Random) -> Solution:
        """Makes the other alternant the underlying one, in the affixes, the stems, or both."""
        draw = random.random()
        affixes = self._affixes.with_alternant(solution, mismatch.old, mismatch.new)
        if draw < 2 / 3 and affixes != solution.affixes:
            prefixes, suffixes = affixes
            solution = solution._replace(prefixes=prefixes, suffixes=suffixes)
            if draw < 1 / 3:
                return solution
        return solution._replace(stems=self._inverted_stems(solution, mismatch, random))

    def _inverted_stems(
        self, solution: Solution, mismatch: Mismatch, random: Random
    ) -> tuple[str, ...]:
        """Each lexeme's candidate that leaves least for a rule like the mismatch to do.

        For t → d it has the most voiced segments, and if it can, the length of the present stem.
        For ∅ → i it has the most vowels, and for i → ∅ the fewest.
        """
        alphabet, (_, old, new) = self._evaluator.alphabet, mismatch
        chooser = self._evaluator.stem_chooser(*solution.affixes)
        if old and new:
            values = alphabet.difference(old, new)
            values = (random.choice(values),) if values and random.random() < 0.5 else values
        else:
            is_vowel = old + new in alphabet.members(alphabet.vowel)
            values = alphabet.vowel if is_vowel else alphabet.consonant
        members = set(alphabet.members(values))
        counts = np.array([sum(map(members.__contains__, stem)) for stem in chooser.stems])
        penalties = -counts if new else counts
        if old and new:
            present = np.repeat(list(map(len, solution.stems)), list(map(len, chooser.candidates)))
            penalties = penalties + 2 * abs(np.array(list(map(len, chooser.stems))) - present)
        return chooser.biased(solution.rules, _BIAS_BITS * penalties).stems
