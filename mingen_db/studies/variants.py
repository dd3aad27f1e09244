"""Keeps a paradigm's parallel variants apart, as a lexicon's are."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product

from mingen_db.models.cell_pairs import make_table
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.lexicons.notation import paired_variants
from mingen_db.readers.tables.numbers import Value
from mingen_db.store.connections import Connection


def list_crossed_variants(
    connection: Connection, lexicon: Lexicon, cell_pairs: Iterable[tuple[str, str]]
) -> None:
    """Makes a table of the forms that are no pair, as "color" of "color/colour" and "coloured"."""
    doublets = _doublets(lexicon)
    sources, targets = [], []
    for source, target in cell_pairs:
        for lexeme in doublets[source].keys() & doublets[target].keys():
            inputs, outputs = doublets[source][lexeme], doublets[target][lexeme]
            paired = set(paired_variants(list(inputs), list(outputs)))
            for pair in product(inputs, outputs):
                if pair not in paired:
                    sources.append(inputs[pair[0]])
                    targets.append(outputs[pair[1]])
    make_table(connection, "crossed_variants", "crossed_variants", sources=sources, targets=targets)


def _doublets(lexicon: Lexicon) -> dict[str, dict[Value, dict[object, int]]]:
    """By cell and lexeme, the id of each form in a field that holds several."""
    fields: dict[tuple[str, Value, int], dict[object, int]] = defaultdict(dict)
    rows = zip(lexicon.lexemes, lexicon.extras["lexeme"], strict=True)
    for entry_id, (row, lexeme) in enumerate(rows, start=1):
        fields[row.mapping, lexeme, row.line][row.written_output] = entry_id
    doublets: dict[str, dict[Value, dict[object, int]]] = defaultdict(dict)
    for (cell, lexeme, _), forms in fields.items():
        if len(forms) > 1:
            doublets[cell][lexeme] = forms
    return doublets
