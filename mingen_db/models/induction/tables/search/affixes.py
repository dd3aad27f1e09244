"""Guesses at the affixes: a first one from the table alone, and others near a solution."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import product
from random import Random
from statistics import fmean

import numpy as np

from mingen_db.models.induction.hypothesis import Bundle
from mingen_db.models.induction.tables.corrections import Link
from mingen_db.models.induction.tables.search.judging import Affixes, Judge
from mingen_db.models.induction.tables.table import Entry, Solution

# The prefixes and the suffixes.
Guess = tuple[Affixes, Affixes]
PREFIX, SUFFIX = 0, 1

# With fewer forms than this, what those of a cell share may be chance.
_TELLING = 4
# How many of an affix's allomorphs are worth trying.
_COMMON = 6


class AffixGuesser:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self._columns: list[list[Entry]] = [[] for _ in range(judge.table.cells)]
        for entry in judge.table.entries:
            self._columns[entry.cell].append(entry)
        self._blocks = _blocks(judge.paradigms)
        self._usual_spread = self._spread("".join(entry.surface for entry in judge.table.entries))
        self._around = lru_cache(100_000)(self._find_around)

    def fresh(self, random: Random) -> Guess:
        """Takes as a cell's affixes the edges in which its forms hardly differ.

        Then it may trust just one cell, and give the others what is left beside its stems.
        """
        tolerance = random.choice((0, 0.15, 0.25, 0.35, 0.45)) * self._usual_spread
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
                prefixes[cell] = self._allomorphs(stems, cell, PREFIX)[0]
                suffixes[cell] = self._allomorphs(stems, cell, SUFFIX)[0]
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

    def near(self, solution: Solution) -> list[Guess]:
        """Gives one cell another of its affix's allomorphs, or moves a boundary by a segment."""
        guesses = self._other_allomorphs(solution, _COMMON // 2)
        for side, block in product((PREFIX, SUFFIX), self._blocks):
            guesses += [
                self._shorter(solution, side, block),
                self._longer(solution, side, block, 1, None),
            ]
        return [guess for guess in dict.fromkeys(guesses) if guess != _guess(solution)]

    def far(self, solution: Solution, random: Random) -> Guess:
        """A guess that may not pay until a rule is added."""
        side, paradigm = random.choice((PREFIX, SUFFIX)), random.choice(self._judge.paradigms)
        block = next(block for block in self._blocks if paradigm[0].cell in block)
        ways: list[Callable[[], Guess]] = [
            lambda: self._longer(solution, side, block, random.choice((1, 1, 2, 3)), random),
            lambda: self._recut(solution, side, block),
            lambda: self._shorter(solution, side, block),
            lambda: self._as_heard(solution, side, paradigm),
            lambda: self._with_trigger(solution, random),
            lambda: random.choice(self._other_allomorphs(solution, _COMMON) or [_guess(solution)]),
        ]
        for way in random.sample(ways, len(ways)):
            if (guess := way()) != _guess(solution):
                break
        return guess

    def turned(self, solution: Solution, old: str, new: str) -> Guess:
        """Makes this change, or one of the same features, wherever an affix is heard with it."""
        difference = self._judge.alphabet.difference

        def is_alike(link: Link) -> bool:
            if not all((old, new, *link)):
                return link == (old, new)
            return set(difference(old, new)) <= set(difference(*link))

        def turned(side: int, cell: int) -> str:
            affix = _guess(solution)[side][cell]
            for heard in self._allomorphs(solution.stems, cell, side)[:_COMMON]:
                links = self._judge.stems.links(affix, heard)
                if any(map(is_alike, links)):
                    return "".join(link[is_alike(link)] for link in links)
            return affix

        cells = range(len(self._columns))
        return tuple(turned(PREFIX, c) for c in cells), tuple(turned(SUFFIX, c) for c in cells)

    def _other_allomorphs(self, solution: Solution, count: int) -> list[Guess]:
        return [
            _with(solution, side, {cell: affix})
            for side, cell in product((PREFIX, SUFFIX), range(len(self._columns)))
            for affix in self._allomorphs(solution.stems, cell, side)[:count]
            if affix != _guess(solution)[side][cell]
        ]

    def _as_heard(self, solution: Solution, side: int, paradigm: list[Entry]) -> Guess:
        """Takes all the affixes from one lexeme, so that they change together."""
        heard = {
            c: self._around(solution.stems[lexeme], form)[side] for lexeme, c, form in paradigm
        }
        return _with(solution, side, heard)

    def _with_trigger(self, solution: Solution, random: Random) -> Guess:
        """Where a stem takes on some value, gives it to the nearest segment of the affix.

        The affix may then cause the change, as a tone that shifts does, and never be heard with
        that value itself.
        """
        alphabet, stems = self._judge.alphabet, self._judge.stems
        cells: dict[tuple[int, Bundle], list[int]] = {}
        for lexeme, cell, form in self._judge.table.entries:
            heard = stems.cuts(solution.prefixes[cell], form, solution.suffixes[cell])[0]
            for old, new in stems.links(solution.stems[lexeme], heard):
                if old and new and old != new:
                    cells.setdefault((lexeme, alphabet.difference(old, new)), []).append(cell)
        if not cells:
            return _guess(solution)
        lexeme, change = random.choices(list(cells), list(map(len, cells.values())))[0]
        images, side = alphabet.images(change), random.choice((PREFIX, SUFFIX))
        outwards, changed = -1 if side == PREFIX else 1, {}
        for cell in cells[lexeme, change]:
            affix = _guess(solution)[side][cell][::outwards]
            if bearer := next((s for s in affix if images.get(s, s) != s), None):
                changed[cell] = affix.replace(bearer, images[bearer], 1)[::outwards]
        return _with(solution, side, changed)

    def _longer(
        self, solution: Solution, side: int, block: list[int], length: int, random: Random | None
    ) -> Guess:
        """Takes the edge of one stem, or without `random` the commonest, into every affix."""
        stems = [solution.stems[entry.lexeme] for cell in block for entry in self._columns[cell]]
        edges = [stem[:length] if side == PREFIX else stem[-length:] for stem in stems]
        edge = random.choice(edges) if random else Counter(edges).most_common(1)[0][0]
        old = _guess(solution)[side]
        return _with(
            solution, side, {c: old[c] + edge if side == PREFIX else edge + old[c] for c in block}
        )

    def _recut(self, solution: Solution, side: int, block: list[int]) -> Guess:
        """Takes a segment off every stem, and gives each cell what is then most often left over."""
        stems = [(stem[1:] if side == PREFIX else stem[:-1]) or stem for stem in solution.stems]
        return _with(
            solution, side, {cell: self._allomorphs(stems, cell, side)[0] for cell in block}
        )

    def _shorter(self, solution: Solution, side: int, block: list[int]) -> Guess:
        old = _guess(solution)[side]
        return _with(
            solution, side, {c: old[c][:-1] if side == PREFIX else old[c][1:] for c in block}
        )

    def _allomorphs(self, stems: Sequence[str], cell: int, side: int) -> list[str]:
        """The commonest is first."""
        heard = (self._around(stems[lexeme], form)[side] for lexeme, _, form in self._columns[cell])
        return [affix for affix, _ in Counter(heard).most_common()]

    def _find_around(self, stem: str, form: str) -> tuple[str, str]:
        """What stands before and after the part of the form that is most like the stem."""
        if stem in form:
            before, _, after = form.partition(stem)
            return before, after
        links = self._judge.stems.links(stem, form)
        inner = [place for place, (old, _) in enumerate(links) if old]
        heard = [new for _, new in links]
        return "".join(heard[: inner[0]]), "".join(heard[inner[-1] + 1 :])


def _guess(solution: Solution) -> Guess:
    return solution.prefixes, solution.suffixes


def _with(solution: Solution, side: int, changed: dict[int, str]) -> Guess:
    affixes = tuple(changed.get(cell, old) for cell, old in enumerate(_guess(solution)[side]))
    return (affixes, solution.suffixes) if side == PREFIX else (solution.prefixes, affixes)


def _blocks(paradigms: list[list[Entry]]) -> list[list[int]]:
    """Cells that share no lexeme, such as those of nouns and of verbs, are in different blocks."""
    blocks: list[set[int]] = []
    for paradigm in paradigms:
        cells = {entry.cell for entry in paradigm}
        linked = [block for block in blocks if block & cells]
        blocks = [block for block in blocks if not block & cells] + [cells.union(*linked)]
    return sorted(map(sorted, blocks))
