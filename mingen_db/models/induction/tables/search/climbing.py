"""Improves a solution move by move, until the moves that it tries no longer shorten it.

A climb first takes only large gains, since small rules would patch up a wrong cut between stem
and affix, and so make it last. It goes on to the small ones unless it is then far behind.
"""

from random import Random
from typing import NamedTuple

from mingen_db.models.induction.tables.search.affixes import AffixGuesser
from mingen_db.models.induction.tables.search.heard_affixes import HeardAffixes
from mingen_db.models.induction.tables.search.judging import Found, Judge, best_of
from mingen_db.models.induction.tables.search.polishing import Polisher, inserted, without
from mingen_db.models.induction.tables.search.proposals import Proposer

# How many proposals in a row may fail before a stage of the climb ends.
_PATIENCE = 2
# What a rule's bit counts for in a proposal. At a price of 1, a long rule that patches two
# processes at once often beats a short one that states the first of them rightly.
_FIRST_PRICES, _LATER_PRICES = (2, 3, 5), (1, 1, 2)
_RELEARNING_SHARE, _RUNNER_UP_SHARE = 0.35, 0.4
_AFFIX_GUESSES = 8
_LARGE_GAIN_BITS = 30.0
# Polishing a rule seldom gains more than this.
_POLISH_BITS = 25.0
_FAR_BEHIND_SHARE, _FAR_BEHIND_BITS = 0.1, 60.0


class Climb(NamedTuple):
    found: Found
    takes_small_gains: bool = False
    failures: int = 0
    is_over: bool = False


class Climber:
    def __init__(self, judge: Judge, heard: HeardAffixes) -> None:
        self._judge = judge
        self.affixes = AffixGuesser(judge, heard)
        self.polisher = Polisher(judge)
        self.proposer = Proposer(judge, self.affixes)

    def advance(self, climb: Climb, rival: float, random: Random) -> Climb:
        """`rival` is the total that the climb has to come near."""
        found, gain = climb.found, 0 if climb.takes_small_gains else _LARGE_GAIN_BITS
        if climb.failures < _PATIENCE:
            better = self._with_new_rule(found, gain, random)
            if better.total >= found.total - gain:
                return climb._replace(failures=climb.failures + 1)
            return Climb(better, climb.takes_small_gains)
        if climb.takes_small_gains:
            found = self.polisher.polished(found)
        better = self.with_better_affixes(found, random)
        if better.total < found.total - gain:
            return Climb(better, climb.takes_small_gains)
        is_far_behind = found.total > rival * (1 + _FAR_BEHIND_SHARE) + _FAR_BEHIND_BITS
        if climb.takes_small_gains or is_far_behind:
            return Climb(found, is_over=True)
        return Climb(self.polisher.pruned(found), takes_small_gains=True)

    def with_better_affixes(self, found: Found, random: Random) -> Found:
        guesses = self.affixes.near(found.solution)
        tried = random.sample(guesses, min(len(guesses), _AFFIX_GUESSES))
        return best_of([found, *(self._judge.judged(found.solution.rules, *g) for g in tried)])

    def _with_new_rule(self, found: Found, gain: float, random: Random) -> Found:
        """Adds a rule or, late in a climb, learns one anew. Earlier, that would undo a shake."""
        rules = found.solution.rules
        position = random.choice([len(rules), random.randint(0, len(rules))])
        if rules and not gain and random.random() < _RELEARNING_SHARE:
            position = random.randrange(len(rules))
            rules = without(rules, position)
        price = random.choice(_FIRST_PRICES if gain else _LATER_PRICES)
        solution = found.solution._replace(rules=rules)
        tried = [
            self._judge.judged(inserted(rules, position, rule), *affixes)
            for rule, affixes in self.proposer.proposals(solution, position, price, random)
        ]
        if not tried:
            return found
        bits = self._judge.rule_bits
        best = min(
            tried, key=lambda one: one.total + (price - 1) * bits(one.solution.rules[position])
        )
        if random.random() < _RUNNER_UP_SHARE:
            # The best first rule may not be the one that the best second rule needs.
            halfway = (found.total + best.total) / 2
            best = random.choice([one for one in tried if one.total < halfway] or [best])
        # A rule that turns an alternation round pays only once the old rules for it are gone.
        if best == found or self.polisher.pruned(best).total - _POLISH_BITS > found.total - gain:
            return found
        return self.polisher.pruned(self.polisher.polished_rule(best, position))
