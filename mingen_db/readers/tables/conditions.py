"""`--where`: the rows of a table that meet a condition in SQL."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import compress

import duckdb

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import counted, quoted, skipped, some
from mingen_db.readers.tables.column_names import holds_numbers
from mingen_db.readers.tables.labels import labels_behind
from mingen_db.readers.tables.numbers import Value, is_missing, is_number, typed_column
from mingen_db.readers.tables.table import Table, unique_names
from mingen_db.store.connections import Connection, in_memory, quote_name
from mingen_db.store.damage import is_corruption
from mingen_db.store.tables import column_type

_PLACE = " row"
PLACE = quote_name(_PLACE)
_TEXT = " text of "

_Columns = dict[str, list[Value]]


class UnknownColumnError(UsageError):
    """A condition names a column that its table lacks."""


def rows_where(
    table: Table, condition: str | None, notes: list[str], roles: Mapping[int, str] | None = None
) -> Table:
    """The rows keep their lines. A column without a name is `column_2`, and also its role."""
    # The rows of a DuckDB file were chosen as they were read.
    if condition is None or table.raw.table is not None:
        return table
    columns, labels = _columns(table, roles or {})
    with in_memory() as connection:
        verdicts = _verdicts(connection, table, columns, labels, condition)
    kept = list(compress(table.lines, verdicts))
    undecided = [line for line, v in zip(table.lines, verdicts, strict=True) if v is None]
    notes += notes_on_selection(table.name, condition, len(kept), len(verdicts), undecided)
    return replace(table, rows=list(compress(table.rows, verdicts)), lines=kept)


def notes_on_selection(
    name: str, condition: str, kept: int, count: int, undecided: Sequence[int]
) -> list[str]:
    """Raises if nothing was kept. `undecided` are the lines of which the condition is NULL."""
    if not kept:
        cause = f"--where {quoted(condition)} leaves no rows. Check its values, and their case."
        raise DataError(cause, name)
    notes = [f"{name}: --where kept {kept:,} of {counted(count, 'row')}."]
    if len(undecided):
        why = "in which an empty field makes --where neither true nor false"
        notes.append(skipped(name, undecided, why))
    return notes


def _columns(table: Table, roles: Mapping[int, str]) -> tuple[_Columns, _Columns]:
    """All the columns, and the text of those whose numbers may be labels."""
    indexes = table.used_columns()
    columns: _Columns = {}
    labels: _Columns = {}
    names = unique_names(table, indexes, {})
    for index, name in zip(indexes, names, strict=True):
        # A form is text even if it looks like a number, as a tone may.
        parse = not table.raw.typed and roles.get(index) not in ("input", "output")
        fields = table.column(index)
        values = typed_column(fields, parse=parse)
        written = labels_behind(roles.get(index, name), fields, values) if parse else None
        role = None if table.names[index] else roles.get(index)
        for own in (name, role) if role and role not in map(str.lower, names) else (name,):
            columns[own] = values
            if written:
                labels[own.lower()] = written
    return columns, labels


def _with_labels(condition: str, labels: Collection[str]) -> str:
    """Points each use of these columns as text, as in item <> '1.10', at their text."""
    if not any(name in condition.lower() for name in labels):
        return condition
    import sqlglot
    from sqlglot import exp

    def is_text(column: exp.Column) -> bool:
        parent = column.parent
        if isinstance(parent, exp.Cast):
            return parent.to.is_type(*exp.DataType.TEXT_TYPES)
        if isinstance(parent, exp.Round | exp.Floor | exp.Ceil | exp.Add | exp.Sub | exp.Mul):
            return False
        if isinstance(parent, exp.Case) and column.arg_key == "this":
            return bool(parent.args["ifs"][0].this.is_string)
        if isinstance(parent, exp.Window):
            return column.arg_key == "partition_by"
        if isinstance(parent, exp.EQ | exp.NEQ):
            sides = parent.left, parent.right
            if all(isinstance(s, exp.Column) and s.name.lower() in labels for s in sides):
                return True
        test = column.find_ancestor(exp.Predicate)
        if isinstance(test, exp.GT | exp.GTE | exp.LT | exp.LTE | exp.Between):
            return False
        # The nearest value decides, as the quotes of coalesce(item, '') do.
        while parent and not isinstance(parent, exp.Connector):
            if value := parent.find(exp.Literal):
                return value.is_string
            parent = parent.parent
        return False

    try:
        columns = sqlglot.parse_one(condition, dialect="duckdb").find_all(exp.Column)
    except sqlglot.errors.SqlglotError:
        return condition  # DuckDB will say what is wrong with it.
    uses = [column.this for column in columns if column.name.lower() in labels and is_text(column)]
    for use in sorted(uses, key=lambda use: -use.meta["start"]):
        before, after = condition[: use.meta["start"]], condition[use.meta["end"] + 1 :]
        condition = before + quote_name(_TEXT + use.name.lower()) + after
    return condition


def _verdicts(
    connection: Connection, table: Table, columns: _Columns, labels: _Columns, condition: str
) -> list[bool | None]:
    """For each row: true, false, or None where SQL says NULL."""
    count = len(next(iter(columns.values())))
    # No column of the user's has a space before its name.
    numbered: dict[str, Sequence[Value]] = {_PLACE: list(range(count)), **columns}
    numbered |= {_TEXT + name: texts for name, texts in labels.items()}
    selected = ", ".join(
        f"unnest(?::{column_type(values)}[]) AS {quote_name(column)}"
        for column, values in numbered.items()
    )
    connection.execute(f"CREATE TABLE given AS SELECT {selected}", list(numbered.values()))
    with errors_explained(table.name, list(columns), condition):
        try:
            test = duckdb.SQLExpression(
                _with_labels(unicodedata.normalize("NFC", condition), labels)
            )
            # A window may reorder the rows, and an aggregate is refused beside their numbers.
            tested = connection.table("given").select(duckdb.SQLExpression(PLACE), test)
            rows = tested.fetchall()
        except duckdb.Error as error:
            if "VARCHAR" in _cause(error) or isinstance(error, duckdb.ConversionException):
                _refuse_stray_text(table, columns, condition)
            raise
    require_verdicts(tested.types[1:] if len(rows) == count else [], condition)
    return [verdict for _, verdict in sorted(rows, key=lambda row: row[0])]


def require_verdicts(types: Sequence[object], condition: str) -> None:
    """`types` are those of the columns that the condition gives."""
    if [str(kind) for kind in types] != ["BOOLEAN"]:
        raise not_a_verdict(condition)


def not_a_verdict(condition: str) -> UsageError:
    return UsageError(
        f"--where {quoted(condition)} must be true or false of each row, as part = 'test' is."
    )


@contextmanager
def errors_explained(name: str, columns: Sequence[str], condition: str) -> Iterator[None]:
    """For a block that tests the condition on a table with these columns."""
    start = f"--where {quoted(condition)}"
    try:
        yield
    except (duckdb.InterruptException, duckdb.OutOfMemoryException):
        raise
    except duckdb.Error as error:
        if is_corruption(error):
            raise
        cause = _cause(error)
        if "Referenced column" in cause:
            raise UnknownColumnError(
                f"{start}: {cause.partition(' in FROM')[0]} in {name}, which has "
                f"{some([quoted(column) for column in columns], 20)}. Put text in single quotes, "
                "as in part = 'test'."
            ) from None
        raise UsageError(
            f"{start} cannot be tested on {name}: {cause}. Put text in single quotes, and a "
            "column's name in double ones if it has a space or is a word of SQL, such as group."
        ) from None


def _cause(error: duckdb.Error) -> str:
    return str(error).partition("\n")[0].partition("Error: ")[2].rstrip(".!")


def _refuse_stray_text(
    table: Table, columns: Mapping[str, Sequence[Value]], condition: str
) -> None:
    """One field such as "about 3" or "07" makes a whole column text, which SQL cannot compare."""
    for name, values in columns.items():
        if not re.search(rf"\b{re.escape(name)}\b", condition, re.I):
            continue
        filled = [str(value) for value in values if value is not None]
        padded = next((text for text in filled if re.fullmatch("0[0-9]+", text)), None)
        # In quotes the numbers would be compared as text, where '10' comes before '2'.
        if padded and all(map(str.isdecimal, filled)):
            raise UsageError(
                f"--where {quoted(condition)}: {quoted(name)} in {table.name} is text, since it "
                f"holds {quoted(padded)}. To compare it as numbers, write {quote_name(name)}::INT."
            )
        if holds_numbers(values):
            for value, line in zip(values, table.lines, strict=True):
                if not (is_missing(value) or is_number(value)):
                    cause = f"{quoted(value)} in {quoted(name)} is not a number, as --where needs."
                    raise DataError(cause, table.name, line)
