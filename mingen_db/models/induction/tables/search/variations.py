"""Rules that differ from a given one by a single small change."""

from collections.abc import Iterator

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Bundle, Item, Rule, Variable, with_condition

_FEW = 6


def variations(alphabet: Alphabet, rule: Rule) -> Iterator[Rule]:
    """Most are shorter. The others cost the same, and may fit the forms better."""
    yield rule._replace(leftward=not rule.leftward)
    if rule.at_start:
        yield rule._replace(at_start=False)
    if rule.at_end:
        yield rule._replace(at_end=False)
    for focus in filter(None, _wider(alphabet, rule.focus)):
        yield rule._replace(focus=focus)
    for manner in alphabet.manners if rule.focus else ():
        yield rule._replace(focus=(manner,))
    changed = [old for old, new in alphabet.rewrites(rule).items() if new and new != old]
    for segment in changed if len(changed) <= _FEW else ():
        yield rule._replace(focus=alphabet.describe(segment))
    for change in _without_one(rule.change) if rule.focus else ():
        if change or rule.change_variables:
            yield rule._replace(change=change)
    for variable in rule.variables:
        if (shorter := _without_variable(rule, variable)).deletes == rule.deletes:
            yield shorter
        if len(variable) == 1 and variable in rule.change_variables:
            yield from _with_constant(alphabet, rule, variable)
    for left in _sides(alphabet, rule.left):
        yield rule._replace(left=left)
    for right in _sides(alphabet, rule.right):
        yield rule._replace(right=right)


def rewordings(alphabet: Alphabet, rule: Rule) -> Iterator[Rule]:
    """Each narrows one class in a way that may cost nothing, or says it more briefly."""
    majors = alphabet.major_classes

    def reworded(bundle: Bundle, free: Bundle) -> Iterator[Bundle]:
        members = alphabet.members(bundle)
        for condition in free:
            longer = tuple(sorted({*bundle, condition}))
            if 1 < len(alphabet.members(longer)) < len(members):
                yield longer
        for manner in alphabet.manners:
            if len(narrow := alphabet.members((manner,))) > 1 and set(narrow) < set(members):
                yield (manner,)
        for brief in _without_one(bundle):
            if brief and alphabet.members(brief) == members:
                yield brief

    for focus in reworded(rule.focus, majors + alphabet.manners) if rule.focus else ():
        yield rule._replace(focus=focus)
    items, cut = rule.left + rule.right, len(rule.left)
    for place, item in enumerate(items):
        for bundle in () if item.is_boundary else reworded(item.bundle, majors):
            changed = (*items[:place], item._replace(bundle=bundle), *items[place + 1 :])
            yield rule._replace(left=changed[:cut], right=changed[cut:])


def _sides(alphabet: Alphabet, items: tuple[Item, ...]) -> Iterator[tuple[Item, ...]]:
    majors = [major for major in (alphabet.vowel, alphabet.consonant) if major]
    for place, item in enumerate(items):
        before, after = items[:place], items[place + 1 :]
        if not item.variables:
            yield before + after
        if item.is_boundary:
            continue
        if item.star or item.or_edge:
            yield (*before, item._replace(star=False, or_edge=False), *after)
        for bundle in _wider(alphabet, item.bundle) if item.bundle else majors:
            yield (*before, item._replace(bundle=bundle), *after)


def _wider(alphabet: Alphabet, bundle: Bundle) -> Iterator[Bundle]:
    yield from _without_one(bundle)
    members = alphabet.members(bundle)
    for major in (alphabet.vowel, alphabet.consonant):
        if bundle and major and major != bundle and set(members) < set(alphabet.members(major)):
            yield major


def _without_one(bundle: Bundle) -> Iterator[Bundle]:
    return (bundle[:place] + bundle[place + 1 :] for place in range(len(bundle)))


def _with_constant(alphabet: Alphabet, rule: Rule, variable: Variable) -> Iterator[Rule]:
    """[αvoice] / _ [αvoice] gives [+voice] / _ [+voice], and the same with minus."""
    for condition in alphabet.conditions:
        if condition[:1] == variable:
            left, right = (
                tuple(
                    item._replace(bundle=with_condition(item.bundle, condition))
                    if variable in item.variables
                    else item
                    for item in side
                )
                for side in (rule.left, rule.right)
            )
            change = with_condition(rule.change, condition)
            yield _without_variable(rule._replace(change=change, left=left, right=right), variable)
            yield _without_variable(rule._replace(change=change), variable)


def _without_variable(rule: Rule, variable: Variable) -> Rule:
    def others(variables: tuple[Variable, ...]) -> tuple[Variable, ...]:
        return tuple(other for other in variables if other != variable)

    left, right = (
        tuple(item._replace(variables=others(item.variables)) for item in side)
        for side in (rule.left, rule.right)
    )
    return rule._replace(
        left=left,
        right=right,
        focus_variables=others(rule.focus_variables),
        change_variables=others(rule.change_variables),
    )
