"""Shortens, reorders and drops the rules of a solution, for as long as that saves bits."""

from collections.abc import Iterator
from functools import lru_cache

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import (
    Bundle,
    Item,
    Rule,
    Rules,
    Variable,
    with_condition,
)
from mingen_db.models.induction.tables.search.evaluation import Evaluator, Found, best_of

# If a rule changes no more segments than this, each of them is tried as its whole focus.
_FEW_SEGMENTS = 6


class Simplifier:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._variations = lru_cache(5_000)(self._find_variations)

    def simplified(self, found: Found) -> Found:
        found = self.pruned(found)
        for position in range(len(found.solution.rules)):
            found = self.with_simpler_rule(found, position)
        return self.pruned(found)

    def with_simpler_rule(self, found: Found, position: int) -> Found:
        """Takes the first move or variation of one rule that saves bits, until none does."""
        rules = found.solution.rules
        rule, others = rules[position], without(rules, position)
        while True:
            for at, other in self._neighbours(rule, position, len(rules)):
                better = self._evaluator.with_rules(found, inserted(others, at, other))
                if better.total < found.total:
                    found, position, rule = better, at, other
                    break
            else:
                return found

    def pruned(self, found: Found) -> Found:
        """Without the rules that cost more than they save."""
        for position in reversed(range(len(found.solution.rules))):
            shorter = without(found.solution.rules, position)
            found = best_of([found, self._evaluator.with_rules(found, shorter)])
        return found

    def reworded(self, found: Found) -> Found:
        """Says [-sonorant] in place of C, for example, if the rule is for obstruents alone."""
        for position in range(len(found.solution.rules)):
            while (better := self._reworded_once(found, position)) is not None:
                found = better
        return found

    def _reworded_once(self, found: Found, position: int) -> Found | None:
        evaluator, rules = self._evaluator, found.solution.rules
        rewordings = _rewordings(evaluator.alphabet, rules[position])
        for rule in filter(evaluator.rewriter.can_apply, rewordings):
            other = evaluator.with_rules(found, inserted(without(rules, position), position, rule))
            if other.total <= found.total:
                return other
        return None

    def _neighbours(self, rule: Rule, position: int, count: int) -> Iterator[tuple[int, Rule]]:
        """The rule at each other position, and then each of its variations."""
        yield from ((at, rule) for at in range(count) if at != position)
        for other in self._variations(rule):
            yield position, other
            # A change that sets one value fewer may feed the rule before it, which sets that value.
            if position and len(other.change) < len(rule.change):
                yield position - 1, other

    def _find_variations(self, rule: Rule) -> list[Rule]:
        """The shortest is first."""
        evaluator = self._evaluator
        others = dict.fromkeys(_variations(evaluator.alphabet, rule))
        return sorted(filter(evaluator.rewriter.can_apply, others), key=evaluator.rule_bits)


def inserted(rules: Rules, position: int, rule: Rule) -> Rules:
    return (*rules[:position], rule, *rules[position:])


def without(rules: Rules, position: int) -> Rules:
    return rules[:position] + rules[position + 1 :]


def _variations(alphabet: Alphabet, rule: Rule) -> Iterator[Rule]:
    """Rules that differ in one detail. Most are shorter, and the others may fit more forms."""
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
    for segment in changed if len(changed) <= _FEW_SEGMENTS else ():
        yield rule._replace(focus=alphabet.describe(segment))
    for change in _without_one(rule.change) if rule.focus else ():
        if change or rule.change_variables:
            yield rule._replace(change=change)
    for variable in rule.variables:
        if (shorter := _without_variable(rule, variable)).deletes == rule.deletes:
            yield shorter
        if len(variable) == 1 and variable in rule.change_variables:
            yield from _with_constant(alphabet, rule, variable)
    for left in _simpler_contexts(alphabet, rule.left):
        yield rule._replace(left=left)
    for right in _simpler_contexts(alphabet, rule.right):
        yield rule._replace(right=right)


def _rewordings(alphabet: Alphabet, rule: Rule) -> Iterator[Rule]:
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
    for index, item in enumerate(items):
        for bundle in () if item.is_boundary else reworded(item.bundle, majors):
            changed = (*items[:index], item._replace(bundle=bundle), *items[index + 1 :])
            yield rule._replace(left=changed[:cut], right=changed[cut:])


def _simpler_contexts(alphabet: Alphabet, items: tuple[Item, ...]) -> Iterator[tuple[Item, ...]]:
    majors = [major for major in (alphabet.vowel, alphabet.consonant) if major]
    for index, item in enumerate(items):
        before, after = items[:index], items[index + 1 :]
        if not item.variables:
            yield before + after
        if item.is_boundary:
            continue
        if item.star or item.or_edge:
            yield (*before, item._replace(star=False, or_edge=False), *after)
        for bundle in _wider(alphabet, item.bundle) if item.bundle else majors:
            yield (*before, item._replace(bundle=bundle), *after)


def _wider(alphabet: Alphabet, bundle: Bundle) -> Iterator[Bundle]:
    """The class without one of its values, and then as V or C."""
    yield from _without_one(bundle)
    members = alphabet.members(bundle)
    for major in (alphabet.vowel, alphabet.consonant):
        if bundle and major and major != bundle and set(members) < set(alphabet.members(major)):
            yield major


def _without_one(bundle: Bundle) -> Iterator[Bundle]:
    return (bundle[:index] + bundle[index + 1 :] for index in range(len(bundle)))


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
