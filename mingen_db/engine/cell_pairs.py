"""Tests each cell pair of a grammar of paradigms on its own inputs, and chooses the base."""

from mingen_db import resources
from mingen_db.engine.steps import Step, ordered_steps
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import save_settings


def make_table(connection: Connection, name: str, sql: str, **parameters: object) -> None:
    """A temporary table of the rows of sql/studies/<sql>.sql."""
    statement = resources.read_sql(f"studies/{sql}")
    connection.execute(f"CREATE OR REPLACE TEMP TABLE {name} AS\n{statement}", parameters)


def measuring_steps(connection: Connection) -> tuple[Step, ...]:
    """The steps that follow a model's own, and fill the metrics. Without cell pairs, none."""
    (pairs,) = first_row(connection, "SELECT count(*) FROM _store.cell_pairs")
    return ordered_steps("studies", ("studies/pairs",), ()) if pairs else ()


def lacks_entropy(connection: Connection) -> bool:
    """As a grammar of paradigms from before format 4 does."""
    sql = "SELECT count(*) > count(entropy) FROM _store.pair_metrics"
    return bool(first_row(connection, sql)[0])


def choose_base(connection: Connection) -> None:
    """From now on, a word that names no mapping is taken for a form of the best base."""
    connection.execute(resources.read_sql("studies/choose_base"))
    # The pairs have just been measured, and the view inflection_classes follows their entropy.
    sql = "SELECT count(*) FROM _store.repairs SEMI JOIN _store.cell_pairs USING (mapping_id)"
    if first_row(connection, sql)[0]:
        save_settings(connection, {"repaired_changes": "true"})
