"""Guesses the affixes from the table alone, before there is any rule."""

from collections import Counter
from collections.abc import Iterable
from random import Random
from statistics import fmean

import numpy as np

from mingen_db.models.induction.tables.search.heard_affixes import (
    PREFIX,
    SUFFIX,
    Guess,
    HeardAffixes,
)
from mingen_db.models.induction.tables.search.judging import Judge

# With fewer forms than this, what those of a cell share may be chance.
_TELLING = 4
# How much an affix's segment may vary, as a share of how much any two segments do.
_TOLERANCES = (0, 0.15, 0.25, 0.35, 0.45)


class FirstAffixes:
    def __init__(self, judge: Judge, heard: HeardAffixes) -> None:
        self._judge, self._heard, self._columns = judge, heard, heard.columns
        self._usual_spread = self._spread("".join(entry.surface for entry in judge.table.entries))

    def guess(self, random: Random) -> Guess:
        """Takes as a cell's affixes the edges in which its forms hardly differ.

        Then it may trust just one cell, and give the others what is left beside its stems.
        """
        tolerance = random.choice(_TOLERANCES) * self._usual_spread
        prefixes, suffixes = [], []
        for column in self._columns:
            forms = [entry.surface for entry in column]
            suffixes.append(self._steady_start([form[::-1] for form in forms], tolerance)[::-1])
            rests = [form[: len(form) - len(suffixes[-1])] for form in forms]
            prefixes.append(self._steady_start(rests, tolerance))
        # The cell with the shortest forms is the likeliest to show the bare stem.
        by_length = random.random() < 0.6
        trust = [
            (
                min(len(column), _TELLING),
                -fmean(len(e.surface) for e in column) if by_length else random.random(),
            )
            for column in self._columns
        ]
        stems = []
        for paradigm in self._judge.paradigms:
            _, cell, form = max(paradigm, key=lambda entry: trust[entry.cell])
            stems.append(self._judge.stems.cuts(prefixes[cell], form, suffixes[cell])[0])
        trusts_all = random.random() < 0.3
        for cell, column in enumerate(self._columns):
            if not trusts_all or len(column) < _TELLING:
                prefixes[cell] = self._heard.allomorphs(stems, cell, PREFIX)[0]
                suffixes[cell] = self._heard.allomorphs(stems, cell, SUFFIX)[0]
        return tuple(prefixes), tuple(suffixes)

    def _steady_start(self, forms: list[str], tolerance: float) -> str:
        start = ""
        for place in range(min(map(len, forms)) - 1 if len(forms) > 1 else 0):
            segments = [form[place] for form in forms]
            if self._spread(segments) > tolerance:
                break
            start += Counter(segments).most_common(1)[0][0]
        return start

    def _spread(self, segments: Iterable[str]) -> float:
        """In how many features two of them differ, on average."""
        tapes = self._judge.tapes
        counts = np.bincount([tapes.numbers[s] for s in segments], minlength=len(tapes.segments))
        return float(counts @ self._judge.distances.apart @ counts / counts.sum() ** 2)
