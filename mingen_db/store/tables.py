"""Reads and writes rows of the stored tables."""

from collections.abc import Mapping, Sequence

from mingen_db.store.connections import Connection, quote_name

# As a parameter, a value takes several times the memory that it does in a table.
_ROWS_AT_ONCE = 20_000


def insert(connection: Connection, table: str, columns: Mapping[str, Sequence[object]]) -> None:
    """Appends rows, given column by column, to a table of the store."""
    select, lists = _as_select(columns)
    for first in range(0, len(lists[0]), _ROWS_AT_ONCE):
        rows = [values[first : first + _ROWS_AT_ONCE] for values in lists]
        connection.execute(f"INSERT INTO _store.{table} BY NAME {select}", rows)


def make_temporary(
    connection: Connection, table: str, columns: Mapping[str, Sequence[object]]
) -> None:
    select, lists = _as_select(columns)
    connection.execute(f"CREATE TEMP TABLE {table} AS {select}", lists)


def _as_select(columns: Mapping[str, Sequence[object]]) -> tuple[str, list[list[object]]]:
    selected = ", ".join(f"unnest(?) AS {quote_name(name)}" for name in columns)
    return f"SELECT {selected}", [list(values) for values in columns.values()]


def column_type(values: Sequence[object]) -> str:
    """The SQL type for a column of the user's own."""
    types = {type(value) for value in values if value is not None}
    if types == {bool}:
        return "BOOLEAN"
    if types == {int}:
        return "BIGINT"
    return "DOUBLE" if float in types and types <= {int, float} else "VARCHAR"


def save_settings(connection: Connection, settings: Mapping[str, str | None]) -> None:
    connection.execute("DELETE FROM _store.settings WHERE name IN ?", [list(settings)])
    insert(connection, "settings", {"name": list(settings), "value": list(settings.values())})


def read_settings(connection: Connection) -> dict[str, str | None]:
    return dict(connection.execute("SELECT name, value FROM _store.settings").fetchall())
