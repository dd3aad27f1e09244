"""Simulated annealing, in cycles that each begin hot and end cold.

A cycle also begins with a relaxed metric. Its logarithms are not rounded, so that each morpheme
saved counts, and the data weigh less, so that a word is worth cutting before a rule explains its
allomorphs. The last part of the cycle uses the true metric.

Every step draws its randomness from the seed and its own number, so a search that is stopped
and resumed takes the same steps as one that is not.
"""

from dataclasses import dataclass, replace
from math import log
from random import Random
from typing import NamedTuple

from mingen_db.models.induction.metrics import ExactMetric, Metric
from mingen_db.models.induction.rewriting import TooAmbiguousError
from mingen_db.models.induction.search import (
    allophony,
    lexicon_mutations,
    rule_mutations,
    segmentation,
    states,
)
from mingen_db.models.induction.search.alternation_condition import obeys_alternation_condition
from mingen_db.models.induction.search.alternations import explain_alternation, restate_rule
from mingen_db.models.induction.search.analysis import (
    Analysis,
    Move,
    Problem,
    Situation,
    segment_loop,
    word_list,
)

CYCLE_STEPS = 1000
# The share of a cycle that uses the relaxed metric. No state is split in it.
_RELAXED_SHARE = 0.6
# The first and last temperature of a cycle. The unit is the price of one segment in the lexicon.
_HOT, _COLD = 4.0, 0.3
# A move that adds a rule is tried this often, and the best result is proposed.
_RULES_COMPARED = 4
# Unrounded totals this close differ only in the order of their sums.
_TIE = 1e-6

# How often each move is tried, in the relaxed part of a cycle and in the rest.
MOVES: dict[Move, tuple[float, float]] = {
    segmentation.split_off_affixes: (3, 1),
    segmentation.resegment: (8, 3),
    segmentation.shift_boundary: (12, 6),
    segmentation.join_states: (2, 1),
    explain_alternation: (12, 3),
    restate_rule: (6, 6),
    states.merge_states: (0, 3),
    states.split_state: (0, 4),
    states.split_class: (0, 4),
    states.move_morphemes: (0, 6),
    states.skip_empty_morpheme: (0, 2),
    states.add_empty_morpheme: (0, 2),
    lexicon_mutations.undo_rule_in_emission: (5, 5),
    lexicon_mutations.edit_emission: (3, 5),
    lexicon_mutations.remove_emission: (10, 6),
    lexicon_mutations.add_emission: (2, 1),
    lexicon_mutations.combine_emissions: (1, 1),
    lexicon_mutations.clone_emission: (1, 1),
    lexicon_mutations.advance_emission: (0, 0.5),
    lexicon_mutations.add_state: (0, 1),
    lexicon_mutations.remove_state: (0.5, 0.5),
    lexicon_mutations.add_transition: (0, 1),
    lexicon_mutations.remove_transition: (0, 1),
    rule_mutations.add_rule: (1, 1),
    rule_mutations.remove_rule: (3, 2),
    rule_mutations.demote_rule: (2, 1),
    rule_mutations.change_rule: (20, 20),
}
# Only the exact metric saves bits by allophony.
EXACT_MOVES = MOVES | {allophony.explain_allophone: (3, 2), allophony.undo_rule_everywhere: (1, 1)}
_RULE_ADDING = (explain_alternation, allophony.explain_allophone, rule_mutations.add_rule)


class Search(NamedTuple):
    """All that is needed to go on: `steps` is how many have been taken."""

    seed: str
    steps: int
    current: Analysis
    best: Analysis


def begin(problem: Problem, seed: str) -> Search:
    best = min(word_list(problem), segment_loop(problem), key=lambda analysis: analysis.total)
    return Search(seed, 0, best, best)


def take_step(problem: Problem, search: Search) -> Search:
    seed, steps, current, best = search
    cycle, step = divmod(steps, CYCLE_STEPS)
    random = Random(f"{seed}/{steps}")
    schedule = _schedule(problem.metric, search, cycle, step / CYCLE_STEPS)
    situation = Situation(problem, current, random, schedule.data_weight)
    if step == 0:
        # Cycles start by turns from the bare list, and from the best grammar so far.
        resumed = replace(situation, current=best)
        current = states.as_chain(resumed) if cycle % 2 else word_list(problem)
    elif proposal := _proposal(situation, schedule):
        is_best = _is_better(problem.metric, proposal, best)
        rise = schedule.energy(proposal) - schedule.energy(current)
        # The Metropolis criterion: a rise is accepted with probability exp(-rise / temperature).
        is_accepted = rise <= -schedule.temperature * log(1 - random.random())
        if (is_best or is_accepted) and _is_admissible(problem, proposal):
            best = proposal if is_best else best
            current = proposal if is_accepted else current
    return Search(seed, steps + 1, current, best)


