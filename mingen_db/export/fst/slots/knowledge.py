"""As much of the clues as the machines can afford to know."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import get_args

import numpy as np

from mingen_db.export.fst.slots.clues import Clue, Machine
from mingen_db.export.fst.slots.probes import Scope
from mingen_db.export.fst.slots.tag_weights import Choice, TagWeights, Weights
from mingen_db.export.fst.slots.trackers import Alphabet, States, Tracker, Truths

# The suffixes' tracker may have as many states as the budget. Each other one multiplies the size
# of the transducer, so it gets only this power of the budget.
_OTHERS = 0.6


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

    def weights(self, machine: Machine, clues: Collection[Clue], states: States) -> Weights:
        """The clues' summed weights in some states. One that is left out adds its average."""
        truths = self.trackers[machine].truths
        presence = np.zeros((len(clues), len(states)), np.float32)
        weights = np.zeros((len(clues), len(self.tag.choices)), np.float32)
        for row, clue in enumerate(clues):
            presence[row] = truths[clue.probe][states] if clue.probe in truths else clue.share
            weights[row] = self.tag.summed([clue.environment])
        return np.rint(presence.T @ weights)
