"""The search for a table's solution, one step at a time."""

from typing import NamedTuple

from mingen_db.models.induction.tables.scoring import score
from mingen_db.models.induction.tables.table import Solution, Table


class Found(NamedTuple):
    """A solution and its bits. For a large table both are of the lexemes that the search uses."""

    total: float
    solution: Solution


class Search(NamedTuple):
    """All that the next step depends on, made of tuples, strings and numbers alone."""

    seed: str
    steps: int
    current: Found
    best: Found


class Solver:
    def __init__(self, table: Table) -> None:
        self._table = table

    def begin(self, seed: str) -> Search:
        table = self._table
        stems = {entry.lexeme: entry.surface for entry in reversed(table.entries)}
        none = ("",) * table.cells
        solution = Solution((), none, none, tuple(stems[n] for n in range(table.lexemes)))
        found = Found(score(table, solution).total, solution)
        return Search(seed, 0, found, found)

    def take_step(self, search: Search) -> Search:
        return search._replace(steps=search.steps + 1)

    def finish(self, search: Search) -> Solution:
        """The best solution so far, with a stem for every lexeme of the table."""
        return search.best.solution
