"""Finds where a change should apply: the clues that keep its gains and shut out its losses."""

from random import Random

import numpy as np

from mingen_db.models.induction.exact_bits import item_bits
from mingen_db.models.induction.hypothesis import Item, Rule
from mingen_db.models.induction.tables.search.changes import Prospect
from mingen_db.models.induction.tables.search.clues import ANYWHERE, Clues
from mingen_db.models.induction.tables.search.distances import Bits
from mingen_db.models.induction.tables.search.places import FOCUS, Place
from mingen_db.models.induction.tables.search.tape import LEFT, RIGHT, Tape, Tapes

_BEAM = 8
_MAX_CLUES = 8
_KEPT = 3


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
        """A beam search that adds a clue at a time. Each rule comes with the bits it should save."""
        clues, truth = self._clues.at_seed(prospect, tape)
        # Whole numbers add up alike in any order, so the result does not depend on the processor.
        gains = np.rint(prospect.gains * 4).astype(np.float32)
        weights = np.stack([np.maximum(gains, 0), np.maximum(-gains, 0)])
        major = (self._tapes.alphabet.vowel, self._tapes.alphabet.consonant)
        first = [n for n, clue in enumerate(clues) if clue.place == FOCUS and clue.bundle in major]
        if first:
            truth, gains, weights = (
                truth[:, truth[first[0]]],
                gains[truth[first[0]]],
                weights[:, truth[first[0]]],
            )
        holds = truth.astype(np.float32)
        columns = np.array([(self._columns[c.place], self._columns[c.partner]) for c in clues])
        needs = self._inner[columns].max(axis=1)
        item_bits = price * self._item_bits
        clue_bits = price * np.array([clue.bits + 0.01 + random.random() / 100 for clue in clues])
        beam = [first[:1]]
        covered = holds[first[:1]] if first else np.ones((1, len(gains)), np.float32)
        opened = self._inner[[self._columns[prospect.change.source or FOCUS]]]
        spent = np.array([(opened * item_bits).sum()])
        found = [(float(covered[0] @ gains) / 4 - spent[0], beam[0])]
        fierceness = random.choice((0.3, 0.5, 0.8))
        for _ in range(_MAX_CLUES):
            gained, lost = ((covered * weight) @ holds.T / 4 for weight in weights)
            bits = spent[:, None] + clue_bits + ((1 - opened) * item_bits) @ needs.T
            before = (covered @ weights[1] / 4)[:, None]
            useful = (lost < before) & (opened @ self._clashes @ needs.T == 0)
            profit = np.where(useful, gained - lost - bits, -np.inf)
            for flat in _largest(profit, _KEPT):
                row, clue = divmod(flat, len(clues))
                if useful[row, clue]:
                    found.append((float(profit[row, clue]), [*beam[row], clue]))
            hope = gained * (gained / np.maximum(gained + lost, 1)) ** fierceness - bits / 2
            can_win = useful & (lost > 0) & (gained - bits > max(found)[0])
            chosen: dict[tuple[float, float], tuple[int, int]] = {}
            for flat in _largest(np.where(can_win, hope, -np.inf), 5 * _BEAM):
                at = divmod(flat, len(clues))
                if can_win[at] and len(chosen) < _BEAM:
                    chosen.setdefault((gained[at], lost[at]), at)
            if not chosen:
                break
            rows, added = (list(numbers) for numbers in zip(*chosen.values(), strict=True))
            beam = [[*beam[row], clue] for row, clue in chosen.values()]
            covered, spent = covered[rows] * holds[added], bits[rows, added]
            opened = np.maximum(opened[rows], needs[added])
        rules: dict[Rule, float] = {}
        for _, numbers in sorted(found, reverse=True)[:_KEPT]:
            rule = self._clues.rule(prospect, [clues[number] for number in numbers])
            if bool(rule.focus) != prospect.inserts:
                rules.setdefault(rule, float(holds[numbers].prod(axis=0) @ gains) / 4)
        return [(gain, rule) for rule, gain in rules.items()]


def _largest(values: Bits, count: int) -> list[int]:
    """Their places in the flattened array, in order."""
    flat = -values.ravel()
    places = np.argpartition(flat, count)[:count] if len(flat) > count else np.arange(len(flat))
    return list(places[np.lexsort((places, flat[places]))].tolist())
