"""The search for a table's solution: climb, shake the result, and climb again."""

from math import log
from random import Random
from typing import NamedTuple

from threadpoolctl import ThreadpoolController

from mingen_db.models.induction.tables.search.climbing import Climb, Climber
from mingen_db.models.induction.tables.search.first_affixes import FirstAffixes
from mingen_db.models.induction.tables.search.heard_affixes import HeardAffixes
from mingen_db.models.induction.tables.search.judging import Found, Judge, best_of
from mingen_db.models.induction.tables.search.sampling import sample_of
from mingen_db.models.induction.tables.search.starts import Starts
from mingen_db.models.induction.tables.table import Solution, Table

# A climb that ends this many bits worse than the last is gone on from about one time in three.
_TEMPERATURE = 10.0
# After so many climbs the search forgets all but its best, and the first few start from nothing.
_CYCLE, _FRESH_STARTS = 60, 4
_FRESH_SHARE = 0.1
# In forms times rules, with which the time of a move grows.
_WORK_A_STEP = 2400


class Search(NamedTuple):
    """All that the next step depends on, made of tuples, strings and numbers alone.

    `current` is where an earlier climb ended, and `climbs` counts those that are over.
    """

    seed: str
    steps: int
    current: Found
    best: Found
    climb: Climb
    climbs: int = 0


class Solver:
    def __init__(self, table: Table) -> None:
        self._table, self.sample = table, sample_of(table)
        self._judge = Judge(self.sample)
        heard = HeardAffixes(self._judge)
        self._climber = Climber(self._judge, heard)
        self._starts = Starts(self._judge, FirstAffixes(self._judge, heard), self._climber)
        self._threads = ThreadpoolController()

    def begin(self, seed: str) -> Search:
        found = self._starts.fresh(Random(seed))
        return Search(seed, 0, found, found, Climb(found))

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
        current, climbs = search.current, search.climbs
        climb = self._climber.advance(search.climb, current.total, random)
        best = best_of([search.best, climb.found])
        if climb.is_over:
            if climb.found.total <= current.total - _TEMPERATURE * log(1 - random.random()):
                current = climb.found
            climbs += 1
            is_fresh = climbs % _CYCLE < _FRESH_STARTS or random.random() < _FRESH_SHARE
            climb = Climb(
                self._starts.fresh(random) if is_fresh else self._starts.shaken(current, random)
            )
            if climbs % _CYCLE == 0:
                current = climb.found
        return Search(search.seed, search.steps, current, best, climb, climbs)

    def finish(self, search: Search) -> Solution:
        """The best solution so far, with a stem for every lexeme of the table."""
        polisher = self._climber.polisher
        found = polisher.reworded(polisher.polished(search.best))
        if self.sample is self._table:
            return found.solution
        return Judge(self._table).with_rules(found, found.solution.rules).solution
