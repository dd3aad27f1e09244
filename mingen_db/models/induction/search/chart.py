"""A few cheap derivations of each word, found a morpheme at a time and shared between words."""

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.bits import visit_bits
from mingen_db.models.induction.hypothesis import END, START, Hmm, Step
from mingen_db.models.induction.rewriting import WORD_END, WORD_START, Cascade, TooAmbiguousError
from mingen_db.models.induction.search.analysis import Parse

_MAX_PARSES = 6
# For each state. Rules that need more are too tangled to be worth the time.
_MAX_CONTEXTS = 40

# By surface form: the morpheme, the rules' state after it, and the bits for their choices.
_Allomorphs = dict[str, list[tuple[Step, int, float]]]


class Chart:
    def __init__(self, alphabet: Alphabet, hmm: Hmm, cascade: Cascade) -> None:
        self._hmm = hmm
        self._cascade = cascade
        self._visit_bits = visit_bits(alphabet, hmm)
        self._allomorphs: dict[tuple[int, int], tuple[_Allomorphs, list[int]]] = {}
        self._endings: dict[tuple[int, int, str], list[Parse]] = {}

    def parses(self, word: str) -> list[Parse]:
        return self._complete(START, WORD_START, word)

    def _complete(self, state: int, context: int, rest: str) -> list[Parse]:
        """The ways to derive the rest of a word after leaving a state."""
        key = (state, context, rest)
        if (known := self._endings.get(key)) is not None:
            return known
        # A loop that comes back here having written nothing finds no way on.
        self._endings[key] = []
        found: list[Parse] = []
        for successor in self._hmm.successors[state]:
            if successor == END:
                for output, _, bits in self._cascade.read(context, WORD_END):
                    if output[:-1] == rest and state != START:
                        found.append(((), bits))
                continue
            allomorphs, lengths = self._allomorphs_of(successor, context)
            for length in lengths:
                if length > len(rest):
                    break
                for step, after, bits in allomorphs.get(rest[:length], ()):
                    for path, more in self._complete(successor, after, rest[length:]):
                        found.append(((step, *path), bits + more))
        if len(found) > _MAX_PARSES:
            found = sorted(found, key=self._data_bits)[:_MAX_PARSES]
        self._endings[key] = found
        return found

    def _data_bits(self, parse: Parse) -> float:
        return parse[1] + sum([self._visit_bits[state] for state, _ in parse[0]])

    def _allomorphs_of(self, state: int, context: int) -> tuple[_Allomorphs, list[int]]:
        known = self._allomorphs.get((state, context))
        if known is None:
            if len(self._allomorphs) > _MAX_CONTEXTS * len(self._hmm.emissions):
                raise TooAmbiguousError
            allomorphs: _Allomorphs = {}
            for morpheme in self._hmm.emissions[state]:
                for output, after, bits in self._cascade.read(context, morpheme):
                    allomorphs.setdefault(output, []).append(((state, morpheme), after, bits))
            known = self._allomorphs[state, context] = allomorphs, sorted(set(map(len, allomorphs)))
        return known
