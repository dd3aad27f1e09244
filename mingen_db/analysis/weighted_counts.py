"""Sets a rule's summed weights beside its plain hits and scope."""

from dataclasses import replace

from mingen_db import resources
from mingen_db.results import Result
from mingen_db.store.connections import Connection
from mingen_db.store.tables import read_settings


def with_weighted_counts(connection: Connection, result: Result) -> Result:
    """Adds two columns to rows that name a rule, if the grammar was built with weights."""
    if read_settings(connection).get("weight_column") is None:
        return result
    place = result.columns.index("rule_id")
    rule_ids = list({row[place] for row in result.rows} - {None})
    found = connection.execute(resources.read_sql("commands/weighted_counts"), [rule_ids])
    counts = {rule_id: sums for rule_id, *sums in found.fetchall()}
    return replace(
        result,
        columns=[*result.columns, "weighted_hits", "weighted_scope"],
        rows=[[*row, *counts.get(row[place], (None, None))] for row in result.rows],
    )
