"""The changes that a rule might make in order to mend one fault."""

from collections import Counter
from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

import numpy as np

from mingen_db.models.induction.hypothesis import Bundle, Variables
from mingen_db.models.induction.tables.search.judging import Judge
from mingen_db.models.induction.tables.search.needs import Fault, Needs
from mingen_db.models.induction.tables.search.places import Place, beyond_edge, look, places_of
from mingen_db.models.induction.tables.search.tape import NONE

_MAX_LETTERS = 3


class Change(NamedTuple):
    """With neither `bundle` nor `variables` it deletes. `source` gives the variables' values."""

    bundle: Bundle = ()
    variables: Variables = ()
    source: Place | None = None


class Changes:
    def __init__(self, judge: Judge) -> None:
        self._tapes, self._alphabet = judge.tapes, judge.alphabet
        self._sources = [p for p in places_of(judge.tapes) if p.depth <= (1 if p.skipped else 2)]
        self._apart = judge.distances.apart

    def meeting(self, needs: Needs, fault: Fault, random: Random) -> Iterator[Change]:
        """Each mends the fault, or brings its segment nearer to the right one."""
        site, old, new = fault
        if not new:
            yield Change()
            return
        kinds = list(
            self._replacements(needs, old, new, random) if old else self._insertions(needs, new)
        )
        yield from (kind for kind in kinds if not kind.variables)
        tapes, heard = self._tapes, needs.heard()
        before, target = tapes.numbers[old], tapes.numbers[new]
        for source in self._sources:
            held = look(tapes, heard, np.array([site]), source, inserts=not old)[0]
            for kind in kinds if held not in (NONE, beyond_edge(tapes)) else ():
                result = tapes.results(kind.bundle, kind.variables)[before, held]
                is_nearer = old and self._apart[result, target] < self._apart[before, target]
                if kind.variables and (is_nearer or result == target):
                    yield kind._replace(source=source)

    def _insertions(self, needs: Needs, new: str) -> Iterator[Change]:
        """The segment itself, a copy, or one that varies with its source, as a high vowel may."""
        alphabet = self._alphabet
        if bundle := alphabet.describe(new):
            yield Change(bundle)
        if "all" in alphabet.groups:
            yield Change((), (alphabet.groups["all"],))
        missing = {self._tapes.segments[n] for n in needs.gaps.symbols[needs.gaps.is_open].tolist()}
        alike = {other for other in missing if len(alphabet.difference(new, other)) <= _MAX_LETTERS}
        varying = sorted(
            {feature for other in alike for feature, _ in alphabet.difference(new, other)}
        )
        if 0 < len(varying) <= _MAX_LETTERS:
            fixed = tuple(c for c in alphabet.conditions_of(new) if c[0] not in varying)
            for condition in fixed[::-1]:
                fewer = tuple(c for c in fixed if c != condition)
                fixed = fewer if alphabet.members(fewer) == alphabet.members(fixed) else fixed
            yield Change(fixed, _letters(varying))

    def _replacements(self, needs: Needs, old: str, new: str, random: Random) -> Iterator[Change]:
        """The difference, a part of it, or its union with those of other faults."""
        alphabet = self._alphabet
        if not (difference := alphabet.difference(old, new)):
            return
        yield Change(difference)
        for feature, value in difference:
            yield Change(((feature, value),))
            yield Change((), _letters([feature]))
        for name, group in alphabet.groups.items():
            if name == "all" or not alphabet.vowel or new in alphabet.members(alphabet.consonant):
                yield Change((), (group,))
        values, features = dict(difference), set(dict(difference))
        if len(features) <= _MAX_LETTERS:
            yield Change((), _letters(features))
        for other in map(dict, self._open_differences(needs, random)):
            merged = tuple(sorted((other | values).items()))
            agrees = values.items() & other.items() and other.items() <= set(merged)
            if agrees and alphabet.images(merged).get(old) == new:
                values = dict(merged)
                yield Change(merged)
            if features & other.keys() and len(features | other.keys()) <= _MAX_LETTERS:
                features |= other.keys()
                yield Change((), _letters(features))

    def _open_differences(self, needs: Needs, random: Random) -> list[Bundle]:
        """Of the segments that should be others. Common ones tend to be first."""
        segments, is_open = self._tapes.segments, needs.segments.is_open
        pairs = zip(
            needs.tape.symbols[is_open].tolist(),
            needs.segments.symbols[is_open].tolist(),
            strict=True,
        )
        counts = Counter(pairs)
        ranked = sorted(counts, key=lambda pair: -counts[pair] * random.random())
        return [
            self._alphabet.difference(segments[old], segments[new]) for old, new in ranked if new
        ]


def _letters(features: Iterable[int]) -> Variables:
    return tuple((feature,) for feature in sorted(features))
