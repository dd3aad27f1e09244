"""The affixes on one side of the stem: which spans go with which features, and in what order.

An affix is all that a form has on that side, such as "lerde" in "evlerde". A span is any stretch of
it that could be a morph. The span "ler" goes with PL and "de" with LOC, so PL is nearer the stem.
"""

from collections import Counter
from collections.abc import Sequence, Set
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mingen_db.models.slots.arrays import Floats, Integers, numbered

LONGEST_MORPH = 10

# The slot next to the stem belongs to no feature. It holds what replaces the cut, such as the i of
# "carry → carries".
STEM = ""

_SWEEPS = 5
# No evidence from elsewhere outweighs two morphs that were seen in one word.
_DECISIVE = 1000

# Each slot of a tag with its morph, from the stem outwards: ((STEM, ""), ("PL", "ler")).
Morphs = tuple[tuple[str, str], ...]


class Affix(NamedTuple):
    """Every text reads away from the stem, so a prefix is reversed."""

    text: str
    features: tuple[str, ...]
    part_of_speech: str
    # What the stem's slot depends on: the cut or, where nothing is cut, the stem's last letter.
    # That is ("y", "") for "carry → carries", and ("", "t") for "cat → cats". Any vowel is V.
    stem_edge: tuple[str, str]
    last_vowel: str


class Spans:
    """Every span of some affixes, the empty ones included."""

    def __init__(self, affixes: Sequence[Affix], vowels: Set[str]) -> None:
        self.affixes, self.vowels = affixes, vowels
        self.features = sorted({feature for affix in affixes for feature in affix.features})
        places = [
            (number, start, length)
            for number, affix in enumerate(affixes)
            for start in range(len(affix.text) + 1)
            for length in range(min(LONGEST_MORPH, len(affix.text) - start) + 1)
        ]
        # For each span: the number of its affix, its place there, and its number among `texts`.
        self.affix, self.start, self.length = np.array(places, np.int64).T
        self.text, self.texts = numbered(affixes[n].text[i : i + k] for n, i, k in places)
        # For each text, the number of its skeleton: "lar" and "ler" are both "lVr".
        as_skeleton = str.maketrans(dict.fromkeys(vowels, "V"))
        self.skeleton_of, _ = numbered(text.translate(as_skeleton) for text in self.texts)

        # For each affix. A tag with 100 pairs says much less about its features than 100 tags do.
        tags = Counter(affix.features for affix in affixes)
        self.weight: Floats = np.array([tags[affix.features] ** -0.35 for affix in affixes])
        # A row for each affix, and a column for each feature.
        self.has = np.array(
            [[f in affix.features for f in self.features] for affix in affixes], bool
        )
        # A row for each text, and a column for each feature.
        by_skeleton = self._association(self.skeleton_of[self.text])[self.skeleton_of]
        # A text goes with a feature almost as well as its skeleton does, or better by itself.
        self.association: Floats = np.maximum(self._association(self.text), 0.9 * by_skeleton)
        self.association[self.texts.index("")] = 0

    def _association(self, kind: Integers) -> Floats:
        """ΔP, if it is positive: P(the affix has "ler" | PL) − P(the affix has "ler" | no PL).

        `kind` gives each span its text or its skeleton. "No PL" counts only the parts of speech
        that use PL, or any noun ending would seem to mark every feature that verbs lack.
        """
        holds = sparse.csr_array((np.ones(len(kind), bool), (kind, self.affix))).astype(float)
        part_of_speech, names = numbered(affix.part_of_speech for affix in self.affixes)
        is_used = np.array([self.has[part_of_speech == n].any(axis=0) for n in range(len(names))])
        having = self.has * self.weight[:, None]
        lacking = (is_used[part_of_speech] & ~self.has) * self.weight[:, None]
        with_it = holds @ having / having.sum(axis=0)
        without_it = holds @ lacking / np.maximum(lacking.sum(axis=0), 1e-9)
        gain: Floats = np.maximum(with_it - without_it, 0) * lacking.any(axis=0)
        return gain


