"""What it is for a grammar to get an input right."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from mingen_db.engine.asking import Prediction

# Scores that agree to this many decimals are equal, as in pruning.
DECIMALS = 10


class Verdict(NamedTuple):
    is_correct: bool
    is_covered: bool
    # A right and a wrong output share the best score, so the order of ties decided.
    is_tied: bool


def judge(predictions: Sequence[Prediction], gold: Collection[str]) -> Verdict:
    """An input is right if the first of its predictions is any of its gold forms.

    The predictions are in the order of `predict`, and the gold forms are spelled as it spells.
    """
    covering = [prediction for prediction in predictions if prediction.rule_id is not None]
    if not covering:
        return Verdict(is_correct=False, is_covered=False, is_tied=False)
    best = round(covering[0].score, DECIMALS)
    # In the extended model a less likely output can have the same score.
    likeliest = [p for p in covering if p.probability > covering[0].probability - 1e-6]
    are_right = [p.output in gold for p in likeliest if round(p.score, DECIMALS) == best]
    return Verdict(is_correct=are_right[0], is_covered=True, is_tied=len(set(are_right)) > 1)


def accuracy(verdicts: Sequence[Verdict]) -> float:
    """The share of inputs that are right. One that no rule covers is wrong."""
    return sum(verdict.is_correct for verdict in verdicts) / len(verdicts)
