"""Chooses among each word's derivations so that few and short morphemes serve them all."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain
from math import log, log2

from mingen_db.models.induction.hypothesis import Step
from mingen_db.models.induction.search.analysis import Parse, Situation

_ROUNDS = 2


def share_morphemes(
    situation: Situation,
    options: Sequence[Sequence[Parse]],
    sizes: Mapping[int, float],
    settled: Mapping[Step, int] | None = None,
) -> list[Parse]:
    """One of each word's options. Each word pays an equal share of each morpheme that it uses.

    The shares start from all the words that could use a morpheme, and then follow the choices.
    `sizes` are the expected numbers of emissions by state; `settled`, the uses by other words.
    """
    metric, weight = situation.problem.metric, situation.data_weight
    per_segment = metric.lexicon_weight * metric.segment_bits
    visits, everyone = situation.current.visits, len(situation.problem.words)
    # One more emission lengthens the code of every word that passes through its state.
    crowding = {
        state: weight * visits.get(state, everyone) / ((size + 0.5) * log(2))
        for state, size in sizes.items()
    }
    choosing = {state: weight * log2(max(size, 1)) for state, size in sizes.items()}

    # An optional rule may pay only if all words use it, though it costs each of them a bit.
    per_choice = weight * situation.random.choice([1, 0.01])

    uses = Counter(settled)
    for parses in options:
        uses.update(parses[0][0] if len(parses) == 1 else {s for path, _ in parses for s in path})
    prices = {step: per_segment * ((len(step[1]) or 1) + 1) + crowding[step[0]] for step in uses}

    def cheapest(parses: Sequence[Parse], counts: Mapping[Step, int], newcomer: int) -> Parse:
        best, lowest = parses[0], float("inf")
        for parse in parses:
            cost = per_choice * parse[1]
            for step in parse[0]:
                cost += prices[step] / (counts.get(step, 0) + newcomer) + choosing[step[0]]
            if cost < lowest:
                best, lowest = parse, cost
        return best

    chosen = [parses[0] if len(parses) == 1 else cheapest(parses, uses, 0) for parses in options]
    uses = Counter(settled)
    uses.update(chain.from_iterable(path for path, _ in chosen))
    undecided = [place for place, parses in enumerate(options) if len(parses) > 1]
    for _ in range(_ROUNDS):
        before = list(chosen)
        for place in undecided:
            for step in chosen[place][0]:
                uses[step] -= 1
            chosen[place] = cheapest(options[place], uses, 1)
            for step in chosen[place][0]:
                uses[step] += 1
        if chosen == before:
            break
    return chosen
