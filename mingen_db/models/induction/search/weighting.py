"""Chooses the data weight for a word list.

Cutting words into shared morphemes shortens the lexicon. It lengthens the data, since the
grammar then generates words that the list lacks. Above the weight at which the two cancel, the
best grammar is the bare list. Rules need a high weight, so we take half of that limit.
"""

from collections.abc import Sequence
from dataclasses import replace
from random import Random
from typing import NamedTuple

from mingen_db.models.induction.bits import Metric
from mingen_db.models.induction.search.analysis import Situation, word_list
from mingen_db.models.induction.search.boundaries import peel_affixes, recut
from mingen_db.models.induction.search.problem import Problem

_PEELINGS, _RECUTS = 8, 12
_NEAR_LIMIT = 0.75
# Cuts count as morphology if they gain this many times what they gain in scrambled words.
_ABOVE_CHANCE = 4 / 3
# Otherwise the weight is this many times the usual one, so that no chance likeness pays.
_WITHOUT_MORPHEMES = 10


class _Trade(NamedTuple):
    """The bits a word that cutting saves in the lexicon, and that it adds to the data."""

    saved: float
    lost: float


def chosen_weight(metric: Metric, words: Sequence[str]) -> float:
    """The metric's own, if that is below half the limit.

    It depends on no seed, so all grammars of one list can be compared.
    """
    usual, unit = metric.data_weight, metric.lexicon_weight
    saved, lost = _trade(metric, words)
    if unit >= usual or unit * saved >= 2 * usual * lost:
        return usual
    # Any words can be cut into syllables with some gain, which is no sign of morphemes.
    chance = _trade(metric, _scrambled(words))
    if saved - lost <= _ABOVE_CHANCE * (chance.saved - chance.lost):
        return _WITHOUT_MORPHEMES * usual
    # Near the limit only the commonest affixes pay, and they bear a higher weight.
    trades = [_Trade(saved, lost), _trade(metric, words, _NEAR_LIMIT * saved / lost)]
    limit = unit * max(trade.saved / trade.lost for trade in trades if trade.lost > 0)
    return min(max(float(f"{limit / 2:.2g}"), unit), usual)


def _trade(metric: Metric, words: Sequence[str], weight: float = 1) -> _Trade:
    """For the best of a few ways to cut each word in two, with no rules."""
    problem, random = (
        Problem(replace(metric, data_weight=weight, lexicon_weight=1), words),
        Random(0),
    )
    best = listed = word_list(problem)
    for move in [peel_affixes] * _PEELINGS + [recut] * _RECUTS:
        found = move(Situation(problem, listed if move is peel_affixes else best, random, weight))
        if found and found.total < best.total:
            best = found
    saved, lost = listed.bits.lexicon - best.bits.lexicon, best.bits.data - listed.bits.data
    return _Trade(saved / len(words), lost / len(words))


def _scrambled(words: Sequence[str]) -> list[str]:
    """Words with the same segment at the same place exchange what follows it, place by place."""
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
