"""What still has to happen to each form, at one point in the order of the rules."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.hypothesis import Rules
from mingen_db.models.induction.tables.corrections import Link
from mingen_db.models.induction.tables.search.judging import Judge
from mingen_db.models.induction.tables.search.tape import NONE, Flags, Numbers, Tape, Tapes
from mingen_db.models.induction.tables.table import Solution


class Edit(NamedTuple):
    """`before` and `after` are its place in the unfinished form and in the surface form."""

    before: int
    after: int
    old: str
    new: str


class Wanted(NamedTuple):
    """For each place of a tape, what should stand there, and whether no rule yet sees to that."""

    symbols: Numbers
    is_open: Flags


class Fault(NamedTuple):
    """At this place of a tape, `old` should become `new`. Either may be empty."""

    site: int
    old: str
    new: str


class Needs(NamedTuple):
    """`gaps` is about the gap before each symbol of the tape. `later` rules are still to apply."""

    tape: Tape
    segments: Wanted
    gaps: Wanted
    later: Rules

    def heard(self) -> Numbers:
        """The tape with each segment as it will be heard, or as it is if it will not be."""
        return np.where(self.segments.symbols == NONE, self.tape.symbols, self.segments.symbols)

    def faults(self, tapes: Tapes) -> list[Fault]:
        names, faults = tapes.segments, []
        for wanted, held in (
            (self.segments, self.tape.symbols),
            (self.gaps, 0 * self.tape.symbols),
        ):
            sites = np.flatnonzero(wanted.is_open)
            rows = zip(
                sites.tolist(), held[sites].tolist(), wanted.symbols[sites].tolist(), strict=True
            )
            faults += [Fault(site, names[old], names[new]) for site, old, new in rows]
        return faults


class NeedFinder:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self.needs = lru_cache(8)(self._needs)
        self._edits = lru_cache(100_000)(self._find_edits)

    def _needs(self, solution: Solution, position: int, early: bool) -> Needs:
        """Before the rule at `position`. In "ss → s", `early` deletes the first s."""
        tapes, entries = self._judge.tapes, self._judge.table.entries
        stages = self._judge.stages(solution)
        tape, last = stages[position], stages[-1]
        size = len(tape.symbols)
        segments = Wanted(tape.symbols.copy(), np.zeros(size, bool))
        gaps = Wanted(np.full(size, NONE), np.zeros(size, bool))
        start = 1
        for form, derived, entry in zip(tapes.forms(tape), tapes.forms(last), entries, strict=True):
            if form != entry.surface:
                left = self._edits(derived, entry.surface, early)
                still_wrong = {(edit.after, edit.new) for edit in left}
                for edit in self._edits(form, entry.surface, early):
                    wanted = segments if edit.old else gaps
                    wanted.symbols[start + edit.before] = tapes.numbers[edit.new]
                    wanted.is_open[start + edit.before] = (edit.after, edit.new) in still_wrong
            start += len(form) + 1
        return Needs(tape, segments, gaps, solution.rules[position:])

    def _find_edits(self, form: str, surface: str, early: bool) -> list[Edit]:
        links: list[Link] = list(self._judge.stems.links(form, surface))
        for place in range(len(links) - 1, 0, -1) if early else ():
            segment = "".join(links[place])
            if links[place - 1] == (segment, segment):
                links[place - 1], links[place] = links[place], links[place - 1]
        edits, before, after = [], 0, 0
        for old, new in links:
            if old != new:
                edits.append(Edit(before, after, old, new))
            before, after = before + len(old), after + len(new)
        return edits
