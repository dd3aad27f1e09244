"""The search of a table, as the driver sees it."""

from functools import partial
from typing import Any

from mingen_db.models.induction.hypothesis import Rules
from mingen_db.models.induction.restarts import packed, unpacked, unpacked_rules
from mingen_db.models.induction.tables.search.climbing import Climb
from mingen_db.models.induction.tables.search.judging import Found
from mingen_db.models.induction.tables.search.solving import Search, Solver
from mingen_db.models.induction.tables.table import Solution, Table


class TableSearcher:
    def __init__(self, table: Table) -> None:
        self.recipe = partial(TableSearcher, table)
        self.solver = Solver(table)

    def begin(self, seeds: list[str]) -> list[Search]:
        return [self.solver.begin(seed) for seed in seeds]

    def take_step(self, search: Search) -> Search:
        return self.solver.take_step(search)

    def best(self, search: Search) -> tuple[float, Rules]:
        return search.best.total, search.best.solution.rules

    def to_bytes(self, search: Search) -> bytes:
        return packed(search)

    def from_bytes(self, data: bytes) -> Search:
        seed, steps, current, best, (found, *progress), climbs = unpacked(data)
        climb = Climb(_found(*found), *progress)
        return Search(seed, steps, _found(*current), _found(*best), climb, climbs)


def _found(total: float, solution: Any) -> Found:
    rules, *morphemes = solution
    return Found(total, Solution(unpacked_rules(rules), *morphemes))
