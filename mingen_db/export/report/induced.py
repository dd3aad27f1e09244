"""The head and the section of an induced grammar's page."""

from typing import Any

from mingen_db.export.report.page import Section
from mingen_db.store.connections import Connection
from mingen_db.store.tables import read_settings


def induced_overview(connection: Connection, evidence: str) -> dict[str, Any]:
    written = read_settings(connection).get("grammar")
    origin = f"The grammar in {written}, scored" if written else f"Induced from {evidence}"
    return {"subtitle": f"{origin} by description length", "mappings": []}


def induced_section(connection: Connection) -> Section:
    def rows(sql: str) -> list[tuple[Any, ...]]:
        return connection.execute(sql).fetchall()

    settings = read_settings(connection)
    weights = {name: float(settings[f"{name}_weight"] or 1) for name in ("lexicon", "data")}
    data = {
        "bits": dict(rows("SELECT metric, value FROM mdl_bits")),
        "weights": weights,
        "rules": rows("SELECT position, notation FROM mdl_rules"),
        "transitions": rows("SELECT state, successor FROM mdl_transitions"),
        "morphemes": rows("SELECT state, underlying FROM mdl_morphemes"),
        "parses": rows("SELECT word, underlying, morphemes, bits FROM mdl_parses"),
    }
    introduction = "A word joins one morpheme from each state that it passes, then meets each rule."
    return Section("induced", "Lexicon and phonology", introduction, data)
