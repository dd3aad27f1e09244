"""Finds where a change should apply: the clues that keep its gains and shut out its losses."""

from random import Random

import numpy as np
from numpy.typing import NDArray

from mingen_db.models.induction.exact_bits import item_bits
from mingen_db.models.induction.hypothesis import Item, Rule
from mingen_db.models.induction.tables.search.assembly import rule_of
from mingen_db.models.induction.tables.search.clues import ANYWHERE, Clue, Clues
from mingen_db.models.induction.tables.search.distances import Bits
from mingen_db.models.induction.tables.search.places import FOCUS, Place
from mingen_db.models.induction.tables.search.prospects import Prospect
from mingen_db.models.induction.tables.search.tape import LEFT, RIGHT, Flags, Tape, Tapes

_BEAM = 8
_MAX_CLUES = 7
_KEPT = 2
# A set of clues is dropped once it cannot come this near to the best.
_NEAR_BITS = 2.0
# How much the beam minds the losses that a set of clues still lets in.
_FIERCENESS = (0.3, 0.5, 0.8)

Weights = NDArray[np.float32]


class Contexts:
    def __init__(self, tapes: Tapes) -> None:
        self._tapes, alphabet = tapes, tapes.alphabet
        self._clues = Clues(tapes)
        places = [*self._clues.places, Place(LEFT, 1, ANYWHERE), Place(RIGHT, 1, ANYWHERE)]
        holders = [*places, FOCUS, Place(LEFT, 0), Place(RIGHT, 0)]
        self._columns = {place: column for column, place in enumerate(holders)}
        self._inner = np.array([[p in holder.inner() for p in places] for holder in holders], float)
        plain, star = (item_bits(alphabet, Item(alphabet.vowel, star)) for star in (False, True))
        self._item_bits = np.array(
            [plain + star * (p.depth == 1 and p.skipped is not None) for p in places]
        )
        # One side of a rule cannot both skip a class and not skip it.
        self._clashes = np.array(
            [
                [
                    a.side == b.side and (a.skipped != b.skipped or a.skipped == ANYWHERE)
                    for a in places
                ]
                for b in places
            ],
            dtype=float,
        )

    def rules(
        self, prospect: Prospect, tape: Tape, price: float, random: Random
    ) -> list[tuple[float, Rule]]:
        """The best few, each with the bits that it should save."""
        clues, truth = self._clues.at_seed(prospect, tape)
        # Whole numbers add up alike in any order, so the result does not depend on the processor.
        gains = np.rint(prospect.gains).astype(np.float32)
        given = [] if prospect.inserts else self._focus(clues, truth, gains)
        for number in given:
            truth, gains = truth[:, truth[number]], gains[truth[number]]
        # A clue that shuts out no loss is not worth its bits.
        telling = np.flatnonzero(~truth[:, gains < 0].all(axis=1)).tolist()
        holds, source = truth[telling].astype(np.float32), prospect.change.source or FOCUS
        rules, rivals = {}, [clues[number] for number in telling]
        for chosen in self._best_sets(rivals, holds, gains, source, price, random):
            used = [clues[number] for number in given] + [rivals[number] for number in chosen]
            rule = rule_of(self._tapes.alphabet, prospect, used)
            if bool(rule.focus) != prospect.inserts:
                rules[rule] = float(holds[chosen].prod(axis=0) @ gains)
        return [(gain, rule) for rule, gain in rules.items()]

    def _focus(self, clues: list[Clue], truth: Flags, gains: Weights) -> list[int]:
        """A rule's first clue: vowels or consonants, or else the class that keeps most gains."""
        numbers = [n for n, clue in enumerate(clues) if clue.place == FOCUS]
        major = (self._tapes.alphabet.vowel, self._tapes.alphabet.consonant)
        kept = truth[numbers] @ np.maximum(gains, 0) + truth[numbers] @ np.minimum(gains, 0) / 100
        ranked = sorted(
            zip(numbers, kept, strict=True), key=lambda c: (clues[c[0]].bundle not in major, -c[1])
        )
        return [number for number, _ in ranked[:1]]

    def _best_sets(
        self,
        clues: list[Clue],
        holds: Weights,
        gains: Weights,
        source: Place,
        price: float,
        random: Random,
    ) -> list[list[int]]:
        """A beam search that adds a clue at a time. Each matrix has a row for each set so far.

        `covered` has the sites at which a set holds, and `opened` the places for which it has paid.
        """
        if not clues:
            return [[]]
        weights = np.stack([np.maximum(gains, 0), np.maximum(-gains, 0)])[:, None]
        columns = [(self._columns[clue.place], self._columns[clue.partner]) for clue in clues]
        needs = self._inner[columns, :].max(axis=1)
        # Chance settles which of two clues that say the same is taken.
        clue_bits = price * np.array([clue.bits + (1 + random.random()) / 100 for clue in clues])
        opening_bits, clashes = (price * self._item_bits * needs).T, self._clashes @ needs.T
        beam: list[list[int]] = [[]]
        covered, opened = np.ones((1, len(gains)), np.float32), self._inner[[self._columns[source]]]
        spent, losing = price * opened @ self._item_bits, weights[1].sum(axis=1)
        found = [(float(gains.sum() - spent[0]), beam[0])]
        fierceness = random.choice(_FIERCENESS)
        for _ in range(_MAX_CLUES):
            gained, lost = (covered * weights) @ holds.T
            bits = spent[:, None] + clue_bits + (1 - opened) @ opening_bits
            can_win = (lost < losing[:, None]) & (opened @ clashes == 0)
            rows, added = np.nonzero(can_win & (gained - bits > max(found)[0] - _NEAR_BITS))
            gained, lost, bits = gained[rows, added], lost[rows, added], bits[rows, added]
            profits = gained - lost - bits
            found += [
                (float(profits[n]), [*beam[rows[n]], int(added[n])])
                for n in _largest(profits, _KEPT)
            ]
            hopes = gained * (gained / np.maximum(gained + lost, 1)) ** fierceness - bits / 2
            unlike: dict[tuple[float, float], int] = {}
            for n in _largest(np.where(lost > 0, hopes, -np.inf), 5 * _BEAM):
                if lost[n] and len(unlike) < _BEAM:
                    unlike.setdefault((gained[n], lost[n]), n)
            if not (kept := list(unlike.values())):
                break
            rows, added, spent, losing = rows[kept], added[kept], bits[kept], lost[kept]
            beam = [
                [*beam[row], clue] for row, clue in zip(rows.tolist(), added.tolist(), strict=True)
            ]
            covered, opened = covered[rows] * holds[added], np.maximum(opened[rows], needs[added])
        return [chosen for _, chosen in sorted(found, reverse=True)[:_KEPT]]


def _largest(values: Bits, count: int) -> list[int]:
    """Their places, in order."""
    flat = -values
    places = np.argpartition(flat, count)[:count] if len(flat) > count else np.arange(len(flat))
    return list(places[np.lexsort((places, flat[places]))].tolist())
