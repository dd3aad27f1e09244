"""What the search minimizes: the bits of some rules and affixes, with each lexeme's best stem."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from math import log2
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.exact_bits import rule_bits, spelling_bits
from mingen_db.models.induction.hypothesis import Rule, Rules, joined
from mingen_db.models.induction.tables.scoring import EditDistance, silent_bits
from mingen_db.models.induction.tables.search.form_arrays import (
    NONE,
    ArrayRewriter,
    Bits,
    FormArray,
    Numbers,
)
from mingen_db.models.induction.tables.search.stems import Stems
from mingen_db.models.induction.tables.table import Solution, Table

# One for each cell.
Affixes = tuple[str, ...]
# The hash of an array of forms.
_Digest = int

_UNDERLYING: _Digest = 0
# Of two stems that fit equally well, an allomorph is taken before a mixture.
_MIXTURE_BITS = 0.5
_MAX_DIGESTS, _MAX_ARRAYS, _MAX_DISTANCES = 20_000, 60, 400_000


class Found(NamedTuple):
    """A solution and its bits. For a large table both are of the lexemes that the search uses."""

    total: float
    solution: Solution


def best_of(solutions: Iterable[Found]) -> Found:
    """Of equally short ones, the first."""
    return min(solutions, key=lambda found: found.total)


class Evaluator:
    """Counts bits for one table, and holds what all the parts of its search share."""

    def __init__(self, table: Table) -> None:
        edits = EditDistance(table.alphabet)
        self.table = table
        self.alphabet = table.alphabet
        self.rewriter = ArrayRewriter(table.alphabet)
        self.distances = Distances(self.rewriter, edits)
        self.stems = Stems(table.alphabet, edits)
        self.paradigms = table.paradigms()
        counts = Counter("".join(entry.surface for entry in table.entries))
        size = counts.total()
        self._segment_bits = {
            segment: log2((size + 1) / (counts[segment] + 0.5))
            for segment in table.alphabet.segments
        }
        self._mean_bits = sum(self._segment_bits[s] * n for s, n in counts.items()) / size
        self.rule_bits = lru_cache(50_000)(partial(rule_bits, table.alphabet))
        self.stem_chooser = lru_cache(24)(partial(StemChooser, self))
        self.evaluate = lru_cache(20_000)(self._evaluate)
        self._derivations = lru_cache(8)(self._new_derivations)

    def with_rules(self, found: Found, rules: Rules) -> Found:
        return self.evaluate(rules, found.solution.prefixes, found.solution.suffixes)

    def _evaluate(self, rules: Rules, prefixes: Affixes, suffixes: Affixes) -> Found:
        stems, bits = self.stem_chooser(prefixes, suffixes).best(rules)
        total = bits + sum(map(self.rule_bits, rules))
        return Found(round(total, 6), Solution(rules, prefixes, suffixes, stems))

    def stem_bits(self, stem: str) -> float:
        """An estimate by the stem's length, since its true cost depends on all the other stems.

        Of equally long stems, the one with the commoner segments is a little cheaper.
        """
        return self._mean_bits * len(stem) + sum(map(self._segment_bits.__getitem__, stem)) / 100

    def forms_after(self, solution: Solution, count: int) -> FormArray:
        """The table's forms, as the solution has them after its first `count` rules."""
        return self._derivations(solution._replace(rules=())).output(solution.rules[:count])

    def _new_derivations(self, morphemes: Solution) -> "DerivationCache":
        forms = (morphemes.underlying(lexeme, cell) for lexeme, cell, _ in self.table.entries)
        return DerivationCache(self.rewriter, forms)


class Choice(NamedTuple):
    """`bits` are those of the lexicon and of the data."""

    stems: tuple[str, ...]
    bits: float


