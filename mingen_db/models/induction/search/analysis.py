"""What the search works on: the words, an analysis of them, and the moves that lead to another.

An analysis holds rules and one parse for every word. Its lexicon is whatever those parses use, so
it never has an unused morpheme, transition or state. A word may have a cheaper parse than the one
held, so the bits are an upper bound.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, pairwise
from math import log2
from random import Random

from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis, Path, Rules
from mingen_db.models.induction.metrics import Bits, Metric, visit_bits
from mingen_db.models.induction.rewriting import Cascade

# A word's morphemes, and its bits for the choices that rules leave, as at an optional rule's site.
Parse = tuple[Path, float]


class Problem:
    """The words and the metric, with a cache of the transducers built for them."""

    def __init__(self, metric: Metric, words: Sequence[str]) -> None:
        self.metric = metric
        self.alphabet = metric.alphabet
        self.words = words
        self.rewriter = lru_cache(512)(metric.rewriter)
        self.cascade = lru_cache(32)(self._cascade)

    def _cascade(self, rules: Rules) -> Cascade:
        return Cascade([self.rewriter(rule) for rule in rules])


class Analysis:
    """`uses` counts how often the words use each emission, and `visits` each state."""

    def __init__(self, metric: Metric, rules: Rules, parses: list[Parse]) -> None:
        self.rules = rules
        self.parses = parses
        self.paths = [path for path, _ in parses]
        self.uses = Counter(chain.from_iterable(self.paths))
        self.hmm = Hmm({}, {})
        self.visits = {START: len(parses)}
        for (state, morpheme), uses in self.uses.items():
            self.hmm.emissions.setdefault(state, []).append(morpheme)
            self.visits[state] = self.visits.get(state, 0) + uses
        self.state_sequences = Counter([next(zip(*path, strict=True)) for path in self.paths])
        transitions = (
            pair for sequence in self.state_sequences for pair in pairwise((START, *sequence, END))
        )
        for state, successor in dict.fromkeys(transitions):
            self.hmm.successors.setdefault(state, []).append(successor)

        choices = sum([bits for _, bits in parses])
        per_visit = visit_bits(self.hmm, metric.choice_bits)
        data = sum(self.visits[state] * bits for state, bits in per_visit.items())
        self.bits = Bits(metric.lexicon_bits(self.hmm), metric.rule_bits(rules), choices + data)
        self.total = metric.total(self.bits)
        self.unrounded_data_bits = choices + sum(
            self.visits[state] * log2(len(following) * len(self.hmm.emissions.get(state, [""])))
            for state, following in self.hmm.successors.items()
        )

    @property
    def unused_state(self) -> int:
        return max(self.hmm.emissions) + 1

    def hypothesis(self) -> Hypothesis:
        """States are numbered in the order in which words reach them, and all lists sorted."""
        depth = dict.fromkeys(self.hmm.emissions, 0)
        for sequence in self.state_sequences:
            for place, state in enumerate(dict.fromkeys(sequence)):
                depth[state] = max(depth[state], place)
        order = sorted(depth, key=lambda state: (depth[state], -self.visits[state]))
        numbers = {state: number for number, state in enumerate([START, *order])} | {END: END}
        emissions = {numbers[state]: sorted(self.hmm.emissions[state]) for state in order}
        successors = {
            numbers[state]: sorted(
                (numbers[successor] for successor in self.hmm.successors[state]),
                key=lambda number: (number == END, number),
            )
            for state in [START, *order]
        }
        return Hypothesis(Hmm(emissions, successors), self.rules)


@dataclass(frozen=True)
class Situation:
    """What a move starts from. `data_weight` is the one in force at this point of the cycle."""

    problem: Problem
    current: Analysis
    random: Random
    data_weight: float

    def with_paths(self, paths: Iterable[Path]) -> Analysis:
        """For paths that spell the same underlying forms, which the rules treat as before."""
        old = self.current
        parses = [(path, bits) for path, (_, bits) in zip(paths, old.parses, strict=True)]
        return Analysis(self.problem.metric, old.rules, parses)

    def any_state(self) -> int:
        return self.random.choice(list(self.current.hmm.emissions))

    def any_emission(self) -> tuple[int, str]:
        """The state is drawn first, so that 4 suffixes are picked as often as 100 stems."""
        state = self.any_state()
        return state, self.random.choice(self.current.hmm.emissions[state])


# Proposes a neighbour of the current analysis, as the paper's mutations do. It gives None where it
# does not apply, or would leave a word with no derivation.
Move = Callable[[Situation], Analysis | None]


def word_list(problem: Problem) -> Analysis:
    """Every word whole, in one state."""
    return Analysis(problem.metric, (), [(((1, word),), 0) for word in problem.words])


def segment_loop(problem: Problem) -> Analysis:
    """One state that emits single segments and follows itself."""
    parses: list[Parse] = [(tuple((1, segment) for segment in word), 0) for word in problem.words]
    return Analysis(problem.metric, (), parses)
