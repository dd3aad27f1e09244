"""Many forms in one array, so that the search can try a rule on all of them at once.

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

# Segments are numbered from 1. On a tape 0 is the edge of a word, and as a result it is ∅.
NONE = 0
LEFT, RIGHT = -1, 1


class Tape(NamedTuple):
    """There is an edge before and after each form. `joins` marks what follows a boundary."""

    symbols: Numbers
    joins: Flags


class Tapes:
    """Reads, writes and rewrites tapes over one alphabet."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self._offset = ord(alphabet.segments[0]) - 1
        self._edge = chr(self._offset)
        self.segments = ["", *alphabet.segments]
        self.numbers = {segment: number for number, segment in enumerate(self.segments)}
        self.members = cache(self._members)
        self.value_ids = cache(self._value_ids)
        self.results = cache(self._results)

    def of(self, forms: Iterable[str]) -> Tape:
        text = self._edge.join(["", *forms, ""])
        codes = np.frombuffer(text.encode("utf-16-le"), np.uint16)
        is_join = codes == ord(JOIN)
        return Tape(codes[~is_join].astype(np.intp) - self._offset, np.roll(is_join, 1)[~is_join])

    def forms(self, tape: Tape) -> list[str]:
        text = (tape.symbols[1:-1] + self._offset).astype(np.uint16).tobytes().decode("utf-16-le")
        return text.split(self._edge)

    def can_apply(self, rule: Rule) -> bool:
        """A boundary must be next to the focus, and a star must have one place to stop."""
        if rule.optional or fault_of(self.alphabet, rule):
            return False
        taken = set(rule.change_variables)
        if taken and not any(taken <= set(item.variables) for item in rule.left + rule.right):
            return False
        for side, at_edge in ((rule.left[::-1], rule.at_start), (rule.right, rule.at_end)):
            if BOUNDARY in side[1:] or (side[:1] == (BOUNDARY,) and any(i.star for i in side[1:2])):
                return False
            for place, item in enumerate(side):
                beyond = side[place + 1 :]
                if item.star and (len(beyond) + at_edge > 1 or any(i.star for i in beyond)):
                    both = self.members(item.bundle) & self.members(beyond[0].bundle)
                    if beyond[0].star or both.any():
                        return False
        written = rule.right[:1] if rule.leftward else rule.left[-1:]
        if rule.deletes:
            return written != (BOUNDARY,)
        return bool(rule.focus) or self._inserts_one(rule)

    def apply(self, rule: Rule, tape: Tape) -> Tape:
        """One side of the context is matched on the output, so guesses it until it settles."""
        symbols = tape.symbols
        if rule.focus:
            sites = np.flatnonzero(self.members(rule.focus)[symbols])
        else:
            sites = np.arange(1, len(symbols))
        if rule.left[-1:] == (BOUNDARY,):
            sites = sites[tape.joins[sites]]
        if rule.right[:1] == (BOUNDARY,):
            sites = sites[tape.joins[sites + bool(rule.focus)]]
        read, written = (LEFT, RIGHT) if rule.leftward else (RIGHT, LEFT)
        fits, held = self._match(rule, read, symbols, _beside(rule, sites, read))
        sites, held = sites[fits], [(variables, found[fits]) for variables, found in held]
        old = symbols[sites] if rule.focus else np.zeros_like(sites)
        held.append((rule.focus_variables, old))
        output, cursors, results = tape, _beside(rule, sites, written), old
        while True:
            fits, more = self._match(rule, written, output.symbols, cursors)
            guessed = self._rewritten(rule, old, fits, held + more)
            if np.array_equal(guessed, results):
                return output
            results = guessed
            output, cursors = _edited(rule, tape, sites, results, written)

    def context_holds(self, rule: Rule, symbols: Numbers, sites: Numbers) -> Flags:
        """On the input alone, and without regard to boundaries or variables."""
        left, right = (
            self._match(rule, s, symbols, _beside(rule, sites, s)) for s in (LEFT, RIGHT)
        )
        return left[0] & right[0]

    def _match(
        self, rule: Rule, side: int, symbols: Numbers, cursors: Numbers
    ) -> tuple[Flags, list[tuple[Variables, Numbers]]]:
        """Where one side of the context holds, and the segment at each item with a variable."""
        items = [i for i in (rule.right if side == RIGHT else rule.left[::-1]) if i != BOUNDARY]
        allowed = [self._allowed(item) for item in items]
        if rule.at_end if side == RIGHT else rule.at_start:
            allowed.append(~self.members(()))
            items.append(Item(()))
        fits, held = np.ones(len(cursors), bool), []
        for place, item in enumerate(items):
            if not item.star:
                found = symbols.take(cursors, mode="clip")
                fits &= allowed[place][found]
                cursors = cursors + side
                if item.variables:
                    held.append((item.variables, found))
            elif items[place + 1 :]:
                cursors = past(allowed[place] & ~allowed[place + 1], symbols, cursors, side)
        return fits, held

    def _rewritten(
        self, rule: Rule, old: Numbers, fits: Flags, held: list[tuple[Variables, Numbers]]
    ) -> Numbers:
        bound: dict[Variable, Numbers] = {}
        source = old
        for variables, found in held:
            for variable in variables:
                values = self.value_ids(variable)[found]
                fits = fits & (bound.setdefault(variable, values) == values)
            if rule.change_variables and set(rule.change_variables) <= set(variables):
                source = found
        return np.where(fits, self.results(rule.change, rule.change_variables)[old, source], old)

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
        flags = np.zeros(len(self.segments), bool)
        flags[[self.numbers[segment] for segment in self.alphabet.members(bundle)]] = True
        return flags

    def _value_ids(self, variable: Variable) -> Numbers:
        """Equal for the segments that agree in the variable's features. -1 is no segment."""
        values = [self.alphabet.values(segment, variable) for segment in self.alphabet.segments]
        return np.array([-1, *map(values.index, values), -1])

    def _results(self, change: Bundle, variables: Variables) -> Numbers:
        """What a segment or a gap becomes, given the segment whose values the variables take."""
        size = len(self.segments)
        table = np.zeros((size, size), np.intp)
        if not change and not variables:
            return table
        columns: dict[tuple[int, ...], list[int]] = {}
        for source in range(1, size):
            key = tuple(self.value_ids(variable)[source] for variable in variables)
            if key not in columns:
                values = self.alphabet.vectors[self.segments[source]]
                taken = {feature: values[feature] for v in variables for feature in v}
                images = self.alphabet.images(tuple((taken | dict(change)).items()))
                inserted = next((old for old, new in images.items() if old == new), "")
                column = [inserted, *(images.get(old, old) for old in self.alphabet.segments)]
                columns[key] = [self.numbers[new] for new in column]
            table[:, source] = columns[key]
        table[:, NONE] = np.arange(size) if variables else table[:, 1]
        return table


