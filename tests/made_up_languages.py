"""Seeded languages, each with one process that the classic models cannot state."""

import random
import re

CONSONANTS, VOWELS = "bdfgklmnprstvz", "aeiou"


def syllables(rng, counts=(1, 2, 3), vowels=VOWELS):
    def syllable():
        coda = rng.choice(CONSONANTS) if rng.random() < 0.4 else ""
        return rng.choice(CONSONANTS) + rng.choice(vowels) + coda

    return "".join(syllable() for _ in range(rng.choice(counts)))


def circumfix(rng):
    stem = syllables(rng)
    return stem + "en", f"ge{stem}t"


def conjugations(rng):
    """No change matches every word."""
    stem, theme = syllables(rng) + rng.choice(CONSONANTS), rng.choice("aei")
    return f"{stem}{theme}r", stem + ("ado" if theme == "a" else "ido")


def harmony(rng):
    """The vowels e and i are transparent, and take the front suffix when they are alone."""
    stem = syllables(rng, (2, 3, 4), rng.choice(["aouei", "äöyei"]))
    return stem, stem + ("ssa" if re.search("[aou]", stem) else "ssä")


def harmony_and_voicing(rng):
    stem = syllables(rng, (2, 3))
    is_front = re.findall("[aeiou]", stem)[-1] in "ei"
    return stem, stem + "dt"[stem[-1] in "fkpst"] + "ae"[is_front]


def prefix_harmony(rng):
    stem = rng.choice(["", *CONSONANTS]) + syllables(rng, (2, 3, 4))
    return stem, ("ki" if re.findall("[aeiou]", stem)[0] in "ei" else "ku") + stem


def gemination(rng):
    """Only a single consonant after a single vowel doubles."""
    stem = syllables(rng, (0, 1)) + rng.choice(CONSONANTS) + rng.choice(VOWELS)
    extra = rng.choice(["", "", rng.choice(VOWELS), rng.choice("lnr")])
    stem += extra + rng.choice("bdgkmpt")
    return stem, stem + ("" if extra else stem[-1]) + "ed"


def template(rng):
    a, b, c, d = rng.choices(CONSONANTS, k=4)
    one, two = rng.choices("aiu", k=2)
    if rng.random() < 0.5:
        return f"{a}{one}{b}{two}{c}", f"{a}u{b}uu{c}"
    return f"{a}{one}{b}{c}{two}{d}", f"{a}a{b}aa{c}i{d}"


def umlaut(rng):
    stem = syllables(rng, vowels="aou") + rng.choice(CONSONANTS)
    start, vowel, coda = re.fullmatch("(.*)([aou])(.*)", stem).groups()
    return stem, start + "äöü"["aou".index(vowel)] + coda + "e"


def infix(rng):
    stem = syllables(rng)
    return stem, f"{stem[0]}um{stem[1:]}"


def reduplication(rng):
    stem = syllables(rng, (2, 3))
    return stem, stem[:2] + stem


def total_reduplication(rng):
    stem = syllables(rng)
    return stem, f"{stem}-{stem}"


def crossed_classes(count):
    """Rows whose suffix depends on mapping and gender together, and on neither alone."""
    rows = []
    for number, (stem, _) in enumerate(pairs_of(reduplication, count)):
        mapping, gender = "AB"[number % 2], "mf"[number // 2 % 2]
        output = stem + ("s" if mapping + gender in ("Am", "Bf") else "en")
        rows.append({"input": stem, "output": output, "mapping": mapping, "gender": gender})
    return rows


def pairs_of(process, count, seed=0):
    """No input comes twice."""
    rng, pairs = random.Random(seed), {}
    while len(pairs) < count:
        pairs.setdefault(*process(rng))
    return list(pairs.items())
