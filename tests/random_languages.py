"""Seeded random lexicons, made to hold the cases that trip a learner up."""

import random

import pandas as pd

import mingen_db


class Language:
    def __init__(self, seed, segments=None, features=None, size=26):
        self.random = rng = random.Random(seed)
        count = segments or rng.randint(3, 6)
        self.symbols = [chr(ord("a") + i) if count < 26 else f"s{i}" for i in range(count)]
        names = [f"f{i}" for i in range(rng.randint(1, 4) if features is None else features)]
        # "unseen" has features and is in no training form.
        self.table = {s: {n: rng.choice("++--0") for n in names} for s in [*self.symbols, "unseen"]}
        self.features = {
            symbol: frozenset((name, value) for name, value in row.items() if value != "0")
            for symbol, row in self.table.items()
        }
        processes = [self._process() for _ in range(rng.randint(2, 5))]
        self.pairs = []
        while len(self.pairs) < size:
            # A word used again makes a doublet or a repeated row.
            word = rng.choice(self.pairs)[0] if self.pairs and rng.random() < 0.15 else self.word()
            if output := rng.choice(processes)(word):
                self.pairs.append((word, output))

    def word(self, longest=6, extra=()):
        symbols = [*self.symbols, *extra]
        return tuple(self.random.choices(symbols, k=self.random.randint(1, longest)))

    def _process(self):
        affix, target, place = self.word(2), self.word(2), self.random.randint(1, 2)

        def replace(word, times):
            spaced = "".join(f"<{s}>" for s in word)
            old, new = ("".join(f"<{s}>" for s in part) for part in (target, affix))
            return tuple(spaced.replace(old, new, times)[1:-1].split("><"))

        return self.random.choice(
            [
                lambda word: word,
                lambda word: word + affix,
                lambda word: affix + word,
                lambda word: word[:place] + affix + word[place:],
                lambda word: word[:-1] + affix,
                lambda word: word[:place] + word[place + 1 :],
                lambda word: word[1::-1] + word[2:],
                lambda word: replace(word, 1),
                lambda word: replace(word, -1),
                lambda word: replace(word, -1),
            ]
        )

    def lexicon(self):
        rows = [(" ".join(source), " ".join(target)) for source, target in self.pairs]
        return pd.DataFrame(rows, columns=["input", "output"])

    def build(self, lexicon=None, **options):
        table = pd.DataFrame([{"segment": s, **row} for s, row in self.table.items()])
        features = table if len(table.columns) > 1 else "none"
        lexicon = self.lexicon() if lexicon is None else lexicon
        return mingen_db.build(lexicon, features=features, spaced=True, **options)
