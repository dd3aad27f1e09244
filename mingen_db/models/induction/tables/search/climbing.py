"""Hill climbing: where a climb starts, and how it improves a solution move by move.

A climb has two phases. The first takes only moves that save many bits. Rules that save few could
patch up a wrong cut between stem and affix, and the cut would then never be mended. The second
takes any saving. It is skipped if the first ends far behind its rival, the current solution.
"""

from itertools import pairwise
from random import Random
from typing import NamedTuple

from mingen_db.models.induction.hypothesis import Rule, Rules
from mingen_db.models.induction.tables.search.affixes import AffixMoves, Allomorphs, FirstAffixes
from mingen_db.models.induction.tables.search.evaluation import Evaluator, Found, best_of
from mingen_db.models.induction.tables.search.proposals import Proposer
from mingen_db.models.induction.tables.search.simplifying import Simplifier, inserted, without
from mingen_db.models.induction.tables.table import Solution

# After this many failures in a row to add a rule, a climb tries other affixes.
_PATIENCE = 2
_AFFIX_NEIGHBOURS = 8
_LARGE_GAIN_BITS = 30.0
# A climb is far behind if it exceeds its rival by this share and this many bits more.
_FAR_BEHIND_SHARE, _FAR_BEHIND_BITS = 0.1, 60.0
# When proposed rules are compared, their own bits are multiplied by one of these weights, drawn at
# random. The early ones are for the first phase. With a weight of 1, a long rule that patches two
# processes at once often beats a short one that states one rightly.
_EARLY_RULE_WEIGHTS, _LATE_RULE_WEIGHTS = (2, 3, 5), (1, 1, 2)
# How often a new rule replaces an old one, and how often it need not be the best proposal.
_RELEARNING_SHARE, _RUNNER_UP_SHARE = 0.35, 0.4
# Simplifying a rule seldom saves more than this.
_SIMPLIFYING_BITS = 25.0

# How often a perturbation changes affixes, drops rules, and adds a rule that need not pay.
_AFFIX_SHARE, _DROPPING_SHARE, _FORCING_SHARE = 0.4, 0.8, 0.4
# It tries this many sets of affixes, for one that multiplies the bits by less than this.
_AFFIX_TRIES, _MAX_GROWTH = 4, 2.0


class Climb(NamedTuple):
    found: Found
    takes_small_gains: bool = False
    failures: int = 0
    is_over: bool = False


