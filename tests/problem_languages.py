"""Draws phonology problems at random: stems, affixes, and common processes in any order.

A draw is kept or refused on its own properties, never on how the search fares with it.
"""

from dataclasses import dataclass
from functools import cache
from random import Random

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import JOIN
from mingen_db.models.induction.rewriting import Cascade, Rewriter
from mingen_db.models.induction.rule_reader import read_rule
from mingen_db.models.induction.tables.table import Entry, Solution, Table
from mingen_db.phonetics.features import FeatureTable

CONSONANTS, VOWELS = "ptkbdgszmnlr", "ieaou"
# The rules may also give these.
ALLOPHONES = "fxvɣŋčǰüöæɨ"
_ALL_VOWELS = VOWELS + "üöæɨ"
PLUS = {
    "syllabic": _ALL_VOWELS,
    "sonorant": "mnŋlr" + _ALL_VOWELS,
    "voice": "bdgzvɣǰmnŋlr" + _ALL_VOWELS,
    "continuant": "szfxvɣlr" + _ALL_VOWELS,
    "nasal": "mnŋ",
    "lateral": "l",
    "labial": "pbfvm",
    "coronal": "tdszčǰnlr",
    "high": "kgxɣŋčǰiuüɨ",
    "back": "kgxɣŋaouɨ",
    "low": "aæ",
    "round": "ouüö",
}
ALPHABET = Alphabet(
    FeatureTable(
        tuple(PLUS),
        {s: tuple(int(s in p) for p in PLUS.values()) for s in CONSONANTS + VOWELS + ALLOPHONES},
    ),
    lenient=True,
)
PROCESSES = (
    "[-sonorant] → [-voice] / _ #",
    "[-sonorant] → [-voice] / _ {C, #}",
    "[-sonorant] → [αvoice] / _ [-sonorant, αvoice] (right to left)",
    "[-sonorant] → [αvoice] / [-sonorant, αvoice] _",
    "[-sonorant] → [+voice] / [+nasal] _",
    "[-sonorant] → [+voice] / V _ V",
    "[-sonorant, +voice] → [+continuant] / V _ V",
    "[+nasal] → [αplace] / _ [-sonorant, αplace]",
    "[-sonorant, +back] → [+coronal, -back] / _ [+syllabic, -back]",
    "t → s / _ i",
    "n → l / l _",
    "r → l / r V* _",
    "V → [αback] / [+syllabic, αback] C* _",
    "[+syllabic, +high] → [αround] / [+syllabic, αround] C* _",
    "V → [-back] / _ C* i (right to left)",
    "[+syllabic, -low] → [+high] / _ #",
    "∅ → i / C _ C #",
    "∅ → e / C C _ C",
    "∅ → [αall] / [+syllabic, αall] C _ C #",
    "∅ → t / V _ V",
    "V → ∅ / V _",
    "V → ∅ / _ V",
    "V → ∅ / _ #",
    "C → ∅ / _ #",
    "C → ∅ / C _ #",
    "C → ∅ / # _ C",
    "C → ∅ / C _ + C",
    "[-syllabic, αall] → ∅ / _ [αall]",
)
RULES = [read_rule(ALPHABET, text) for text in PROCESSES]
STEM_SHAPES = ("CVC", "CVC", "CVCV", "CVCVC", "CVCVC", "VCVC", "CVCC", "CCVC")
AFFIX_SHAPES = ("V", "C", "CV", "CV", "VC", "CVC")
# A rule that changes fewer forms than this may cost more than listing them.
MIN_CHANGED = 6


@dataclass(frozen=True)
class Problem:
    table: Table
    solution: Solution


def draw_problem(seed, rule_count):
    """Every stem surfaces whole in some cell. One form in twenty is left out."""
    random = Random(f"problem {seed}")
    while True:
        rules = tuple(random.sample(RULES, rule_count))
        cells = random.randint(3, 5)
        prefixes = ("", *(_morpheme(random, AFFIX_SHAPES, 0.2) for _ in range(cells - 1)))
        suffixes = ("", *(_morpheme(random, AFFIX_SHAPES, 0.9) for _ in range(cells - 1)))
        stems = tuple(dict.fromkeys(_morpheme(random, STEM_SHAPES, 1) for _ in range(30)))
        solution = Solution(rules, prefixes, suffixes, stems)
        forms = _forms(solution)
        shown = [stem for n, stem in enumerate(stems) if any(stem in form for form in forms[n])]
        solution = solution._replace(stems=tuple(shown[:24]))
        if len(shown) >= 16 and _each_rule_matters(solution):
            entries = tuple(
                Entry(lexeme, cell, form)
                for lexeme, row in enumerate(_forms(solution))
                for cell, form in enumerate(row)
                if solution.stems[lexeme] in form or random.random() > 0.05
            )
            return Problem(Table(ALPHABET, len(solution.stems), cells, entries), solution)


def _morpheme(random, shapes, chance):
    pools = [CONSONANTS if slot == "C" else VOWELS for slot in random.choice(shapes)]
    return ALPHABET.encode(map(random.choice, pools)) if random.random() < chance else ""


@cache
def _step(rule):
    return Cascade([Rewriter(ALPHABET, rule)])


def _forms(solution):
    def derived(form):
        for rule in solution.rules:
            (form,) = _step(rule).outputs(form)
        return form.replace(JOIN, "")

    cells = range(len(solution.suffixes))
    return [[derived(solution.underlying(n, c)) for c in cells] for n in range(len(solution.stems))]


def _each_rule_matters(solution):
    forms, rules = _forms(solution), solution.rules
    for place in range(len(rules)):
        without = _forms(solution._replace(rules=rules[:place] + rules[place + 1 :]))
        changed = [
            [one != other for one, other in zip(*rows, strict=True)]
            for rows in zip(forms, without, strict=True)
        ]
        # A rule that changes a whole column cannot be told from another affix.
        columns = [column for column in zip(*changed, strict=True) if not all(column)]
        if sum(sum(column) for column in columns) < MIN_CHANGED:
            return False
    return True
