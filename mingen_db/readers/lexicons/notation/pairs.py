"""A table of pairs with its notation read, so that each row holds one input and one output."""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import replace
from itertools import product

from mingen_db.errors import DataError
from mingen_db.messages import skipped
from mingen_db.phonetics.transcription import change_between
from mingen_db.readers.lexicons.notation.fields import Fields, forms_of_fields
from mingen_db.readers.lexicons.roles import Roles
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.tables.labels import lacks_labels
from mingen_db.readers.tables.raw_table import Row
from mingen_db.readers.tables.table import Table


def with_one_pair_a_row(
    table: Table, roles: Roles, options: ReadOptions, symbols: Set[str], notes: list[str]
) -> Table:
    """A row is repeated for each of its pairs. One with a gap goes."""
    assert roles.output is not None
    columns = (roles.input, roles.output)
    fields = [row[column] for row in table.rows for column in columns]
    texts = [field.strip() or None if isinstance(field, str) else None for field in fields]
    lines = [line for line in table.lines for _ in columns]
    if options.literal is None and (place := _na_as_a_word(texts)) is not None:
        texts[place] = None
        notes.append(
            f'{table.name}: "NA" was read as a word (line {lines[place]}). '
            "To read it as a gap, pass --no-literal."
        )
    forms = forms_of_fields(Fields(table.name, texts, lines, lines), options, symbols, notes)
    if roles.mapping is not None and not options.literal:
        forms |= {2 * number: [] for number in _untagged(table.column(roles.mapping))}
    if not forms:
        return table
    rows: list[Row] = []
    kept, gaps = [], []
    for number, (row, line) in enumerate(zip(table.rows, table.lines, strict=True)):
        inputs, outputs = (
            forms.get(place, [fields[place]]) for place in (2 * number, 2 * number + 1)
        )
        if not inputs or not outputs:
            gaps.append(line)
        for pair in paired_variants(inputs, outputs):
            chosen = dict(zip(columns, pair, strict=True))
            rows.append([chosen.get(index, field) for index, field in enumerate(row)])
            kept.append(line)
    if not rows:
        raise DataError("every row has a gap for a form. Check the columns.", table.name, gaps[0])
    if gaps:
        notes.append(skipped(table.name, gaps, "with a gap"))
    return replace(table, rows=rows, lines=kept)


def _na_as_a_word(texts: list[str | None]) -> int | None:
    """The place of a file's only NA, if it is an input whose output so much as begins like it."""
    if texts.count("NA") != 1:
        return None
    place = texts.index("NA")
    return place if place % 2 == 0 and (texts[place + 1] or "").startswith(("N", "n")) else None


def _untagged(tags: Row) -> list[int]:
    return [number for number, tag in enumerate(tags) if tag == "NA"] if lacks_labels(tags) else []


def paired_variants(
    inputs: Sequence[object], outputs: Sequence[object]
) -> Iterable[tuple[object, object]]:
    """Each input with each output, unless one change pairs them all off.

    So "color/colour" and "coloured/colored" give two pairs, and not four.
    """
    pairs = list(product(inputs, outputs))
    if len(inputs) == len(outputs) > 1:
        by_change = defaultdict(list)
        for source, target in pairs:
            by_change[change_between(str(source), str(target))].append((source, target))
        for parallel in by_change.values():
            if [len(set(side)) for side in zip(*parallel, strict=True)] == [len(inputs)] * 2:
                return parallel
    return pairs
