"""Chooses the data weight for a word list.

Cutting words into shared morphemes shortens the lexicon. It lengthens the data, since the
grammar then generates words that the list lacks. Above the weight at which the two cancel, the
best grammar is the bare list. Rules need a high weight, so we take half of that limit. If cutting
saves 12 bits a word in the lexicon and adds 2 to the data, the limit is 6 and the weight is 3.
"""

from collections.abc import Sequence
from dataclasses import replace
from random import Random
from typing import NamedTuple

from mingen_db.models.induction.metrics import Metric
from mingen_db.models.induction.search.analysis import Problem, Situation, word_list
from mingen_db.models.induction.search.segmentation import resegment, split_off_affixes

_SPLITS, _RESEGMENTATIONS = 8, 12
# The words are cut a second time at this share of the first estimate of the limit.
_NEAR_LIMIT = 0.75
# Cuts count as morphology if they gain this many times what they gain in scrambled words.
_ABOVE_CHANCE = 4 / 3
# Otherwise the weight is this many times the usual one, so that no chance likeness pays.
_WITHOUT_MORPHEMES = 10


class _TradeOff(NamedTuple):
    """The bits a word that cutting saves in the lexicon, and that it adds to the data."""

    saved: float
    lost: float


def chosen_weight(metric: Metric, words: Sequence[str]) -> float:
    """Keeps the metric's own weight if that is below half the limit.

    It depends on no seed, so all grammars of one list can be compared.
    """
    usual, unit = metric.data_weight, metric.lexicon_weight
    saved, lost = _trade_off(metric, words)
    if unit >= usual or unit * saved >= 2 * usual * lost:
        return usual
    # Any words can be cut into syllables with some gain, which is no sign of morphemes.
    chance = _trade_off(metric, _scrambled(words))
    if saved - lost <= _ABOVE_CHANCE * (chance.saved - chance.lost):
        return _WITHOUT_MORPHEMES * usual
    # Near the limit only the commonest affixes are cut off, and they may pay at a higher weight.
    trade_offs = [_TradeOff(saved, lost), _trade_off(metric, words, _NEAR_LIMIT * saved / lost)]
    limit = unit * max(one.saved / one.lost for one in trade_offs if one.lost > 0)
    return min(max(float(f"{limit / 2:.2g}"), unit), usual)


def _trade_off(metric: Metric, words: Sequence[str], weight: float = 1) -> _TradeOff:
    """For the best of a few ways to cut each word in two, with no rules."""
    problem = Problem(replace(metric, data_weight=weight, lexicon_weight=1), words)
    random = Random(0)
    best = listed = word_list(problem)
    for move in [split_off_affixes] * _SPLITS + [resegment] * _RESEGMENTATIONS:
        found = move(
            Situation(problem, listed if move is split_off_affixes else best, random, weight)
        )
        if found and found.total < best.total:
            best = found
    saved, lost = listed.bits.lexicon - best.bits.lexicon, best.bits.data - listed.bits.data
    return _TradeOff(saved / len(words), lost / len(words))


def _scrambled(words: Sequence[str]) -> list[str]:
    """Words with the same phonotactics and no morphemes, as a baseline.

    Words with the same segment at the same place exchange what follows it, place by place: "pat"
    and "mak" may become "pak" and "mat".
    """
    random = Random(0)
    for place in range(max(map(len, words))):
        groups: dict[str, list[str]] = {}
        for word in words:
            groups.setdefault(word[place : place + 1], []).append(word)
        words = [
            head[: place + 1] + tail[place + 1 :]
            for group in groups.values()
            for head, tail in zip(group, random.sample(group, len(group)), strict=True)
        ]
    return sorted(set(words))
