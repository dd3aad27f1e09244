"""Each environment of a weight as a string pattern, and automata that match many patterns at once.

The environment `last_vowel:a` holds if "a>" occurs in the word's vowels, written between < and >.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Literal, NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mingen_db.errors import GrammarFileError
from mingen_db.models.slots.arrays import Flags

# The ways to read a word. "kitab" is "CVCVC" in the shape, "ia" in the melody, "VV" in the count.
Tier = Literal["letters", "shape", "melody", "count"]

# What an environment describes: the whole lemma, the stem beside a cut, or what stands to the left
# or to the right of a change.
Domain = Literal["word", "edge", "left", "right"]

States: TypeAlias = NDArray[np.intp]

# These environments need no pattern. A lemma that has weights of its own is in the lexicon, and so
# is listed. The others describe the neighbouring choice, and not the word.
_WITHOUT_PATTERN = frozenset({"lemma", "morph", "skeleton", "change"})


class Pattern(NamedTuple):
    """Matches a word if `text` occurs in the word's tier, which has < before it and > after it."""

    tier: Tier
    text: str


def patterns_of(environment: str, side: str) -> dict[Domain, Pattern]:
    """Mirrors sql/slots/predict/*_environments.sql. Only `between` has two patterns.

    `side` is that of the cut: `edge:k` is "k>" for a suffix, and "<k" for a prefix.
    """
    kind, _, value = environment.partition(":")
    if kind in _WITHOUT_PATTERN:
        return {}
    if kind == "between":
        return {
            "left": Pattern("letters", value[0] + ">"),
            "right": Pattern("letters", "<" + value[1]),
        }
    whole = f"<{value}>"
    count = f"<{'V' * int(value)}>" if value.isascii() and value.isdigit() else ""
    known: dict[str, tuple[Domain, Tier, str]] = {
        "": ("word", "letters", ""),
        "shape": ("word", "shape", whole),
        "melody": ("word", "melody", whole),
        "start": ("word", "letters", "<" + value),
        "end": ("word", "letters", value + ">"),
        "first_vowel": ("word", "melody", _outermost(value, "prefix", 1)),
        "last_vowel": ("word", "melody", _outermost(value, "suffix", 1)),
        "last_vowels": ("word", "melody", _outermost(value, "suffix", 2)),
        "has_vowel": ("word", "melody", value or whole),
        "cut": ("edge", "letters", ""),
        "cut_edge": ("edge", "letters", _outermost(value.partition("|")[2], side, 1)),
        "edge": ("edge", "letters", _outermost(value, side, 1)),
        "edge_pair": ("edge", "letters", _outermost(value, side, 2)),
        "edge_class": ("edge", "shape", _outermost(value, side, 1)),
        "edge_vowel": ("edge", "melody", _outermost(value, side, 1)),
        "after": ("left", "letters", value + ">"),
        "after_shape": ("left", "shape", whole),
        "after_melody": ("left", "melody", whole),
        "after_vowels": ("left", "count", count),
        "before": ("right", "letters", "<" + value),
        "before_shape": ("right", "shape", whole),
        "before_melody": ("right", "melody", whole),
        "before_vowels": ("right", "count", count),
    }
    if kind not in known:
        raise GrammarFileError(f"Transducers cannot hold this grammar's weights on {kind}.")
    domain, tier, text = known[kind]
    return {domain: Pattern(tier, text)}


def suits_cut(environment: str, focus: str) -> bool:
    """An environment such as `cut:en` or `cut_edge:en|g` can hold only where en is cut."""
    kind, _, value = environment.partition(":")
    return kind not in ("cut", "cut_edge") or value.partition("|")[0] == focus


def _outermost(value: str, side: str, length: int) -> str:
    """Anchors the value at one end, or at both if it is shorter than `length`.

    `last_vowels:ia` is "ia>", but `last_vowels:a` is "<a>": the word has only that vowel.
    """
    if len(value) < length:
        return f"<{value}>"
    return value + ">" if side == "suffix" else "<" + value


