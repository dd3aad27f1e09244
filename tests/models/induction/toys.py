"""A small language with devoicing, and random rules over its segments."""

from itertools import product

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.bits import Metric
from mingen_db.models.induction.grammar_reader import read_grammar
from mingen_db.models.induction.hypothesis import Item, Rule
from mingen_db.models.induction.notation import Spelling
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
METRIC = Metric(ALPHABET, 10, 1, word_boundary=True)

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
    return Spelling(alphabet, Transcription(spaced, segment_pattern(alphabet.codes)))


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
