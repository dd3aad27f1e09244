"""What each machine must know of a word, and how much of that it can afford to know."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Literal, NamedTuple

from mingen_db.export.fst.slots.probes import Probe, Scope, probes, suits_cut
from mingen_db.export.fst.slots.tag_weights import Choice, TagWeights
from mingen_db.export.fst.slots.trackers import Alphabet, Tracker

# Two machines weigh a side's cut and morphs. Three weigh a change: by what is to its left, by what
# is to its right, and by the whole word.
Machine = Literal["prefix", "suffix", "left", "right", "word"]
_IS_BACKWARD: dict[Machine, bool] = {
    "prefix": True,
    "suffix": False,
    "left": False,
    "right": True,
    "word": False,
}
_MOST_STATES = 20_000
# A licence is as important as a weight of this many hundredths.
_LICENCE = 100
# What a weight counts for if no listed lemma takes its choice.
_UNUSED = 0.2


class Clue(NamedTuple):
    machine: Machine
    scope: Scope
    probe: Probe
    environment: str


def ranked_clues(
    tag: TagWeights, sites: Sequence[Choice], used: Collection[int], counts: Mapping[str, int]
) -> list[Clue]:
    """Those that bear on these sites or on a morph, the common and weighty ones first."""
    changes = [site for site in sites if site.kind == "change"]
    worth: dict[Clue, float] = {}

    def note(clue: Clue, choices: Sequence[Choice]) -> None:
        weights = tag.summed([clue.environment])
        size = sum(
            (abs(weights.item(c.column)) + _LICENCE * (clue.environment in c.licences))
            * (1 if c.column in used else _UNUSED)
            for c in choices
        )
        if size:
            worth[clue] = size * (counts.get(clue.environment, 0) + 1)

    for environment in sorted({*tag.weights, *(e for c in changes for e in c.licences)}):
        for side in ("prefix", "suffix"):
            cuts = [site for site in sites if site.side == side]
            affixes = [c for c in tag.choices if c.side == side and c.kind != "cut"]
            for scope, probe in probes(environment, side).items():
                if scope == "word":
                    note(Clue(side, scope, probe, environment), affixes + cuts)
                elif scope == "edge" and any(suits_cut(environment, c.focus) for c in cuts):
                    note(Clue(side, scope, probe, environment), affixes)
        for scope, probe in probes(environment, "").items():
            if scope != "edge":
                note(Clue(scope, scope, probe, environment), changes)
    return sorted(worth, key=lambda clue: -worth[clue])


def track(
    alphabet: Alphabet, clues: Sequence[Clue], budget: float
) -> tuple[dict[Machine, Tracker], list[Clue]]:
    """Takes each clue in turn if the product of the machines' sizes stays within the budget.

    Also returns the clues that are left out.
    """
    trackers = {m: Tracker.blank(alphabet, is_backward=back) for m, back in _IS_BACKWARD.items()}
    for machine, _, probe, _ in clues:
        tracker = trackers[machine]
        # The machine for the whole word has up to one copy of its tracker for each state.
        room = budget / math.prod(map(len, trackers.values())) / len(trackers["word"])
        most = len(tracker) * (math.sqrt(room) if machine == "word" else room)
        if probe not in tracker.truths:
            most = min(max(most, len(tracker)), _MOST_STATES)
            trackers[machine] = tracker.adding(probe, most) or tracker
    return trackers, [c for c in clues if c.probe not in trackers[c.machine].truths]
