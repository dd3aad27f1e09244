"""Aligns half-derived forms with the table's, to see what a further rule would have to do."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.hypothesis import Rules
from mingen_db.models.induction.tables.search.evaluation import Evaluator
from mingen_db.models.induction.tables.search.form_arrays import (
    NONE,
    ArrayRewriter,
    Flags,
    FormArray,
    Numbers,
)
from mingen_db.models.induction.tables.table import Solution


class Mismatch(NamedTuple):
    """At this site `old` should become `new`, and no rule does that yet. Either may be empty."""

    site: int
    old: str
    new: str


class Targets(NamedTuple):
    """For each site, the surface form's symbol, and whether the rules fail to give it."""

    symbols: Numbers
    is_missed: Flags


class Stage(NamedTuple):
    """The forms at one point in the order of the rules, and what they should become.

    `segments` has a target for each symbol, which is NONE if it should be deleted. `gaps` has what
    should be inserted before each. The `later` rules are still to apply.
    """

    forms: FormArray
    segments: Targets
    gaps: Targets
    later: Rules

    def surface_symbols(self) -> Numbers:
        """Each symbol as it will surface, or as it is now if it will be deleted."""
        return np.where(self.segments.symbols == NONE, self.forms.symbols, self.segments.symbols)

    def mismatches(self, rewriter: ArrayRewriter) -> list[Mismatch]:
        names, symbols, found = rewriter.segments, self.forms.symbols, []
        for targets, present in (self.segments, symbols), (self.gaps, np.zeros_like(symbols)):
            sites = np.flatnonzero(targets.is_missed)
            olds, news = present[sites].tolist(), targets.symbols[sites].tolist()
            rows = zip(sites.tolist(), olds, news, strict=True)
            found += [Mismatch(site, names[old], names[new]) for site, old, new in rows]
        return found


class _Edit(NamedTuple):
    in_form: int
    in_surface: int
    old: str
    new: str


class Aligner:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self.stage = lru_cache(8)(self._find_stage)
        self._edits = lru_cache(100_000)(self._find_edits)

    def _find_stage(self, solution: Solution, position: int, early_gaps: bool) -> Stage:
        """Before the rule at `position`. In "ss → s", `early_gaps` deletes the first s."""
        rewriter, entries = self._evaluator.rewriter, self._evaluator.table.entries
        array = self._evaluator.forms_after(solution, position)
        outputs = rewriter.decode(self._evaluator.forms_after(solution, len(solution.rules)))
        size = len(array.symbols)
        segments = Targets(array.symbols.copy(), np.zeros(size, bool))
        gaps = Targets(np.full(size, NONE), np.zeros(size, bool))
        start = 1
        for form, output, entry in zip(rewriter.decode(array), outputs, entries, strict=True):
            if form != entry.surface:
                remaining = self._edits(output, entry.surface, early_gaps)
                missed = {(edit.in_surface, edit.new) for edit in remaining}
                for edit in self._edits(form, entry.surface, early_gaps):
                    targets, site = segments if edit.old else gaps, start + edit.in_form
                    targets.symbols[site] = rewriter.numbers[edit.new]
                    targets.is_missed[site] = (edit.in_surface, edit.new) in missed
            start += len(form) + 1
        return Stage(array, segments, gaps, solution.rules[position:])

    def _find_edits(self, form: str, surface: str, early_gaps: bool) -> list[_Edit]:
        pairs = list(self._evaluator.stems.align(form, surface))
        for index in range(len(pairs) - 1, 0, -1) if early_gaps else ():
            segment = "".join(pairs[index])
            if pairs[index - 1] == (segment, segment):
                pairs[index - 1], pairs[index] = pairs[index], pairs[index - 1]
        edits, in_form, in_surface = [], 0, 0
        for old, new in pairs:
            if old != new:
                edits.append(_Edit(in_form, in_surface, old, new))
            in_form, in_surface = in_form + len(old), in_surface + len(new)
        return edits
