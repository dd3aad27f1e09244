"""The stretches of each affix that could be a morph, and the features that they go with."""

from collections import Counter
from collections.abc import Sequence, Set
from typing import NamedTuple

import numpy as np
from scipy import sparse

from mingen_db.models.slots.arrays import Floats, Integers, numbered

LONGEST_MORPH = 10

# The slot next to the stem belongs to no feature. It holds what replaces the cut.
STEM = ""

# A feature and its morph for each slot of a tag, from the stem outwards.
Morphs = tuple[tuple[str, str], ...]


class Affix(NamedTuple):
    """All that a form has on one side of its stem. Every text reads away from the stem."""

    text: str
    features: tuple[str, ...]
    part_of_speech: str
    # What the stem's slot depends on: the cut or, where nothing is cut, the stem's last letter.
    stem_edge: tuple[str, str]
    last_vowel: str


class Spans:
    """Each array without a comment has an entry for each span, in the order of the affixes."""

    def __init__(self, affixes: Sequence[Affix], vowels: Set[str]) -> None:
        self.affixes, self.vowels = affixes, vowels
        self.features = sorted({feature for affix in affixes for feature in affix.features})
        places = [
            (number, start, length)
            for number, affix in enumerate(affixes)
            for start in range(len(affix.text) + 1)
            for length in range(min(LONGEST_MORPH, len(affix.text) - start) + 1)
        ]
        self.affix, self.start, self.length = np.array(places, np.int64).T
        self.text, self.texts = numbered(affixes[n].text[i : i + k] for n, i, k in places)
        # For each text, the number of its skeleton, in which all vowels are alike.
        as_skeleton = str.maketrans(dict.fromkeys(vowels, "V"))
        self.skeleton_of, _ = numbered(text.translate(as_skeleton) for text in self.texts)

        # For each affix. A tag with 100 pairs says much less about its features than 100 tags do.
        tags = Counter(affix.features for affix in affixes)
        self.weight: Floats = np.array([tags[affix.features] ** -0.35 for affix in affixes])
        # Affixes by features.
        self.has = np.array(
            [[f in affix.features for f in self.features] for affix in affixes], bool
        )
        # Texts by features.
        by_skeleton = self._association(self.skeleton_of[self.text])[self.skeleton_of]
        self.association: Floats = np.maximum(self._association(self.text), 0.9 * by_skeleton)
        self.association[self.texts.index("")] = 0

    def _association(self, kind: Integers) -> Floats:
        """How much likelier each kind of span is with a feature than without it.

        "Without" counts only the parts of speech that use the feature, so no verb ending counts
        as the mark of not being accusative.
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