def past(skipped: Flags, symbols: Numbers, cursors: Numbers, side: int) -> Numbers:
    """Moves each cursor outwards until it is on a symbol that is not skipped."""
    while (moving := skipped[symbols.take(cursors, mode="clip")]).any():
        cursors = cursors + side * moving
    return cursors


def _beside(rule: Rule, sites: Numbers, side: int) -> Numbers:
    """An insertion's site is the symbol after its gap."""
    return sites - 1 if side == LEFT else sites + bool(rule.focus)


def _edited(
    rule: Rule, tape: Tape, sites: Numbers, results: Numbers, side: int
) -> tuple[Tape, Numbers]:
    """The output, and the place in it that is beside each site."""
    if not rule.focus:
        inserts = results != NONE
        at = sites[inserts]
        takes_join = rule.left[-1:] == (BOUNDARY,)
        joins = tape.joins.copy()
        joins[at] &= not takes_join
        output = Tape(
            np.insert(tape.symbols, at, results[inserts]), np.insert(joins, at, takes_join)
        )
        places = sites + inserts.cumsum()
        return output, places - inserts - 1 if side == LEFT else places
    if rule.deletes:
        deleted = results == NONE
        kept = np.ones(len(tape.symbols), bool)
        kept[sites[deleted]] = False
        joins = np.diff(tape.joins.cumsum()[kept], prepend=0) > 0
        following = sites + 1 - deleted.cumsum()
        return Tape(
            tape.symbols[kept], joins
        ), following - 1 - ~deleted if side == LEFT else following
    symbols = tape.symbols.copy()
    symbols[sites] = results
    return Tape(symbols, tape.joins), sites + side
