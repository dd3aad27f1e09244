"""The paper's mutations of the HMM. The words that one touches are then derived again."""

from collections.abc import Callable
from itertools import pairwise

from mingen_db.models.induction.hypothesis import END, START, Hmm, Path, Step, underlying
from mingen_db.models.induction.search.analysis import Analysis, Situation
from mingen_db.models.induction.search.refitting import refit, undoings


def combine_emissions(situation: Situation) -> Analysis | None:
    """The two are neighbours in some word, as no word could use any other pair."""
    path = situation.random.choice(situation.current.paths)
    place = situation.random.randrange(max(len(path) - 1, 1))
    return _adding(situation, (situation.any_state(), underlying(path[place : place + 2])))


def clone_emission(situation: Situation) -> Analysis | None:
    return _adding(situation, (situation.any_state(), situation.any_step()[1]))


def add_emission(situation: Situation) -> Analysis | None:
    """One segment as in the paper, or a longer piece of a morpheme."""
    random, (_, morpheme) = situation.random, situation.any_step()
    cut = random.randint(0, len(morpheme))
    piece = random.choice([_any_segment(situation), morpheme[:cut], morpheme[cut:]])
    return _adding(situation, (situation.any_state(), piece))


def remove_emission(situation: Situation) -> Analysis | None:
    step, hmm = situation.any_step(), situation.current.hmm.editable()
    hmm.emissions[step[0]].remove(step[1])
    return _refit_where(situation, hmm, lambda path: step in path, banned=step)


def advance_emission(situation: Situation) -> Analysis | None:
    """Moves an emission to a new state, which follows its old one and itself."""
    current, (state, morpheme) = situation.current, situation.any_step()
    hmm, new = current.hmm.editable(), current.unused_state
    hmm.emissions[state].remove(morpheme)
    hmm.emissions[new] = [morpheme]
    hmm.successors[new] = [situation.random.choice(hmm.successors[state]), new]
    hmm.successors[state].append(new)
    return _refit_where(situation, hmm, lambda path: morpheme in underlying(path))


def add_state(situation: Situation) -> Analysis | None:
    """A state that no word uses would be dropped, so it comes with an affix and transitions."""
    current, random, (state, morpheme) = situation.current, situation.random, situation.any_step()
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
    return _refit_where(situation, hmm, lambda path: affix in underlying(path)) if affix else None


def remove_state(situation: Situation) -> Analysis | None:
    state, hmm = situation.any_state(), situation.current.hmm.editable()
    del hmm.emissions[state], hmm.successors[state]
    for following in hmm.successors.values():
        following[:] = [successor for successor in following if successor != state]
    return _refit_where(situation, hmm, lambda path: any(s == state for s, _ in path))


def add_transition(situation: Situation) -> Analysis | None:
    hmm, random = situation.current.hmm.editable(), situation.random
    source, target = random.choice([START, *hmm.emissions]), random.choice([*hmm.emissions, END])
    if target in hmm.successors[source]:
        return None
    hmm.successors[source].append(target)
    return refit(situation, situation.current.rules, hmm)


def remove_transition(situation: Situation) -> Analysis | None:
    hmm, random = situation.current.hmm.editable(), situation.random
    source = random.choice(list(hmm.successors))
    if len(hmm.successors[source]) < 2:
        return None
    transition = (source, hmm.successors[source].pop(random.randrange(len(hmm.successors[source]))))
    return _refit_where(
        situation, hmm, lambda path: transition in pairwise([START, *(s for s, _ in path), END])
    )


def edit_emission(situation: Situation) -> Analysis | None:
    """Adds, removes or changes one segment."""
    random, (state, morpheme) = situation.random, situation.any_step()
    place, segment = random.randint(0, len(morpheme)), _any_segment(situation)
    written, skipped = random.choice([(segment, 0), ("", 1), (segment, 1)])
    edited = morpheme[:place] + written + morpheme[place + skipped :]
    return _replacing(situation, (state, morpheme), edited)


def undo_rule_in_emission(situation: Situation) -> Analysis | None:
    """Makes a morpheme more abstract, by leaving part of it to a rule."""
    rules, random, step = situation.current.rules, situation.random, situation.any_step()
    if not rules:
        return None
    forms = list(undoings(situation.problem.rewriter(random.choice(rules)), step[1]))
    return _replacing(situation, step, random.choice(forms)) if forms else None


def _any_segment(situation: Situation) -> str:
    return situation.random.choice(situation.problem.alphabet.segments)


def _adding(situation: Situation, step: Step) -> Analysis | None:
    if step in situation.current.uses:
        return None
    hmm = situation.current.hmm.editable()
    hmm.emissions[step[0]].append(step[1])
    return _refit_where(situation, hmm, lambda path: step[1] in underlying(path))


def _replacing(situation: Situation, old: Step, new: str) -> Analysis | None:
    """Gives up at once unless the new morpheme can stand in for the old in some word."""
    problem, current = situation.problem, situation.current
    cascade = problem.cascade(current.rules)
    if new == old[1] or not any(
        word in cascade.outputs("".join(new if step == old else step[1] for step in path))
        for word, path in zip(problem.words, current.paths, strict=True)
        if old in path
    ):
        return None
    hmm = current.hmm.editable()
    hmm.emissions[old[0]] = [m for m in hmm.emissions[old[0]] if m not in (old[1], new)] + [new]
    return refit(situation, current.rules, hmm)


def _refit_where(
    situation: Situation, hmm: Hmm, is_touched: Callable[[Path], bool], banned: Step | None = None
) -> Analysis | None:
    places = [place for place, path in enumerate(situation.current.paths) if is_touched(path)]
    if not places:
        return None
    return refit(situation, situation.current.rules, hmm, places, banned=banned)
