"""The section of the page that shows a solved table."""

from mingen_db.export.report.page import Section
from mingen_db.store.connections import Connection

_QUERIES = {
    "stems": "SELECT lexeme, underlying FROM mdl_stems",
    "affixes": "SELECT cell, prefix, suffix FROM mdl_affixes",
    "rules": "SELECT position, notation FROM mdl_rules",
    "entries": "SELECT lexeme_id - 1, cell_id - 1, surface, underlying, derived, rules, stages, "
    "correction_bits FROM _store.mdl_forms ORDER BY form_id",
    "bits": "SELECT metric, value FROM mdl_bits",
}


def solution_section(connection: Connection) -> Section:
    data = {name: connection.execute(sql).fetchall() for name, sql in _QUERIES.items()}
    introduction = "A form joins its cell's affixes to its lexeme's stem, then meets each rule."
    return Section("solution", "Solution", introduction, data)
