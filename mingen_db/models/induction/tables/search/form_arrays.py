"""Many forms in one array of numbers, so that the search can try a rule on all of them at once.

This only ranks the search's proposals. Every result is derived by the transducers of
rewriting.py, and the tests require that the two agree on every rule that `can_apply` admits.
"""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.cases import fault_of
from mingen_db.models.induction.hypothesis import (
    BOUNDARY,
    JOIN,
    Bundle,
    Item,
    Rule,
    Variable,
    Variables,
)

Numbers = NDArray[np.intp]
Flags = NDArray[np.bool_]
Bits = NDArray[np.float64]

# Segments are numbered from 1. Among forms 0 is the edge of a word, and as a result it is ∅.
NONE = 0
LEFT, RIGHT = -1, 1


class FormArray(NamedTuple):
    """The forms "lub" and "lub+a" are the symbols # l u b # l u b a #, with the a `after_boundary`.

    A site is an index in `symbols`: that of a rule's focus, or of the symbol after an insertion.
    """

    symbols: Numbers
    after_boundary: Flags


class Offset(NamedTuple):
    """Where an item of a context stands: on which side of the focus, and how far from it.

    The count begins after any run of the class `skipped`. So the X of "_ C* V X" is at distance 2
    on the right, with consonants skipped.
    """

    side: int
    distance: int
    skipped: Bundle | None = None

    def span(self) -> list["Offset"]:
        """This offset and those between it and the focus. A rule needs an item for each."""
        return [self._replace(distance=distance) for distance in range(1, self.distance + 1)]


FOCUS = Offset(0, 0)


def context_offsets(alphabet: Alphabet) -> list[Offset]:
    """Where a proposed rule may look: "_ X X X", "_ C* X X" and "_ V* X", and so on the left."""
    vowel, consonant = alphabet.vowel, alphabet.consonant
    reaches = [(None, 3), *([(consonant, 2), (vowel, 1)] if vowel else [])]
    return [
        Offset(side, distance, skipped)
        for side in (LEFT, RIGHT)
        for skipped, reach in reaches
        for distance in range(1, reach + 1)
    ]


