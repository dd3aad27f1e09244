"""What a rule means: the classes of segments that it reads and writes, with no variable left.

A rule with a variable abbreviates one case for each of its values. [+nasal] → [αplace] / _
[-sonorant, αplace] has a case for the labials, one for the coronals, and so on. The cases apply
in the same pass, and at most one of them fits a site.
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

Binding = dict[Variable, Vector]


class Slot(NamedTuple):
    """The segments and marks that one place of a context allows."""

    symbols: str
    star: bool = False


class Case(NamedTuple):
    """`results` has what each segment may become, and under "" what may be inserted."""

    results: dict[str, list[str]]
    left: tuple[Slot, ...]
    right: tuple[Slot, ...]


def cases_of(alphabet: Alphabet, rule: Rule) -> list[Case]:
    """Those that change something."""
    cases = []
    for binding in _bindings(alphabet, rule):
        if results := _results(alphabet, rule, binding):
            left, right = (
                tuple(_slot(alphabet, item, binding) for item in side)
                for side in (rule.left, rule.right)
            )
            edge = (Slot(EDGE),)
            cases.append(Case(results, edge * rule.at_start + left, right + edge * rule.at_end))
    return cases


def vague_item(alphabet: Alphabet, rule: Rule) -> Item | None:
    """An item with a variable that could stand for several segments of a word, if there is one.

    In [αback] C* _, the star could pass over a consonant or stop at it. In [+vowel, αback] C* _
    it must stop at the first vowel.
    """
    for side in (rule.left[::-1], rule.right):
        items = [item for item in side if not item.is_boundary]
        is_vague = False
        for place, item in enumerate(items):
            if item.variables and (is_vague or item.star or item.or_edge):
                return item
            if item.star and items[place + 1 :]:
                beyond = items[place + 1]
                overlap = set(alphabet.members(item.bundle)) & set(alphabet.members(beyond.bundle))
                is_vague = is_vague or beyond.star or bool(overlap)
    return None


def fault_of(alphabet: Alphabet, rule: Rule) -> str | None:
    """Why the rule has no meaning, if it has none."""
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
    if vague_item(alphabet, rule):
        return (
            "a variable must belong to one segment. It cannot be starred or in braces, and "
            "beyond a star its class must not overlap the star's: [+syllabic, αback] C* _."
        )
    return None


def _bindings(alphabet: Alphabet, rule: Rule) -> Iterator[Binding]:
    """Each variable takes the values of the segments that its first holder allows."""
    holders = [(item.bundle, item.variables) for item in rule.left + rule.right]
    holders.append((rule.focus, rule.focus_variables))
    choices = []
    for variable in rule.variables:
        bundle = next(bundle for bundle, variables in holders if variable in variables)
        choices.append(
            dict.fromkeys(alphabet.values(s, variable) for s in alphabet.members(bundle))
        )
    for values in product(*choices):
        yield dict(zip(rule.variables, values, strict=True))


def _results(alphabet: Alphabet, rule: Rule, binding: Binding) -> dict[str, list[str]]:
    if not binding:
        rewrites, inserted = alphabet.rewrites(rule), alphabet.insertions(rule)
    else:
        # A value that the change states beats one that it takes, as in [αall, -long].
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


def _slot(alphabet: Alphabet, item: Item, binding: Binding) -> Slot:
    if item.is_boundary:
        return Slot(JOIN)
    members = _members(alphabet, item.bundle, item.variables, binding)
    return Slot(members + EDGE * item.or_edge, item.star)


def _members(alphabet: Alphabet, bundle: Bundle, variables: Variables, binding: Binding) -> str:
    members = alphabet.members(bundle)
    for variable in variables:
        members = "".join(s for s in members if alphabet.values(s, variable) == binding[variable])
    return members
