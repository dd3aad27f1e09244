"""Moves that shift, add or remove morpheme boundaries, and leave each underlying form as it is."""

from collections import Counter
from collections.abc import Callable
from itertools import chain, pairwise

from mingen_db.models.induction.hypothesis import Emission, Path, underlying
from mingen_db.models.induction.search.analysis import Analysis, Parse, Situation
from mingen_db.models.induction.search.parse_choice import choose_parses

_Pair = tuple[Emission, Emission]


def split_off_affixes(situation: Situation) -> Analysis | None:
    """Cuts each morpheme of a state in two, where the parts recur most: dog-z, pen-z, dog-∅."""
    current, random = situation.current, situation.random
    state, new = situation.any_state(), current.unused_state
    morphemes = current.hmm.emissions[state]
    if len(morphemes) < 4:
        return None
    # A guess at how many affixes there are. They are suffixes a little more often than prefixes.
    affixes = len(morphemes) ** random.uniform(0.1, 0.5)
    first, second = (state, new) if random.random() < 0.6 else (new, state)
    options = [_cuts(first, second, morpheme) for morpheme in morphemes]
    chosen = choose_parses(situation, options, {state: len(morphemes) / affixes, new: affixes})
    # Give up if either of the two states would hold only the empty morpheme.
    if not all(any(path[side][1] for path, _ in chosen) for side in (0, 1)):
        return None
    parts = {(state, m): path for m, (path, _) in zip(morphemes, chosen, strict=True)}
    return situation.with_paths(
        tuple(part for emission in path for part in parts.get(emission, (emission,)))
        for path in current.paths
    )


def resegment(situation: Situation) -> Analysis | None:
    """Places the boundary between two states afresh, for all words or for some that look alike."""
    current, random = situation.current, situation.random
    if not (example := _any_pair(situation)):
        return None
    (first, head), (second, tail) = example
    pairs = list(
        dict.fromkeys(
            pair
            for path in current.paths
            for pair in pairwise(path)
            if _states_of(pair) == (first, second)
        )
    )
    other_uses = None
    if random.random() < 0.75:
        size, whole = random.randint(1, 3), head + tail
        is_related: Callable[[str], bool] = random.choice(
            [lambda form: form.startswith(whole[:size]), lambda form: form.endswith(whole[-size:])]
        )
        others = [pair for pair in pairs if not is_related(underlying(pair))]
        pairs = [pair for pair in pairs if is_related(underlying(pair))]
        other_uses = Counter(chain.from_iterable(others))
    sizes = {s: len(current.hmm.emissions[s]) * 2 ** random.gauss(0, 1) for s in (first, second)}
    options = [_cuts(first, second, underlying(pair)) for pair in pairs]
    chosen = choose_parses(situation, options, sizes, other_uses)
    new_paths = {pair: path for pair, (path, _) in zip(pairs, chosen, strict=True)}
    return _rewritten(situation, new_paths.get)


def shift_boundary(situation: Situation) -> Analysis | None:
    """Moves segments across a boundary, as from do-gz to dog-z, in every word of that kind."""
    random = situation.random
    if not (example := _any_pair(situation)):
        return None
    (first, head), (second, tail) = example
    cut = random.choice([len(head) - 1, len(head) + 1, 0, len(head + tail)])
    if random.random() < 0.3:
        cut = random.randint(0, len(head + tail))
    if cut == len(head) or not 0 <= cut <= len(head + tail):
        return None
    given, taken = head[cut:], tail[: max(cut - len(head), 0)]
    # It applies in the words with the first morpheme, in those with the second, or wherever it can.
    anchor = random.choice([*example, *example, None])

    def shifted(pair: _Pair) -> Path | None:
        (one, before), (other, after) = pair
        if (one, other) != (first, second) or (anchor and anchor not in pair):
            return None
        if not (before.endswith(given) and after.startswith(taken)):
            return None
        return (one, before.removesuffix(given) + taken), (other, given + after[len(taken) :])

    return _rewritten(situation, shifted)


def join_states(situation: Situation) -> Analysis | None:
    """Removes the boundary between two states, so that dog-z becomes the morpheme "dogz"."""
    if not (example := _any_pair(situation)):
        return None
    states = _states_of(example)
    kept = situation.random.choice(states)

    def joined(pair: _Pair) -> Path | None:
        return ((kept, underlying(pair)),) if _states_of(pair) == states else None

    return _rewritten(situation, joined)


def _states_of(pair: _Pair) -> tuple[int, int]:
    (first, _), (second, _) = pair
    return first, second


def _cuts(first: int, second: int, form: str) -> list[Parse]:
    return [(((first, form[:cut]), (second, form[cut:])), 0) for cut in range(len(form), -1, -1)]


def _any_pair(situation: Situation) -> _Pair | None:
    """Two adjacent morphemes. A morpheme is drawn first, so that rare ones are picked too."""
    emission = situation.any_emission()
    path = situation.random.choice([path for path in situation.current.paths if emission in path])
    pairs = [pair for pair in pairwise(path) if emission in pair]
    return situation.random.choice(pairs) if pairs else None


def _rewritten(situation: Situation, replacement: Callable[[_Pair], Path | None]) -> Analysis:
    paths = []
    for path in situation.current.paths:
        place = 0
        while place < len(path) - 1:
            if emissions := replacement((path[place], path[place + 1])):
                path = (*path[:place], *emissions, *path[place + 2 :])
                place += len(emissions)
            else:
                place += 1
        paths.append(path)
    return situation.with_paths(paths)