class Alphabet:
    """The labels of the arcs: 0 for ε, then one for each letter, then one for each choice.

    A letter is the stored character of a segment.
    """

    def __init__(self, is_vowel: Mapping[str, bool]) -> None:
        self.labels = {code: label for label, code in enumerate(is_vowel, start=1)}
        self.tiers: dict[Tier, tuple[str, ...]] = {
            "letters": tuple(is_vowel),
            "shape": tuple("V" if vowel else "C" for vowel in is_vowel.values()),
            "melody": tuple(code if vowel else "" for code, vowel in is_vowel.items()),
            "count": tuple("V" if vowel else "" for vowel in is_vowel.values()),
        }

    def spell(self, codes: str) -> list[int]:
        return [self.labels[code] for code in codes]

    def in_tier(self, codes: str, tier: Tier) -> str:
        return "".join(self.tiers[tier][label - 1] for label in self.spell(codes))

    def label(self, column: int) -> int:
        """That of a choice."""
        return len(self.labels) + 1 + column


@dataclass(frozen=True)
class Matcher:
    """A deterministic automaton whose state tells which of some patterns match what it has read.

    It starts in state 0. `transitions` has a row for each state and a column for each letter.
    """

    alphabet: Alphabet
    transitions: States
    # For each pattern, the states in which it matches if the word ends there.
    accepting: Mapping[Pattern, Flags]

    @classmethod
    def blank(cls, alphabet: Alphabet) -> Self:
        return cls(alphabet, np.zeros((1, len(alphabet.labels)), np.intp), {})

    def __len__(self) -> int:
        return len(self.transitions)

    def matches(self, pattern: Pattern) -> Flags:
        """For each state. A pattern that was never added matches in none."""
        return self.accepting.get(pattern, np.zeros(len(self), np.bool_))

    def after(self, codes: str) -> States:
        """Where each state goes on reading these letters."""
        states = np.arange(len(self))
        for label in self.alphabet.spell(codes):
            states = self.transitions[states, label - 1]
        return states

    def adding(self, pattern: Pattern, most_states: float) -> Self | None:
        """The product with a further pattern's automaton, or None if that has too many states."""
        own, found = _kmp_automaton(pattern.text, self.alphabet.tiers[pattern.tier])
        # The search is breadth first. The pair of states (old, new) is numbered old * width + new.
        width = len(own)
        seen = np.zeros(len(self) * width, np.bool_)
        layers, rows, count = [], [], 0
        layer = np.zeros(1, np.intp)
        while len(layer):
            if (count := count + len(layer)) > most_states:
                return None
            seen[layer] = True
            layers.append(layer)
            rows.append(self.transitions[layer // width] * width + own[layer % width])
            reached = np.zeros_like(seen)
            reached[rows[-1]] = True
            layer = np.flatnonzero(reached & ~seen)
        pairs = np.concatenate(layers)
        numbers = np.zeros(len(seen), np.intp)
        numbers[pairs] = np.arange(count)
        old, new = np.divmod(pairs, width)
        accepting = {known: states[old] for known, states in self.accepting.items()}
        accepting[pattern] = found[new]
        return replace(self, transitions=numbers[np.concatenate(rows)], accepting=accepting)


@lru_cache(maxsize=4096)
def _kmp_automaton(text: str, tier: tuple[str, ...]) -> tuple[States, Flags]:
    """The transitions and the accepting states of the Knuth-Morris-Pratt automaton for one text.

    A state is the longest prefix of the text that has just been read. The whole text is a sink.
    """

    @cache
    def step(read: str, symbol: str) -> str:
        if read == text:
            return read
        read += symbol
        while not text.startswith(read):
            read = read[1:]
        return read

    states, rows = [step("", "<")], []
    for state in states:
        targets = [step(state, symbol) for symbol in tier]
        states += [target for target in dict.fromkeys(targets) if target not in states]
        rows.append([states.index(target) for target in targets])
    return np.array(rows, np.intp), np.array([step(state, ">") == text for state in states])
