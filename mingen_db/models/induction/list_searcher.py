"""The search of a word list, as the driver sees it."""

from collections.abc import Sequence
from functools import partial

from mingen_db.models.induction.bits import Metric
from mingen_db.models.induction.hypothesis import Rules
from mingen_db.models.induction.restarts import packed, unpacked, unpacked_rules
from mingen_db.models.induction.search.analysis import Analysis
from mingen_db.models.induction.search.annealing import Search, begin, take_step
from mingen_db.models.induction.search.problem import Problem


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
