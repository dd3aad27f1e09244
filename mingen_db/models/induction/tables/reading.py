"""A table of paradigms as the user gave it, and encoded for the search."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.notation import Spelling
from mingen_db.models.induction.tables.table import Entry, Table
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.reading import read_paradigms


@dataclass(frozen=True)
class Paradigms:
    """`lexemes` and `cells` are in the user's order, and give each name its number in `table`."""

    lexicon: Lexicon
    spelling: Spelling
    table: Table
    lexemes: dict[str, int]
    cells: dict[str, int]

    def entries_in_order(self) -> list[int]:
        """The indices of the table's entries, in the user's order of lexemes and then of cells."""
        rows, columns = (
            {number: rank for rank, number in enumerate(names.values())}
            for names in (self.lexemes, self.cells)
        )
        keys = [(rows[lexeme], columns[cell]) for lexeme, cell, _ in self.table.entries]
        return sorted(range(len(keys)), key=keys.__getitem__)


def read_table(
    source: Any, reading: ReadOptions, layout: ParadigmOptions, analysis: str | None
) -> Paradigms:
    """The order of the rows and of the columns changes nothing in the `Table`.

    Cells are numbered in the order of their names. Lexemes are numbered in that of their forms,
    since a lexeme's name may be just "line 2".
    """
    lexicon = read_paradigms(source, reading, layout, (), analysis, in_pairs=False)
    alphabet = Alphabet(lexicon.features, lenient=True)
    names = [row.mapping for row in lexicon.lexemes]
    columns = dict(zip(names, lexicon.extras["cell_number"], strict=True))
    cells = {name: number for number, name in enumerate(sorted(columns))}
    forms: dict[str, set[tuple[int, str]]] = defaultdict(set)
    for name, row in zip(lexicon.extras["lexeme"], lexicon.lexemes, strict=True):
        forms[str(name)].add((cells[row.mapping], alphabet.encode(row.input)))
    ranked = sorted(forms, key=lambda name: (sorted(forms[name]), name))
    lexemes = {name: number for number, name in enumerate(ranked)}
    entries = (Entry(lexemes[name], *form) for name in ranked for form in sorted(forms[name]))
    return Paradigms(
        lexicon,
        Spelling(alphabet, lexicon.transcription),
        Table(alphabet, len(lexemes), len(cells), tuple(entries)),
        {name: lexemes[name] for name in forms},
        {name: cells[name] for name in sorted(columns, key=lambda name: int(columns[name] or 0))},
    )
