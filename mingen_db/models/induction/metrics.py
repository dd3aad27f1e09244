"""The description length of a word list: that of Rasin et al. (2017), or the exact one.

docs/rules.md gives the formulas of both.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from math import log2
from typing import ClassVar, NamedTuple

from mingen_db.models.induction import exact_bits
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Bundle, Hmm, Item, Rule, Rules
from mingen_db.models.induction.notation import Notation, Spelling
from mingen_db.models.induction.rewriting import Rewriter
from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.transcription import Transcription

_DELIMITERS_IN_A_RULE = 4
# The star, and the marks that end a feature, a bundle and a part of a rule.
_PUNCTUATION = 4
# A feature's name, its value, and the mark that ends it.
_SYMBOLS_IN_A_FEATURE = 3
# In the exact metric. At its plain cost, an optional rule would replace any few chance pairs such
# as "vad" and "vat", since its bit of choice costs no more than choosing between the two.
_OPTIONAL_FACTOR = 3


class Bits(NamedTuple):
    """Unweighted. They are whole numbers in the paper's metric."""

    lexicon: float
    rules: float
    data: float


@dataclass(frozen=True)
class Metric(ABC):
    """What a grammar is judged by. Rule bits have weight 1.

    Unless it `allows_optional`, a search admits only rules that give each form one outcome.
    """

    alphabet: Alphabet
    data_weight: float
    lexicon_weight: float
    word_boundary: bool
    allows_optional: bool = True

    # The value of `--metric`, which besides the prices chooses what a rule can say, and whether it
    # applies leniently, as `Alphabet` describes.
    name: ClassVar[str]
    notation: ClassVar[Notation]
    is_lenient: ClassVar[bool]

    @classmethod
    def spelling(cls, features: FeatureTable, transcription: Transcription) -> Spelling:
        return Spelling(Alphabet(features, lenient=cls.is_lenient), transcription, cls.notation)

    @staticmethod
    @abstractmethod
    def choice_bits(choices: int) -> float:
        """What it costs to name one of so many equally likely things."""

    @abstractmethod
    def lexicon_bits(self, hmm: Hmm) -> float: ...

    @abstractmethod
    def rule_bits(self, rules: Rules) -> float: ...

    @abstractmethod
    def rule_length(self, rule: Rule) -> float:
        """In symbols of the paper's notation, so that the search has one scale for both metrics."""

    def rewriter(self, rule: Rule) -> Rewriter:
        """The rule's transducer, whose choices have this metric's prices."""
        return Rewriter(self.alphabet, rule, self.choice_bits)

    def total(self, bits: Bits) -> float:
        return self.lexicon_weight * bits.lexicon + bits.rules + self.data_weight * bits.data

    @property
    def segment_bits(self) -> float:
        """The price of one segment, or of the delimiter, if all are equally likely."""
        return self.choice_bits(len(self.alphabet.segments) + 1)

    def _topology_bits(self, hmm: Hmm) -> float:
        """The states and transitions, without the morphemes."""
        states = len(hmm.emissions) + 2
        transitions = sum(map(len, hmm.successors.values()))
        state_bits = self.choice_bits(states + 1)
        return state_bits + 1 + state_bits * (transitions + 2 * states)


def lg(choices: int) -> int:
    """log₂, rounded up."""
    return max(choices - 1, 0).bit_length()


class PaperMetric(Metric):
    """Every symbol has a code of fixed length, in whole bits."""

    name = "paper"
    notation = Notation.PAPER
    is_lenient = False
    choice_bits = staticmethod(lg)

    def lexicon_bits(self, hmm: Hmm) -> float:
        states = len(hmm.emissions) + 2
        # Each emission ends in a delimiter, and an empty one is written as one segment.
        symbols = sum(sum(map(len, m)) + len(m) + m.count("") for m in hmm.emissions.values())
        return self._topology_bits(hmm) + self.segment_bits * (symbols + states)

    def rule_bits(self, rules: Rules) -> float:
        if not rules:
            return 0
        alphabet = self.alphabet
        # A scale such as sonority needs a symbol for each of its numbers, beside + and -.
        points = {value for feature, value in alphabet.conditions if feature not in alphabet.signed}
        values = len(points) + (2 if alphabet.signed or not alphabet.names else 0)
        symbol_bits = lg(len(alphabet.names) + values + _PUNCTUATION + self.word_boundary)
        return symbol_bits * (sum(map(self.rule_length, rules)) + len(rules) - 1) + len(rules)

    def rule_length(self, rule: Rule) -> int:
        contexts = _context_symbols(rule.left, False) + _context_symbols(rule.right, rule.at_end)
        rewrite = _bundle_symbols(rule.focus) + _bundle_symbols(rule.change)
        return rewrite + contexts + _DELIMITERS_IN_A_RULE


class ExactMetric(Metric):
    """Nothing is rounded, and a frequent segment is cheap. Tables share its prices."""

    name = "exact"
    notation = Notation.FULL
    is_lenient = True
    choice_bits = staticmethod(exact_bits.choice_bits)

    def lexicon_bits(self, hmm: Hmm) -> float:
        morphemes = [morpheme for listed in hmm.emissions.values() for morpheme in listed]
        # Each state says how many of the morphemes are its own.
        sizes = len(hmm.emissions) * log2(len(morphemes) + 1)
        return self._topology_bits(hmm) + sizes + exact_bits.spelling_bits(self.alphabet, morphemes)

    def rule_bits(self, rules: Rules) -> float:
        return sum(
            exact_bits.rule_bits(self.alphabet, rule) * (_OPTIONAL_FACTOR if rule.optional else 1)
            for rule in rules
        )

    def rule_length(self, rule: Rule) -> float:
        bits = exact_bits.rule_bits(self.alphabet, rule)
        return _SYMBOLS_IN_A_FEATURE * bits / exact_bits.feature_bits(self.alphabet)


def metric_type(*, exact: bool) -> type[Metric]:
    return ExactMetric if exact else PaperMetric


def visit_bits(hmm: Hmm, choice_bits: exact_bits.ChoiceBits) -> dict[int, float]:
    """What a word pays in each state, to choose an emission and then a transition."""
    return {
        state: choice_bits(len(following)) + choice_bits(len(hmm.emissions.get(state, ())))
        for state, following in hmm.successors.items()
    }


def _bundle_symbols(bundle: Bundle) -> int:
    return max(_SYMBOLS_IN_A_FEATURE * len(bundle) - 1, 0)


def _context_symbols(items: tuple[Item, ...], boundary: bool) -> int:
    gaps = max(len(items) + boundary - 1, 0)
    return sum(_bundle_symbols(item.bundle) + item.star for item in items) + boundary + gaps
