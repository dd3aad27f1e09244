"""Where a climb begins: from the table alone, or from a solution that is shaken."""

from itertools import pairwise
from random import Random

from mingen_db.models.induction.hypothesis import Rule, Rules
from mingen_db.models.induction.tables.search.climbing import Climber
from mingen_db.models.induction.tables.search.first_affixes import FirstAffixes
from mingen_db.models.induction.tables.search.judging import Found, Judge, best_of
from mingen_db.models.induction.tables.search.polishing import inserted
from mingen_db.models.induction.tables.table import Solution

# How often a shake changes affixes, drops rules, and adds a rule that does not pay by itself.
_AFFIX_SHARE, _DROPPING_SHARE, _FORCING_SHARE = 0.4, 0.8, 0.4
# New affixes that multiply the bits by more than this are past saving.
_MAX_GROWTH = 2.0
_AFFIX_TRIES = 4


class Starts:
    def __init__(self, judge: Judge, first: FirstAffixes, climber: Climber) -> None:
        self._judge, self._first, self._climber = judge, first, climber

    def fresh(self, random: Random) -> Found:
        """The affixes that are best without rules are often right, but must not always be taken."""
        guesses = [self._first.guess(random) for _ in range(random.choice((1, 1, 2)))]
        found = best_of(self._judge.judged((), *guess) for guess in guesses)
        return self._climber.with_better_affixes(found, random) if random.random() < 0.25 else found

    def shaken(self, found: Found, random: Random) -> Found:
        solution, way = found.solution, random.random()
        if solution.rules and way > 1 - _DROPPING_SHARE:
            found = self._judge.with_rules(found, self._fewer_rules(solution, random))
        rules = found.solution.rules
        for _ in range(_AFFIX_TRIES if way < _AFFIX_SHARE or not solution.rules else 0):
            other = self._judge.judged(rules, *self._climber.affixes.far(found.solution, random))
            if other.total < _MAX_GROWTH * found.total:
                found = other
                break
        if random.random() < _FORCING_SHARE:
            # With the stems as they were, the rule is one that makes up for the shake.
            unsettled = found.solution._replace(stems=solution.stems)
            position, price = random.randint(0, len(rules)), random.choice((1, 3))
            if proposals := self._climber.proposer.proposals(unsettled, position, price, random):
                rule, affixes = random.choice(proposals)
                return self._judge.judged(inserted(rules, position, rule), *affixes)
        return found

    def _fewer_rules(self, solution: Solution, random: Random) -> Rules:
        """Drops a few rules, or all that share an alternation. Long ones are likelier patches."""
        rules = solution.rules
        ranked = sorted(rules, key=lambda rule: -self._judge.rule_bits(rule) * random.random())
        dropped = ranked[: random.choice((1, 2, 2, 3, len(rules)))]
        if random.random() < 0.5:
            made = self._alternations(solution)
            dropped = [rule for rule in rules if made[rule] & made[ranked[0]]]
        return tuple(rule for rule in rules if rule not in dropped)

    def _alternations(self, solution: Solution) -> dict[Rule, set[frozenset[str]]]:
        """The pairs of segments that each rule turns into one another."""
        tapes, links = self._judge.tapes, self._judge.stems.links
        stages = map(tapes.forms, self._judge.stages(solution))
        return {
            rule: {
                frozenset(link)
                for old, new in zip(before, after, strict=True)
                if old != new
                for link in links(old, new)
                if link[0] != link[1]
            }
            for rule, (before, after) in zip(solution.rules, pairwise(stages), strict=True)
        }
