"""Gives the bits of rules and affixes, once each lexeme has the stem that suits them best."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache, partial
from math import log2
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.exact_bits import rule_bits, spelling_bits
from mingen_db.models.induction.hypothesis import Rule, Rules, joined
from mingen_db.models.induction.tables.corrections import Corrections, silent_bits
from mingen_db.models.induction.tables.search.distances import Bits, Distances
from mingen_db.models.induction.tables.search.stems import Stems
from mingen_db.models.induction.tables.search.tape import Tape, Tapes
from mingen_db.models.induction.tables.table import Solution, Table

Affixes = tuple[str, ...]

# Of two stems that fit equally well, the one that is heard somewhere is taken.
_MIXTURE_BITS = 0.5
_MAX_STEPS, _MAX_TAPES = 20_000, 60

Digest = int
_UNDERLYING: Digest = 0


class Found(NamedTuple):
    """A solution and its bits. For a large table both are of the lexemes that the search uses."""

    total: float
    solution: Solution


def best_of(solutions: Iterable[Found]) -> Found:
    """Of equally short ones, the first."""
    return min(solutions, key=lambda found: found.total)


class Judge:
    def __init__(self, table: Table, corrections: Corrections) -> None:
        self.table = table
        self.alphabet = table.alphabet
        self.tapes = Tapes(table.alphabet)
        self.distances = Distances(self.tapes, corrections)
        self.stems = Stems(table.alphabet, corrections)
        self.paradigms = table.paradigms()
        heard = Counter("".join(entry.surface for entry in table.entries))
        self._segment_bits = {
            segment: log2((heard.total() + 1) / (heard[segment] + 0.5))
            for segment in table.alphabet.segments
        }
        self._mean_bits = sum(self._segment_bits[s] * n for s, n in heard.items()) / heard.total()
        self.rule_bits = lru_cache(50_000)(partial(rule_bits, table.alphabet))
        self.pool = lru_cache(24)(partial(Pool, self))
        self.judged = lru_cache(20_000)(self._judged)

    def stem_bits(self, stem: str) -> float:
        """The true cost depends on all the other stems, so a stem is chosen by its length.

        Of equally long stems, the one with the commoner segments is a little cheaper.
        """
        return self._mean_bits * len(stem) + sum(map(self._segment_bits.__getitem__, stem)) / 100

    def with_rules(self, found: Found, rules: Rules) -> Found:
        return self.judged(rules, found.solution.prefixes, found.solution.suffixes)

    def _judged(self, rules: Rules, prefixes: Affixes, suffixes: Affixes) -> Found:
        stems, bits = self.pool(prefixes, suffixes).best(rules)
        total = bits + sum(map(self.rule_bits, rules))
        return Found(round(total, 6), Solution(rules, prefixes, suffixes, stems))


class Choice(NamedTuple):
    """`bits` are those of the lexicon and of the data."""

    stems: tuple[str, ...]
    bits: float


class Pool:
    """Every candidate stem of every lexeme, in each cell that the lexeme has."""

    def __init__(self, judge: Judge, prefixes: Affixes, suffixes: Affixes) -> None:
        self._judge, self._affixes = judge, prefixes + suffixes
        heard, self.candidates = zip(
            *(judge.stems.candidates(p, prefixes, suffixes) for p in judge.paradigms), strict=True
        )
        self.stems = [stem for stems in self.candidates for stem in stems]
        counts = np.array([len(stems) for stems in self.candidates])
        self._firsts = counts.cumsum() - counts
        places = np.arange(counts.max())
        self._grid = self._firsts[:, None] + np.where(places < counts[:, None], places, 0)
        sizes = np.repeat([len(paradigm) for paradigm in judge.paradigms], counts)
        self._rows = sizes.cumsum() - sizes
        forms: list[str] = []
        self._surfaces: list[str] = []
        for stems, paradigm in zip(self.candidates, judge.paradigms, strict=True):
            forms += [joined((prefixes[c], s, suffixes[c])) for s in stems for _, c, _ in paradigm]
            self._surfaces += [entry.surface for entry in paradigm] * len(stems)
        self._stem_bits = np.array(
            [
                judge.stem_bits(stem) + _MIXTURE_BITS * (stem not in plain)
                for plain, stems in zip(heard, self.candidates, strict=True)
                for stem in stems
            ]
        )
        self._silent_bits = np.add.reduceat(
            list(map(silent_bits, forms, self._surfaces)), self._rows
        )
        self._underlying = judge.tapes.of(forms)
        # Many lists of rules give the same tape, as when two rules swap that do not interact.
        self._steps: dict[tuple[Digest, Rule], Digest] = {}
        self._tapes: dict[Digest, Tape] = {}
        self._choices: dict[Digest, Choice] = {}

    def best(self, rules: Rules) -> Choice:
        """Each lexeme's cheapest stem, or the first of several."""
        digest = self._digests(rules)[-1]
        if digest not in self._choices:
            self._choices[digest] = self.leaning(rules, 0.0)
        return self._choices[digest]

    def leaning(self, rules: Rules, penalties: Bits | float) -> Choice:
        """`penalties` are added to the bits of each of `stems`, for the choice alone."""
        judge = self._judge
        forms = judge.tapes.forms(self._tape(rules, self._digests(rules)))
        corrections = judge.distances.between(forms, self._surfaces)
        bits = np.add.reduceat(corrections, self._rows) + self._silent_bits
        costs = (bits + self._stem_bits + penalties).round(6)
        chosen = self._firsts + costs[self._grid].argmin(axis=1)
        stems = tuple(map(self.stems.__getitem__, chosen.tolist()))
        lexicon_bits = spelling_bits(judge.alphabet, self._affixes + stems)
        return Choice(stems, lexicon_bits + float(bits[chosen].sum()))

    def _digests(self, rules: Rules) -> list[Digest]:
        """Of the tape before any rule, and after each."""
        if len(self._steps) > _MAX_STEPS:
            self._steps.clear()
            self._choices.clear()
        digests = [_UNDERLYING]
        for applied, rule in enumerate(rules):
            if (digest := self._steps.get((digests[-1], rule))) is None:
                before = self._tape(rules[:applied], digests)
                tape = self._judge.tapes.apply(rule, before)
                digest = digests[-1]
                if tape is not before:
                    digest = hash(
                        np.where(tape.joins, ~tape.symbols, tape.symbols).astype(np.int16).tobytes()
                    )
                self._steps[digests[-1], rule] = digest
                self._keep(digest, tape)
            digests.append(digest)
        return digests

    def _tape(self, rules: Rules, digests: list[Digest]) -> Tape:
        if not rules:
            return self._underlying
        tape = self._tapes.pop(digests[-1], None)
        tape = tape or self._judge.tapes.apply(rules[-1], self._tape(rules[:-1], digests[:-1]))
        self._keep(digests[-1], tape)
        return tape

    def _keep(self, digest: Digest, tape: Tape) -> None:
        """Forgets the tape that has gone unused for longest."""
        self._tapes[digest] = tape
        if len(self._tapes) > _MAX_TAPES:
            del self._tapes[next(iter(self._tapes))]