class ArrayRewriter:
    """Encodes forms as arrays, and applies rules to these."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self._edge_code = ord(alphabet.segments[0]) - 1
        self._edge = chr(self._edge_code)
        self.segments = ["", *alphabet.segments]
        self.numbers = {segment: number for number, segment in enumerate(self.segments)}
        # What `symbols_at` gives for an offset that lies beyond the edge of the word.
        self.outside = len(self.segments)
        self.members = cache(self._members)
        self.value_ids = cache(self._value_ids)
        self.results = cache(self._results)

    def encode(self, forms: Iterable[str]) -> FormArray:
        text = self._edge.join(["", *forms, ""])
        codes = np.frombuffer(text.encode("utf-16-le"), np.uint16)
        is_boundary = codes == ord(JOIN)
        symbols = codes[~is_boundary].astype(np.intp) - self._edge_code
        return FormArray(symbols, np.roll(is_boundary, 1)[~is_boundary])

    def decode(self, array: FormArray) -> list[str]:
        """The forms, without their boundaries."""
        codes = (array.symbols[1:-1] + self._edge_code).astype(np.uint16)
        return codes.tobytes().decode("utf-16-le").split(self._edge)

    def symbols_at(
        self, offset: Offset, symbols: Numbers, sites: Numbers, *, inserts: bool
    ) -> Numbers:
        """What stands at that offset from each site."""
        if offset == FOCUS:
            return symbols[sites]
        cursors = sites if inserts and offset.side == RIGHT else sites + offset.side
        if offset.skipped is not None:
            cursors = past(self.members(offset.skipped), symbols, cursors, offset.side)
        found = symbols[cursors]
        for step in range(1, offset.distance):
            further = symbols.take(cursors + step * offset.side, mode="clip")
            found = np.where((found == NONE) | (found == self.outside), self.outside, further)
        return found

    def can_apply(self, rule: Rule) -> bool:
        """Whether `apply` can follow the rule. The search proposes no others.

        The rule must have one result. A + must be next to the focus, and a star must have just
        one place to stop: "_ C* V X" has, and "_ C* t X" has not.
        """
        if rule.optional or fault_of(self.alphabet, rule):
            return False
        copied = set(rule.change_variables)
        if copied and not any(copied <= set(item.variables) for item in rule.left + rule.right):
            return False
        for side, at_edge in ((rule.left[::-1], rule.at_start), (rule.right, rule.at_end)):
            if BOUNDARY in side[1:] or (side[:1] == (BOUNDARY,) and any(i.star for i in side[1:2])):
                return False
            for index, item in enumerate(side):
                beyond = side[index + 1 :]
                if item.star and (len(beyond) + at_edge > 1 or any(i.star for i in beyond)):
                    both = self.members(item.bundle) & self.members(beyond[0].bundle)
                    if beyond[0].star or both.any():
                        return False
        behind = rule.right[:1] if rule.leftward else rule.left[-1:]
        if rule.deletes:
            return behind != (BOUNDARY,)
        return bool(rule.focus) or self._inserts_one(rule)

    def apply(self, rule: Rule, array: FormArray) -> FormArray:
        """Returns `array` itself if the rule changes nothing.

        The context behind the focus is matched on the rule's own output, as a harmony needs. So
        all sites are rewritten at once, again and again, until the output is a fixed point.
        """
        symbols = array.symbols
        if rule.focus:
            sites = np.flatnonzero(self.members(rule.focus)[symbols])
        else:
            sites = np.arange(1, len(symbols))
        if rule.left[-1:] == (BOUNDARY,):
            sites = sites[array.after_boundary[sites]]
        if rule.right[:1] == (BOUNDARY,):
            sites = sites[array.after_boundary[sites + bool(rule.focus)]]
        ahead, behind = (LEFT, RIGHT) if rule.leftward else (RIGHT, LEFT)
        fits, bearers = self._match(rule, ahead, symbols, _beside(rule, sites, ahead))
        sites, bearers = sites[fits], [(variables, found[fits]) for variables, found in bearers]
        old = symbols[sites] if rule.focus else np.zeros_like(sites)
        bearers.append((rule.focus_variables, old))
        output, cursors, results = array, _beside(rule, sites, behind), old
        while True:
            fits, more = self._match(rule, behind, output.symbols, cursors)
            rewritten = self._rewritten(rule, old, fits, bearers + more)
            if np.array_equal(rewritten, results):
                return output
            results = rewritten
            output, cursors = _edited(rule, array, sites, results, behind)

    def context_holds(self, rule: Rule, symbols: Numbers, sites: Numbers) -> Flags:
        """On the input alone, and without regard to boundaries or variables."""
        left, right = (
            self._match(rule, s, symbols, _beside(rule, sites, s)) for s in (LEFT, RIGHT)
        )
        return left[0] & right[0]

    def _match(
        self, rule: Rule, side: int, symbols: Numbers, cursors: Numbers
    ) -> tuple[Flags, list[tuple[Variables, Numbers]]]:
        """Where one side of the context holds, and the segments that bear its variables."""
        items = [i for i in (rule.right if side == RIGHT else rule.left[::-1]) if i != BOUNDARY]
        allowed = [self._allowed(item) for item in items]
        if rule.at_end if side == RIGHT else rule.at_start:
            allowed.append(~self.members(()))
            items.append(Item(()))
        fits, bearers = np.ones(len(cursors), bool), []
        for index, item in enumerate(items):
            if not item.star:
                found = symbols.take(cursors, mode="clip")
                fits &= allowed[index][found]
                cursors = cursors + side
                if item.variables:
                    bearers.append((item.variables, found))
            elif items[index + 1 :]:
                cursors = past(allowed[index] & ~allowed[index + 1], symbols, cursors, side)
        return fits, bearers

    def _rewritten(
        self, rule: Rule, old: Numbers, fits: Flags, bearers: list[tuple[Variables, Numbers]]
    ) -> Numbers:
        """The new symbol where the context fits and each variable's bearers agree, else the old."""
        bound: dict[Variable, Numbers] = {}
        trigger = old
        for variables, found in bearers:
            for variable in variables:
                values = self.value_ids(variable)[found]
                fits = fits & (bound.setdefault(variable, values) == values)
            if rule.change_variables and set(rule.change_variables) <= set(variables):
                trigger = found
        return np.where(fits, self.results(rule.change, rule.change_variables)[old, trigger], old)

    def _allowed(self, item: Item) -> Flags:
        members = self.members(item.bundle)
        return members | ~self.members(()) if item.or_edge else members

    def _inserts_one(self, rule: Rule) -> bool:
        alphabet = self.alphabet
        if not rule.change_variables:
            return alphabet.sole_member(rule.change) is not None
        features = {f for f, _ in rule.change}.union(*rule.change_variables)
        kinds = {alphabet.values(s, tuple(features)) for s in alphabet.members(rule.change)}
        return len(kinds) == len(alphabet.members(rule.change))

    def _members(self, bundle: Bundle) -> Flags:
        """Whether each symbol is in the class. The edge is in none."""
        flags = np.zeros(len(self.segments), bool)
        flags[[self.numbers[segment] for segment in self.alphabet.members(bundle)]] = True
        return flags

    def _value_ids(self, variable: Variable) -> Numbers:
        """A number for each symbol, equal for those that agree: b and d share one for [αvoice].

        The edge and `outside` have -1.
        """
        values = [self.alphabet.values(segment, variable) for segment in self.alphabet.segments]
        return np.array([-1, *map(values.index, values), -1])

    def _results(self, change: Bundle, variables: Variables) -> Numbers:
        """What each symbol becomes beside each trigger: for [αplace], row n and column p have m.

        The row NONE has what is inserted. Without variables, all the columns are the same.
        """
        size = len(self.segments)
        table = np.zeros((size, size), np.intp)
        if not change and not variables:
            return table
        columns: dict[tuple[int, ...], list[int]] = {}
        for trigger in range(1, size):
            key = tuple(self.value_ids(variable)[trigger] for variable in variables)
            if key not in columns:
                values = self.alphabet.vectors[self.segments[trigger]]
                copied = {feature: values[feature] for v in variables for feature in v}
                images = self.alphabet.images(tuple((copied | dict(change)).items()))
                inserted = next((old for old, new in images.items() if old == new), "")
                column = [inserted, *(images.get(old, old) for old in self.alphabet.segments)]
                columns[key] = [self.numbers[new] for new in column]
            table[:, trigger] = columns[key]
        table[:, NONE] = np.arange(size) if variables else table[:, 1]
        return table


