"""The search for a table's solution: climb, shake the result, and climb again."""

from math import log
from random import Random
from typing import NamedTuple

from threadpoolctl import ThreadpoolController

from mingen_db.models.induction.tables.corrections import Corrections
from mingen_db.models.induction.tables.search.climbing import Climb, Climber
from mingen_db.models.induction.tables.search.judging import Found, Judge, best_of
from mingen_db.models.induction.tables.search.polishing import inserted
from mingen_db.models.induction.tables.search.sampling import sample_of
from mingen_db.models.induction.tables.table import Solution, Table

# A climb that ends this many bits worse than the last is gone on from about one time in three.
_TEMPERATURE = 10.0
# After so many climbs the search forgets all but its best, and the first few start from nothing.
_CYCLE, _FRESH_STARTS = 60, 4
_FRESH_SHARE = 0.1
_AFFIX_GUESSES = 8
# A move takes time in proportion to the table's forms and this many more.
_OVERHEAD, _FORMS_A_STEP = 40, 360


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
        self._table, self._corrections = table, Corrections(table)
        self._judge = Judge(sample_of(table), self._corrections)
        self._climber = Climber(self._judge)
        self._threads = ThreadpoolController()

    def begin(self, seed: str) -> Search:
        found = self._fresh(Random(seed))
        return Search(seed, 0, found, found, Climb(found))

    def take_step(self, search: Search) -> Search:
        """Makes more moves in a small table, so that all steps take about as long."""
        random = Random(f"{search.seed}/{search.steps}")
        # The matrices are small, and further threads would only fight those of other searches.
        with self._threads.limit(limits=1):
            for _ in range(max(_FORMS_A_STEP // (len(self._judge.table.entries) + _OVERHEAD), 1)):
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
            climb = Climb(self._fresh(random) if is_fresh else self._shaken(current, random))
            if climbs % _CYCLE == 0:
                current = climb.found
        return Search(search.seed, search.steps, current, best, climb, climbs)

    def finish(self, search: Search) -> Solution:
        """The best solution so far, with a stem for every lexeme of the table."""
        polisher = self._climber.polisher
        found = polisher.narrowed(polisher.polished(search.best))
        if self._judge.table is self._table:
            return found.solution
        return (
            Judge(self._table, self._corrections).with_rules(found, found.solution.rules).solution
        )

    def _fresh(self, random: Random) -> Found:
        guesses = [self._climber.affixes.fresh(random) for _ in range(random.choice((1, 2)))]
        found = best_of(self._judge.judged((), *guess) for guess in guesses)
        if random.random() < 0.5:
            return found
        return self._climber.with_better_affixes(found, _AFFIX_GUESSES, random)

    def _shaken(self, found: Found, random: Random) -> Found:
        """Changes affixes, drops rules, or adds a rule that does not pay by itself."""
        solution, way = found.solution, random.random()
        rules, affixes = solution.rules, (solution.prefixes, solution.suffixes)
        if way < 0.45 or not rules:
            affixes = self._climber.affixes.far(solution, random)
        if way > 0.2 and rules:
            count = random.choice((1, 1, 2, 2, 3, len(rules)))
            dropped = random.sample(rules, min(len(rules), count))
            rules = tuple(rule for rule in rules if rule not in dropped)
        found = self._judge.judged(rules, *affixes)
        position = random.randint(0, len(rules))
        if random.random() < 0.3:
            for rule in self._climber.proposer.rules(
                found.solution, position, random.choice((1, 3)), random
            )[:1]:
                return self._judge.with_rules(found, inserted(rules, position, rule))
        return found
