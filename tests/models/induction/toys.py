"""A small language with devoicing, and random rules for either metric."""

from itertools import product

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.cases import fault_of
from mingen_db.models.induction.grammar_reader import read_grammar
from mingen_db.models.induction.hypothesis import BOUNDARY, JOIN, Item, Rule
from mingen_db.models.induction.metrics import ExactMetric, PaperMetric
from mingen_db.models.induction.notation import Notation, Spelling, write_rule
from mingen_db.models.induction.rule_reader import read_rule
from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.segmentation import segment_pattern
from mingen_db.phonetics.transcription import Transcription

PLUS = {"syll": "aiu", "voice": "bdzaiu", "cont": "szaiu", "labial": "pbu", "high": "iu"}
TABLE = FeatureTable(
    tuple(PLUS), {s: tuple(int(s in plus) for plus in PLUS.values()) for s in "pbtdszaiu"}
)
FEATURES = "".join(
    "\t".join(row) + "\n"
    for row in [
        ("segment", *PLUS),
        *((s, *("-+"[value] for value in vector)) for s, vector in TABLE.vectors.items()),
    ]
)
ALPHABET = Alphabet(TABLE)
METRIC = PaperMetric(ALPHABET, 10, 1, word_boundary=True)

# For the exact metric. It has no voiceless nasal and no g, and only vowels are round or not.
RICH_PLUS = {
    "syllabic": "aiu",
    "nasal": "mnŋ",
    "voice": "bdmnŋaiu",
    "labial": "pbmu",
    "high": "kŋiu",
    "round": "u",
}
RICH_VECTORS = {
    s: tuple(
        None if name == "round" and s not in "aiu" else int(s in plus)
        for name, plus in RICH_PLUS.items()
    )
    for s in "pbtdkmnŋaiu"
}
RICH = Alphabet(FeatureTable(tuple(RICH_PLUS), RICH_VECTORS), lenient=True)
RICH_METRIC = ExactMetric(RICH, 10, 1, word_boundary=True)

STEMS = ["bad", "dip", "pit", "sub", "tabi", "zus", "ida", "buz"]
SUFFIXES = ["", "da", "bi", "zu"]
WORDS = [
    stem + (suffix.translate(str.maketrans("bdz", "pts")) if stem[-1] in "pts" else suffix)
    for stem, suffix in product(STEMS, SUFFIXES)
]
GRAMMAR = f"""start → stem
stem → suffix: {", ".join(STEMS)}
suffix → end: ∅, da, bi, zu
rule: [-syll] → [-voice] / [-voice] _
"""


def spelling_of(alphabet, spaced=False):
    notation = Notation.FULL if alphabet.lenient else Notation.PAPER
    return Spelling(alphabet, Transcription(spaced, segment_pattern(alphabet.codes)), notation)


def read_paper_rule(alphabet, text):
    return read_rule(alphabet, text, Notation.PAPER)


def write_paper_rule(alphabet, rule):
    return write_rule(alphabet, rule, Notation.PAPER)


def read(text, alphabet=ALPHABET, notes=None):
    notes = [] if notes is None else notes
    return read_grammar(text, "grammar.txt", spelling_of(alphabet), notes, word_boundary=True)


def random_rule(random):
    def bundle():
        conditions = ALPHABET.conditions_of(random.choice(ALPHABET.segments))
        return tuple(sorted(random.sample(conditions, random.randint(1, 2))))

    def context():
        return tuple(Item(bundle(), random.random() < 0.3) for _ in range(random.randint(0, 2)))

    inserted = random.choice([ALPHABET.describe(random.choice(ALPHABET.segments)), ((4, 1),)])
    voicing = (((0, 0), (1, random.randint(0, 1))), ((1, random.randint(0, 1)),))
    focus, change = random.choice([((), inserted), (bundle(), ()), (bundle(), bundle()), voicing])
    return Rule(focus, change, context(), context(), random.random() < 0.2, random.random() < 0.3)


def random_form(random, longest):
    return "".join(random.choices(ALPHABET.segments, k=random.randint(0, longest)))


def random_rich_rule(random, alphabet=RICH):
    """A well-formed rule that may use anything in the exact metric's notation."""
    letters = random.choice([0, 0, 1, 1, 2])
    while True:
        rule = _any_rich_rule(random, alphabet, letters)
        if len(rule.variables) == letters and not fault_of(alphabet, rule):
            return rule


def _any_rich_rule(random, alphabet, letters):
    def chance(share):
        return random.random() < share

    def bundle(least=1):
        segment = random.choice(alphabet.segments)
        if chance(0.1):
            return alphabet.describe(segment)
        size = random.choice([least, 1, 1, 2])
        return tuple(sorted(random.sample(alphabet.conditions_of(segment), size)))

    singles = [(feature,) for feature in range(len(alphabet.names))]
    groups = list(alphabet.groups.values())
    variables = random.sample(groups if letters == 1 and chance(0.7) else singles, letters)

    def some_variables(share):
        return tuple(sorted(variable for variable in variables if chance(share)))

    def outwards():
        items = [
            BOUNDARY
            if chance(0.15)
            else Item(bundle(0), chance(0.25), variables=some_variables(0.6))
            for _ in range(random.choice([0, 1, 1, 2, 3]))
        ]
        if chance(0.15):
            items[-1:] = [Item(bundle(), or_edge=True)]
        return tuple(items)

    focus = () if chance(0.3) else bundle()
    deletes = focus and chance(0.25)
    change_variables = () if deletes else some_variables(0.8)
    change = () if deletes or (change_variables and chance(0.7)) else bundle()
    return Rule(
        focus,
        change,
        outwards()[::-1],
        outwards(),
        at_end=chance(0.15),
        optional=chance(0.2),
        at_start=chance(0.15),
        leftward=chance(0.35),
        focus_variables=some_variables(0.3),
        change_variables=change_variables,
    )


def random_joined_form(random, longest, alphabet=RICH):
    """Boundaries may stand anywhere, as they can once a rule has deleted a morpheme."""
    symbols = alphabet.segments + JOIN * (len(alphabet.segments) // 4)
    return "".join(random.choices(symbols, k=random.randint(0, longest)))
