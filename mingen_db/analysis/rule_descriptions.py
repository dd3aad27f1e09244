"""What a reader needs to know of a rule, for `explain` and the report alike."""

from collections.abc import Iterable
from typing import NamedTuple

from mingen_db import resources
from mingen_db.store.connections import Connection, first_row

_MAPPINGS = """SELECT min(mapping_id), max(mapping_id) FROM _store.rule_counts
    WHERE rule_id IN (SELECT unnest(?::INTEGER[]))"""


class Description(NamedTuple):
    notation: str
    left_members: list[str]
    right_members: list[str]
    impugned_by: int | None
    impugnment: str


def describe_rules(connection: Connection, rule_ids: Iterable[int]) -> dict[int, Description]:
    statement = resources.read_sql("commands/described_rules")
    ids = list(rule_ids)
    first, last = first_row(connection, _MAPPINGS, [ids])
    rows = connection.execute(statement, {"rule_ids": ids, "first": first, "last": last}).fetchall()
    descriptions = {}
    for rule_id, notation, left, right, confidence, by, narrower, *residue, limit in rows:
        impugnment = ""
        if by is not None:
            impugnment = (
                f"Outside rule {by} ({narrower}) it gets {_right(*residue)}, "
                f"so its confidence falls from {confidence:.4f} to {limit:.4f}."
            )
        descriptions[rule_id] = Description(notation, left, right, by, impugnment)
    return descriptions


def _right(hits: int, scope: int, weighted_hits: float | None, weighted_scope: float | None) -> str:
    plain = f"{hits:,} of {scope:,} right"
    if weighted_scope is None:
        return plain
    return f"{plain}, or {weighted_hits:,.6g} of {weighted_scope:,.6g} by weight"