def _is_admissible(problem: Problem, analysis: Analysis) -> bool:
    """The paper's rules cost so much that they need no further condition."""
    is_exact = isinstance(problem.metric, ExactMetric)
    return not is_exact or obeys_alternation_condition(problem, analysis)


def _is_better(metric: Metric, one: Analysis, other: Analysis) -> bool:
    """In the exact metric, a tie goes to the rules with the narrower contexts.

    So "z → s / [-voice] _" beats "s → z / [+voice] _" if fewer segments are voiceless, and the
    underlying form is the elsewhere case.
    """
    if not isinstance(metric, ExactMetric) or abs(one.total - other.total) > _TIE:
        return one.total < other.total

    def breadth(analysis: Analysis) -> int:
        items = (item for rule in analysis.rules for item in rule.left + rule.right)
        return sum(len(metric.alphabet.members(item.bundle)) for item in items)

    return breadth(one) < breadth(other)


@dataclass(frozen=True)
class _Schedule:
    """The weights, the temperature and the limit on rules at one step of a cycle."""

    is_relaxed: bool
    lexicon_weight: float
    rule_weight: float
    data_weight: float
    temperature: float
    max_rules: int

    def energy(self, analysis: Analysis) -> float:
        lexicon, rules, data = analysis.bits
        return (
            self.lexicon_weight * lexicon
            + self.rule_weight * rules
            + self.data_weight * (analysis.unrounded_data_bits if self.is_relaxed else data)
        )


def _schedule(metric: Metric, search: Search, cycle: int, progress: float) -> _Schedule:
    """The limit on rules rises slowly, so that a general rule must replace a narrow first guess.

    The data weight rises to its true value, from between a tenth of it and all of it.
    """
    random = Random(f"{search.seed}/cycle {cycle}")
    first_factor, new_rules = 0.1 ** random.random(), random.randint(2, 4)
    relaxation = max(1 - progress / _RELAXED_SHARE, 0)
    inherited = len(search.best.rules) - 1 if cycle % 2 else 0
    return _Schedule(
        is_relaxed=relaxation > 0,
        lexicon_weight=metric.lexicon_weight,
        rule_weight=metric.lexicon_weight if relaxation else 1,
        data_weight=metric.data_weight * first_factor**relaxation,
        temperature=metric.lexicon_weight * metric.segment_bits * _HOT * (_COLD / _HOT) ** progress,
        max_rules=max(inherited, 0) + 1 + int(new_rules * (1 - relaxation)),
    )


def _proposal(situation: Situation, schedule: _Schedule) -> Analysis | None:
    """One move, or now and then two, since the first may pay only after the second."""
    random = situation.random
    moves = EXACT_MOVES if isinstance(situation.problem.metric, ExactMetric) else MOVES
    odds = [relaxed if schedule.is_relaxed else strict for relaxed, strict in moves.values()]
    first, second = random.choices(list(moves), odds, k=2)
    try:
        proposal = _within_limit(first, situation, schedule)
        if proposal and random.random() < 0.15:
            return _within_limit(second, replace(situation, current=proposal), schedule) or proposal
    except TooAmbiguousError:
        return None
    return proposal


def _within_limit(move: Move, situation: Situation, schedule: _Schedule) -> Analysis | None:
    """A new rule may take an old one's place, and must if there is no room for more."""
    if move not in _RULE_ADDING:
        return move(situation)
    rules = len(situation.current.rules)
    if rules >= schedule.max_rules or (rules and situation.random.random() < 0.2):
        # With a tiny data weight, the lexicon makes up for the lost rule by listing allomorphs,
        # such as -s beside -z, and not whole words. The new rule can then be found from those.
        without = rule_mutations.remove_rule(
            replace(situation, data_weight=schedule.data_weight / 100)
        )
        if without is None:
            return None
        situation = replace(situation, current=without)
    tries = (move(situation) for _ in range(_RULES_COMPARED))
    return min(filter(None, tries), key=schedule.energy, default=None)
