"""The segments of a feature table, each as one character, and what feature bundles pick out."""

from collections.abc import Iterable
from itertools import combinations
from math import inf

from mingen_db.models.induction.hypothesis import Bundle, Condition, Rule
from mingen_db.phonetics.descriptions import smallest_cover
from mingen_db.phonetics.features import FeatureTable, Vector
from mingen_db.phonetics.transcription import Form

# Above every character that the search uses as a mark. A table's limit keeps below surrogates.
_FIRST_CODE = 256
# The search finds longer descriptions greedily, since the combinations grow too many.
_EXHAUSTIVE_SIZE = 3


class Alphabet:
    """Every segment that the table lists counts, whether or not a word uses it."""

    def __init__(self, table: FeatureTable) -> None:
        self.names = table.names
        self.signed = table.signed_features()
        self.codes = {s: chr(_FIRST_CODE + n) for n, s in enumerate(sorted(table.vectors))}
        self.symbols = {code: symbol for symbol, code in self.codes.items()}
        self.segments = "".join(self.symbols)
        self.vectors = {code: table.vectors[symbol] for code, symbol in self.symbols.items()}
        self.conditions = sorted({c for code in self.segments for c in self.conditions_of(code)})
        self._by_vector: dict[Vector, str] = {}
        for code, vector in self.vectors.items():
            self._by_vector.setdefault(vector, code)
        self._holders = {
            (feature, value): frozenset(s for s, v in self.vectors.items() if v[feature] == value)
            for feature, value in self.conditions
        }
        self._images: dict[Bundle, dict[str, str]] = {}
        self._descriptions: dict[str, Bundle] = {}

    def encode(self, form: Iterable[str]) -> str:
        return "".join(map(self.codes.__getitem__, form))

    def decode(self, form: str) -> Form:
        return tuple(map(self.symbols.__getitem__, form))

    def conditions_of(self, segment: str) -> Bundle:
        values = enumerate(self.vectors[segment])
        return tuple((feature, value) for feature, value in values if value is not None)

    def members(self, bundle: Bundle) -> str:
        """A segment with no value for a feature has neither + nor -."""
        if not bundle:
            return self.segments
        holders = (self._holders.get(condition, frozenset()) for condition in bundle)
        return "".join(sorted(frozenset.intersection(*holders)))

    def images(self, change: Bundle) -> dict[str, str]:
        """What each segment becomes, if the table has such a segment.

        Of segments with the same features, one stays itself and others become the first.
        """
        if change not in self._images:
            found = self._images[change] = {}
            values = dict(change)
            for segment, vector in self.vectors.items():
                changed = tuple(values.get(feature, old) for feature, old in enumerate(vector))
                if changed in self._by_vector:
                    found[segment] = segment if changed == vector else self._by_vector[changed]
        return self._images[change]

    def rewrites(self, rule: Rule) -> dict[str, str]:
        """Each segment of the focus with its result. Empty if any has none: the rule is idle."""
        focus = self.members(rule.focus) if rule.focus else ""
        if not rule.change:
            return dict.fromkeys(focus, "")
        images = self.images(rule.change)
        if not all(segment in images for segment in focus):
            return {}
        return {segment: images[segment] for segment in focus}

    def insertions(self, rule: Rule) -> str:
        return "" if rule.focus else self.members(rule.change)

    def difference(self, source: str, target: str) -> Bundle:
        """The target's values that the source lacks."""
        had = self.conditions_of(source)
        return tuple(c for c in self.conditions_of(target) if c not in had)

    def describe(self, segment: str) -> Bundle:
        """A short bundle for the smallest class that holds the segment; empty if it has none."""
        if segment not in self._descriptions:
            self._descriptions[segment] = self._short(self.conditions_of(segment))
        return self._descriptions[segment]

    def shortest(self, segment: str) -> Bundle:
        """As `describe`, but with the fewest features, however long they take to find."""
        short, full = self.describe(segment), self.conditions_of(segment)
        if len(short) <= _EXHAUSTIVE_SIZE + 1:
            return short

        def outside(members: Iterable[str]) -> int:
            return sum(1 << ord(other) for other in set(self.segments).difference(members))

        excluded = [outside(self._holders[condition]) for condition in full]
        places = smallest_cover(outside(self.members(full)), excluded, inf)
        return min(short, tuple(full[place] for place in sorted(places)), key=len)

    def _short(self, full: Bundle) -> Bundle:
        wanted = self.members(full)
        for size in range(1, _EXHAUSTIVE_SIZE + 1):
            for bundle in combinations(full, size):
                if self.members(bundle) == wanted:
                    return bundle
        chosen: list[Condition] = []
        while self.members(tuple(chosen)) != wanted:
            chosen.append(min(full, key=lambda more: len(self.members((*chosen, more)))))
        return tuple(sorted(chosen))
