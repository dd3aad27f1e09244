"""Guesses the affixes: at first from the table alone, and later by altering those of a solution."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import product
from random import Random
from statistics import fmean

import numpy as np

from mingen_db.models.induction.hypothesis import Bundle
from mingen_db.models.induction.tables.scoring import Correspondence
from mingen_db.models.induction.tables.search.evaluation import Affixes, Evaluator
from mingen_db.models.induction.tables.table import Entry, Solution

# The prefixes and the suffixes, which `_PREFIX` and `_SUFFIX` index.
Affixation = tuple[Affixes, Affixes]
_PREFIX, _SUFFIX = 0, 1

# With fewer forms than this, what those of a cell share may be chance.
_ENOUGH_FORMS = 4
# How much an affix's segment may vary, as a share of how much any two segments of the table do.
_TOLERANCES = (0, 0.15, 0.25, 0.35, 0.45)
# How many of an affix's allomorphs are worth trying.
_MAX_ALLOMORPHS = 6


class Allomorphs:
    """The surface shapes of each cell's affixes, given the stems."""

    def __init__(self, evaluator: Evaluator) -> None:
        self._align = evaluator.stems.align
        self.columns: list[list[Entry]] = [[] for _ in range(evaluator.table.cells)]
        for entry in evaluator.table.entries:
            self.columns[entry.cell].append(entry)
        self.around = lru_cache(100_000)(self._find_around)

    def of_cell(self, stems: Sequence[str], cell: int, side: int) -> list[str]:
        """The commonest is first."""
        shapes = (self.around(stems[lexeme], form)[side] for lexeme, _, form in self.columns[cell])
        return [affix for affix, _ in Counter(shapes).most_common()]

    def _find_around(self, stem: str, form: str) -> tuple[str, str]:
        """What stands before and after the stem's likeness: "lup" in "alubi" leaves a and i."""
        if stem in form:
            before, _, after = form.partition(stem)
            return before, after
        alignment = self._align(stem, form)
        in_stem = [index for index, (old, _) in enumerate(alignment) if old]
        surface = [new for _, new in alignment]
        return "".join(surface[: in_stem[0]]), "".join(surface[in_stem[-1] + 1 :])


class FirstAffixes:
    """Guesses the affixes before there is any rule."""

    def __init__(self, evaluator: Evaluator, allomorphs: Allomorphs) -> None:
        self._evaluator, self._allomorphs = evaluator, allomorphs
        self._columns = allomorphs.columns
        self._usual_spread = self._spread("".join(e.surface for e in evaluator.table.entries))

    def guess(self, random: Random) -> Affixation:
        """Takes as a cell's affixes the edges in which its forms hardly differ.

        Most often it then takes each stem from one cell, as from a base, and gives every cell the
        affixes that it most often has around those stems.
        """
        tolerance = random.choice(_TOLERANCES) * self._usual_spread
        prefixes, suffixes = [], []
        for column in self._columns:
            forms = [entry.surface for entry in column]
            suffixes.append(self._common_start([form[::-1] for form in forms], tolerance)[::-1])
            rests = [form[: len(form) - len(suffixes[-1])] for form in forms]
            prefixes.append(self._common_start(rests, tolerance))
        stems = self._stems_of_base(prefixes, suffixes, random)
        keeps_edges = random.random() < 0.3
        for cell, column in enumerate(self._columns):
            if not keeps_edges or len(column) < _ENOUGH_FORMS:
                prefixes[cell] = self._allomorphs.of_cell(stems, cell, _PREFIX)[0]
                suffixes[cell] = self._allomorphs.of_cell(stems, cell, _SUFFIX)[0]
        return tuple(prefixes), tuple(suffixes)

    def _stems_of_base(self, prefixes: list[str], suffixes: list[str], random: Random) -> list[str]:
        """The cell with the shortest forms is the likeliest to show the bare stem."""
        by_length = random.random() < 0.6
        merits = [
            (
                min(len(column), _ENOUGH_FORMS),
                -fmean(len(e.surface) for e in column) if by_length else random.random(),
            )
            for column in self._columns
        ]
        stems = []
        for paradigm in self._evaluator.paradigms:
            _, cell, form = max(paradigm, key=lambda entry: merits[entry.cell])
            stems.append(self._evaluator.stems.stripped(prefixes[cell], form, suffixes[cell])[0])
        return stems

    def _common_start(self, forms: list[str], tolerance: float) -> str:
        """With some tolerance, "impala", "intuki" and "indano" begin with "in"."""
        start = ""
        for index in range(min(map(len, forms)) - 1 if len(forms) > 1 else 0):
            segments = [form[index] for form in forms]
            if self._spread(segments) > tolerance:
                break
            start += Counter(segments).most_common(1)[0][0]
        return start

    def _spread(self, segments: Iterable[str]) -> float:
        """In how many features two of them differ, on average."""
        numbers = self._evaluator.rewriter.numbers
        counts = np.bincount([numbers[s] for s in segments], minlength=len(numbers))
        return float(counts @ self._evaluator.distances.in_features @ counts / counts.sum() ** 2)


