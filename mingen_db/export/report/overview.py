"""The head of the page, and its small tables."""

from typing import Any

from mingen_db.export.report.page import Section
from mingen_db.store.connections import Connection
from mingen_db.store.tables import read_settings


def overview(connection: Connection, mapping_ids: list[int]) -> dict[str, Any]:
    names = ("id", "name", "lexemes", "rules", "kept")
    rows = connection.execute(
        "SELECT mapping_id, mapping, lexemes, rules, kept_rules FROM mappings "
        "WHERE mapping_id IN ? ORDER BY mapping_id",
        [mapping_ids],
    ).fetchall()
    settings = read_settings(connection)
    return {
        "subtitle": f"Model {settings['model']}, scored by {settings['score']}",
        "mappings": [dict(zip(names, row, strict=True)) for row in rows],
    }


def repairs_section(connection: Connection, mapping_ids: list[int]) -> list[Section]:
    rows = connection.execute(
        "SELECT mapping_id, notation, support FROM phonological_rules "
        "WHERE mapping_id IN ? ORDER BY repair_id",
        [mapping_ids],
    ).fetchall()
    introduction = "They apply in this order to the result of every rule."
    return [Section("repairs", "Repairs", introduction, rows)] if rows else []


def settings_section(connection: Connection) -> Section:
    rows = connection.execute("SELECT name, value FROM settings WHERE value IS NOT NULL").fetchall()
    return Section("settings", "Settings", "", rows)
