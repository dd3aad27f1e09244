"""Expands a rule schema into its cases, in which each class is a plain set of segments.

A rule with a variable abbreviates one case for each of its values. [+nasal] → [αplace] / _
[-sonorant, αplace] has a case for the labials, one for the coronals, and so on. The cases apply
in the same pass, and at most one of them fits a site. A rule without variables has one case.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import (
    EDGE,
    JOIN,
    Bundle,
    Item,
    Rule,
    Variable,
    Variables,
)
from mingen_db.phonetics.features import Vector

# The values that each variable has in one case.
Binding = dict[Variable, Vector]


class SymbolSet(NamedTuple):
    """The segments and boundaries that one item of a context matches."""

    symbols: str
    star: bool = False


class Case(NamedTuple):
    """`results` has what each segment may become, and under "" what may be inserted."""

    results: dict[str, list[str]]
    left: tuple[SymbolSet, ...]
    right: tuple[SymbolSet, ...]


def cases_of(alphabet: Alphabet, rule: Rule) -> list[Case]:
    """Leaves out the cases that would change nothing."""
    cases = []
    for binding in _bindings(alphabet, rule):
        if results := _results(alphabet, rule, binding):
            left, right = (
                tuple(_symbol_set(alphabet, item, binding) for item in side)
                for side in (rule.left, rule.right)
            )
            edge = (SymbolSet(EDGE),)
            cases.append(Case(results, edge * rule.at_start + left, right + edge * rule.at_end))
    return cases


def ambiguous_item(alphabet: Alphabet, rule: Rule) -> Item | None:
    """An item with a variable that could stand for several segments of a word, if there is one.

    In [αback] C* _, the star could pass over a consonant or stop at it. In [+vowel, αback] C* _
    it must stop at the first vowel.
    """
    for side in (rule.left[::-1], rule.right):
        items = [item for item in side if not item.is_boundary]
        is_ambiguous = False
        for place, item in enumerate(items):
            if item.variables and (is_ambiguous or item.star or item.or_edge):
                return item
            if item.star and items[place + 1 :]:
                beyond = items[place + 1]
                overlap = set(alphabet.members(item.bundle)) & set(alphabet.members(beyond.bundle))
                is_ambiguous = is_ambiguous or beyond.star or bool(overlap)
    return None


def fault_of(alphabet: Alphabet, rule: Rule) -> str | None:
    """Why the rule is ill-formed, if it is."""
    if not rule.focus and (rule.deletes or rule.focus_variables):
        return "the focus and the change are both ∅."
    inner = rule.left[not rule.at_start :] + (rule.right if rule.at_end else rule.right[:-1])
    if any(item.or_edge for item in inner):
        return "nothing can stand beyond the edge in {C, #}."
    read = [*rule.focus_variables, *(v for item in rule.left + rule.right for v in item.variables)]
    if any([*read, *rule.change_variables].count(variable) < 2 for variable in rule.variables):
        return "a variable must stand in two places, as in [αvoice] / _ [αvoice]."
    if sum(map(len, rule.variables)) > len(set().union(*rule.variables)):
        return "no two variables may stand for the same feature."
    if ambiguous_item(alphabet, rule):
        return (
            "a variable must belong to one segment. It cannot be starred or in braces, and "
            "beyond a star its class must not overlap the star's: [+syllabic, αback] C* _."
        )
    return None


def _bindings(alphabet: Alphabet, rule: Rule) -> Iterator[Binding]:
    """In [-sonorant, αplace], α ranges over the places that some obstruent has."""
    terms = [(item.bundle, item.variables) for item in rule.left + rule.right]
    terms.append((rule.focus, rule.focus_variables))
    choices = []
    for variable in rule.variables:
        bundle = next(bundle for bundle, variables in terms if variable in variables)
        choices.append(
            dict.fromkeys(alphabet.values(s, variable) for s in alphabet.members(bundle))
        )
    for values in product(*choices):
        yield dict(zip(rule.variables, values, strict=True))


def _results(alphabet: Alphabet, rule: Rule, binding: Binding) -> dict[str, list[str]]:
    if not binding:
        rewrites, inserted = alphabet.rewrites(rule), alphabet.insertions(rule)
    else:
        # A value that the change states overrides a copied one: [αall, -long] is a short copy.
        taken = (pair for v in rule.change_variables for pair in zip(v, binding[v], strict=True))
        change = tuple((dict(taken) | dict(rule.change)).items())
        rewrites, inserted = {}, ""
        if rule.focus:
            images = alphabet.images(change) if change else dict.fromkeys(alphabet.segments, "")
            focus = _members(alphabet, rule.focus, rule.focus_variables, binding)
            rewrites = {segment: images[segment] for segment in focus if segment in images}
        else:
            inserted = "".join(old for old, new in alphabet.images(change).items() if old == new)
    if inserted:
        return {"": list(inserted)}
    return {old: [new] for old, new in rewrites.items() if old != new}


def _symbol_set(alphabet: Alphabet, item: Item, binding: Binding) -> SymbolSet:
    if item.is_boundary:
        return SymbolSet(JOIN)
    members = _members(alphabet, item.bundle, item.variables, binding)
    return SymbolSet(members + EDGE * item.or_edge, item.star)


def _members(alphabet: Alphabet, bundle: Bundle, variables: Variables, binding: Binding) -> str:
    members = alphabet.members(bundle)
    for variable in variables:
        members = "".join(s for s in members if alphabet.values(s, variable) == binding[variable])
    return members
