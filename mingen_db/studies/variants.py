"""Keeps apart the variants of a lexeme that make no pair."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from mingen_db.engine.cell_pairs import make_table
from mingen_db.readers.lexicons.notation import paired_variants
from mingen_db.readers.paradigms.reading import ParadigmLexicon
from mingen_db.readers.paradigms.series import NO_SERIES, Series, linked
from mingen_db.readers.tables.numbers import Value
from mingen_db.store.connections import Connection


class _Form(NamedTuple):
    entry_id: int
    line: int
    text: str
    series: Series


class Variants:
    """The forms of each cell and lexeme, where one has a series or several share a field."""

    def __init__(self, lexicon: ParadigmLexicon) -> None:
        slots: dict[tuple[str, Value], list[_Form]] = defaultdict(list)
        rows = zip(lexicon.lexemes, lexicon.extras["lexeme"], lexicon.series, strict=True)
        for entry_id, (row, lexeme, series) in enumerate(rows, start=1):
            slots[row.mapping, lexeme].append(_Form(entry_id, row.line, row.written_output, series))
        self._cells: dict[str, dict[Value, list[_Form]]] = {cell: {} for cell, _ in slots}
        for (cell, lexeme), forms in slots.items():
            if any(form.series != NO_SERIES for form in forms) or _fields(forms):
                self._cells[cell][lexeme] = forms

    def crossed(self, source: str, target: str) -> Iterator[tuple[Value, set[tuple[int, int]]]]:
        """By lexeme, the ids of the forms that are no pair.

        They are of different series, or like "color" of "color/colour" and "coloured".
        """
        for lexeme, inputs in self._cells[source].items():
            if outputs := self._cells[target].get(lexeme):
                yield lexeme, _of_other_series(inputs, outputs) | _not_parallel(inputs, outputs)

    def list_crossed(self, connection: Connection, cell_pairs: Iterable[tuple[str, str]]) -> None:
        pairs = [pair for cells in cell_pairs for _, own in self.crossed(*cells) for pair in own]
        ids = {"sources": [source for source, _ in pairs], "targets": [t for _, t in pairs]}
        make_table(connection, "crossed_variants", "crossed_variants", **ids)


def _of_other_series(inputs: list[_Form], outputs: list[_Form]) -> set[tuple[int, int]]:
    pairs = linked(*(tuple(form.series for form in forms) for forms in (inputs, outputs)))
    return {
        (source.entry_id, target.entry_id)
        for (i, source), (j, target) in product(enumerate(inputs), enumerate(outputs))
        if (i, j) not in pairs
    }


def _not_parallel(inputs: list[_Form], outputs: list[_Form]) -> set[tuple[int, int]]:
    crossed = set()
    for sources, targets in product(_fields(inputs), _fields(outputs)):
        paired = set(paired_variants(list(sources), list(targets)))
        crossed |= {(sources[a], targets[b]) for a, b in set(product(sources, targets)) - paired}
    return crossed


def _fields(forms: list[_Form]) -> list[dict[str, int]]:
    """The id of each form, for each field that holds several."""
    fields: dict[int, dict[str, int]] = defaultdict(dict)
    for form in forms:
        fields[form.line][form.text] = form.entry_id
    return [field for field in fields.values() if len(field) > 1]
