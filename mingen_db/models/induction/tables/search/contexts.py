"""Finds the focus and context that cover the sites where a change gains, and not where it loses.

They are a conjunction of predicates, such as "the focus is [-sonorant]" and "the word ends after
it". As in top-down rule induction, every predicate that is true of one seed example is a candidate,
and a beam search adds one at a time.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from random import Random
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.exact_bits import (
    ANY_SEGMENT_BITS,
    feature_bits,
    item_bits,
    variable_bits,
)
from mingen_db.models.induction.hypothesis import BOUNDARY, Bundle, Item, Rule, Variable
from mingen_db.models.induction.tables.search.changes import ScoredChange
from mingen_db.models.induction.tables.search.form_arrays import (
    FOCUS,
    LEFT,
    NONE,
    RIGHT,
    ArrayRewriter,
    Bits,
    Flags,
    FormArray,
    Numbers,
    Offset,
    context_offsets,
    past,
)

_Weights = NDArray[np.float32]

# An offset that skips this, the class of all segments, is anywhere on its side: "_ []* X".
_ANY: Bundle = ()
_BEAM_WIDTH, _MAX_PREDICATES, _BEST_CONTEXTS = 8, 7, 2
# A conjunction is dropped once it cannot come this near to the best.
_MARGIN_BITS = 2.0
# The beam ranks a conjunction by its gains times their precision, to one of these powers.
_PRECISION_POWERS = (0.3, 0.5, 0.8)


class Predicate(NamedTuple):
    """Says what stands at `offset`. An agreement is with `partner`, in `variable`.

    `bits` is what it adds to a rule that has an item at the offset already. A boundary is an item
    of its own, and is at distance 0.
    """

    kind: Literal["class", "edge", "class or edge", "boundary", "agreement"]
    offset: Offset
    bits: float
    bundle: Bundle = ()
    variable: Variable = ()
    partner: Offset = FOCUS


class Predicates:
    """Lists the predicates that are true at the seed site of a change."""

    def __init__(self, rewriter: ArrayRewriter) -> None:
        self._rewriter, self._alphabet = rewriter, rewriter.alphabet
        self.offsets = context_offsets(self._alphabet)
        self._of_symbol = cache(self._find_of_symbol)
        self._added_bits = cache(self._find_added_bits)

    def at_seed(self, scored: ScoredChange, forms: FormArray) -> tuple[list[Predicate], Flags]:
        """The predicates, and a row for each that says at which of the change's sites it holds."""
        sites, inserts = scored.sites, scored.inserts
        seed = int(np.flatnonzero(sites == scored.seed_site)[0])
        found = {
            offset: self._rewriter.symbols_at(
                offset, scored.sides.get(offset.side, forms.symbols), sites, inserts=inserts
            )
            for offset in [FOCUS] * (not inserts) + self.offsets
        }
        predicates, rows = [], []
        for offset, symbols in found.items():
            listed, truth = self._of_symbol(offset, int(symbols[seed]))
            predicates += listed
            rows.append(truth[:, symbols])
        for predicate, holds in (
            *self._boundaries(scored, forms),
            *self._agreements(scored, found, seed),
            *self._distant_vowels(scored),
        ):
            if holds[seed]:
                predicates.append(predicate)
                rows.append(holds[None])
        return predicates, np.concatenate(rows)

    def _find_of_symbol(self, offset: Offset, symbol: int) -> tuple[list[Predicate], Flags]:
        """The predicates that are true of this symbol, and the symbols that each is true of."""
        rewriter, consonant = self._rewriter, self._alphabet.consonant
        listed = []
        if symbol == NONE:
            # A # costs what a + does.
            listed.append(Predicate("edge", offset, self._added_bits(BOUNDARY)))
        elif symbol != rewriter.outside:
            listed += self._classes(offset, rewriter.segments[symbol])
        if consonant and offset != FOCUS:
            plain = Item(consonant)
            bits = self._added_bits(plain._replace(or_edge=True)) - self._added_bits(plain)
            listed.append(Predicate("class or edge", offset, bits, consonant))
        truth = np.zeros((len(listed), rewriter.outside + 1), bool)
        for row, predicate in zip(truth, listed, strict=True):
            row[:-1] = rewriter.members(predicate.bundle) & (predicate.kind != "edge")
            row[NONE] = predicate.kind != "class"
        holds = truth[:, symbol]
        return [one for one, is_true in zip(listed, holds, strict=True) if is_true], truth[holds]

    def _classes(self, offset: Offset, segment: str) -> Iterator[Predicate]:
        """Each of the segment's feature values, and the segment itself.

        A value is priced as one of a bundle, to which others may be added. As a whole item,
        [+lateral] would have the price of the segment l.
        """
        alphabet = self._alphabet
        free = alphabet.major_classes + (alphabet.manners if offset == FOCUS else ())
        for condition in alphabet.conditions_of(segment):
            bits = 0 if condition in free else feature_bits(alphabet)
            yield Predicate("class", offset, bits, (condition,))
        if alphabet.sole_member(bundle := alphabet.describe(segment)):
            yield Predicate("class", offset, self._added_bits(Item(bundle)), bundle)

    def _boundaries(
        self, scored: ScoredChange, forms: FormArray
    ) -> Iterator[tuple[Predicate, Flags]]:
        bits = item_bits(self._alphabet, BOUNDARY)
        for side, sites in (LEFT, scored.sites), (RIGHT, scored.sites + (not scored.inserts)):
            yield Predicate("boundary", Offset(side, 0), bits), forms.after_boundary[sites]

    def _agreements(
        self, scored: ScoredChange, found: dict[Offset, Numbers], seed: int
    ) -> Iterator[tuple[Predicate, Flags]]:
        """That two adjacent segments are identical or homorganic, as degemination requires.

        Or that a vowel shares a value with the next vowel, as in a harmony that rounds only those
        of the same height.
        """
        alphabet, rewriter = self._alphabet, self._rewriter
        adjacent = [Offset(LEFT, 1), Offset(RIGHT, 1)]
        groups = list(alphabet.groups.values())
        pairs = [(adjacent[0], adjacent[1], group) for group in groups]
        if not scored.inserts:
            pairs += [(offset, FOCUS, group) for offset in adjacent for group in groups]
        if not scored.inserts and rewriter.members(alphabet.vowel)[found[FOCUS][seed]]:
            features = [(f,) for f in range(len(alphabet.names))]
            vowels = [
                o for o in self.offsets if o.distance == 1 and o.skipped == alphabet.consonant
            ]
            pairs += [(offset, FOCUS, feature) for offset in vowels for feature in features]
        changed = set().union(*scored.change.variables)
        for offset, partner, variable in pairs:
            ids = rewriter.value_ids(variable)
            agrees = ids[found[offset][seed]] == ids[found[partner][seed]]
            if agrees and changed.isdisjoint(variable):
                one, other = ids[found[offset]], ids[found[partner]]
                bearer = Item(_ANY, variables=(variable,))
                letter_bits = self._added_bits(bearer) - self._added_bits(Item(_ANY))
                bits = variable_bits(alphabet, variable) + 2 * letter_bits
                predicate = Predicate("agreement", offset, bits, (), variable, partner)
                yield predicate, (one == other) & (one >= 0)

    def _distant_vowels(self, scored: ScoredChange) -> Iterator[tuple[Predicate, Flags]]:
        """That a vowel anywhere on one side has a value which the change sets.

        A harmony needs this if neutral vowels may stand between its trigger and its target.
        """
        alphabet, members = self._alphabet, self._rewriter.members
        if scored.inserts or not members(alphabet.vowel)[scored.sides[LEFT][scored.seed_site]]:
            return
        for side in (LEFT, RIGHT) if alphabet.vowel else ():
            for condition in scored.change.bundle:
                if condition not in alphabet.major_classes:
                    bundle, symbols = _union(alphabet.vowel, (condition,)), scored.sides[side]
                    stops = past(
                        members(_ANY) & ~members(bundle), symbols, scored.sites + side, side
                    )
                    offset, bits = Offset(side, 1, _ANY), feature_bits(alphabet)
                    yield Predicate("class", offset, bits, bundle), symbols[stops] != NONE

    def _find_added_bits(self, item: Item) -> float:
        """What this item costs beyond a bundle with no features, such as V."""
        featureless = item_bits(self._alphabet, Item(_ANY)) - ANY_SEGMENT_BITS
        return item_bits(self._alphabet, item) - featureless


