"""The search of a word list from start to finish, in the form that restarts.py can run and save."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from math import isclose

from mingen_db.models.induction.hypothesis import Rules, underlying
from mingen_db.models.induction.metrics import Metric
from mingen_db.models.induction.parsing import Scored, score
from mingen_db.models.induction.restarts import packed, unpacked, unpacked_rules
from mingen_db.models.induction.rewriting import TooAmbiguousError
from mingen_db.models.induction.search.analysis import Analysis, Problem
from mingen_db.models.induction.search.annealing import Search, begin, take_step


class ListSearcher:
    def __init__(self, metric: Metric, words: Sequence[str]) -> None:
        self.recipe = partial(ListSearcher, metric, words)
        self.problem = Problem(metric, words)

    def begin(self, seeds: list[str]) -> list[Search]:
        start = begin(self.problem, "")
        return [start._replace(seed=seed) for seed in seeds]

    def take_step(self, search: Search) -> Search:
        return take_step(self.problem, search)

    def best(self, search: Search) -> tuple[float, Rules]:
        return search.best.total, search.best.rules

    def to_bytes(self, search: Search) -> bytes:
        analyses = [(analysis.rules, analysis.parses) for analysis in (search.current, search.best)]
        return packed([search.seed, search.steps, *analyses])

    def from_bytes(self, data: bytes) -> Search:
        seed, steps, *analyses = unpacked(data)
        current, best = (
            Analysis(self.problem.metric, unpacked_rules(rules), list(parses))
            for rules, parses in analyses
        )
        return Search(seed, steps, current, best)


def finish(problem: Problem, analysis: Analysis) -> Scored:
    """Turns the search's estimate into exact bits.

    Each word gets its cheapest derivation. That may leave a morpheme unused, which is dropped, and
    so on until nothing changes.
    """
    analysis = Analysis(problem.metric, _rightward(problem, analysis), analysis.parses)
    while True:
        scored = score(problem.metric, analysis.hypothesis(), problem.words)
        assert not scored.underived, "the search holds a derivation for every word"
        parses = [(one.path, sum(one.rule_bits)) for one in scored.derivations]
        analysis = Analysis(problem.metric, analysis.rules, parses)
        if all(map(isclose, analysis.bits, scored.bits)):
            return scored


def _rightward(problem: Problem, analysis: Analysis) -> Rules:
    """Turns each right-to-left rule round, unless that changes what some word becomes."""
    rules, forms = analysis.rules, list(map(underlying, analysis.paths))
    for place, rule in enumerate(analysis.rules):
        if rule.leftward:
            turned = (*rules[:place], rule._replace(leftward=False), *rules[place + 1 :])
            before, after = problem.cascade(rules), problem.cascade(turned)
            with suppress(TooAmbiguousError):
                if all(before.outputs(form) == after.outputs(form) for form in forms):
                    rules = turned
    return rules
