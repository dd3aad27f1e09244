"""One search: cycles of annealing, each from a loose metric to the true one.

Every step draws its randomness from the seed and its own number, so a search that is stopped
and resumed takes the same steps as one that is not.
"""

from dataclasses import dataclass, replace
from math import log
from random import Random
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.bits import Metric
from mingen_db.models.induction.rewriting import TooAmbiguousError
from mingen_db.models.induction.search import (
    allophony,
    boundaries,
    lexicon_mutations,
    rule_mutations,
    states,
)
from mingen_db.models.induction.search.alternations import explain_alternation, restate_rule
from mingen_db.models.induction.search.analysis import (
    Analysis,
    Move,
    Situation,
    segment_loop,
    word_list,
)
from mingen_db.models.induction.search.evidence import has_evidence
from mingen_db.models.induction.search.problem import Problem

CYCLE_STEPS = 1000
# The share of a cycle in which code lengths are not rounded and states are not split.
_LOOSE_SHARE = 0.6
# Temperatures, in segments of the lexicon.
_HOT, _COLD = 4.0, 0.3
_RULES_COMPARED = 4
# Unrounded totals this close differ only in the order of their sums.
_TIE = 1e-6

# How often each move is tried, in the loose part of a cycle and in the rest.
MOVES: dict[Move, tuple[float, float]] = {
    boundaries.peel_affixes: (3, 1),
    boundaries.recut: (8, 3),
    boundaries.shift_boundary: (12, 6),
    boundaries.join_states: (2, 1),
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
    stage = _stage(problem.metric, search, cycle, step / CYCLE_STEPS)
    situation = Situation(problem, current, random, stage.data_weight)
    if step == 0:
        # By turns afresh, and from the best grammar so far with its classes undone.
        resumed = replace(situation, current=best)
        current = states.as_chain(resumed) if cycle % 2 else word_list(problem)
    elif proposal := _proposal(situation, stage):
        is_best = _is_better(problem.alphabet, proposal, best)
        rise = stage.energy(proposal) - stage.energy(current)
        is_taken = rise <= -stage.temperature * log(1 - random.random())
        if (is_best or is_taken) and (
            not problem.alphabet.exact or has_evidence(problem, proposal)
        ):
            best = proposal if is_best else best
            current = proposal if is_taken else current
    return Search(seed, steps + 1, current, best)


def _is_better(alphabet: Alphabet, one: Analysis, other: Analysis) -> bool:
    """In the exact metric, a tie goes to the rules with the narrower contexts.

    So of "z → s / [-voice] _" and its mirror image, the underlying form is the one found elsewhere.
    """
    if not alphabet.exact or abs(one.total - other.total) > _TIE:
        return one.total < other.total

    def breadth(analysis: Analysis) -> int:
        items = (item for rule in analysis.rules for item in rule.left + rule.right)
        return sum(len(alphabet.members(item.bundle)) for item in items)

    return breadth(one) < breadth(other)


@dataclass(frozen=True)
class _Stage:
    """The metric and the limits in force at one step."""

    is_loose: bool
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
            + self.data_weight * (analysis.unrounded_data_bits if self.is_loose else data)
        )


def _stage(metric: Metric, search: Search, cycle: int, progress: float) -> _Stage:
    """Rules are let in one by one, so that a general one can displace a narrow first guess."""
    random = Random(f"{search.seed}/cycle {cycle}")
    lightest, new_rules = 0.1 ** random.random(), random.randint(2, 4)
    looseness = max(1 - progress / _LOOSE_SHARE, 0)
    inherited = len(search.best.rules) - 1 if cycle % 2 else 0
    return _Stage(
        is_loose=looseness > 0,
        lexicon_weight=metric.lexicon_weight,
        rule_weight=metric.lexicon_weight if looseness else 1,
        data_weight=metric.data_weight * lightest**looseness,
        temperature=metric.lexicon_weight * metric.segment_bits * _HOT * (_COLD / _HOT) ** progress,
        max_rules=max(inherited, 0) + 1 + int(new_rules * (1 - looseness)),
    )


def _proposal(situation: Situation, stage: _Stage) -> Analysis | None:
    """One move, or now and then two, since the first may pay only after the second."""
    random = situation.random
    moves = EXACT_MOVES if situation.problem.alphabet.exact else MOVES
    odds = [loose if stage.is_loose else strict for loose, strict in moves.values()]
    first, second = random.choices(list(moves), odds, k=2)
    try:
        proposal = _within_limit(first, situation, stage)
        if proposal and random.random() < 0.15:
            return _within_limit(second, replace(situation, current=proposal), stage) or proposal
    except TooAmbiguousError:
        return None
    return proposal


def _within_limit(move: Move, situation: Situation, stage: _Stage) -> Analysis | None:
    """A new rule may take an old one's place, and must if there is no room for more."""
    if move not in _RULE_ADDING:
        return move(situation)
    rules = len(situation.current.rules)
    if rules >= stage.max_rules or (rules and situation.random.random() < 0.2):
        # With the data all but ignored, the rule's work falls to allomorphs, not to whole words.
        without = rule_mutations.remove_rule(
            replace(situation, data_weight=stage.data_weight / 100)
        )
        if without is None:
            return None
        situation = replace(situation, current=without)
    tries = (move(situation) for _ in range(_RULES_COMPARED))
    return min(filter(None, tries), key=stage.energy, default=None)
