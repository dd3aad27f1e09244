"""Derives every form of a table from a solution, and counts the bits.

These are the derivations and bits that a user sees. The rules are applied by the same transducers
as those of a word list.
"""

from itertools import takewhile
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.exact_bits import rule_bits, segment_bits, spelling_bits
from mingen_db.models.induction.hypothesis import JOIN
from mingen_db.models.induction.rewriting import WORD_END, WORD_START, Cascade, Rewriter
from mingen_db.models.induction.tables.table import Solution, Table

# The most paths through a rule's transducer that are followed at once. A rule that copies a
# segment from its right needs many: one for each segment that may come.
MAX_READINGS = 100_000
# For each wrong segment. One is cheaper than any rule, and two are worth a short rule.
_EDIT_BITS = 18.0
# A replacement costs this much more for each feature that it changes, up to a segment's bits.
_FEATURE_BITS = 1.0
_SILENT_BITS = 2.0

# A segment of one form, and what stands for it in another. Either may be empty.
Correspondence = tuple[str, str]


class Derivation(NamedTuple):
    """`stages` holds the underlying form and then the form after each rule, with boundaries.

    `rule_bits` is what each rule's choices cost, and `correction_bits` is 0 unless the form is an
    exception. `silent_bits` is for the underlying segments that do not surface.
    """

    stages: tuple[str, ...]
    rule_bits: tuple[float, ...]
    correction_bits: float = 0.0
    silent_bits: float = 0.0

    @property
    def form(self) -> str:
        return self.stages[-1].replace(JOIN, "")

    @property
    def bits(self) -> float:
        return sum(self.rule_bits) + self.correction_bits + self.silent_bits


class Scored(NamedTuple):
    """`derived` has one item for each entry of the table."""

    solution: Solution
    derived: list[Derivation]
    lexicon_bits: float
    rule_bits: float
    data_bits: float

    @property
    def total(self) -> float:
        return self.lexicon_bits + self.rule_bits + self.data_bits


def score(table: Table, solution: Solution) -> Scored:
    """Where the rules leave a choice, each form takes the derivation with the fewest bits.

    Raises TooAmbiguousError if they leave too many.
    """
    alphabet, edits = table.alphabet, EditDistance(table.alphabet)
    steps = [Cascade([Rewriter(alphabet, rule)], MAX_READINGS) for rule in solution.rules]
    derived = []
    for lexeme, cell, surface in table.entries:
        possible = _derivations(steps, solution.underlying(lexeme, cell))
        corrected = (d._replace(correction_bits=edits.bits(d.form, surface)) for d in possible)
        best = min(corrected, key=lambda derivation: derivation.bits)
        derived.append(best._replace(silent_bits=silent_bits(best.stages[0], surface)))
    return Scored(
        solution,
        derived,
        spelling_bits(alphabet, solution.prefixes + solution.suffixes + solution.stems),
        sum(rule_bits(alphabet, rule) for rule in solution.rules),
        sum(derivation.bits for derivation in derived),
    )


def _derivations(steps: list[Cascade], underlying: str) -> list[Derivation]:
    """The cheapest derivation of each form that the rules can give."""
    derivations = [Derivation((underlying,), ())]
    for step in steps:
        longer = [
            Derivation((*so_far.stages, output[:-1]), (*so_far.rule_bits, bits))
            for so_far in derivations
            for output, _, bits in step.read(WORD_START, so_far.stages[-1] + WORD_END)
        ]
        cheapest: dict[str, Derivation] = {}
        for derivation in sorted(longer, key=lambda derivation: derivation.bits):
            cheapest.setdefault(derivation.stages[-1], derivation)
        derivations = list(cheapest.values())
    return derivations


def silent_bits(underlying: str, surface: str) -> float:
    """What a form pays for being shorter than its underlying form.

    Without this, it would pay to move a common last vowel of stems into every suffix, and to
    delete it after all the other stems.
    """
    return _SILENT_BITS * max(len(underlying) - underlying.count(JOIN) - len(surface), 0)


class EditDistance:
    """What an exception pays for the edits that turn the rules' form into the real one."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.gap_bits = _EDIT_BITS + segment_bits(alphabet)
        self.pair_bits: dict[Correspondence, float] = {}
        for old, values in alphabet.vectors.items():
            self.pair_bits[old, ""] = self.pair_bits["", old] = self.gap_bits
            for new, wanted in alphabet.vectors.items():
                features = sum(had != value for had, value in zip(values, wanted, strict=True))
                bits = min(_EDIT_BITS + _FEATURE_BITS * features, self.gap_bits)
                self.pair_bits[old, new] = 0.0 if old == new else bits

    def bits(self, derived: str, surface: str) -> float:
        if derived == surface:
            return 0.0
        return sum(self.pair_bits[pair] for pair in self.align(derived, surface))

    def align(self, derived: str, surface: str) -> list[Correspondence]:
        """The cheapest alignment, by Wagner-Fischer: "luba" and "lup" give l:l, u:u, b:p and a:∅.

        Of equally cheap ones, it is that whose gaps come last.
        """
        head = list(takewhile(lambda pair: pair[0] == pair[1], zip(derived, surface, strict=False)))
        old, new, bits = derived[len(head) :], surface[len(head) :], self.pair_bits
        rows = [[self.gap_bits * column for column in range(len(new) + 1)]]
        for one in old:
            above = rows[-1]
            row = [above[0] + self.gap_bits]
            for column, other in enumerate(new):
                skipping = min(above[column + 1], row[column]) + self.gap_bits
                row.append(min(above[column] + bits[one, other], skipping))
            rows.append(row)
        pairs: list[Correspondence] = []
        at, column = len(old), len(new)
        while at or column:
            without_gap = rows[at][column] - self.gap_bits + 1e-9
            deletes = at > 0 and rows[at - 1][column] <= without_gap
            inserts = not deletes and column > 0 and rows[at][column - 1] <= without_gap
            pairs.append(("" if inserts else old[at - 1], "" if deletes else new[column - 1]))
            at, column = at - (not inserts), column - (not deletes)
        return head + pairs[::-1]
