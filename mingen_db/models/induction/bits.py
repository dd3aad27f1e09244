"""The description length of Rasin, Berger, Lan & Katzir (2017)."""

from dataclasses import dataclass
from math import log2
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Bundle, Hmm, Item, Rule, Rules

_DELIMITERS_IN_A_RULE = 4
# The star, and the marks that end a feature, a bundle and a part of a rule.
_PUNCTUATION = 4


class Bits(NamedTuple):
    lexicon: int
    rules: int
    data: int


@dataclass(frozen=True)
class Metric:
    """What a grammar is judged by. Rule bits have weight 1."""

    alphabet: Alphabet
    data_weight: float
    lexicon_weight: float
    word_boundary: bool

    def total(self, bits: Bits) -> float:
        return self.lexicon_weight * bits.lexicon + bits.rules + self.data_weight * bits.data

    @property
    def segment_bits(self) -> int:
        return lg(len(self.alphabet.segments) + 1)

    def lexicon_bits(self, hmm: Hmm) -> int:
        states = len(hmm.emissions) + 2
        transitions = sum(map(len, hmm.successors.values()))
        # Each emission ends in a delimiter, and an empty one is written as one segment.
        symbols = sum(sum(map(len, m)) + len(m) + m.count("") for m in hmm.emissions.values())
        state_bits = lg(states + 1)
        structure = state_bits + 1 + state_bits * (transitions + 2 * states)
        return structure + self.segment_bits * (symbols + states)

    def rule_bits(self, rules: Rules) -> int:
        if not rules:
            return 0
        alphabet = self.alphabet
        points = {value for feature, value in alphabet.conditions if feature not in alphabet.signed}
        values = len(points) + (2 if alphabet.signed or not alphabet.names else 0)
        symbol_bits = lg(len(alphabet.names) + values + _PUNCTUATION + self.word_boundary)
        return symbol_bits * (sum(map(rule_symbols, rules)) + len(rules) - 1) + len(rules)


def lg(choices: int) -> int:
    """log₂, rounded up."""
    return max(choices - 1, 0).bit_length()


def choice_bits(alphabet: Alphabet, choices: int) -> float:
    return log2(choices) if alphabet.exact else lg(choices)


def visit_bits(hmm: Hmm) -> dict[int, int]:
    """What a word pays in each state, to choose an emission and then a transition."""
    return {
        state: lg(len(following)) + lg(len(hmm.emissions.get(state, ())))
        for state, following in hmm.successors.items()
    }


def rule_symbols(rule: Rule) -> int:
    contexts = _context_symbols(rule.left, False) + _context_symbols(rule.right, rule.at_end)
    rewrite = _bundle_symbols(rule.focus) + _bundle_symbols(rule.change)
    return rewrite + contexts + _DELIMITERS_IN_A_RULE


def _bundle_symbols(bundle: Bundle) -> int:
    return max(3 * len(bundle) - 1, 0)


def _context_symbols(items: tuple[Item, ...], boundary: bool) -> int:
    gaps = max(len(items) + boundary - 1, 0)
    return sum(_bundle_symbols(item.bundle) + item.star for item in items) + boundary + gaps
