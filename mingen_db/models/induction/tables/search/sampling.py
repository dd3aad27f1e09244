"""The part of a large table that the search looks at."""

from collections import Counter
from random import Random

from mingen_db.models.induction.tables.table import Entry, Table

MAX_FORMS = 600
_FORMS_A_CELL = 5


def sample_of(table: Table) -> Table:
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
