"""Columns that name things. Their fields may look like numbers, and yet item 1.10 is not 1.1."""

import re
from collections.abc import Iterable, Sequence

from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.numbers import Value, typed_column
from mingen_db.readers.tables.raw_table import text_of

# As in inflection_class, ItemID and list_2. At the end of a name, as in zipf_lemma, the last few
# words say what is measured.
_LABEL = re.compile(
    r"((^|_)(id|label|code|name|item|stimulus|trial|list|block|set|fold|group|condition|section"
    r"|participant|subject|subj|speaker|class|declension|conjugation)"
    r"|^(lexeme|lemma|sense|paradigm|type|category|mapping|tag|cell))"
    r"_?(id|no|nr|num|number|[0-9]+)?$"
)
_MEASURE = re.compile(
    r"freq|(^|_)(rating|score|count|token|weight|share|proportion|probability|prob|choice|log"
    r"|logit|mean|sd|rt|covariate)s?[0-9]*(_|$)"
)
# As sections are numbered: 2, 2.1 or 2.10, but never 0.5, 2.0, 2.05 or -2.
_OUTLINE = re.compile(r"[1-9][0-9]*([.,][1-9][0-9]*)?")


def lacks_labels(labels: Iterable[object]) -> bool:
    """Whether a column of tags or classes has R's NA. Beside NI or NAD, it is a code like them."""
    texts = set(map(str, labels))
    return [text for text in texts if re.fullmatch("N[A-Z]{1,2}", text)] == ["NA"]


def label_column(fields: Sequence[object], *, parse: bool = True) -> list[Value]:
    """The fields as written. Whole numbers stay numbers if they are all printed as they were.

    Without `parse`, the source has types of its own, and they are kept.
    """
    values = typed_column(fields, parse=parse)
    if not parse or not _are_numbers(values):
        return values
    written = _written(fields, values)
    pairs = zip(values, written, strict=True)
    if all(
        value is None or (str(value) == text and float(value) % 1 == 0) for value, text in pairs
    ):
        return values
    return written


def own_column(
    name: str, fields: Sequence[object], *, parse: bool = True, is_label: bool = False
) -> list[Value]:
    """A column of the user's own. It holds labels if an option, its name or its fields say so."""
    if is_label:
        return label_column(fields, parse=parse)
    values = typed_column(fields, parse=parse)
    if _names_labels(name) and _are_numbers(values) and _loses_spelling(fields, values):
        return label_column(fields, parse=parse)
    if parse and _merges_labels(name, fields, values):
        written = _written(fields, values)
        if all(_OUTLINE.fullmatch(str(text)) for text in written if text):
            return written
    return values


def hides_numbers(name: str, fields: Sequence[object], own: Sequence[Value]) -> bool:
    """Whether `own_column` kept numbers as text, though their name does not say why."""
    return not (_are_numbers(own) or _names_labels(name)) and _are_numbers(typed_column(fields))


def labels_behind(
    name: str, fields: Sequence[object], values: Sequence[Value]
) -> list[Value] | None:
    """The text of a column that was read as numbers, if it may as well be meant as labels."""
    if _are_numbers(values) and (_names_labels(name) or _merges_labels(name, fields, values)):
        labels = label_column(fields)
        return None if _are_numbers(labels) else labels
    return None


def _names_labels(name: str) -> bool:
    return bool(_LABEL.search(key(name))) and not _MEASURE.search(key(name))


def _loses_spelling(fields: Sequence[object], values: Sequence[Value]) -> bool:
    pairs = zip(fields, values, strict=True)
    return any(value is not None and str(value) != text_of(field) for field, value in pairs)


def _merges_labels(name: str, fields: Sequence[object], values: Sequence[Value]) -> bool:
    """Whether different fields became one number. Among ratings, 3.5 and 3.50 should."""
    if not _are_numbers(values) or _MEASURE.search(key(name)):
        return False
    return len(set(_written(fields, values))) > len(set(values))


def _are_numbers(values: Sequence[Value]) -> bool:
    return type(next((value for value in values if value is not None), None)) in (int, float)


def _written(fields: Sequence[object], values: Sequence[Value]) -> list[Value]:
    """NA among numbers is still no value."""
    pairs = zip(fields, values, strict=True)
    return [None if value is None else text_of(field) for field, value in pairs]
