"""The machine that allows and weighs a stem's changes."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
import pynini

from mingen_db.models.slots.transducer.clues import Clue, Machine
from mingen_db.models.slots.transducer.drafts import Draft, ending, following, in_turn
from mingen_db.models.slots.transducer.knowledge import Knowledge
from mingen_db.models.slots.transducer.tag_weights import Choice, TagWeights, Weights
from mingen_db.models.slots.transducer.trackers import Tracker

# Each further change in a stem needs machines of its own.
MOST_CHANGES = 3


def longest_series(tag: TagWeights, sites: Sequence[Choice]) -> int:
    """How many changes a stem can have, counted no further than one over MOST_CHANGES."""
    changes = last = {site.choice_id for site in sites if site.kind == "change"}
    length = 0
    while last and length <= MOST_CHANGES:
        last = {second for first, second in tag.pairs if first in last and second in changes}
        length += 1
    return length


def stem_machine(known: Knowledge, sites: Sequence[Choice]) -> pynini.Fst:
    """A deterministic acceptor of letters and sites."""
    fst = _orders(known, sites)
    length = min(longest_series(known.tag, sites), MOST_CHANGES)
    for earlier in reversed(range(length)):
        change = _NthChange(known, sites, earlier, is_last=earlier == length - 1)
        for machine in (change.by_context(), change.by_word()):
            fst = in_turn(fst, machine).minimize()
    return fst


def _orders(known: Knowledge, sites: Sequence[Choice]) -> pynini.Fst:
    """Accepts sites in the orders that sql/slots/predict/site_links.sql allows."""
    tag, alphabet, draft = known.tag, known.alphabet, Draft()
    end = draft.state(is_final=True)
    behind = {site.column: end if site.side == "suffix" else draft.state() for site in sites}
    for site in (site for site in sites if site.side != "suffix"):
        here, kept = behind[site.column], draft.state()
        if site.side == "prefix":
            draft.copy(0, alphabet.label(site.column), here)
        for letter in alphabet.labels.values():
            draft.copy(here, letter, kept)
            draft.copy(kept, letter, kept)
        for onward in (onward for onward in sites if onward.side != "prefix"):
            label, weight = alphabet.label(onward.column), tag.between(site, onward)
            if "cut" in (site.kind, onward.kind) or (site.choice_id, onward.choice_id) in tag.pairs:
                draft.copy(kept, label, behind[onward.column], weight)
            if site.kind == onward.kind == "cut" and not site.focus:
                draft.copy(here, label, end, weight)
    return draft.fst.minimize()


class _NthChange:
    """Weighs the change that has `earlier` others before it, and lets any other pass."""

    def __init__(
        self, known: Knowledge, sites: Sequence[Choice], earlier: int, *, is_last: bool
    ) -> None:
        self._known, self._earlier = known, earlier
        self._cuts = [site for site in sites if site.kind == "cut"]
        self._changes = [site for site in sites if site.kind == "change"]
        self._later = self._cuts if is_last else sites

    def by_word(self) -> pynini.Fst:
        """Remembers the change, and pays for it when the whole word is known."""
        tracker = self._known.trackers["word"]
        draft, first = self._approach(tracker)
        rest = following(tracker, self._later).fst
        for change in self._changes:
            weights = self._weights("word", change, self._known.clues(change, "word"))
            offset = draft.include(ending(rest, weights))
            label = self._known.alphabet.label(change.column)
            for state, target in enumerate(tracker.after(change.focus).tolist()):
                draft.copy(first + state, label, offset + target)
        return draft.fst.connect().minimize()

    def by_context(self) -> pynini.Fst:
        """Licences and `between` need both sides, so what is found on the left is remembered."""
        known = self._known
        draft, first = self._approach(known.trackers["left"])
        rest = following(known.trackers["right"], self._later).fst
        for change in self._changes:
            left, right = known.clues(change, "left"), known.clues(change, "right")
            halves = {c.environment: c for c in right if c.environment.startswith("between:")}
            joint = [clue for clue in left if clue.environment in halves]
            before = self._weights("left", change, [c for c in left if c not in joint])
            after = self._weights(
                "right", change, [c for c in right if c.environment not in halves]
            )
            needed = 1 if change.focus else 2
            licences = np.minimum(self._licences("left", change, left), needed)
            findings = np.column_stack([licences, *map(known.holds, joint)])
            label = known.alphabet.label(change.column)
            for finding in np.unique(findings, axis=0):
                weights = after.copy()
                for clue in compress(joint, finding[1:]):
                    weight = known.tag.weights[clue.environment][change.column]
                    weights[known.holds(halves[clue.environment])] += weight
                weights[finding[0] + self._licences("right", change, right) < needed] = -np.inf
                onward = ending(rest, weights).connect().minimize()
                if onward.num_states():
                    target = draft.include(onward) + onward.start()
                    for state in np.flatnonzero((findings == finding).all(axis=1)).tolist():
                        draft.copy(first + state, label, target, before.item(state))
        return draft.fst.connect().minimize()

    def _approach(self, tracker: Tracker) -> tuple[Draft, int]:
        """A copy of the tracker for each number of changes passed, and where the last starts."""
        size = len(tracker)
        stage = ending(following(tracker, self._cuts).fst, np.zeros(size, np.float32))
        draft = Draft(0)
        for passed in range(self._earlier + 1):
            first = draft.include(stage)
            for change in self._changes if passed else ():
                label = self._known.alphabet.label(change.column)
                for state, target in enumerate(tracker.after(change.focus).tolist()):
                    draft.copy(first - size + state, label, first + target)
        draft.fst.set_start(0)
        return draft, first

    def _weights(self, machine: Machine, change: Choice, clues: Sequence[Clue]) -> Weights:
        states = np.arange(len(self._known.trackers[machine]))
        return self._known.weights(machine, clues, states)[:, change.column]

    def _licences(self, machine: Machine, change: Choice, clues: Sequence[Clue]) -> Weights:
        """How many of a change's licences hold in each state."""
        held = [self._known.holds(c) for c in clues if c.environment in change.licences]
        count = np.zeros(len(self._known.trackers[machine]), np.float32)
        for truths in held:
            count += truths
        return count
