"""Chooses one parse for each word, so that few and short morphemes serve them all.

A morpheme is paid for once, however many words use it, as in the facility location problem. So its
price is divided among its users, and each word in turn takes the parse that costs it least. "dogz"
takes dog-z over do-gz because other words help to pay for "dog" and "z".
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain
from math import log, log2

from mingen_db.models.induction.hypothesis import Emission
from mingen_db.models.induction.search.analysis import Parse, Situation

_ROUNDS = 2


def choose_parses(
    situation: Situation,
    options: Sequence[Sequence[Parse]],
    sizes: Mapping[int, float],
    other_uses: Mapping[Emission, int] | None = None,
) -> list[Parse]:
    """One of each word's options.

    At first a price is divided among all the words that could use the morpheme, and then among
    those that chose it. `sizes` are the expected numbers of morphemes in each state, and
    `other_uses` counts the uses by words whose parses are not in question.
    """
    metric, weight = situation.problem.metric, situation.data_weight
    per_segment = metric.lexicon_weight * metric.segment_bits
    visits, word_count = situation.current.visits, len(situation.problem.words)
    # One more emission lengthens the code of every word that passes through its state. The
    # increase, log₂(size + 1) − log₂(size), is taken as the slope halfway between the two.
    growth_bits = {
        state: weight * visits.get(state, word_count) / ((size + 0.5) * log(2))
        for state, size in sizes.items()
    }
    visit_bits = {state: weight * log2(max(size, 1)) for state, size in sizes.items()}

    # Half of the time, the choices that rules leave cost only a hundredth of their bits. At the
    # full price no single word would use an optional rule, though an allomorph could be dropped if
    # they all did.
    per_choice = weight * situation.random.choice([1, 0.01])

    uses = Counter(other_uses)
    for parses in options:
        paths = [path for path, _ in parses]
        uses.update(paths[0] if len(paths) == 1 else set(chain.from_iterable(paths)))
    # A morpheme is written with a delimiter, and an empty one as one segment.
    prices = {
        (state, morpheme): per_segment * ((len(morpheme) or 1) + 1) + growth_bits[state]
        for state, morpheme in uses
    }

    def cheapest(parses: Sequence[Parse], counts: Mapping[Emission, int], own_use: int) -> Parse:
        best, lowest = parses[0], float("inf")
        for parse in parses:
            path, choice_bits = parse
            cost = per_choice * choice_bits
            for emission in path:
                state, _ = emission
                users = counts.get(emission, 0) + own_use
                cost += prices[emission] / users + visit_bits[state]
            if cost < lowest:
                best, lowest = parse, cost
        return best

    chosen = [parses[0] if len(parses) == 1 else cheapest(parses, uses, 0) for parses in options]
    uses = Counter(other_uses)
    uses.update(chain.from_iterable(path for path, _ in chosen))
    undecided = [place for place, parses in enumerate(options) if len(parses) > 1]
    for _ in range(_ROUNDS):
        before = list(chosen)
        for place in undecided:
            old_path, _ = chosen[place]
            for emission in old_path:
                uses[emission] -= 1
            chosen[place] = cheapest(options[place], uses, 1)
            new_path, _ = chosen[place]
            for emission in new_path:
                uses[emission] += 1
        if chosen == before:
            break
    return chosen
