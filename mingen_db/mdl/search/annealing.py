"""One search: cycles of annealing, each from a loose metric to the true one.

Every step draws its randomness from the seed and its own number, so a search that is stopped
and resumed takes the same steps as one that is not.
"""

from dataclasses import dataclass, replace
from itertools import accumulate
from math import log
from random import Random

from mingen_db.mdl.cascade import TooAmbiguousError
from mingen_db.mdl.search import boundaries, lexicon_mutations, rule_mutations, states
from mingen_db.mdl.search.alternations import explain_alternation
from mingen_db.mdl.search.analysis import Analysis, Move, Situation, segment_loop, word_list
from mingen_db.mdl.search.problem import Problem

CYCLE_STEPS = 1000
# The share of a cycle in which code lengths are not rounded and states are not split.
_LOOSE_SHARE = 0.6
# Temperatures, in segments of the lexicon.
_HOT, _COLD = 4.0, 0.3

# How often each move is tried, in the loose part of a cycle and in the rest.
_MOVES: dict[Move, tuple[float, float]] = {
    boundaries.peel_affixes: (3, 1),
    boundaries.recut: (8, 3),
    boundaries.shift_boundary: (12, 6),
    boundaries.join_states: (2, 1),
    explain_alternation: (25, 6),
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
_LOOSE_ODDS, _STRICT_ODDS = (list(accumulate(odds)) for odds in zip(*_MOVES.values(), strict=True))


@dataclass
class Search:
    """All that is needed to go on: `steps` is how many have been taken."""

    seed: str
    steps: int
    current: Analysis
    best: Analysis


def begin(problem: Problem, seed: str) -> Search:
    best = min(word_list(problem), segment_loop(problem), key=lambda analysis: analysis.total)
    return Search(seed, 0, best, best)


def take_step(problem: Problem, search: Search) -> None:
    cycle, step = divmod(search.steps, CYCLE_STEPS)
    random = Random(f"{search.seed}/{search.steps}")
    search.steps += 1
    metric, progress = problem.metric, step / CYCLE_STEPS
    is_loose = progress < _LOOSE_SHARE
    lowest = 0.1 ** Random(f"{search.seed}/cycle {cycle}").random() if cycle else 0.3
    weight = metric.data_weight * lowest ** max(1 - progress / _LOOSE_SHARE, 0)
    situation = Situation(problem, search.current, random, weight)
    if step == 0:
        search.current = _cycle_start(replace(situation, current=search.best), cycle)
        return

    proposal = _proposal(situation, is_loose)
    if proposal is None:
        return
    if proposal.total < search.best.total:
        search.best = proposal

    def energy(analysis: Analysis) -> float:
        data = analysis.unrounded_data_bits if is_loose else analysis.bits.data
        return metric.lexicon_weight * analysis.bits.lexicon + analysis.bits.rules + weight * data

    temperature = metric.lexicon_weight * metric.segment_bits * _HOT * (_COLD / _HOT) ** progress
    if energy(proposal) - energy(search.current) <= -temperature * log(1 - random.random()):
        search.current = proposal


def _cycle_start(situation: Situation, cycle: int) -> Analysis:
    """By turns afresh, and from the best grammar so far with its classes undone."""
    return states.as_chain(situation) if cycle % 2 else word_list(situation.problem)


def _proposal(situation: Situation, is_loose: bool) -> Analysis | None:
    """One move, or now and then two, since the first may pay only after the second."""
    random, moves = situation.random, list(_MOVES)
    odds = _LOOSE_ODDS if is_loose else _STRICT_ODDS
    try:
        first, second = random.choices(moves, cum_weights=odds, k=2)
        proposal = first(situation)
        if proposal and first is rule_mutations.remove_rule and random.random() < 0.7:
            return explain_alternation(replace(situation, current=proposal)) or proposal
        if proposal and random.random() < 0.15:
            return second(replace(situation, current=proposal)) or proposal
    except TooAmbiguousError:
        return None
    return proposal