def past(skipped: Flags, symbols: Numbers, cursors: Numbers, side: int) -> Numbers:
    """Moves each cursor outwards until it is on a symbol that is not skipped."""
    while (moving := skipped[symbols.take(cursors, mode="clip")]).any():
        cursors = cursors + side * moving
    return cursors


def _beside(rule: Rule, sites: Numbers, side: int) -> Numbers:
    """The index at which that side of each site's context begins."""
    return sites - 1 if side == LEFT else sites + bool(rule.focus)


def _edited(
    rule: Rule, array: FormArray, sites: Numbers, results: Numbers, side: int
) -> tuple[FormArray, Numbers]:
    """The output, and the index in it at which that side of each site's context begins."""
    if not rule.focus:
        inserts = results != NONE
        at = sites[inserts]
        # A new segment stands before a boundary, unless the rule says "+ _".
        follows = rule.left[-1:] == (BOUNDARY,)
        after_boundary = array.after_boundary.copy()
        after_boundary[at] &= not follows
        output = FormArray(
            np.insert(array.symbols, at, results[inserts]), np.insert(after_boundary, at, follows)
        )
        following = sites + inserts.cumsum()
        return output, following - inserts - 1 if side == LEFT else following
    if rule.deletes:
        deleted = results == NONE
        kept = np.ones(len(array.symbols), bool)
        kept[sites[deleted]] = False
        # The boundary before a deleted segment passes to the next one that is kept.
        after_boundary = np.diff(array.after_boundary.cumsum()[kept], prepend=0) > 0
        output = FormArray(array.symbols[kept], after_boundary)
        following = sites + 1 - deleted.cumsum()
        return output, following - 1 - ~deleted if side == LEFT else following
    symbols = array.symbols.copy()
    symbols[sites] = results
    return FormArray(symbols, array.after_boundary), sites + side
