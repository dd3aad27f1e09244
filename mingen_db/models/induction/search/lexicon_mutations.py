"""The paper's mutations of the HMM. The words that one affects are then parsed again."""

from collections.abc import Callable
from itertools import pairwise

from mingen_db.models.induction.hypothesis import END, START, Emission, Hmm, Path, underlying
from mingen_db.models.induction.search.analysis import Analysis, Situation
from mingen_db.models.induction.search.reparsing import reparse, unapplications


def combine_emissions(situation: Situation) -> Analysis | None:
    """Adds the concatenation of two morphemes. Only a pair that some word has could be of use."""
    path = situation.random.choice(situation.current.paths)
    place = situation.random.randrange(max(len(path) - 1, 1))
    return _adding(situation, (situation.any_state(), underlying(path[place : place + 2])))


def clone_emission(situation: Situation) -> Analysis | None:
    return _adding(situation, (situation.any_state(), situation.any_emission()[1]))


def add_emission(situation: Situation) -> Analysis | None:
    """One segment as in the paper, or a longer piece of a morpheme."""
    random, (_, morpheme) = situation.random, situation.any_emission()
    cut = random.randint(0, len(morpheme))
    piece = random.choice([_any_segment(situation), morpheme[:cut], morpheme[cut:]])
    return _adding(situation, (situation.any_state(), piece))


def remove_emission(situation: Situation) -> Analysis | None:
    emission, hmm = situation.any_emission(), situation.current.hmm.editable()
    state, morpheme = emission
    hmm.emissions[state].remove(morpheme)
    return _reparse_where(situation, hmm, lambda path: emission in path, banned=emission)


def advance_emission(situation: Situation) -> Analysis | None:
    """Moves an emission to a new state, which follows its old one and itself."""
    current, (state, morpheme) = situation.current, situation.any_emission()
    hmm, new = current.hmm.editable(), current.unused_state
    hmm.emissions[state].remove(morpheme)
    hmm.emissions[new] = [morpheme]
    hmm.successors[new] = [situation.random.choice(hmm.successors[state]), new]
    hmm.successors[state].append(new)
    return _reparse_where(situation, hmm, lambda path: morpheme in underlying(path))


def add_state(situation: Situation) -> Analysis | None:
    """A state that no word uses would be dropped, so it comes with an affix and transitions."""
    current, random, (state, morpheme) = (
        situation.current,
        situation.random,
        situation.any_emission(),
    )
    hmm, new = current.hmm.editable(), current.unused_state
    cut = random.randint(0, len(morpheme))
    if random.random() < 0.5:
        affix = morpheme[cut:]
        hmm.successors[new] = list(hmm.successors[state])
        hmm.successors[state].append(new)
    else:
        affix = morpheme[:cut]
        for following in hmm.successors.values():
            following += [new] * (state in following)
        hmm.successors[new] = [state]
    hmm.emissions[new] = [affix]
    return _reparse_where(situation, hmm, lambda path: affix in underlying(path)) if affix else None


def remove_state(situation: Situation) -> Analysis | None:
    state, hmm = situation.any_state(), situation.current.hmm.editable()
    del hmm.emissions[state], hmm.successors[state]
    for following in hmm.successors.values():
        following[:] = [successor for successor in following if successor != state]
    return _reparse_where(situation, hmm, lambda path: any(s == state for s, _ in path))


def add_transition(situation: Situation) -> Analysis | None:
    hmm, random = situation.current.hmm.editable(), situation.random
    source, target = random.choice([START, *hmm.emissions]), random.choice([*hmm.emissions, END])
    if target in hmm.successors[source]:
        return None
    hmm.successors[source].append(target)
    return reparse(situation, situation.current.rules, hmm)


def remove_transition(situation: Situation) -> Analysis | None:
    hmm, random = situation.current.hmm.editable(), situation.random
    source = random.choice(list(hmm.successors))
    if len(hmm.successors[source]) < 2:
        return None
    transition = (source, hmm.successors[source].pop(random.randrange(len(hmm.successors[source]))))
    return _reparse_where(
        situation, hmm, lambda path: transition in pairwise([START, *(s for s, _ in path), END])
    )


def edit_emission(situation: Situation) -> Analysis | None:
    """Adds, removes or changes one segment."""
    random, (state, morpheme) = situation.random, situation.any_emission()
    place, segment = random.randint(0, len(morpheme)), _any_segment(situation)
    written, skipped = random.choice([(segment, 0), ("", 1), (segment, 1)])
    edited = morpheme[:place] + written + morpheme[place + skipped :]
    return _replacing(situation, (state, morpheme), edited)


def undo_rule_in_emission(situation: Situation) -> Analysis | None:
    """Makes a morpheme more abstract: with final devoicing, /bunt/ may become /bund/."""
    rules, random, emission = situation.current.rules, situation.random, situation.any_emission()
    if not rules:
        return None
    _, morpheme = emission
    forms = list(unapplications(situation.problem.rewriter(random.choice(rules)), morpheme))
    return _replacing(situation, emission, random.choice(forms)) if forms else None


def _any_segment(situation: Situation) -> str:
    return situation.random.choice(situation.problem.alphabet.segments)


def _adding(situation: Situation, emission: Emission) -> Analysis | None:
    if emission in situation.current.uses:
        return None
    hmm, (state, morpheme) = situation.current.hmm.editable(), emission
    hmm.emissions[state].append(morpheme)
    return _reparse_where(situation, hmm, lambda path: morpheme in underlying(path))


def _replacing(situation: Situation, old: Emission, new: str) -> Analysis | None:
    """Gives up at once unless the new morpheme can stand in for the old in some word."""
    problem, current = situation.problem, situation.current
    cascade, (state, morpheme) = problem.cascade(current.rules), old
    if new == morpheme or not any(
        word in cascade.outputs("".join(new if (s, m) == old else m for s, m in path))
        for word, path in zip(problem.words, current.paths, strict=True)
        if old in path
    ):
        return None
    hmm = current.hmm.editable()
    hmm.emissions[state] = [m for m in hmm.emissions[state] if m not in (morpheme, new)] + [new]
    return reparse(situation, current.rules, hmm)


def _reparse_where(
    situation: Situation,
    hmm: Hmm,
    is_touched: Callable[[Path], bool],
    banned: Emission | None = None,
) -> Analysis | None:
    places = [place for place, path in enumerate(situation.current.paths) if is_touched(path)]
    if not places:
        return None
    return reparse(situation, situation.current.rules, hmm, places, banned=banned)