class AffixMoves:
    """Other affixes than those of a solution, to try in their place."""

    def __init__(self, evaluator: Evaluator, allomorphs: Allomorphs) -> None:
        self._evaluator, self._allomorphs = evaluator, allomorphs
        self._columns = allomorphs.columns
        self._word_classes = _word_classes(evaluator.paradigms)

    def neighbours(self, solution: Solution) -> list[Affixation]:
        """Gives one cell another of its affix's allomorphs, or moves a boundary by a segment."""
        guesses = self._other_allomorphs(solution, _MAX_ALLOMORPHS // 2)
        for side, cells in product((_PREFIX, _SUFFIX), self._word_classes):
            guesses += [
                self._shorter(solution, side, cells),
                self._longer(solution, side, cells, 1, None),
            ]
        return [guess for guess in dict.fromkeys(guesses) if guess != solution.affixes]

    def perturbed(self, solution: Solution, random: Random) -> Affixation:
        """A bolder guess, which may not pay until a rule is added."""
        side, paradigm = random.choice((_PREFIX, _SUFFIX)), random.choice(self._evaluator.paradigms)
        cells = next(cells for cells in self._word_classes if paradigm[0].cell in cells)
        moves: list[Callable[[], Affixation]] = [
            lambda: self._longer(solution, side, cells, random.choice((1, 1, 2, 3)), random),
            lambda: self._beside_shorter_stems(solution, side, cells),
            lambda: self._shorter(solution, side, cells),
            lambda: self._of_one_lexeme(solution, side, paradigm),
            lambda: self._with_trigger(solution, random),
            lambda: random.choice(
                self._other_allomorphs(solution, _MAX_ALLOMORPHS) or [solution.affixes]
            ),
        ]
        for move in random.sample(moves, len(moves)):
            if (guess := move()) != solution.affixes:
                break
        return guess

    def with_alternant(self, solution: Solution, old: str, new: str) -> Affixation:
        """Makes `new` underlying in each affix that has it as an alternant of `old`.

        So too for segments that differ in the same way: given t and d, /-s/ may become /-z/.
        """
        difference = self._evaluator.alphabet.difference

        def is_alike(pair: Correspondence) -> bool:
            if not all((old, new, *pair)):
                return pair == (old, new)
            return set(difference(old, new)) <= set(difference(*pair))

        def altered(side: int, cell: int) -> str:
            affix = solution.affixes[side][cell]
            for allomorph in self._allomorphs.of_cell(solution.stems, cell, side)[:_MAX_ALLOMORPHS]:
                alignment = self._evaluator.stems.align(affix, allomorph)
                if any(map(is_alike, alignment)):
                    return "".join(pair[1] if is_alike(pair) else pair[0] for pair in alignment)
            return affix

        cells = range(len(self._columns))
        return tuple(altered(_PREFIX, c) for c in cells), tuple(altered(_SUFFIX, c) for c in cells)

    def _other_allomorphs(self, solution: Solution, count: int) -> list[Affixation]:
        return [
            _replaced(solution, side, {cell: affix})
            for side, cell in product((_PREFIX, _SUFFIX), range(len(self._columns)))
            for affix in self._allomorphs.of_cell(solution.stems, cell, side)[:count]
            if affix != solution.affixes[side][cell]
        ]

    def _of_one_lexeme(self, solution: Solution, side: int, paradigm: list[Entry]) -> Affixation:
        """Takes all the affixes as one lexeme has them: in a harmony, all front or all back."""
        shapes = {
            cell: self._allomorphs.around(solution.stems[lexeme], form)[side]
            for lexeme, cell, form in paradigm
        }
        return _replaced(solution, side, shapes)

    def _with_trigger(self, solution: Solution, random: Random) -> Affixation:
        """Where a stem takes on some value, gives that value to the nearest segment of the affix.

        The affix may then cause the change and never surface with the value itself, as when its
        high tone shifts to the stem.
        """
        alphabet, stems = self._evaluator.alphabet, self._evaluator.stems
        cells: dict[tuple[int, Bundle], list[int]] = {}
        for lexeme, cell, form in self._evaluator.table.entries:
            allomorph = stems.stripped(solution.prefixes[cell], form, solution.suffixes[cell])[0]
            for old, new in stems.align(solution.stems[lexeme], allomorph):
                if old and new and old != new:
                    cells.setdefault((lexeme, alphabet.difference(old, new)), []).append(cell)
        if not cells:
            return solution.affixes
        lexeme, change = random.choices(list(cells), list(map(len, cells.values())))[0]
        images, side = alphabet.images(change), random.choice((_PREFIX, _SUFFIX))
        outwards, changed = -1 if side == _PREFIX else 1, {}
        for cell in cells[lexeme, change]:
            affix = solution.affixes[side][cell][::outwards]
            if bearer := next((s for s in affix if images.get(s, s) != s), None):
                changed[cell] = affix.replace(bearer, images[bearer], 1)[::outwards]
        return _replaced(solution, side, changed)

    def _longer(
        self, solution: Solution, side: int, cells: list[int], length: int, random: Random | None
    ) -> Affixation:
        """Moves the edge of a stem into every affix, as "tala-n" to "tal-an".

        Without `random` it is the commonest edge.
        """
        stems = [solution.stems[entry.lexeme] for cell in cells for entry in self._columns[cell]]
        edges = [stem[:length] if side == _PREFIX else stem[-length:] for stem in stems]
        edge = random.choice(edges) if random else Counter(edges).most_common(1)[0][0]
        old = solution.affixes[side]
        longer = {c: old[c] + edge if side == _PREFIX else edge + old[c] for c in cells}
        return _replaced(solution, side, longer)

    def _shorter(self, solution: Solution, side: int, cells: list[int]) -> Affixation:
        """Leaves the inner segment of every affix to the stems, as "tal-an" to "tala-n"."""
        old = solution.affixes[side]
        shorter = {c: old[c][:-1] if side == _PREFIX else old[c][1:] for c in cells}
        return _replaced(solution, side, shorter)

    def _beside_shorter_stems(self, solution: Solution, side: int, cells: list[int]) -> Affixation:
        """Takes a segment off every stem, and gives each cell what is then most often left over."""
        stems = [(stem[1:] if side == _PREFIX else stem[:-1]) or stem for stem in solution.stems]
        left_over = {cell: self._allomorphs.of_cell(stems, cell, side)[0] for cell in cells}
        return _replaced(solution, side, left_over)


def _replaced(solution: Solution, side: int, changed: dict[int, str]) -> Affixation:
    affixes = tuple(changed.get(cell, old) for cell, old in enumerate(solution.affixes[side]))
    return (affixes, solution.suffixes) if side == _PREFIX else (solution.prefixes, affixes)


def _word_classes(paradigms: list[list[Entry]]) -> list[list[int]]:
    """The cells of each class. Those of nouns and those of verbs have no lexeme in common."""
    classes: list[set[int]] = []
    for paradigm in paradigms:
        cells = {entry.cell for entry in paradigm}
        linked = [other for other in classes if other & cells]
        classes = [other for other in classes if not other & cells] + [cells.union(*linked)]
    return sorted(map(sorted, classes))
