"""Moves that put the same morphemes into other states."""

from collections.abc import Mapping
from itertools import pairwise

from mingen_db.models.induction.bits import lg
from mingen_db.models.induction.hypothesis import END, START, Path, Step
from mingen_db.models.induction.search.analysis import Analysis, Situation


def merge_states(situation: Situation) -> Analysis | None:
    """If one of the two follows the other, the result is a loop."""
    kept, merged = situation.any_state(), situation.any_state()
    if kept == merged:
        return None
    return _moved(situation, {(merged, m): kept for m in situation.current.hmm.emissions[merged]})


def split_state(situation: Situation) -> Analysis | None:
    """Gives the commonest morphemes a state of their own, as many as fill a whole code."""
    current, random = situation.current, situation.random
    state = situation.any_state()
    steps = [(state, morpheme) for morpheme in current.hmm.emissions[state]]
    if len(steps) < 3:
        return None
    steps.sort(key=lambda step: -current.uses[step])
    size = 2 ** max(lg(len(steps)) - random.choice([1, 1, 1, 2, 3]), 0)
    return _moved(situation, dict.fromkeys(steps[:size], current.unused_state))


def split_class(situation: Situation) -> Analysis | None:
    """Sets apart the morphemes that occur with a given one, like a conjugation class."""
    current, random = situation.current, situation.random
    marker, state = situation.any_step(), situation.any_state()
    members = {s for path in current.paths if marker in path for s in path if s[0] == state}
    if not 0 < len(members) < len(current.hmm.emissions[state]):
        return None
    copied = {state, marker[0]} if random.random() < 0.6 else {state}
    offset = current.unused_state
    copies = {old: offset + place for place, old in enumerate(sorted(copied))}
    return situation.with_paths(
        path if members.isdisjoint(path) else tuple((copies.get(s, s), m) for s, m in path)
        for path in current.paths
    )


def move_morphemes(situation: Situation) -> Analysis | None:
    """Moves one morpheme to another state, or as many as make the old state's code shorter."""
    current, random = situation.current, situation.random
    (state, morpheme), target = situation.any_step(), situation.any_state()
    if state == target:
        return None
    moved = [(state, morpheme)]
    if random.random() < 0.5:
        steps = [(state, m) for m in current.hmm.emissions[state]]
        steps.sort(key=lambda step: current.uses[step] + random.random())
        moved = steps[: len(steps) - 2 ** max(lg(len(steps)) - 1, 0)]
    return _moved(situation, dict.fromkeys(moved, target))


def skip_empty_morpheme(situation: Situation) -> Analysis | None:
    """Words pass a state by, where it emitted nothing for them."""
    empty = (situation.any_state(), "")
    if empty not in situation.current.uses:
        return None
    paths = situation.current.paths
    return situation.with_paths(tuple(s for s in path if s != empty) or path for path in paths)


def add_empty_morpheme(situation: Situation) -> Analysis | None:
    """Words that pass a state by go through it, and it emits nothing for them."""
    successors, state = situation.current.hmm.successors, situation.any_state()
    bypasses = {
        (before, after)
        for before, following in successors.items()
        for after in following
        if state in following and after in successors[state] and state not in (before, after)
    }
    if not bypasses:
        return None

    def filled(path: Path) -> Path:
        steps: list[Step] = []
        for before, after in pairwise([(START, ""), *path, (END, "")]):
            steps += [(state, ""), after] if (before[0], after[0]) in bypasses else [after]
        return tuple(steps[:-1])

    return situation.with_paths(map(filled, situation.current.paths))


def as_chain(situation: Situation) -> Analysis:
    """Undoes classes and bypasses, so that all words pass the same states. Loops are kept."""
    current = situation.current
    if any(len(set(route)) < len(route) for route in current.routes):
        return current
    length = max(map(len, current.routes))
    slots = {
        s: slot for route in current.routes if len(route) == length for slot, s in enumerate(route)
    }

    def chained(path: Path) -> Path:
        morphemes = [""] * length
        slot = 0
        for state, morpheme in path:
            slot = max(slot, slots.get(state, 0))
            morphemes[slot] += morpheme
        return tuple(enumerate(morphemes, start=1))

    return situation.with_paths(map(chained, current.paths))


def _moved(situation: Situation, states: Mapping[Step, int]) -> Analysis:
    steps = {step: (states.get(step, step[0]), step[1]) for step in situation.current.uses}
    return situation.with_paths(
        [tuple(map(steps.__getitem__, path)) for path in situation.current.paths]
    )
