"""The segments of a feature table, the natural classes over them, and what a change does to each.

Each segment is encoded as one character, so that a form is a plain string even if it has a tʃ.
"""

from collections.abc import Iterable
from functools import cached_property
from itertools import combinations, permutations
from math import inf

from mingen_db.models.induction.hypothesis import Bundle, Condition, Rule, Variable
from mingen_db.phonetics.descriptions import smallest_cover
from mingen_db.phonetics.features import FeatureTable, Vector
from mingen_db.phonetics.syllables import VOWEL_FEATURES
from mingen_db.phonetics.transcription import Form

# Above the characters # and +. The limit on an inventory keeps the codes below the surrogates.
_FIRST_CODE = 256
# A bundle of more features is found greedily, since there are too many to try them all.
_EXHAUSTIVE_SIZE = 3
_MAX_REMEMBERED = 100_000
# What feature tables call the features of place, in full or cut short to three letters or more.
_PLACE_FEATURES = (
    *("place", "labial", "bilabial", "labiodental", "coronal", "anterior", "distributed"),
    *("dental", "alveolar", "retroflex", "palatal", "dorsal", "velar", "uvular", "pharyngeal"),
    *("high", "low", "back", "front"),
)

# As a bundle, but a value may be None: [αplace] also copies what its trigger leaves unspecified.
Change = tuple[tuple[int, int | None], ...]


class Alphabet:
    """Every segment that the table lists counts, whether or not a word uses it.

    The paper's rules apply strictly. A `lenient` alphabet bends three things, as textbooks do:
    - C → [-voice] applies to the stops although m has no voiceless partner (`rewrites`).
    - A change may give a segment that is unspecified for some features (`images`).
    - A missing value may be read as minus (`_with_unmarked_values`).
    """

    def __init__(self, table: FeatureTable, *, lenient: bool = False) -> None:
        self.lenient = lenient
        self.names = table.names
        self.signed = table.signed_features()
        self.codes = {s: chr(_FIRST_CODE + n) for n, s in enumerate(sorted(table.vectors))}
        self.symbols = {code: symbol for symbol, code in self.codes.items()}
        self.segments = "".join(self.symbols)
        vectors = _with_unmarked_values(table) if lenient else table.vectors
        self.vectors = {code: vectors[symbol] for code, symbol in self.symbols.items()}
        self.conditions = sorted({c for code in self.segments for c in self.conditions_of(code)})
        self._by_vector: dict[Vector, str] = {}
        for code, vector in self.vectors.items():
            self._by_vector.setdefault(vector, code)
        self._classes = {
            (feature, value): frozenset(s for s, v in self.vectors.items() if v[feature] == value)
            for feature, value in self.conditions
        }
        # The bundles written as V and C. Both are empty if no feature marks the vowels.
        self.vowel, self.consonant = _vowel_and_consonant(self.names, self.signed)
        self.manners = _manners(self.names, self.signed)
        self.groups = _groups(self.names)
        self._members: dict[Bundle, str] = {(): self.segments}
        self._images: dict[Change, dict[str, str]] = {}
        self._descriptions: dict[str, Bundle] = {}

    @property
    def major_classes(self) -> Bundle:
        """The conditions of V and of C, such as +syllabic and -syllabic."""
        return self.vowel + self.consonant

    def encode(self, form: Iterable[str]) -> str:
        return "".join(map(self.codes.__getitem__, form))

    def decode(self, form: str) -> Form:
        return tuple(map(self.symbols.__getitem__, form))

    def conditions_of(self, segment: str) -> Bundle:
        values = enumerate(self.vectors[segment])
        return tuple((feature, value) for feature, value in values if value is not None)

    def members(self, bundle: Bundle) -> str:
        """The natural class. A segment with no value for a feature is in neither + nor -."""
        if bundle not in self._members:
            if len(self._members) > _MAX_REMEMBERED:
                self._members = {(): self.segments}
            classes = (self._classes.get(condition, frozenset()) for condition in bundle)
            self._members[bundle] = "".join(sorted(frozenset.intersection(*classes)))
        return self._members[bundle]

    def values(self, segment: str, variable: Variable) -> Vector:
        return tuple(self.vectors[segment][feature] for feature in variable)

    def images(self, change: Change) -> dict[str, str]:
        """What the change turns each segment into, if the table has the result: d → t for [-voice].

        Of segments with the same features, one stays itself and others become the first. If
        `lenient`, the result may be underspecified: n can become ŋ, which lacks distributed.
        """
        if change not in self._images:
            found = self._images[change] = {}
            values = dict(change)
            for segment, vector in self.vectors.items():
                changed = tuple(values.get(feature, old) for feature, old in enumerate(vector))
                if changed in self._by_vector:
                    found[segment] = segment if changed == vector else self._by_vector[changed]
            if self.lenient and self._underspecified:
                self._add_underspecified(found, change)
        return self._images[change]

    def _add_underspecified(self, images: dict[str, str], change: Change) -> None:
        stated = sum(1 << feature for feature, _ in change)
        results = {s for s, v in self.vectors.items() if all(v[f] == value for f, value in change)}
        for segment, candidates in self._underspecified.items():
            if segment not in images:
                fitting = (s for s, needed in candidates if s in results and not needed & ~stated)
                if image := next(fitting, None):
                    images[segment] = image

    @cached_property
    def _underspecified(self) -> dict[str, list[tuple[str, int]]]:
        """For each segment, those that are unspecified for some of its features, the fullest first.

        Each comes with a bit mask of the features that a change must set in order to reach it. It
        may lack at most half of the values, or a space or a stress mark would fit every change.
        """
        found = {}
        for segment, vector in self.vectors.items():
            candidates, most = [], len(self.conditions_of(segment)) // 2
            for other, values in self.vectors.items():
                differing = [f for f, value in enumerate(values) if value != vector[f]]
                needed = [feature for feature in differing if values[feature] is not None]
                if 0 < (lacking := len(differing) - len(needed)) <= most:
                    candidates.append((lacking, other, sum(1 << feature for feature in needed)))
            if candidates:
                found[segment] = [(other, needed) for _, other, needed in sorted(candidates)]
        return found

    def rewrites(self, rule: Rule) -> dict[str, str]:
        """Each segment of the focus with its result, for a rule without variables.

        A segment that has no result is left out. Unless `lenient`, the rule then does nothing.
        """
        focus = self.members(rule.focus) if rule.focus else ""
        if not rule.change:
            return dict.fromkeys(focus, "")
        images = self.images(rule.change)
        rewrites = {segment: images[segment] for segment in focus if segment in images}
        return rewrites if self.lenient or len(rewrites) == len(focus) else {}

    def insertions(self, rule: Rule) -> str:
        """The segments that the rule may insert, for a rule without variables."""
        return "" if rule.focus else self.members(rule.change)

    def sole_member(self, bundle: Bundle) -> str | None:
        members = self.members(bundle)
        return members if bundle and len(members) == 1 else None

    def sole_result(self, rule: Rule) -> str | None:
        """The segment that the rule inserts, or into which it turns its whole focus."""
        if rule.change_variables or rule.deletes:
            return None
        if not rule.focus:
            return self.sole_member(rule.change)
        focus, images = self.members(rule.focus), self.images(rule.change)
        results = {images.get(segment) for segment in focus}
        return results.pop() if len(results) == 1 and results != set(focus) else None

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

        excluded = [outside(self._classes[condition]) for condition in full]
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


