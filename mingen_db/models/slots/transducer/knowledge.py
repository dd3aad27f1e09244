"""As much of the clues as the machines can afford to know."""

from collections import defaultdict
from collections.abc import Sequence
from typing import get_args

import numpy as np

from mingen_db.models.slots.transducer.clues import Clue, Machine
from mingen_db.models.slots.transducer.probes import Scope
from mingen_db.models.slots.transducer.tag_weights import Choice, TagWeights, Weights
from mingen_db.models.slots.transducer.trackers import Alphabet, States, Tracker, Truths

# The suffixes' tracker may have as many states as the budget. Each other one multiplies the size
# of the transducer, so it gets only this power of the budget.
_OTHERS = 0.6
# The penalty of the ridge regression, which keeps a rare clue from standing in for much.
_RIDGE = 2


class Knowledge:
    """Takes each clue in turn, if its tracker stays within the budget."""

    def __init__(
        self, tag: TagWeights, alphabet: Alphabet, clues: Sequence[Clue], budget: float
    ) -> None:
        self.tag, self.alphabet = tag, alphabet
        self.trackers = {machine: Tracker.blank(alphabet) for machine in get_args(Machine)}
        for machine, probe in dict.fromkeys((clue.machine, clue.probe) for clue in clues):
            tracker = self.trackers[machine]
            most = budget if machine == "suffix" else budget**_OTHERS
            self.trackers[machine] = tracker.adding(probe, most) or tracker
        self.left_out = [c for c in clues if c.probe not in self.trackers[c.machine].truths]
        self._clues: dict[tuple[int, Scope], list[Clue]] = defaultdict(list)
        for clue in clues:
            self._clues[clue.site.column, clue.scope].append(clue)

    def clues(self, site: Choice, scope: Scope) -> list[Clue]:
        return self._clues[site.column, scope]

    def holds(self, clue: Clue) -> Truths:
        """For each state of the clue's tracker. A clue that is left out never holds."""
        return self.trackers[clue.machine].holds(clue.probe)

    def weights(self, machine: Machine, clues: Sequence[Clue], states: States) -> Weights:
        """The clues' summed weights in some states.

        Those that are left out are estimated from the others, by regression over the listed lemmas.
        So where vowels harmonize, the last vowel can take over the weights of the first.
        """
        truths = self.trackers[machine].truths
        kept = [clue for clue in clues if clue.probe in truths]
        weights, base = self._rows(kept), self.tag.nothing()
        if lost := [clue for clue in clues if clue.probe not in truths and clue.sample.any()]:
            missing = np.array([clue.sample for clue in lost]).T @ self._rows(lost)
            known = np.array([c.sample for c in kept], np.float32).reshape(len(kept), len(missing))
            centred = known - known.mean(axis=1, keepdims=True)
            gram = centred @ centred.T + _RIDGE * np.eye(len(kept))
            slopes = np.linalg.solve(gram, centred @ missing)
            weights += slopes
            base += missing.mean(axis=0) - known.mean(axis=1) @ slopes
        presence = np.array([truths[clue.probe][states] for clue in kept], np.float32)
        return np.rint(presence.reshape(len(kept), len(states)).T @ weights + base)

    def _rows(self, clues: Sequence[Clue]) -> Weights:
        rows = np.array([self.tag.summed([clue.environment]) for clue in clues], np.float32)
        return rows.reshape(len(clues), len(self.tag.choices))