class ContextFinder:
    def __init__(self, rewriter: ArrayRewriter) -> None:
        self._alphabet = alphabet = rewriter.alphabet
        self._predicates = Predicates(rewriter)
        # The offsets at which a rule pays for an item, and then the focus and the boundaries.
        priced = [*self._predicates.offsets, Offset(LEFT, 1, _ANY), Offset(RIGHT, 1, _ANY)]
        offsets = [*priced, FOCUS, Offset(LEFT, 0), Offset(RIGHT, 0)]
        self._rows = {offset: row for row, offset in enumerate(offsets)}
        # The items that each offset needs: to say "_ X a", a rule must also pay for the X.
        self._spans = np.array([[o in offset.span() for o in priced] for offset in offsets], float)
        plain, star = (item_bits(alphabet, Item(alphabet.vowel, star)) for star in (False, True))
        self._item_bits = np.array(
            [plain + star * (o.distance == 1 and o.skipped is not None) for o in priced]
        )
        self._clashes = np.array([[_clash(a, b) for a in priced] for b in priced], float)

    def rules(
        self, scored: ScoredChange, forms: FormArray, rule_weight: float, random: Random
    ) -> list[tuple[float, Rule]]:
        """The best few rules for the change, each with the bits of corrections it should save."""
        predicates, truth = self._predicates.at_seed(scored, forms)
        # Whole numbers add up alike in any order, so the result does not depend on the processor.
        gains = np.rint(scored.gains).astype(np.float32)
        given = [] if scored.inserts else self._focus(predicates, truth, gains)
        for number in given:
            truth, gains = truth[:, truth[number]], gains[truth[number]]
        # A predicate that is true wherever the change loses is not worth its bits.
        useful = np.flatnonzero(~truth[:, gains < 0].all(axis=1)).tolist()
        holds, trigger = truth[useful].astype(np.float32), scored.change.trigger or FOCUS
        rules, candidates = {}, [predicates[number] for number in useful]
        for chosen in self._beam_search(candidates, holds, gains, trigger, rule_weight, random):
            used = [predicates[number] for number in given] + [candidates[n] for n in chosen]
            rule = _rule_of(self._alphabet, scored, used)
            if bool(rule.focus) != scored.inserts:
                rules[rule] = float(holds[chosen].prod(axis=0) @ gains)
        return [(gain, rule) for rule, gain in rules.items()]

    def _focus(self, predicates: list[Predicate], truth: Flags, gains: _Weights) -> list[int]:
        """A rule's first predicate: V or C, or else the class that keeps the most gains."""
        numbers = [n for n, predicate in enumerate(predicates) if predicate.offset == FOCUS]
        major = (self._alphabet.vowel, self._alphabet.consonant)
        kept = truth[numbers] @ np.maximum(gains, 0) + truth[numbers] @ np.minimum(gains, 0) / 100
        ranked = sorted(
            zip(numbers, kept, strict=True),
            key=lambda pair: (predicates[pair[0]].bundle not in major, -pair[1]),
        )
        return [number for number, _ in ranked[:1]]

    def _beam_search(
        self,
        predicates: list[Predicate],
        holds: _Weights,
        gains: _Weights,
        trigger: Offset,
        rule_weight: float,
        random: Random,
    ) -> list[list[int]]:
        """The conjunctions whose gains most exceed their losses and bits, as lists of indices.

        Each array has a row for each conjunction in the beam: `covered` has the sites at which it
        holds, `paid` the items that it has, `spent` its bits, and `losing` its losses so far.
        """
        if not predicates:
            return [[]]
        gains_and_losses = np.stack([np.maximum(gains, 0), np.maximum(-gains, 0)])[:, None]
        offsets = [(self._rows[one.offset], self._rows[one.partner]) for one in predicates]
        needed = self._spans[offsets, :].max(axis=1)
        # Chance settles which of two predicates that cover the same sites is taken.
        own_bits = rule_weight * np.array(
            [p.bits + (1 + random.random()) / 100 for p in predicates]
        )
        needed_bits, clashes = (rule_weight * self._item_bits * needed).T, self._clashes @ needed.T
        beam: list[list[int]] = [[]]
        covered, paid = np.ones((1, len(gains)), np.float32), self._spans[[self._rows[trigger]]]
        spent, losing = rule_weight * paid @ self._item_bits, gains_and_losses[1].sum(axis=1)
        found = [(float(gains.sum() - spent[0]), beam[0])]
        power = random.choice(_PRECISION_POWERS)
        for _ in range(_MAX_PREDICATES):
            # Extend every conjunction by every predicate that excludes some of its losses.
            gained, lost = (covered * gains_and_losses) @ holds.T
            bits = spent[:, None] + own_bits + (1 - paid) @ needed_bits
            helps = (lost < losing[:, None]) & (paid @ clashes == 0)
            rows, added = np.nonzero(helps & (gained - bits > max(found)[0] - _MARGIN_BITS))
            gained, lost, bits = gained[rows, added], lost[rows, added], bits[rows, added]
            profits = gained - lost - bits
            found += [
                (float(profits[n]), [*beam[rows[n]], int(added[n])])
                for n in _largest(profits, _BEST_CONTEXTS)
            ]
            # Go on with the most promising of those that still have losses, but no two alike.
            promise = gained * (gained / np.maximum(gained + lost, 1)) ** power - bits / 2
            distinct: dict[tuple[float, float], int] = {}
            for n in _largest(np.where(lost > 0, promise, -np.inf), 5 * _BEAM_WIDTH):
                if lost[n] and len(distinct) < _BEAM_WIDTH:
                    distinct.setdefault((gained[n], lost[n]), n)
            if not (kept := list(distinct.values())):
                break
            rows, added, spent, losing = rows[kept], added[kept], bits[kept], lost[kept]
            beam = [[*beam[row], n] for row, n in zip(rows.tolist(), added.tolist(), strict=True)]
            covered, paid = covered[rows] * holds[added], np.maximum(paid[rows], needed[added])
        return [chosen for _, chosen in sorted(found, reverse=True)[:_BEST_CONTEXTS]]


