"""Deterministic automata that know which probes hold for the letters read so far."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mingen_db.models.slots.transducer.probes import Probe, Tier

States: TypeAlias = NDArray[np.intp]
Truths: TypeAlias = NDArray[np.bool_]


class Alphabet:
    """Stored characters. The labels of choices come after those of the letters."""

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
        return len(self.labels) + 1 + column


@dataclass(frozen=True)
class Tracker:
    """It starts in state 0. `table` has a row for each state and a column for each letter."""

    alphabet: Alphabet
    table: States
    truths: Mapping[Probe, Truths]

    @classmethod
    def blank(cls, alphabet: Alphabet) -> Self:
        return cls(alphabet, np.zeros((1, len(alphabet.labels)), np.intp), {})

    def __len__(self) -> int:
        return len(self.table)

    def holds(self, probe: Probe) -> Truths:
        """For each state. A probe that is not tracked never holds."""
        return self.truths.get(probe, np.zeros(len(self), np.bool_))

    def after(self, codes: str) -> States:
        """Where each state goes on reading these letters."""
        states = np.arange(len(self))
        for label in self.alphabet.spell(codes):
            states = self.table[states, label - 1]
        return states

    def adding(self, probe: Probe, most_states: float) -> Self | None:
        """The tracker that also knows this probe, unless it would be too large."""
        own, found = _search(probe.text, self.alphabet.tiers[probe.tier])
        # A pair of states is numbered as in a table with a row for each of this tracker's.
        width = len(own)
        seen = np.zeros(len(self) * width, np.bool_)
        layers, rows, count = [], [], 0
        layer = np.zeros(1, np.intp)
        while len(layer):
            if (count := count + len(layer)) > most_states:
                return None
            seen[layer] = True
            layers.append(layer)
            rows.append(self.table[layer // width] * width + own[layer % width])
            reached = np.zeros_like(seen)
            reached[rows[-1]] = True
            layer = np.flatnonzero(reached & ~seen)
        pairs = np.concatenate(layers)
        numbers = np.zeros(len(seen), np.intp)
        numbers[pairs] = np.arange(count)
        old, new = np.divmod(pairs, width)
        truths = {known: truth[old] for known, truth in self.truths.items()} | {probe: found[new]}
        return replace(self, table=numbers[np.concatenate(rows)], truths=truths)


@lru_cache(maxsize=4096)
def _search(text: str, tier: tuple[str, ...]) -> tuple[States, Truths]:
    """The automaton for one text. A state is as much of the text as has just been read."""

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
