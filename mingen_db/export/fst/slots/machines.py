"""The machines that each weigh one part of a derivation."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
import pynini

from mingen_db.export.fst.slots.affixes import Chain, best_affixes
from mingen_db.export.fst.slots.clues import Clue, Machine
from mingen_db.export.fst.slots.drafts import Draft, following
from mingen_db.export.fst.slots.probes import probes, suits_cut
from mingen_db.export.fst.slots.tag_weights import Choice, TagWeights, Weights
from mingen_db.export.fst.slots.trackers import Tracker


class Machines:
    def __init__(
        self,
        tag: TagWeights,
        sites: Sequence[Choice],
        clues: Sequence[Clue],
        trackers: Mapping[Machine, Tracker],
    ) -> None:
        self._tag, self._sites, self._clues, self._trackers = tag, sites, clues, trackers
        self._alphabet = trackers["word"].alphabet
        self._changes = [site for site in sites if site.kind == "change"]
        self._cuts = [site for site in sites if site.kind == "cut"]

    def in_order(self) -> list[pynini.Fst]:
        """To be composed. They read letters and sites, and write the morphs beside them."""
        changes = [self._words(), *self._contexts()] if self._changes else []
        return [self._stems(), *changes, self._affixes("suffix"), self._affixes("prefix")]

    def _label(self, choice: Choice) -> int:
        return self._alphabet.label(choice.column)

    def _weights(self, machine: Machine, is_wanted: Callable[[Clue], bool]) -> Weights:
        """For each state, the sum over the wanted clues that hold there."""
        tracker = self._trackers[machine]
        total = np.tile(self._tag.nothing(), (len(tracker), 1))
        for clue in self._clues:
            if clue.machine == machine and is_wanted(clue):
                total[tracker.holds(clue.probe)] += self._tag.summed([clue.environment])
        return total

    def _stems(self) -> pynini.Fst:
        """Accepts sites in the orders that sql/slots/predict/site_links.sql allows."""
        draft = Draft()
        end = draft.state(is_final=True)
        behind = {s.column: end if s.side == "suffix" else draft.state() for s in self._sites}
        for site in (site for site in self._sites if site.side != "suffix"):
            here, kept = behind[site.column], draft.state()
            if site.side == "prefix":
                draft.arc(0, self._label(site), self._label(site), here)
            for letter in self._alphabet.labels.values():
                draft.arc(here, letter, letter, kept)
                draft.arc(kept, letter, letter, kept)
            for onward in (onward for onward in self._sites if onward.side != "prefix"):
                label, weight = self._label(onward), self._tag.between(site, onward)
                is_pair = (site.choice_id, onward.choice_id) in self._tag.pairs
                if is_pair or "cut" in (site.kind, onward.kind):
                    draft.arc(kept, label, label, behind[onward.column], weight)
                if site.kind == onward.kind == "cut" and not site.focus:
                    draft.arc(here, label, label, end, weight)
        return draft.fst.optimize()

    def _words(self) -> pynini.Fst:
        """Guesses what the whole word adds to each change, and checks the guess at the end."""
        tracker, whole = self._trackers["word"], pynini.Fst()
        weights = self._weights("word", lambda _: True)[:, [c.column for c in self._changes]]
        for guess in np.unique(weights, axis=0):
            draft = following(tracker, self._cuts)
            for change, weight in zip(self._changes, guess.tolist(), strict=True):
                label = self._label(change)
                for state, target in enumerate(tracker.after(change.focus).tolist()):
                    draft.arc(state, label, label, target, weight)
            for state in np.flatnonzero((weights == guess).all(axis=1)).tolist():
                draft.fst.set_final(state)
            whole.union(draft.fst.connect())
        return whole.rmepsilon()

    def _contexts(self) -> tuple[pynini.Fst, pynini.Fst]:
        """Weighs each change by its left and by its right.

        Licences and `between` need both. So the first machine replaces a change with a label that
        also says what it found, and the second puts the change back.
        """
        left, right = self._trackers["left"], self._trackers["right"]
        first, second = following(left, self._cuts), following(right, self._cuts)
        joint = sorted({c.environment for c in self._clues if c.environment.startswith("between:")})
        left_weights = self._weights("left", lambda clue: clue.environment not in joint)
        right_weights = self._weights("right", lambda clue: clue.environment not in joint)
        label = self._alphabet.label(len(self._tag.choices))
        for change in self._changes:
            own = [e for e in joint if self._tag.weights[e][change.column]]
            halves = [left.holds(probes(environment, "")["left"]) for environment in own]
            findings = np.column_stack([self._licences("left", change), *halves])
            left_targets, right_targets = left.after(change.focus), right.after(change.focus)
            for finding in np.unique(findings, axis=0):
                label += 1
                for state in np.flatnonzero((findings == finding).all(axis=1)).tolist():
                    weight = left_weights.item(state, change.column)
                    first.arc(state, self._label(change), label, left_targets.item(state), weight)
                weights = right_weights[:, change.column].copy()
                for environment, holds in zip(own, finding[1:], strict=True):
                    both = right.holds(probes(environment, "")["right"]) & bool(holds)
                    weights[both] += self._tag.weights[environment][change.column]
                licences = finding[0] + self._licences("right", change)
                for state in np.flatnonzero(licences > (change.focus == "")).tolist():
                    target = right_targets.item(state)
                    second.arc(state, label, self._label(change), target, weights.item(state))
        for draft in (first, second):
            for state in range(draft.fst.num_states()):
                draft.fst.set_final(state)
        return first.fst, pynini.reverse(second.fst)

    def _licences(self, machine: Machine, change: Choice) -> Weights:
        """How many of a change's licences hold in each state."""
        tracker = self._trackers[machine]
        count = np.zeros(len(tracker), np.float32)
        for clue in self._clues:
            if clue.machine == machine and clue.environment in change.licences:
                count += tracker.holds(clue.probe)
        return count

    def _affixes(self, side: Machine) -> pynini.Fst:
        """Reads towards one side. At the cut it knows all the word, and writes the best morphs."""
        tracker = self._trackers[side]
        draft = following(tracker, [site for site in self._sites if site.side != side])
        for morph in self._tag.choices:
            if morph.kind == "morph" and morph.side != side:
                draft.arc(0, self._label(morph), self._label(morph), 0)
        end = draft.state(is_final=True)
        tails: dict[Chain, int] = {(): end}
        words = self._weights(side, lambda clue: clue.scope == "word")
        for cut in (cut for cut in self._cuts if cut.side == side):
            ends, word_of = np.unique(tracker.after(cut.focus), return_inverse=True)
            best = best_affixes(self._tag, cut, words[ends], word_of, self._edges(side, cut))
            label = self._label(cut)
            for state, (harmony, chain) in enumerate(zip(*best, strict=True)):
                if chain not in tails:
                    tails[chain] = draft.state()
                    draft.path(tails[chain], [], [self._alphabet.label(c) for c in chain], end)
                draft.arc(state, label, label, tails[chain], harmony)
        return pynini.reverse(draft.fst) if tracker.is_backward else draft.fst

    def _edges(self, side: Machine, cut: Choice) -> Weights:
        return self._weights(
            side, lambda clue: clue.scope == "edge" and suits_cut(clue.environment, cut.focus)
        )
