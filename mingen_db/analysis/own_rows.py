"""Gives a user's rows back, with further columns."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.tables.labels import own_column
from mingen_db.results import Result


@dataclass
class OwnRows(Result):
    """Also each row's line, and the names of the columns that are not the user's."""

    lines: list[int] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    # Whether --where has left rows out.
    is_selection: bool = False


def own_rows(pairs: Pairs, added: Mapping[str, Sequence[Any]], *, typed: bool) -> OwnRows:
    """`added` has a value for each pair, and a row without a single pair gets none.

    With `typed`, the user's columns of numbers come back as numbers, unless they are labels.
    """
    values = dict(zip(pairs.lines, zip(*added.values(), strict=True), strict=True))
    given = dict(zip(pairs.lines, pairs.rows, strict=True)) | pairs.incomplete
    lines = sorted(given)
    fields = [[given[line][place] for line in lines] for place in range(len(pairs.columns))]
    if typed:
        forms, labels = (pairs.input_place, pairs.output_place), pairs.attribute_places.values()
        fields = [
            own if place in forms else own_column(name, own, is_label=place in labels)
            for place, (name, own) in enumerate(zip(pairs.columns, fields, strict=True))
        ]
    rows: list[Sequence[Any]] = [
        [*row, *values.get(line, [None] * len(added))]
        for line, *row in zip(lines, *fields, strict=True)
    ]
    columns = renamed(pairs.columns, added)
    notes = [
        f"The column {old} of {pairs.name} is given back as {new}."
        for old, new in zip(pairs.columns, columns, strict=True)
        if old != new
    ]
    is_selection = pairs.options.where is not None
    return OwnRows([*columns, *added], rows, notes, [], lines, list(added), is_selection)


def renamed(columns: Sequence[Any], added: Collection[str]) -> list[Any]:
    """The user's columns, out of the way of those that are added."""
    names = list(columns)
    for place, name in enumerate(columns):
        if str(name).lower() in added:
            while names[place] == name or names.count(names[place]) > 1:
                names[place] = f"given_{names[place]}"
    return names