def _clash(one: Offset, other: Offset) -> bool:
    """One side of a rule cannot be both "_ X" and "_ C* X", and "_ []* X" allows nothing more."""
    return one.side == other.side and (one.skipped != other.skipped or one.skipped == _ANY)


def _largest(values: Bits, count: int) -> list[int]:
    """The indices of the `count` largest values, the largest first."""
    negated = -values
    indices = (
        np.argpartition(negated, count)[:count] if len(values) > count else np.arange(len(values))
    )
    return list(indices[np.lexsort((indices, negated[indices]))].tolist())


def _rule_of(alphabet: Alphabet, scored: ScoredChange, predicates: Sequence[Predicate]) -> Rule:
    """Writes a change and a conjunction of predicates as a rule."""
    change = scored.change
    used = [offset for one in predicates for offset in one.offset.span() + one.partner.span()]
    items = {offset: Item(_ANY) for offset in [FOCUS, *used, *(change.trigger or FOCUS).span()]}
    if change.trigger:
        items[change.trigger] = Item(_ANY, variables=change.variables)
    for one in predicates:
        for offset in (one.offset, one.partner) if one.kind == "agreement" else ():
            variables = tuple(sorted({*items[offset].variables, one.variable}))
            items[offset] = items[offset]._replace(variables=variables)
        if one.kind in ("class", "class or edge"):
            item = items[one.offset]
            items[one.offset] = item._replace(bundle=_union(item.bundle, one.bundle))
    left, at_start = _context(alphabet, LEFT, items, predicates)
    right, at_end = _context(alphabet, RIGHT, items, predicates)
    return Rule(
        items[FOCUS].bundle,
        change.bundle,
        left[::-1],
        right,
        at_end=at_end,
        at_start=at_start,
        leftward=scored.leftward,
        focus_variables=items[FOCUS].variables,
        change_variables=change.variables,
    )


