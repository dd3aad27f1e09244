"""Tells a cell whose forms are often alike from a column of labels, in a wide table."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from statistics import fmean

from mingen_db.errors import DataError
from mingen_db.messages import counted
from mingen_db.readers.lexicons.notation import is_gap
from mingen_db.readers.tables.column_names import holds_numbers
from mingen_db.readers.tables.headers import SAMPLE
from mingen_db.readers.tables.raw_table import texts
from mingen_db.readers.tables.table import Table

# Fewer rows than this say nothing by repeating a form.
_ENOUGH_ROWS = 4
# Fewer rows than this need not repeat a change.
_ROWS_THAT_REPEAT = 12
# Two forms of a lexeme share half of their letters, or else this much more than strangers do.
_ALIKE, _MORE_ALIKE = 0.5, 0.2
# Doublets aside, a long table has one row for each lexeme and cell.
_NEARLY_ALL = 0.9


def refuse_labels(
    table: Table,
    cells: list[int],
    others: list[int],
    lexeme: int | None,
    notes: list[str],
    *,
    has_attributes: bool,
) -> None:
    """A long table with unusual headers would otherwise be learned as if it were wide.

    A cell may have few different forms, as when "lat" is the singular of "lati" and of "ladi". But
    those resemble another cell of their rows, which a tense or a gender does not. The lexemes of a
    long table do too, and are known by their having each label once. `others` are the columns that
    have no use yet.
    """
    columns = {index: texts(table.column(index)) for index in (*cells, *others)}
    repeating = [index for index, fields in columns.items() if _repeats(fields)]
    names = [] if lexeme is None else texts(table.column(lexeme))
    is_one_row_each = 0 < len(set(names)) == len(names) and not holds_numbers(names)
    for index in (index for index in cells if index in repeating):
        own = columns[index]
        labels = [columns[i] for i in repeating if i != index and not _resemble(own, columns[i])]
        is_long = len(set(zip(own, *labels, strict=True))) >= _NEARLY_ALL * len(own)
        is_form = any(_resemble(own, columns[other]) for other in cells if other != index)
        if not is_form or (is_long and not is_one_row_each):
            forms = [text for text in own if not is_gap(text)]
            otherwise = ", or name this one with --attribute" if has_attributes else ""
            raise DataError(
                f"{table.label(index)} has {counted(len(set(forms)), 'value')} in {len(forms):,} "
                "rows, so it hardly holds a cell's forms. If each row is one form, pass "
                "--lexeme-column, --cell-column and --form-column. If each column is a cell, "
                f"choose them with --cell{otherwise}.",
                table.name,
            )
    if (doubtful := [index for index in cells if index in repeating]) and not is_one_row_each:
        notes.append(
            f"{table.name}: the forms of {table.label(doubtful[0])} repeat, and were taken for a "
            "neutralizing cell. If they name the lexemes, with a row for each form, pass "
            "--lexeme-column, --cell-column and --form-column."
        )


def _repeats(fields: Sequence[str]) -> bool:
    forms = [text for text in fields if not is_gap(text)]
    return len(forms) >= max(_ENOUGH_ROWS, 2 * len(set(forms)))


def _resemble(column: Sequence[str], other: Sequence[str]) -> bool:
    """Whether the two fields of a row look like forms of one word."""
    pairs = [
        (a.replace(" ", ""), b.replace(" ", ""))
        for a, b in zip(column, other, strict=True)
        if not is_gap(a) and not is_gap(b)
    ]
    pairs = pairs[:: max(1, len(pairs) // SAMPLE)]
    if not pairs:
        return False
    matchers = [SequenceMatcher(None, a, b) for a, b in pairs]
    # An ending such as "are" resembles its words too, but leaves another stem over in each row.
    changes = {
        tuple((a[i:j], b[k:m]) for kind, i, j, k, m in matcher.get_opcodes() if kind != "equal")
        for (a, b), matcher in zip(pairs, matchers, strict=True)
    }
    if len(pairs) >= _ROWS_THAT_REPEAT and len(changes) >= _NEARLY_ALL * len(set(pairs)):
        return False
    halfway = pairs[len(pairs) // 2 :] + pairs[: len(pairs) // 2]
    strangers = [
        SequenceMatcher(None, a, b).ratio()
        for shifted in (pairs[1:], halfway)
        for (a, _), (partner, b) in zip(pairs, shifted, strict=False)
        if a != partner
    ]
    likeness = fmean(matcher.ratio() for matcher in matchers)
    return likeness >= min(_ALIKE, fmean(strangers or [1]) + _MORE_ALIKE)
