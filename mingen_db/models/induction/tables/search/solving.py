"""Iterated local search for a table's solution: climb, perturb the result, and climb again."""

from collections import Counter
from functools import partial
from math import log
from random import Random
from typing import Any, NamedTuple

from threadpoolctl import ThreadpoolController

from mingen_db.models.induction.hypothesis import Rules
from mingen_db.models.induction.restarts import packed, unpacked, unpacked_rules
from mingen_db.models.induction.tables.search.climbing import Climb, Climber
from mingen_db.models.induction.tables.search.evaluation import Evaluator, Found, best_of
from mingen_db.models.induction.tables.table import Entry, Solution, Table

# Of a table with more forms, the search sees a sample, with this many at least for each cell.
MAX_FORMS, _FORMS_A_CELL = 600, 5
# As in annealing, a climb that ends this many bits worse is still accepted one time in three.
_TEMPERATURE = 10.0
# After so many climbs the search forgets all but its best, and the next few start afresh.
_CYCLE, _FRESH_STARTS = 60, 4
# How often any other climb starts afresh.
_FRESH_SHARE = 0.1
# A move takes time in proportion to forms times rules. A step has moves for this much of that.
_WORK_A_STEP = 2400


class Search(NamedTuple):
    """All that the next step depends on, made of tuples, strings and numbers alone.

    `current` is the last result of a climb that was accepted, and is what gets perturbed. `climbs`
    counts those that are over.
    """

    seed: str
    steps: int
    current: Found
    best: Found
    climb: Climb
    climbs: int = 0


class TableSearcher:
    """The `Searcher` that restarts.py runs for a table."""

    def __init__(self, table: Table) -> None:
        self.recipe = partial(TableSearcher, table)
        self._table, self.sample = table, _sample_of(table)
        self._climber = Climber(Evaluator(self.sample))
        self._threads = ThreadpoolController()

    def begin(self, seeds: list[str]) -> list[Search]:
        starts = [(seed, self._climber.fresh_start(Random(seed))) for seed in seeds]
        return [Search(seed, 0, found, found, Climb(found)) for seed, found in starts]

    def take_step(self, search: Search) -> Search:
        """Makes more moves in a simple problem, so that all steps take about as long."""
        random = Random(f"{search.seed}/{search.steps}")
        work = (len(self.sample.entries) + 100) * (len(search.best.solution.rules) + 2)
        # The matrices are small, and further threads would only fight those of other searches.
        with self._threads.limit(limits=1):
            for _ in range(max(round(_WORK_A_STEP / work), 1)):
                search = self._moved(search, random)
        return search._replace(steps=search.steps + 1)

    def _moved(self, search: Search, random: Random) -> Search:
        climber, current, climbs = self._climber, search.current, search.climbs
        climb = climber.advance(search.climb, current.total, random)
        best = best_of([search.best, climb.found])
        if climb.is_over:
            if climb.found.total <= current.total - _TEMPERATURE * log(1 - random.random()):
                current = climb.found
            climbs += 1
            if climbs % _CYCLE < _FRESH_STARTS or random.random() < _FRESH_SHARE:
                climb = Climb(climber.fresh_start(random))
            else:
                climb = Climb(climber.perturbed(current, random))
            if climbs % _CYCLE == 0:
                current = climb.found
        return Search(search.seed, search.steps, current, best, climb, climbs)

    def best(self, search: Search) -> tuple[float, Rules]:
        return search.best.total, search.best.solution.rules

    def finish(self, found: Found) -> Solution:
        """The solution as it is shown: simplified, with a stem for every lexeme of the table."""
        simplifier = self._climber.simplifier
        found = simplifier.reworded(simplifier.simplified(found))
        if self.sample is self._table:
            return found.solution
        return Evaluator(self._table).with_rules(found, found.solution.rules).solution

    def to_bytes(self, search: Search) -> bytes:
        return packed(search)

    def from_bytes(self, data: bytes) -> Search:
        seed, steps, current, best, (found, *progress), climbs = unpacked(data)
        climb = Climb(_unpacked_found(*found), *progress)
        return Search(seed, steps, _unpacked_found(*current), _unpacked_found(*best), climb, climbs)


def _unpacked_found(total: float, solution: Any) -> Found:
    rules, *morphemes = solution
    return Found(total, Solution(unpacked_rules(rules), *morphemes))


def _sample_of(table: Table) -> Table:
    """Whole paradigms drawn at random, and then further ones for any cell that has few forms."""
    if len(table.entries) <= MAX_FORMS:
        return table
    paradigms = table.paradigms()
    Random(0).shuffle(paradigms)
    entries: list[Entry] = []
    forms: Counter[int] = Counter()
    lexemes = 0
    for paradigm in paradigms:
        if len(entries) < MAX_FORMS or any(forms[e.cell] < _FORMS_A_CELL for e in paradigm):
            entries += [entry._replace(lexeme=lexemes) for entry in paradigm]
            forms.update(entry.cell for entry in paradigm)
            lexemes += 1
    return Table(table.alphabet, lexemes, table.cells, tuple(entries))
