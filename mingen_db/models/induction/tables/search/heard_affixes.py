"""How each cell's affixes sound, given the stems."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from mingen_db.models.induction.tables.search.judging import Affixes, Judge
from mingen_db.models.induction.tables.table import Entry

# The prefixes and the suffixes.
Guess = tuple[Affixes, Affixes]
PREFIX, SUFFIX = 0, 1


class HeardAffixes:
    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self.columns: list[list[Entry]] = [[] for _ in range(judge.table.cells)]
        for entry in judge.table.entries:
            self.columns[entry.cell].append(entry)
        self.around = lru_cache(100_000)(self._find_around)

    def allomorphs(self, stems: Sequence[str], cell: int, side: int) -> list[str]:
        """The commonest is first."""
        heard = (self.around(stems[lexeme], form)[side] for lexeme, _, form in self.columns[cell])
        return [affix for affix, _ in Counter(heard).most_common()]

    def _find_around(self, stem: str, form: str) -> tuple[str, str]:
        """What stands before and after the part of the form that is most like the stem."""
        if stem in form:
            before, _, after = form.partition(stem)
            return before, after
        links = self._judge.stems.links(stem, form)
        inner = [place for place, (old, _) in enumerate(links) if old]
        heard = [new for _, new in links]
        return "".join(heard[: inner[0]]), "".join(heard[inner[-1] + 1 :])