def _with_unmarked_values(table: FeatureTable) -> dict[str, Vector]:
    """Reads no value as minus, in a feature whose plus alone tells two segments apart.

    If á has a tone and a has no value for one, no bundle could otherwise hold a without á.
    """
    signed, vectors = table.signed_features(), table.vectors
    held = [{(f, v) for f, v in enumerate(vector) if v is not None} for vector in vectors.values()]
    marks = {
        feature
        for plain, marked in permutations(held, 2)
        # A space or a stress mark has hardly any values, and must not count as the unmarked
        # partner of every sound.
        if plain < marked and 2 * len(plain) >= len(marked)
        for feature, value in marked - plain
        if value == 1 and feature in signed
    }
    return {
        symbol: tuple(0 if v is None and f in marks else v for f, v in enumerate(vector))
        for symbol, vector in vectors.items()
    }


def _vowel_and_consonant(names: tuple[str, ...], signed: set[int]) -> tuple[Bundle, Bundle]:
    places = {names[feature].lower(): feature for feature in signed}
    for name, sign in VOWEL_FEATURES.items():
        if sign == "+" and name in places:
            return ((places[name], 1),), ((places[name], 0),)
    return (), ()


def _manners(names: tuple[str, ...], signed: set[int]) -> Bundle:
    """[+nasal] and [-sonorant], the commonest focuses of rules, if the table has them."""
    return tuple(
        (feature, value)
        for known, value in (("nasal", 1), ("sonorant", 0))
        for feature in sorted(signed)
        if len(names[feature]) >= 3 and known.startswith(names[feature].lower())
    )


def _groups(names: tuple[str, ...]) -> dict[str, Variable]:
    """The sets of features that one variable may stand for, as in [αplace] and [αall].

    If the table has a feature of such a name, the name means that feature.
    """
    lowered = [name.lower() for name in names]
    place = tuple(
        feature
        for feature, name in enumerate(lowered)
        if name in ("hi", "lo")
        or (len(name) >= 3 and any(known.startswith(name) for known in _PLACE_FEATURES))
    )
    groups = {"all": tuple(range(len(names))), "place": place}
    return {name: group for name, group in groups.items() if len(group) > 1 and name not in lowered}