def _context(
    alphabet: Alphabet, side: int, items: dict[Offset, Item], predicates: Sequence[Predicate]
) -> tuple[tuple[Item, ...], bool]:
    """The items on one side, from the focus outwards, and whether a # follows them."""
    offsets = sorted((offset for offset in items if offset.side == side), key=lambda o: o.distance)
    listed = [items[offset] for offset in offsets]
    outermost = {one.kind for one in predicates if offsets and one.offset == offsets[-1]}
    if outermost == {"class or edge"} and not listed[-1].variables:
        listed[-1] = listed[-1]._replace(or_edge=True)
    if "edge" in outermost:
        listed.pop()
    if offsets and (skipped := offsets[0].skipped) is not None:
        # The item after C* must say that it is a vowel, or the star could stop short of it.
        if listed and skipped != _ANY and not listed[0].or_edge:
            stop = alphabet.vowel if skipped == alphabet.consonant else alphabet.consonant
            listed[0] = listed[0]._replace(bundle=_union(listed[0].bundle, stop))
        listed.insert(0, Item(skipped, star=True))
    if any(one.offset == Offset(side, 0) for one in predicates):
        listed.insert(0, BOUNDARY)
    return tuple(listed), "edge" in outermost


def _union(one: Bundle, other: Bundle) -> Bundle:
    return tuple(sorted({*one, *other}))
