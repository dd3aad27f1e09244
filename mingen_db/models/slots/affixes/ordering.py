"""Puts the features in order, from the stem outwards."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from mingen_db.models.slots.affixes.spans import Morphs, Spans
from mingen_db.models.slots.arrays import Floats

_SWEEPS = 5
# No evidence from elsewhere outweighs two morphs that were seen side by side.
_DECISIVE = 1000


def first_order(spans: Spans) -> list[str]:
    """By where in each affix the stretches stand that go with each feature."""
    before = np.zeros((len(spans.features), len(spans.features)))
    middle = spans.start + spans.length / 2
    bounds = np.searchsorted(spans.affix, np.arange(len(spans.affixes) + 1))
    for number, (first, last) in enumerate(pairwise(bounds)):
        if spans.affixes[number].text:
            own = np.flatnonzero(spans.has[number])
            association = spans.association[spans.text[first:last]][:, own]
            pull, certainty = association**4, association.max(axis=0)
            place = (middle[first:last, None] * pull).sum(axis=0) / (pull.sum(axis=0) + 1e-12)
            precedes = place[:, None] < place - 1e-6
            weight = spans.weight[number] * np.outer(certainty, certainty)
            before[np.ix_(own, own)] += weight * precedes
    lead, alike = before - before.T, _category_means(spans)
    lead += 0.1 * alike @ lead @ alike
    start = np.argsort(-np.sign(lead.round(9)).sum(axis=1), kind="stable")
    return [spans.features[f] for f in _reinserted(start.tolist(), lead)]


def final_order(spans: Spans, order: list[str], cut: Sequence[Morphs]) -> list[str]:
    """Keeps the order of morphs that were seen together, and settles it for the other pairs.

    A case that always ends the word then follows a plural that is often followed by something,
    even if the lexicon never has the two together.
    """
    number = {feature: n for n, feature in enumerate(spans.features)}
    before = np.zeros((len(number), len(number)), bool)
    lateness, uses = np.zeros(len(number)), np.zeros(len(number))
    for morphs, weight in zip(cut, spans.weight, strict=True):
        realized = [number[feature] for feature, morph in morphs[1:] if morph]
        for place, feature in enumerate(realized):
            before[feature, realized[place + 1 :]] = True
            lateness[feature] += weight * ((place > 0) - (place < len(realized) - 1))
            uses[feature] += weight
    alike = _category_means(spans) > 0
    late = lateness / (uses + 1)
    late += 0.5 * (alike @ (late * uses)) / (alike @ uses + 1)
    lead = _DECISIVE * (before.astype(int) - before.T) + late - late[:, None]
    return [spans.features[f] for f in _reinserted([number[name] for name in order], lead)]


def _reinserted(order: list[int], lead: Floats) -> list[int]:
    """Moves one feature at a time to its best place. `lead[f, g]` favours f before g."""
    for feature in order * _SWEEPS:
        order.remove(feature)
        gain = np.concatenate([[0], np.cumsum(-lead[feature, order])])
        order.insert(int(gain.round(9).argmax()), feature)
    return order


def _category_means(spans: Spans) -> Floats:
    """The matrix that averages over each feature's category, such as the cases or the numbers.

    The features of a category never share a tag. The commonest are placed first, each in the
    category that keeps the company most like its own.
    """
    tags = np.unique(spans.has, axis=0).astype(float)
    together = tags.T @ tags
    categories: list[list[int]] = []
    for feature in np.argsort(-spans.has.sum(axis=0), kind="stable").tolist():
        if free := [members for members in categories if not together[feature, members].any()]:
            companies = (together[members].sum(axis=0) for members in free)
            likeness = [other @ together[feature] / np.linalg.norm(other) for other in companies]
            free[int(np.argmax(likeness))].append(feature)
        else:
            categories.append([feature])
    means: Floats = np.zeros_like(together)
    for members in categories:
        means[np.ix_(members, members)] = 1 / len(members)
    return means
