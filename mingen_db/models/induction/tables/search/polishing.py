"""Shortens, reorders and drops the rules of a solution, for as long as that pays."""

from collections.abc import Iterator
from functools import lru_cache

from mingen_db.models.induction.hypothesis import Rule, Rules
from mingen_db.models.induction.tables.search.judging import Found, Judge, best_of
from mingen_db.models.induction.tables.search.variations import narrowings, variations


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

    def narrowed(self, found: Found) -> Found:
        """Says [+vowel, +high] in place of [+high], wherever the rule is meant for vowels alone."""
        for position in range(len(found.solution.rules)):
            others = without(found.solution.rules, position)
            while True:
                for rule in narrowings(self._judge.alphabet, found.solution.rules[position]):
                    if self._judge.tapes.can_apply(rule):
                        narrow = self._judge.with_rules(found, inserted(others, position, rule))
                        if narrow.total <= found.total:
                            found = narrow
                            break
                else:
                    break
        return found

    def _trials(self, rule: Rule, position: int, count: int) -> Iterator[tuple[int, Rule]]:
        yield from ((at, rule) for at in range(count) if at != position)
        yield from ((position, other) for other in self._variations(rule))

    def _find_variations(self, rule: Rule) -> list[Rule]:
        """The shortest is first."""
        judge = self._judge
        others = filter(judge.tapes.can_apply, dict.fromkeys(variations(judge.alphabet, rule)))
        return sorted(others, key=judge.rule_bits)


def inserted(rules: Rules, position: int, rule: Rule) -> Rules:
    return (*rules[:position], rule, *rules[position:])


def without(rules: Rules, position: int) -> Rules:
    return rules[:position] + rules[position + 1 :]
