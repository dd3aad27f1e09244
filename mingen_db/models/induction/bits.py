"""The description length of a word list: that of Rasin et al. (2017), or the exact one."""

from dataclasses import dataclass
from math import log2
from typing import NamedTuple

from mingen_db.models.induction import exact_bits
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Bundle, Hmm, Item, Rule, Rules

_DELIMITERS_IN_A_RULE = 4
# The star, and the marks that end a feature, a bundle and a part of a rule.
_PUNCTUATION = 4
# In the exact metric. At its plain cost, an optional rule would replace any few chance pairs such
# as "vad" and "vat", since its bit of choice costs no more than choosing between the two.
_OPTIONAL_FACTOR = 3


class Bits(NamedTuple):
    """Whole numbers in the paper's metric."""

    lexicon: float
    rules: float
    data: float


@dataclass(frozen=True)
class Metric:
    """What a grammar is judged by. Rule bits have weight 1.

    Unless it `allows_optional`, a search admits only rules that give each form one outcome.
    """

    alphabet: Alphabet
    data_weight: float
    lexicon_weight: float
    word_boundary: bool
    allows_optional: bool = True

    def total(self, bits: Bits) -> float:
        return self.lexicon_weight * bits.lexicon + bits.rules + self.data_weight * bits.data

    @property
    def segment_bits(self) -> float:
        return choice_bits(self.alphabet, len(self.alphabet.segments) + 1)

    def lexicon_bits(self, hmm: Hmm) -> float:
        states = len(hmm.emissions) + 2
        transitions = sum(map(len, hmm.successors.values()))
        state_bits = choice_bits(self.alphabet, states + 1)
        structure = state_bits + 1 + state_bits * (transitions + 2 * states)
        if self.alphabet.exact:
            morphemes = [morpheme for listed in hmm.emissions.values() for morpheme in listed]
            sizes = len(hmm.emissions) * log2(len(morphemes) + 1)
            return structure + sizes + exact_bits.spelling_bits(self.alphabet, morphemes)
        # Each emission ends in a delimiter, and an empty one is written as one segment.
        symbols = sum(sum(map(len, m)) + len(m) + m.count("") for m in hmm.emissions.values())
        return structure + self.segment_bits * (symbols + states)

    def rule_bits(self, rules: Rules) -> float:
        alphabet = self.alphabet
        if alphabet.exact or not rules:
            return sum(
                exact_bits.rule_bits(alphabet, rule) * (_OPTIONAL_FACTOR if rule.optional else 1)
                for rule in rules
            )
        points = {value for feature, value in alphabet.conditions if feature not in alphabet.signed}
        values = len(points) + (2 if alphabet.signed or not alphabet.names else 0)
        symbol_bits = lg(len(alphabet.names) + values + _PUNCTUATION + self.word_boundary)
        return symbol_bits * (sum(map(rule_symbols, rules)) + len(rules) - 1) + len(rules)


def lg(choices: int) -> int:
    """log₂, rounded up."""
    return max(choices - 1, 0).bit_length()


def choice_bits(alphabet: Alphabet, choices: int) -> float:
    return log2(choices or 1) if alphabet.exact else lg(choices)


def visit_bits(alphabet: Alphabet, hmm: Hmm) -> dict[int, float]:
    """What a word pays in each state, to choose an emission and then a transition."""
    return {
        state: choice_bits(alphabet, len(following))
        + choice_bits(alphabet, len(hmm.emissions.get(state, ())))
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