def first_order(spans: Spans) -> list[str]:
    """The features from the stem outwards, before any morph is known.

    In each affix a feature is placed at the mean position of the spans that go with it. The affix
    then votes on the order of each two of its features.
    """
    before = np.zeros((len(spans.features), len(spans.features)))
    middle = spans.start + spans.length / 2
    bounds = np.searchsorted(spans.affix, np.arange(len(spans.affixes) + 1))
    for number, (first, last) in enumerate(pairwise(bounds)):
        if spans.affixes[number].text:
            own = np.flatnonzero(spans.has[number])
            association = spans.association[spans.text[first:last]][:, own]
            # The fourth power lets the spans that go best with a feature decide its place.
            factor, certainty = association**4, association.max(axis=0)
            place = (middle[first:last, None] * factor).sum(axis=0) / (factor.sum(axis=0) + 1e-12)
            precedes = place[:, None] < place - 1e-6
            weight = spans.weight[number] * np.outer(certainty, certainty)
            before[np.ix_(own, own)] += weight * precedes
    preference, alike = before - before.T, _category_means(spans)
    # That PL precedes LOC is some evidence that it precedes the other cases.
    preference += 0.1 * alike @ preference @ alike
    start = np.argsort(-np.sign(preference.round(9)).sum(axis=1), kind="stable")
    return [spans.features[f] for f in _linear_order(start.tolist(), preference)]


def final_order(spans: Spans, order: list[str], splits: Sequence[Morphs]) -> list[str]:
    """Keeps the order of morphs that were seen together, and settles it for the other features.

    A case that always ends the word then follows a plural that is often followed by something,
    even if the lexicon never has the two together.
    """
    number = {feature: n for n, feature in enumerate(spans.features)}
    before = np.zeros((len(number), len(number)), bool)
    lateness, uses = np.zeros(len(number)), np.zeros(len(number))
    for morphs, weight in zip(splits, spans.weight, strict=True):
        realized = [number[feature] for feature, morph in morphs[1:] if morph]
        for place, feature in enumerate(realized):
            before[feature, realized[place + 1 :]] = True
            lateness[feature] += weight * ((place > 0) - (place < len(realized) - 1))
            uses[feature] += weight
    alike = _category_means(spans) > 0
    late = lateness / (uses + 1)
    # A feature also takes on half the mean lateness of its category, such as the cases.
    late += 0.5 * (alike @ (late * uses)) / (alike @ uses + 1)
    preference = _DECISIVE * (before.astype(int) - before.T) + late - late[:, None]
    return [spans.features[f] for f in _linear_order([number[name] for name in order], preference)]


def _linear_order(order: list[int], preference: Floats) -> list[int]:
    """Local search for the linear ordering problem: each feature in turn moves to its best place.

    `preference[f, g]` is what is gained if f comes before g.
    """
    for feature in order * _SWEEPS:
        order.remove(feature)
        gain = np.concatenate([[0], np.cumsum(-preference[feature, order])])
        order.insert(int(gain.round(9).argmax()), feature)
    return order


def _category_means(spans: Spans) -> Floats:
    """The matrix that averages over each feature's category, such as the cases or the numbers.

    The features of a category never share a tag, as LOC and DAT do not. They are clustered
    greedily, the commonest first, by the cosine of their counts of co-occurring features.
    """
    tags = np.unique(spans.has, axis=0).astype(float)
    together = tags.T @ tags
    categories: list[list[int]] = []
    for feature in np.argsort(-spans.has.sum(axis=0), kind="stable").tolist():
        if free := [members for members in categories if not together[feature, members].any()]:
            centroids = (together[members].sum(axis=0) for members in free)
            similarity = [other @ together[feature] / np.linalg.norm(other) for other in centroids]
            free[int(np.argmax(similarity))].append(feature)
        else:
            categories.append([feature])
    means: Floats = np.zeros_like(together)
    for members in categories:
        means[np.ix_(members, members)] = 1 / len(members)
    return means
