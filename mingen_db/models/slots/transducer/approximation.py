"""Feature selection: which environments the machines test, within a budget of states.

To test `has_vowel:a` doubles a machine's states, so not every environment can be tested. They are
ranked by their use and their cost, and taken greedily. The weights of the rest are estimated.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from mingen_db.models.slots.arrays import Flags
from mingen_db.models.slots.transducer.patterns import (
    Alphabet,
    Domain,
    Matcher,
    Pattern,
    States,
    patterns_of,
    suits_cut,
)
from mingen_db.models.slots.transducer.tag_grammar import Choice, ListedLemmas, TagGrammar, Weights

# One machine weighs the cut and the morphs of each side. Three weigh a change: by what is to its
# left, by what is to its right, and by the whole word. Each has a matcher of its own.
Machine = Literal["prefix", "suffix", "left", "right", "word"]

# An environment that licenses a change ranks as if it had a weight of this many hundredths.
_LICENCE = 100
# Smoothing, for a choice that no listed lemma takes and an environment that none has.
_RARE = 0.002
_AFFIXES = ("morph", "stop")

# The suffixes' matcher may have as many states as the budget. Each other one multiplies the size
# of the transducer, so it gets only this power of the budget.
_OTHERS = 0.6
# The penalty of the ridge regression, which keeps a rare predicate from getting a large weight.
_RIDGE = 2


@dataclass(frozen=True, eq=False)
class Predicate:
    """Whether an environment holds at a cut or a change, as one machine tests it.

    For `after:s` at the change i → a, the machine "left" matches "s>" with what stands before i.
    """

    machine: Machine
    pattern: Pattern
    site: Choice
    domain: Domain
    environment: str
    # Whether it holds, at each place in the listed lemmas where the cut or the change can apply.
    sample: Flags


def ranked_predicates(
    tag: TagGrammar,
    alphabet: Alphabet,
    sites: Sequence[Choice],
    listed: ListedLemmas,
    taken: Weights,
) -> list[Predicate]:
    """The most useful first. `taken` has a row for each listed lemma, with 1 for each choice of its
    best derivation.

    A pattern is useful if it matches about half of the words, and if the sum of its weights varies
    among the best derivations. Weights on a morph that always wins, or never, decide little.
    """
    predicates: list[Predicate] = []
    worth: dict[tuple[Machine, Pattern], float] = defaultdict(float)
    covariance = np.atleast_2d(np.cov(taken.T, bias=True)) + _RARE * np.eye(len(tag.choices))
    for site in sites:
        is_affix = np.array([c.side == site.side and c.kind in _AFFIXES for c in tag.choices])
        usage = taken[:, site.column].mean() + _RARE
        for environment in sorted({*tag.weights, *site.licences}):
            weights = tag.summed([environment])
            affixes = weights * is_affix
            own = abs(weights[site.column]) + _LICENCE * (environment in site.licences)
            for machine, domain, pattern in _tests(alphabet, site, environment):
                variance = usage * (affixes @ covariance @ affixes)
                variance += own**2 * covariance[site.column, site.column] * (domain != "edge")
                if variance:
                    sample = listed.sites_having(site, environment)
                    share = sample.sum() / max(len(sample), 1)
                    gain = variance * (share * (1 - share) + _RARE)
                    worth[machine, pattern] += gain / _cost(pattern)
                    predicate = Predicate(machine, pattern, site, domain, environment, sample)
                    predicates.append(predicate)
    return sorted(predicates, key=lambda predicate: -worth[predicate.machine, predicate.pattern])


def _cost(pattern: Pattern) -> float:
    """Roughly how much a pattern enlarges a matcher.

    "ak>" needs only the last letters. "<ka" must be remembered to the end, but rules out the other
    starts. "a" can match anywhere, whatever else does, and so it doubles the states.
    """
    if pattern.text.endswith(">"):
        return 1
    return 5 if pattern.text.startswith("<") else 25


def _tests(
    alphabet: Alphabet, site: Choice, environment: str
) -> Iterator[tuple[Machine, Domain, Pattern]]:
    """Which machines must match what, to test an environment at a cut or a change."""
    for domain, pattern in patterns_of(environment, site.side).items():
        if site.kind == "change":
            if domain != "edge":
                yield domain, domain, pattern
        elif domain in ("word", "edge") and suits_cut(environment, site.focus):
            if site.side == "suffix":
                yield "suffix", domain, pattern
            elif domain == "edge" and pattern.text:
                # The machine reads the whole lemma. If ku is cut, a stem in "<l" shows as "<kul".
                focus = alphabet.in_tier(site.focus, pattern.tier)
                yield "prefix", domain, Pattern(pattern.tier, "<" + focus + pattern.text[1:])
            else:
                yield "prefix", domain, pattern


class Approximation:
    """A tag's grammar with only those predicates that fit the budget, tried in the order given."""

    def __init__(
        self, tag: TagGrammar, alphabet: Alphabet, predicates: Sequence[Predicate], budget: float
    ) -> None:
        self.tag, self.alphabet = tag, alphabet
        self.matchers = {machine: Matcher.blank(alphabet) for machine in get_args(Machine)}
        for machine, pattern in dict.fromkeys((p.machine, p.pattern) for p in predicates):
            matcher = self.matchers[machine]
            most = budget if machine == "suffix" else budget**_OTHERS
            self.matchers[machine] = matcher.adding(pattern, most) or matcher
        self.left_out = [
            p for p in predicates if p.pattern not in self.matchers[p.machine].accepting
        ]
        self._predicates: dict[tuple[int, Domain], list[Predicate]] = defaultdict(list)
        for predicate in predicates:
            self._predicates[predicate.site.column, predicate.domain].append(predicate)

    def predicates(self, site: Choice, domain: Domain) -> list[Predicate]:
        return self._predicates[site.column, domain]

    def holds(self, predicate: Predicate) -> Flags:
        """For each state of its machine's matcher. A predicate that is left out never holds."""
        return self.matchers[predicate.machine].matches(predicate.pattern)

    def weights(self, machine: Machine, predicates: Sequence[Predicate], states: States) -> Weights:
        """For each state, the summed weights of the predicates that hold there.

        Those that are left out are estimated from the others, by regression over the listed lemmas.
        So where vowels harmonize, the last vowel can take over the weights of the first.
        """
        accepting = self.matchers[machine].accepting
        kept = [p for p in predicates if p.pattern in accepting]
        weights, intercept = self._rows(kept), self.tag.zeros()
        if lost := [p for p in predicates if p.pattern not in accepting and p.sample.any()]:
            missing = np.array([p.sample for p in lost]).T @ self._rows(lost)
            known = np.array([p.sample for p in kept], np.float32).reshape(len(kept), len(missing))
            centred = known - known.mean(axis=1, keepdims=True)
            gram = centred @ centred.T + _RIDGE * np.eye(len(kept))
            slopes = np.linalg.solve(gram, centred @ missing)
            weights += slopes
            intercept += missing.mean(axis=0) - known.mean(axis=1) @ slopes
        presence = np.array([accepting[p.pattern][states] for p in kept], np.float32)
        return np.rint(presence.reshape(len(kept), len(states)).T @ weights + intercept)

    def _rows(self, predicates: Sequence[Predicate]) -> Weights:
        rows = np.array([self.tag.summed([p.environment]) for p in predicates], np.float32)
        return rows.reshape(len(predicates), len(self.tag.choices))
