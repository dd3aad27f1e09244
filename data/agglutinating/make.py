"""Writes lexicon.tsv and test.tsv for a made-up language. Run it in this folder."""

import random
from itertools import product
from pathlib import Path

FRONT, BACK = "ei", "aou"
CONSONANTS = "bdgklmnprstvz"

# A is e or a, and I is i or u, by the last vowel so far. A letter in brackets follows only a vowel.
NOUN = [
    {"SG": "", "PL": "lAr"},
    {"": "", "PSS1S": "mI", "PSS2S": "sI"},
    {"NOM": "", "ACC": "(j)I", "DAT": "(j)A", "LOC": "dA", "ABL": "tAn"},
]
VERB = [{"PRS": "", "PST": "dI", "FUT": "sAk"}, {"1": "(m)Im", "2": "(s)In", "3": ""}]
POLARITY = {"POS": "", "NEG": "na"}
# The lexicon has no pair with one of these.
WITHHELD = [{"LOC", "PL"}, {"ABL", "PSS1S"}, {"NEG", "FUT"}]


def make_stem(rng: random.Random) -> str:
    vowels = rng.choice([FRONT, BACK])
    syllables = (rng.choice(CONSONANTS) + rng.choice(vowels) for _ in range(rng.choice([1, 2, 2])))
    return "".join(syllables) + rng.choice(["", "k", "k", "l", "n", "r", "t"])


def attach(word: str, suffix: str) -> str:
    is_front = [letter for letter in word if letter in FRONT + BACK][-1] in FRONT
    if suffix.startswith("("):
        suffix = suffix[1] * (word[-1] in FRONT + BACK) + suffix[3:]
    suffix = suffix.replace("A", "e" if is_front else "a").replace("I", "i" if is_front else "u")
    if word.endswith("k") and suffix.startswith(tuple(FRONT + BACK)):
        word = word[:-1] + "g"
    return word + suffix


def inflect(stem: str, slots: list[dict[str, str]], features: tuple[str, ...]) -> str:
    for slot, feature in zip(slots, features, strict=True):
        stem = attach(stem, slot[feature])
    return stem


def paradigm(stem: str, is_verb: bool) -> list[tuple[str, str, str]]:
    if not is_verb:
        return [
            (stem, inflect(stem, NOUN, cell), ";".join(["N", *filter(None, reversed(cell))]))
            for cell in product(*NOUN)
        ]
    return [
        (attach(stem, "mAk"), prefix + inflect(stem, VERB, cell), ";".join(["V", *cell, polarity]))
        for cell in product(*VERB)
        for polarity, prefix in POLARITY.items()
    ]


def main() -> None:
    rng = random.Random(0)
    stems = list(dict.fromkeys(make_stem(rng) for _ in range(260)))[:200]
    paradigms = [paradigm(stem, number % 3 == 0) for number, stem in enumerate(stems)]
    lexicon, test = [], []
    for rows in paradigms[:150]:
        allowed = [r for r in rows if not any(w <= set(r[2].split(";")) for w in WITHHELD)]
        lexicon += rng.sample(allowed, 3)
    for rows in paradigms[150:]:
        test += rng.sample(rows, 2)
    for name, rows in (("lexicon.tsv", lexicon), ("test.tsv", test)):
        lines = ["\t".join(row) + "\n" for row in [("lemma", "form", "tag"), *rows]]
        Path(name).write_text("".join(lines), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
