"""Other affixes than those of a solution, to try in their place."""

from collections import Counter
from collections.abc import Callable
from itertools import product
from random import Random

from mingen_db.models.induction.hypothesis import Bundle
from mingen_db.models.induction.tables.corrections import Link
from mingen_db.models.induction.tables.search.heard_affixes import (
    PREFIX,
    SUFFIX,
    Guess,
    HeardAffixes,
)
from mingen_db.models.induction.tables.search.judging import Judge
from mingen_db.models.induction.tables.table import Entry, Solution

# How many of an affix's allomorphs are worth trying.
_COMMON = 6


class AffixGuesser:
    def __init__(self, judge: Judge, heard: HeardAffixes) -> None:
        self._judge, self._heard, self._columns = judge, heard, heard.columns
        self._blocks = _blocks(judge.paradigms)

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
            for heard in self._heard.allomorphs(solution.stems, cell, side)[:_COMMON]:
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
            for affix in self._heard.allomorphs(solution.stems, cell, side)[:count]
            if affix != _guess(solution)[side][cell]
        ]

    def _as_heard(self, solution: Solution, side: int, paradigm: list[Entry]) -> Guess:
        """Takes all the affixes from one lexeme, so that they change together."""
        heard = {
            c: self._heard.around(solution.stems[lexeme], form)[side]
            for lexeme, c, form in paradigm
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
            solution, side, {cell: self._heard.allomorphs(stems, cell, side)[0] for cell in block}
        )

    def _shorter(self, solution: Solution, side: int, block: list[int]) -> Guess:
        old = _guess(solution)[side]
        return _with(
            solution, side, {c: old[c][:-1] if side == PREFIX else old[c][1:] for c in block}
        )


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
