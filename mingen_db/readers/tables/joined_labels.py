"""One label from several columns, as the cell p1;sg from a person and a number."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.labels import lacks_labels
from mingen_db.readers.tables.raw_table import text_of
from mingen_db.readers.tables.table import Table, unique_names


class LabelPart(NamedTuple):
    """How one of several columns is written in a label: the `bare` features stand alone, and any
    other follows the column's name, as in subject=3."""

    name: str
    bare: Collection[str]


def label_parts(
    table: Table, indexes: Sequence[int], earlier: Sequence[LabelPart] = ()
) -> list[LabelPart]:
    """The order of a tag's features means nothing, so columns that share a value are named.

    With the `earlier` parts of a lexicon, a test file gets the labels that the lexicon would have.
    """
    held = [set().union(*map(_features, set(_values(table, index)))) for index in indexes]
    if earlier:
        held = [own | set(part.bare) for own, part in zip(held, earlier, strict=True)]
    columns = Counter(feature for own in held for feature in own)
    shared = {feature for feature, count in columns.items() if count > 1}
    if earlier:
        return [
            LabelPart(part.name, sorted({*part.bare, *(own - shared)}) if part.bare else [])
            for own, part in zip(held, earlier, strict=True)
        ]
    keyed = replace(table, names=[key(name) for name in table.names])
    return [
        LabelPart(name, [] if own & shared else sorted(own))
        for name, own in zip(unique_names(keyed, list(indexes), {}), held, strict=True)
    ]


def joined_labels(
    table: Table, indexes: Sequence[int], earlier: Sequence[LabelPart] = ()
) -> list[str]:
    """One label for each row, such as p1;sg or subject=1;object=3, from these columns.

    Empty fields, R's NA and UD's _ are left out. A single column is taken as it is.
    """
    if len(indexes) == 1:
        return [normalize(text_of(field)) for field in table.column(indexes[0])]
    columns = []
    for index, part in zip(indexes, label_parts(table, indexes, earlier), strict=True):
        values, bare = _values(table, index), set(part.bare)
        written = {
            value: value if _features(value) <= bare else _named(part.name, value)
            for value in set(values)
        }
        columns.append([written[value] for value in values])
    return [";".join(filter(None, values)) for values in zip(*columns, strict=True)]


def _values(table: Table, index: int) -> list[str]:
    values = [normalize(text_of(field)) for field in table.column(index)]
    blanks = {"", "_", "NA"} if lacks_labels(values) else {"", "_"}
    # A column of persons with a gap comes from pandas as 1.0, 2.0 and so on.
    are_floats = all(re.fullmatch(r"[0-9]+\.0", value) for value in set(values) - blanks)
    return ["" if v in blanks else v.removesuffix(".0") if are_floats else v for v in values]


def _features(value: str) -> set[str]:
    """Cut wherever any notation for tags might, since a needless name does no harm."""
    return set(re.split(r"[;|,./(){}\s]+", value.casefold())) - {""} or {value} - {""}


def _named(name: str, value: str) -> str:
    features = re.split(r"[;|]|,(?=\w+=)", value)
    return ";".join(f"{name}={feature.strip()}" for feature in features)
