"""Lists the views and macros that a file holds, whoever put them there, without running any."""

from dataclasses import dataclass, field

from mingen_db import resources
from mingen_db.store.connections import Connection, first_row, quote_name


@dataclass(frozen=True)
class Definition:
    """`kind` is VIEW, MACRO, MACRO TABLE or TABLE. A view's `body` is its whole statement."""

    kind: str
    schema: str
    name: str
    parameters: tuple[str, ...]
    body: str
    hides_built_in: bool = field(default=False, compare=False)

    def __post_init__(self) -> None:
        # The storage of DuckDB 1.4 does not always keep this hint, which changes no result.
        object.__setattr__(self, "body", self.body.replace(" AS MATERIALIZED (", " AS ("))

    def drop(self, connection: Connection) -> None:
        name = f"grammar.{quote_name(self.schema)}.{quote_name(self.name)}"
        connection.execute(f"DROP {self.kind} IF EXISTS {name}")


def stored_definitions(connection: Connection) -> list[Definition]:
    # A cursor starts outside the file, so the file's macros cannot take part in this query.
    with connection.cursor() as outside:
        rows = outside.execute(resources.read_sql("commands/stored_definitions")).fetchall()
    return [
        Definition(kind, schema, name, tuple(parameters), body, hides_built_in)
        for kind, schema, name, parameters, body, hides_built_in in rows
    ]


def remember_hiding(connection: Connection, stored: list[Definition]) -> None:
    """Tells the connection to a copy which of the file's definitions hid DuckDB's own."""
    names = [definition.name for definition in stored if definition.hides_built_in]
    connection.execute("SET VARIABLE left_out = ?::VARCHAR[]", [names])


def left_out(connection: Connection) -> list[str]:
    """The names of the definitions that the file has and the copy being read has not."""
    return first_row(connection, "SELECT getvariable('left_out')")[0] or []
