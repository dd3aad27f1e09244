"""Moves that put the same morphemes into other states of the HMM.

Several aim at a power of two, since the paper rounds its logarithms up: choosing among 8 morphemes
costs a word 3 bits, and choosing among 9 costs it 4.
"""

from collections.abc import Mapping
from itertools import pairwise

from mingen_db.models.induction.hypothesis import END, START, Emission, Path
from mingen_db.models.induction.metrics import lg
from mingen_db.models.induction.search.analysis import Analysis, Situation


def merge_states(situation: Situation) -> Analysis | None:
    """If one of the two follows the other, the result is a loop."""
    kept, merged = situation.any_state(), situation.any_state()
    if kept == merged:
        return None
    return _moved(situation, {(merged, m): kept for m in situation.current.hmm.emissions[merged]})


def split_state(situation: Situation) -> Analysis | None:
    """Gives the commonest morphemes a state of their own, so many as to make a power of two."""
    current, random = situation.current, situation.random
    state = situation.any_state()
    emissions = [(state, morpheme) for morpheme in current.hmm.emissions[state]]
    if len(emissions) < 3:
        return None
    emissions.sort(key=lambda emission: -current.uses[emission])
    size = 2 ** max(lg(len(emissions)) - random.choice([1, 1, 1, 2, 3]), 0)
    return _moved(situation, dict.fromkeys(emissions[:size], current.unused_state))


def split_class(situation: Situation) -> Analysis | None:
    """Sets apart the morphemes that occur with a given one, like a conjugation class."""
    current, random = situation.current, situation.random
    marker, state = situation.any_emission(), situation.any_state()
    marker_state, _ = marker
    members = {(s, m) for path in current.paths if marker in path for s, m in path if s == state}
    if not 0 < len(members) < len(current.hmm.emissions[state]):
        return None
    copied = {state, marker_state} if random.random() < 0.6 else {state}
    offset = current.unused_state
    copies = {old: offset + place for place, old in enumerate(sorted(copied))}
    return situation.with_paths(
        path if members.isdisjoint(path) else tuple((copies.get(s, s), m) for s, m in path)
        for path in current.paths
    )


def move_morphemes(situation: Situation) -> Analysis | None:
    """Moves one morpheme to another state, or the rarest ones until a power of two are left."""
    current, random = situation.current, situation.random
    (state, morpheme), target = situation.any_emission(), situation.any_state()
    if state == target:
        return None
    moved = [(state, morpheme)]
    if random.random() < 0.5:
        emissions = [(state, m) for m in current.hmm.emissions[state]]
        emissions.sort(key=lambda emission: current.uses[emission] + random.random())
        moved = emissions[: len(emissions) - 2 ** max(lg(len(emissions)) - 1, 0)]
    return _moved(situation, dict.fromkeys(moved, target))


def skip_empty_morpheme(situation: Situation) -> Analysis | None:
    """Words skip a state in which they took the empty morpheme: dog-∅ becomes dog."""
    empty = (situation.any_state(), "")
    if empty not in situation.current.uses:
        return None
    paths = situation.current.paths
    return situation.with_paths(tuple(s for s in path if s != empty) or path for path in paths)


def add_empty_morpheme(situation: Situation) -> Analysis | None:
    """Words that skip a state take an empty morpheme in it instead: dog becomes dog-∅."""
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
        emissions: list[Emission] = []
        for (before, _), (after, morpheme) in pairwise([(START, ""), *path, (END, "")]):
            if (before, after) in bypasses:
                emissions.append((state, ""))
            emissions.append((after, morpheme))
        return tuple(emissions[:-1])

    return situation.with_paths(map(filled, situation.current.paths))


def as_chain(situation: Situation) -> Analysis:
    """Makes all words pass through the same row of states, as in a template of position classes.

    This undoes `split_class` and `skip_empty_morpheme`. An HMM with a loop is left as it is.
    """
    current = situation.current
    if any(len(set(sequence)) < len(sequence) for sequence in current.state_sequences):
        return current
    length = max(map(len, current.state_sequences))
    slots = {
        s: slot
        for sequence in current.state_sequences
        if len(sequence) == length
        for slot, s in enumerate(sequence)
    }

    def chained(path: Path) -> Path:
        morphemes = [""] * length
        slot = 0
        for state, morpheme in path:
            slot = max(slot, slots.get(state, 0))
            morphemes[slot] += morpheme
        return tuple(enumerate(morphemes, start=1))

    return situation.with_paths(map(chained, current.paths))


def _moved(situation: Situation, states: Mapping[Emission, int]) -> Analysis:
    emissions = {
        (state, morpheme): (states.get((state, morpheme), state), morpheme)
        for state, morpheme in situation.current.uses
    }
    return situation.with_paths(
        [tuple(map(emissions.__getitem__, path)) for path in situation.current.paths]
    )