class StemChooser:
    """For one set of affixes, chooses the stems that suit any list of rules.

    Every candidate stem is put in each cell that its lexeme has, and all are derived at once.
    """

    def __init__(self, evaluator: Evaluator, prefixes: Affixes, suffixes: Affixes) -> None:
        self._evaluator, self._affixes = evaluator, prefixes + suffixes
        paradigms = evaluator.paradigms
        allomorphs, self.candidates = zip(
            *(evaluator.stems.candidates(p, prefixes, suffixes) for p in paradigms), strict=True
        )
        self.stems = [stem for stems in self.candidates for stem in stems]
        counts = np.array([len(stems) for stems in self.candidates])
        self._first_stems = counts.cumsum() - counts
        # A row for each lexeme, with the indices of its candidates, padded with that of the first.
        ranks = np.arange(counts.max())
        self._by_lexeme = self._first_stems[:, None] + np.where(ranks < counts[:, None], ranks, 0)
        sizes = np.repeat([len(paradigm) for paradigm in paradigms], counts)
        self._first_forms = sizes.cumsum() - sizes
        forms: list[str] = []
        self._surfaces: list[str] = []
        for stems, paradigm in zip(self.candidates, paradigms, strict=True):
            forms += [joined((prefixes[c], s, suffixes[c])) for s in stems for _, c, _ in paradigm]
            self._surfaces += [entry.surface for entry in paradigm] * len(stems)
        self._stem_bits = np.array(
            [
                evaluator.stem_bits(stem) + _MIXTURE_BITS * (stem not in attested)
                for attested, stems in zip(allomorphs, self.candidates, strict=True)
                for stem in stems
            ]
        )
        self._silent_bits = np.add.reduceat(
            list(map(silent_bits, forms, self._surfaces)), self._first_forms
        )
        self._derivations = DerivationCache(evaluator.rewriter, forms)
        self._choices: dict[_Digest, Choice] = {}

    def best(self, rules: Rules) -> Choice:
        """Each lexeme's cheapest stem, or the first of several."""
        digest = self._derivations.digest(rules)
        if digest not in self._choices:
            if len(self._choices) > _MAX_DIGESTS:
                self._choices.clear()
            self._choices[digest] = self.biased(rules, 0.0)
        return self._choices[digest]

    def biased(self, rules: Rules, penalties: Bits | float) -> Choice:
        """`penalties` has bits for each of `stems`, which count for the choice and not after it."""
        evaluator = self._evaluator
        forms = evaluator.rewriter.decode(self._derivations.output(rules))
        corrections = evaluator.distances.between(forms, self._surfaces)
        bits = np.add.reduceat(corrections, self._first_forms) + self._silent_bits
        costs = (bits + self._stem_bits + penalties).round(6)
        chosen = self._first_stems + costs[self._by_lexeme].argmin(axis=1)
        stems = tuple(map(self.stems.__getitem__, chosen.tolist()))
        lexicon_bits = spelling_bits(evaluator.alphabet, self._affixes + stems)
        return Choice(stems, lexicon_bits + float(bits[chosen].sum()))


class DerivationCache:
    """Applies lists of rules to some underlying forms, and remembers what each rule gave.

    Arrays are known by their hashes. So if two lists come to the same forms, as when two rules
    swap that do not interact, the rules after that are applied only once.
    """

    def __init__(self, rewriter: ArrayRewriter, forms: Iterable[str]) -> None:
        self._rewriter, self._underlying = rewriter, rewriter.encode(forms)
        self._next: dict[tuple[_Digest, Rule], _Digest] = {}
        self._arrays: dict[_Digest, FormArray] = {}

    def output(self, rules: Rules) -> FormArray:
        return self._array(rules, self._digests(rules))

    def digest(self, rules: Rules) -> _Digest:
        """The hash of the output, which is often known when the output itself is forgotten."""
        return self._digests(rules)[-1]

    def _digests(self, rules: Rules) -> list[_Digest]:
        """Of the forms before any rule, and after each."""
        if len(self._next) > _MAX_DIGESTS:
            self._next.clear()
        digests = [_UNDERLYING]
        for applied, rule in enumerate(rules):
            if (digest := self._next.get((digests[-1], rule))) is None:
                before = self._array(rules[:applied], digests)
                after = self._rewriter.apply(rule, before)
                digest = digests[-1] if after is before else _digest_of(after)
                self._next[digests[-1], rule] = digest
                self._keep(digest, after)
            digests.append(digest)
        return digests

    def _array(self, rules: Rules, digests: list[_Digest]) -> FormArray:
        if not rules:
            return self._underlying
        array = self._arrays.pop(digests[-1], None)
        array = array or self._rewriter.apply(rules[-1], self._array(rules[:-1], digests[:-1]))
        self._keep(digests[-1], array)
        return array

    def _keep(self, digest: _Digest, array: FormArray) -> None:
        """Makes room by forgetting the least recently used."""
        self._arrays[digest] = array
        if len(self._arrays) > _MAX_ARRAYS:
            del self._arrays[next(iter(self._arrays))]


