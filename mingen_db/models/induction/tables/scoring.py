"""Derives every form of a table from a solution, and counts the bits."""

from typing import NamedTuple

from mingen_db.models.induction.exact_bits import rule_bits, spelling_bits
from mingen_db.models.induction.hypothesis import JOIN
from mingen_db.models.induction.rewriting import WORD_END, WORD_START, Cascade, Rewriter
from mingen_db.models.induction.tables.corrections import Corrections, silent_bits
from mingen_db.models.induction.tables.table import Solution, Table

# A rule that copies from its right guesses every segment, until the next ones settle it.
MAX_READINGS = 100_000


class Derived(NamedTuple):
    """`stages` holds the underlying form and then the form after each rule, with boundaries.

    `rule_bits` is what each rule's choices cost, and `correction_bits` is 0 unless the form is an
    exception. `silent_bits` is for the underlying segments that are not heard.
    """

    stages: tuple[str, ...]
    rule_bits: tuple[float, ...]
    correction_bits: float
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
    derived: list[Derived]
    lexicon_bits: float
    rule_bits: float
    data_bits: float

    @property
    def total(self) -> float:
        return self.lexicon_bits + self.rule_bits + self.data_bits


def score(table: Table, solution: Solution) -> Scored:
    """Where the rules leave a choice, each form takes the way with the fewest bits.

    Raises TooAmbiguousError if they leave too many.
    """
    alphabet, corrections = table.alphabet, Corrections(table.alphabet)
    steps = [Cascade([Rewriter(alphabet, rule)], MAX_READINGS) for rule in solution.rules]
    derived = []
    for lexeme, cell, surface in table.entries:
        ways = _derivations(steps, solution.underlying(lexeme, cell))
        corrected = (w._replace(correction_bits=corrections.bits(w.form, surface)) for w in ways)
        best = min(corrected, key=lambda way: way.bits)
        derived.append(best._replace(silent_bits=silent_bits(best.stages[0], surface)))
    return Scored(
        solution,
        derived,
        spelling_bits(alphabet, solution.prefixes + solution.suffixes + solution.stems),
        sum(rule_bits(alphabet, rule) for rule in solution.rules),
        sum(way.bits for way in derived),
    )


def _derivations(steps: list[Cascade], underlying: str) -> list[Derived]:
    """The cheapest way to each form that the rules can give."""
    ways = [Derived((underlying,), (), 0.0)]
    for step in steps:
        longer = [
            Derived((*way.stages, output[:-1]), (*way.rule_bits, bits), 0.0)
            for way in ways
            for output, _, bits in step.read(WORD_START, way.stages[-1] + WORD_END)
        ]
        cheapest: dict[str, Derived] = {}
        for way in sorted(longer, key=lambda way: way.bits):
            cheapest.setdefault(way.stages[-1], way)
        ways = list(cheapest.values())
    return ways
