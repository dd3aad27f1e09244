"""Shortens, reorders and drops the rules of a solution, for as long as that pays."""

from collections.abc import Iterator
from functools import lru_cache

from mingen_db.models.induction.hypothesis import Rule, Rules
from mingen_db.models.induction.tables.search.judging import Found, Judge, best_of
from mingen_db.models.induction.tables.search.variations import rewordings, variations


class Polisher:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self._variations = lru_cache(5_000)(self._find_variations)

    def polished(self, found: Found) -> Found:
        found = self.pruned(found)
        for position in range(len(found.solution.rules)):
            found = self.polished_rule(found, position)
        return self.pruned(found)

    def polished_rule(self, found: Found, position: int) -> Found:
        rules = found.solution.rules
        rule, others = rules[position], without(rules, position)
        while True:
            for at, other in self._trials(rule, position, len(rules)):
                better = self._judge.with_rules(found, inserted(others, at, other))
                if better.total < found.total:
                    found, position, rule = better, at, other
                    break
            else:
                return found

    def pruned(self, found: Found) -> Found:
        for position in reversed(range(len(found.solution.rules))):
            shorter = without(found.solution.rules, position)
            found = best_of([found, self._judge.with_rules(found, shorter)])
        return found

    def reworded(self, found: Found) -> Found:
        """Says [-sonorant] in place of C, for example, if the rule is for obstruents alone."""
        for position in range(len(found.solution.rules)):
            while (better := self._reworded_once(found, position)) is not None:
                found = better
        return found

    def _reworded_once(self, found: Found, position: int) -> Found | None:
        judge, rules = self._judge, found.solution.rules
        for rule in filter(judge.tapes.can_apply, rewordings(judge.alphabet, rules[position])):
            other = judge.with_rules(found, inserted(without(rules, position), position, rule))
            if other.total <= found.total:
                return other
        return None

    def _trials(self, rule: Rule, position: int, count: int) -> Iterator[tuple[int, Rule]]:
        yield from ((at, rule) for at in range(count) if at != position)
        for other in self._variations(rule):
            yield position, other
            # A value that the change need not set may be one that the rule before it should set.
            if position and len(other.change) < len(rule.change):
                yield position - 1, other

    def _find_variations(self, rule: Rule) -> list[Rule]:
        """The shortest is first."""
        judge = self._judge
        others = filter(judge.tapes.can_apply, dict.fromkeys(variations(judge.alphabet, rule)))
        return sorted(others, key=judge.rule_bits)


def inserted(rules: Rules, position: int, rule: Rule) -> Rules:
    return (*rules[:position], rule, *rules[position:])


def without(rules: Rules, position: int) -> Rules:
    return rules[:position] + rules[position + 1 :]
