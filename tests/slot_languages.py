"""Seeded languages with whole morphologies, each split into pairs to learn and unseen tags."""

import random
from itertools import product

import pandas as pd

CONSONANTS = "bdfgklmnprstvz"
NUMBERS, PERSONS = ("SG", "PL"), ("1", "2", "3")
CATEGORIES = [("POS", "NEG"), ("PRS", "PST", "FUT"), ("IND", "COND", "OPT"), NUMBERS, PERSONS]


class Language:
    """Its first `prefixes` categories go before the stem. With fusion, one suffix marks person and
    number together. With harmony, an affix's vowel follows the stem's backness. With stem changes,
    the infinitive's -ar is cut and the past changes the stem's last vowel."""

    def __init__(self, seed, *, prefixes=0, fusion=False, harmony=False, stem_changes=False):
        self.rng = rng = random.Random(seed)
        self.prefixes, self.fusion = prefixes, fusion
        self.harmony, self.stem_changes = harmony, stem_changes
        keys = [f for category in CATEGORIES for f in category] + list(product(NUMBERS, PERSONS))
        syllables = rng.sample(list(product(CONSONANTS, "ao" if harmony else "aeiou")), len(keys))
        self.morphs = {
            key: "".join(syllable) for key, syllable in zip(keys, syllables, strict=True)
        }
        self.morphs |= {"POS": "", "PRS": "", "IND": ""}

    def stem(self):
        vowels = self.rng.choice(["aou", "ei"]) if self.harmony else "aeiou"
        onsets = self.rng.choices(CONSONANTS, k=3)
        return "".join(c + self.rng.choice(vowels) for c in onsets[:2]) + onsets[2]

    def pair(self, cell):
        stem = self.stem()
        morphs = [self.morphs[f] for f in ([*cell[:3], cell[3:]] if self.fusion else cell)]
        if self.harmony and stem[1] in "ei":
            morphs = [morph.translate(str.maketrans("ao", "ei")) for morph in morphs]
        lemma = stem + "ar" * self.stem_changes
        if self.stem_changes and "PST" in cell:
            stem = stem[:3] + {"a": "u", "e": "i"}.get(stem[3], stem[3]) + stem[4]
        form = "".join([*morphs[: self.prefixes], stem, *morphs[self.prefixes :]])
        return lemma, form, ";".join(["V", *cell])

    def split(self, pairs=500, tests=200):
        cells = list(product(*CATEGORIES))
        self.rng.shuffle(cells)
        parts = ((cells[30:], pairs), (cells[:30], tests))
        return [
            pd.DataFrame(
                [self.pair(own[n % len(own)]) for n in range(count)],
                columns=["input", "output", "mapping"],
            )
            for own, count in parts
        ]
