"""Draws small languages at random: stems, suffixes, and one or two rules that matter.

The rules come from the learner's hypothesis space and need not be natural. A draw is kept or
refused on its own properties, never on how the search fares with it.
"""

from dataclasses import dataclass
from itertools import product
from random import Random

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis, Item, Rule
from mingen_db.models.induction.rewriting import (
    WORD_END,
    WORD_START,
    Cascade,
    Rewriter,
    TooAmbiguousError,
)
from mingen_db.phonetics.features import FeatureTable

CONSONANTS, VOWELS = "ptkbdgfsxvzɣmn", "ieauo"
PLUS = {
    "syllabic": VOWELS,
    "sonorant": "mn" + VOWELS,
    "voice": "bdgvzɣmn" + VOWELS,
    "continuant": "fsxvzɣ" + VOWELS,
    "labial": "pbfvm",
    "coronal": "tdszn",
    "high": "kgxɣiu",
    "back": "kgxɣauo",
    "low": "a",
}
ALPHABET = Alphabet(
    FeatureTable(
        tuple(PLUS),
        {s: tuple(int(s in plus) for plus in PLUS.values()) for s in CONSONANTS + VOWELS},
    )
)
STEM_SHAPES = ("CVC", "CVC", "CVCV", "CVCVC", "VCVC", "CVCC", "CCVC")
SUFFIX_SHAPES = ("V", "CV", "CV", "VC", "CVC", "VCV", "CVCV")
# With fewer, listing the allomorphs costs less than stating the rule.
MIN_ALLOMORPHS = 3


@dataclass(frozen=True)
class Language:
    grammar: Hypothesis
    words: list[str]


def draw_language(seed: int) -> Language:
    """Even seeds have one rule and odd seeds two. One rule in six is optional."""
    random = Random(f"language {seed}")
    kinds = [
        (random.choice(["change", "change", "insert", "delete"]), random.random() < 1 / 6)
        for _ in range(1 + seed % 2)
    ]
    stem_count, suffix_count = random.choice([(8, 8), (16, 4), (16, 8)])
    while True:
        stems = _morphemes(random, STEM_SHAPES, stem_count)
        suffixes = ["", *_morphemes(random, SUFFIX_SHAPES, suffix_count - 1)]
        rules = tuple(_rule(random, *kind) for kind in kinds)
        try:
            words = _words_if_sound(stems, suffixes, rules)
        except TooAmbiguousError:
            continue
        if words:
            random.shuffle(words)
            hmm = Hmm({1: stems, 2: suffixes}, {START: [1], 1: [2], 2: [END]})
            return Language(Hypothesis(hmm, rules), words)


def cascade_of(rules) -> Cascade:
    return Cascade([Rewriter(ALPHABET, rule) for rule in rules])


def _morphemes(random, shapes, count):
    found = {}
    while len(found) < count:
        pools = [CONSONANTS if slot == "C" else VOWELS for slot in random.choice(shapes)]
        found[ALPHABET.encode(map(random.choice, pools))] = None
    return list(found)


def _bundle(random):
    conditions = ALPHABET.conditions_of(random.choice(ALPHABET.segments))
    return tuple(sorted(random.sample(conditions, random.choice([1, 1, 2]))))


def _rule(random, kind, optional):
    while True:
        sides = random.choice(["left", "right", "left right", "end", "left end", "star"]).split()
        left = (Item(_bundle(random)),) if {"left", "star"} & set(sides) else ()
        left += (Item(_bundle(random), True),) if "star" in sides else ()
        right = (Item(_bundle(random)),) if "right" in sides else ()
        focus = () if kind == "insert" else _bundle(random)
        change = {
            "change": (random.choice(ALPHABET.conditions),),
            "insert": ALPHABET.describe(random.choice(ALPHABET.segments)),
            "delete": (),
        }[kind]
        rule = Rule(focus, change, left, right, "end" in sides, optional)
        if kind == "insert" or any(a != b for a, b in ALPHABET.rewrites(rule).items()):
            return rule


def _words_if_sound(stems, suffixes, rules):
    """Each rule adds allomorphs and changes under half the words, and no two words are alike."""
    forms = [stem + suffix for stem, suffix in product(stems, suffixes)]
    whole = cascade_of(rules)
    outputs = [whole.outputs(form) for form in forms]
    words = [word for found in outputs for word in found]
    if len(set(words)) < len(words) or len(words) > 1.5 * len(forms) or "" in words:
        return None
    allomorphs = _count_allomorphs(whole, stems, suffixes)
    for place in range(len(rules)):
        without = cascade_of(rules[:place] + rules[place + 1 :])
        changed = sum(
            without.outputs(form).keys() != found.keys()
            for form, found in zip(forms, outputs, strict=True)
        )
        added = allomorphs - _count_allomorphs(without, stems, suffixes)
        if 2 * changed > len(forms) or added < MIN_ALLOMORPHS:
            return None
    return words


def _count_allomorphs(cascade, stems, suffixes):
    found = set()
    for stem, suffix in product(stems, suffixes):
        for head, state, _ in cascade.read(WORD_START, stem):
            for tail, _, _ in cascade.read(state, suffix + WORD_END):
                found |= {(1, head), (2, tail)}
    return len(found)