def _digest_of(array: FormArray) -> _Digest:
    marked = np.where(array.after_boundary, ~array.symbols, array.symbols)
    return hash(marked.astype(np.int16).tobytes())


class Distances:
    """The edit distances of many pairs of forms at once, and the distances between symbols."""

    def __init__(self, rewriter: ArrayRewriter, edits: EditDistance) -> None:
        self._rewriter, self._gap_bits = rewriter, edits.gap_bits
        alphabet, segments = rewriter.alphabet, rewriter.segments
        # What it costs to correct one symbol into another.
        self.in_bits: Bits = np.array(
            [[edits.pair_bits.get((old, new), 0.0) for new in segments] for old in segments]
        )
        # In how many features two symbols differ: in at least one, and in all if either is ∅.
        vectors = np.array(list(alphabet.vectors.values()), dtype=object)
        self.in_features = np.full(self.in_bits.shape, max(len(alphabet.names), 1))
        self.in_features[1:, 1:] = np.maximum((vectors[:, None] != vectors[None]).sum(axis=2), 1)
        np.fill_diagonal(self.in_features, 0)
        self._known: dict[tuple[str, str], float] = {}

    def between(self, derived: Sequence[str], surfaces: Sequence[str]) -> Bits:
        """As `EditDistance.bits`, for each pair."""
        if len(self._known) > _MAX_DISTANCES:
            self._known.clear()
        found = list(map(self._known.get, zip(derived, surfaces, strict=True)))
        bits = np.array(found, dtype=float)
        if len(unknown := np.flatnonzero(np.isnan(bits))):
            old, new = ([forms[row] for row in unknown.tolist()] for forms in (derived, surfaces))
            bits[unknown] = computed = self._computed(old, new)
            self._known.update(zip(zip(old, new, strict=True), computed.tolist(), strict=True))
        return bits

    def _computed(self, derived: list[str], surfaces: list[str]) -> Bits:
        """The usual dynamic program, a row at a time for all the pairs.

        It counts what an alignment saves over deleting one whole form and inserting the other.
        A gap then adds nothing, so a row is a running maximum, which NumPy finds in one call.
        """
        (old, old_lengths), (new, new_lengths) = self._padded(derived), self._padded(surfaces)
        savings = 2 * self._gap_bits - self.in_bits
        savings[NONE, :] = savings[:, NONE] = 0
        saved = np.zeros((len(new) + 1, len(derived)))
        for symbols in old:
            np.maximum(saved[1:], saved[:-1] + savings[symbols, new], out=saved[1:])
            np.maximum.accumulate(saved, axis=0, out=saved)
        bits: Bits = self._gap_bits * (old_lengths + new_lengths) - saved[-1]
        return bits.round(9)

    def _padded(self, forms: list[str]) -> tuple[Numbers, Numbers]:
        """A column of symbols for each form, padded with NONE, and the forms' lengths."""
        symbols = self._rewriter.encode(forms).symbols
        edges = np.flatnonzero(symbols == NONE)
        lengths = np.diff(edges) - 1
        indices = edges[:-1] + 1 + np.arange(lengths.max())[:, None]
        return symbols[np.minimum(indices, edges[1:])], lengths
