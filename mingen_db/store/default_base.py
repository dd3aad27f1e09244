"""The cell that a word is taken for when it names no mapping."""

from mingen_db import resources
from mingen_db.store.connections import Connection, first_row

_BASE = """SELECT min(source) FROM _store.cell_pairs
    SEMI JOIN (FROM _store.mappings WHERE by_default) USING (mapping_id)"""


def stored_base(connection: Connection) -> str | None:
    """None in a grammar without cell pairs."""
    base: str | None = first_row(connection, _BASE)[0]
    return base


def renew_base(connection: Connection) -> None:
    """Brings the base of an earlier release's file into line with its new view `bases`."""
    if stored_base(connection) is not None:
        connection.execute(resources.read_sql("studies/choose_base"))


def remember_base(connection: Connection, base: str | None) -> None:
    """Tells the connection to an upgraded copy which base the file itself holds."""
    if base != stored_base(connection):
        connection.execute("SET VARIABLE former_base = ?", [base])


def former_base(connection: Connection) -> str | None:
    """The base that an earlier release chose for the file, if this one chooses another."""
    base: str | None = first_row(connection, "SELECT getvariable('former_base')")[0]
    return base