class Climber:
    def __init__(self, evaluator: Evaluator) -> None:
        allomorphs = Allomorphs(evaluator)
        self._evaluator = evaluator
        self._first_affixes = FirstAffixes(evaluator, allomorphs)
        self._affixes = AffixMoves(evaluator, allomorphs)
        self._proposer = Proposer(evaluator, self._affixes)
        self.simplifier = Simplifier(evaluator)

    def fresh_start(self, random: Random) -> Found:
        """Affixes and no rules. Those with the fewest bits are often right, but not always."""
        guesses = [self._first_affixes.guess(random) for _ in range(random.choice((1, 1, 2)))]
        found = best_of(self._evaluator.evaluate((), *guess) for guess in guesses)
        return self._with_better_affixes(found, random) if random.random() < 0.25 else found

    def advance(self, climb: Climb, rival_bits: float, random: Random) -> Climb:
        """Makes one move. The climb is given up if its large gains leave it far above the rival."""
        found, least_gain = climb.found, 0 if climb.takes_small_gains else _LARGE_GAIN_BITS
        if climb.failures < _PATIENCE:
            better = self._with_new_rule(found, least_gain, random)
            if better.total >= found.total - least_gain:
                return climb._replace(failures=climb.failures + 1)
            return Climb(better, climb.takes_small_gains)
        if climb.takes_small_gains:
            found = self.simplifier.simplified(found)
        better = self._with_better_affixes(found, random)
        if better.total < found.total - least_gain:
            return Climb(better, climb.takes_small_gains)
        is_far_behind = found.total > rival_bits * (1 + _FAR_BEHIND_SHARE) + _FAR_BEHIND_BITS
        if climb.takes_small_gains or is_far_behind:
            return Climb(found, is_over=True)
        return Climb(self.simplifier.pruned(found), takes_small_gains=True)

    def _with_better_affixes(self, found: Found, random: Random) -> Found:
        neighbours, rules = self._affixes.neighbours(found.solution), found.solution.rules
        tried = random.sample(neighbours, min(len(neighbours), _AFFIX_NEIGHBOURS))
        return best_of([found, *(self._evaluator.evaluate(rules, *affixes) for affixes in tried)])

    def _with_new_rule(self, found: Found, least_gain: float, random: Random) -> Found:
        """Adds a rule. In the second phase, where `least_gain` is 0, it may replace an old one.

        In the first phase, replacing would tend to undo the perturbation that began the climb.
        """
        rules, simplifier = found.solution.rules, self.simplifier
        position = random.choice([len(rules), random.randint(0, len(rules))])
        if rules and not least_gain and random.random() < _RELEARNING_SHARE:
            position = random.randrange(len(rules))
            rules = without(rules, position)
        weight = random.choice(_EARLY_RULE_WEIGHTS if least_gain else _LATE_RULE_WEIGHTS)
        solution = found.solution._replace(rules=rules)
        tried = [
            self._evaluator.evaluate(inserted(rules, position, rule), *affixes)
            for rule, affixes in self._proposer.proposals(solution, position, weight, random)
        ]
        if not tried:
            return found
        bits = self._evaluator.rule_bits
        best = min(
            tried, key=lambda one: one.total + (weight - 1) * bits(one.solution.rules[position])
        )
        if random.random() < _RUNNER_UP_SHARE:
            # The best first rule may not be the one that the best second rule needs.
            halfway = (found.total + best.total) / 2
            best = random.choice([one for one in tried if one.total < halfway] or [best])
        # Prune before giving up, since d → t pays only once an earlier t → d is gone.
        needed = found.total - least_gain
        if best == found or simplifier.pruned(best).total - _SIMPLIFYING_BITS > needed:
            return found
        return simplifier.pruned(simplifier.with_simpler_rule(best, position))

    def perturbed(self, found: Found, random: Random) -> Found:
        """A start for the next climb, with fewer rules, other affixes or both. It may be worse."""
        evaluator, solution, draw = self._evaluator, found.solution, random.random()
        if solution.rules and draw > 1 - _DROPPING_SHARE:
            found = evaluator.with_rules(found, self._fewer_rules(solution, random))
        rules = found.solution.rules
        for _ in range(_AFFIX_TRIES if draw < _AFFIX_SHARE or not solution.rules else 0):
            other = evaluator.evaluate(rules, *self._affixes.perturbed(found.solution, random))
            if other.total < _MAX_GROWTH * found.total:
                found = other
                break
        if random.random() < _FORCING_SHARE:
            # Given the old stems, the new rule is one that makes up for what was just changed.
            with_old_stems = found.solution._replace(stems=solution.stems)
            position, weight = random.randint(0, len(rules)), random.choice((1, 3))
            if proposals := self._proposer.proposals(with_old_stems, position, weight, random):
                rule, affixes = random.choice(proposals)
                return evaluator.evaluate(inserted(rules, position, rule), *affixes)
        return found

    def _fewer_rules(self, solution: Solution, random: Random) -> Rules:
        """Drops a few rules, or all that share an alternation, such as t → d and d → t.

        The longer ones tend to go first, since they are the likelier to be ad hoc.
        """
        rules = solution.rules
        ranked = sorted(rules, key=lambda rule: -self._evaluator.rule_bits(rule) * random.random())
        dropped = ranked[: random.choice((1, 2, 2, 3, len(rules)))]
        if random.random() < 0.5:
            made = self._alternations(solution)
            dropped = [rule for rule in rules if made[rule] & made[ranked[0]]]
        return tuple(rule for rule in rules if rule not in dropped)

    def _alternations(self, solution: Solution) -> dict[Rule, set[frozenset[str]]]:
        """The pairs of segments that each rule turns into one another."""
        evaluator, counts = self._evaluator, range(len(solution.rules) + 1)
        stages = (evaluator.rewriter.decode(evaluator.forms_after(solution, n)) for n in counts)
        return {
            rule: {
                frozenset(pair)
                for old, new in zip(before, after, strict=True)
                if old != new
                for pair in evaluator.stems.align(old, new)
                if pair[0] != pair[1]
            }
            for rule, (before, after) in zip(solution.rules, pairwise(stages), strict=True)
        }
