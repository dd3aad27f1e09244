"""A user's own tables, views and macros whose names a later release has taken for its own."""

from mingen_db.store import definitions
from mingen_db.store.catalogue import Definition
from mingen_db.store.connections import Connection, first_row

# The views and macros that each format added. In an earlier file, such a name is the user's.
ADDED_BY_FORMAT = {
    3: {"slots", "slot_weights"},
    4: {"inflection_classes", "invert", "rate"}
    | {"mdl_affixes", "mdl_exceptions", "mdl_forms", "mdl_stems"},
}

_TABLES = """SELECT table_name FROM duckdb_tables()
    WHERE database_name = 'grammar' AND schema_name = 'main'"""


def namesakes(connection: Connection, stored: list[Definition], version: int) -> list[Definition]:
    """Those that stand in the way of ours, in a file that had this format when it was `stored`."""
    ours = definitions.public_names(connection)
    later = {name for n, names in ADDED_BY_FORMAT.items() if n > version for name in names}
    tables = [name for (name,) in connection.execute(_TABLES).fetchall()]
    return [
        Definition("TABLE", "main", name, (), "")
        for name in tables
        if ("VIEW", name.lower()) in ours
    ] + [
        own
        for own in stored
        if own.schema == "main"
        and own.name.lower() in later
        and (own.kind, own.name.lower()) in ours
    ]


def remember_displaced(connection: Connection, displaced: list[Definition]) -> None:
    """Tells the connection to a copy which namesakes it lacks."""
    names = [own.name + "()" * (own.kind == "MACRO TABLE") for own in displaced]
    connection.execute("SET VARIABLE displaced = ?::VARCHAR[]", [names])


def displaced_names(connection: Connection) -> list[str]:
    """A macro is given as `rate()`, and a table or view as `slots`."""
    return first_row(connection, "SELECT getvariable('displaced')")[0] or []
