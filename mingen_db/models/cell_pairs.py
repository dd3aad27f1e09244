"""Tests each cell pair of a grammar of paradigms on its own inputs, and chooses the base."""

from mingen_db import resources
from mingen_db.batches.parts import DEFAULT_PART_SIZE, split
from mingen_db.store.connections import Connection

_SIZES = """SELECT mapping_id, count(*) FROM _store.lexemes
    SEMI JOIN _store.cell_pairs USING (mapping_id) GROUP BY mapping_id ORDER BY mapping_id"""
_WORD_SPECIFIC = "FROM _store.kept_rules WHERE frame_id IN (FROM word_specific_frames)"


def make_table(connection: Connection, name: str, sql: str, **parameters: object) -> None:
    """A temporary table of the rows of sql/studies/<sql>.sql."""
    statement = resources.read_sql(f"studies/{sql}")
    connection.execute(f"CREATE OR REPLACE TEMP TABLE {name} AS\n{statement}", parameters)


def measure_pairs(connection: Connection) -> None:
    """Fills the metrics anew. A grammar without cell pairs is left alone.

    A word-specific rule prunes no generalized one, so the kept rules less the word-specific
    ones are the grammar of the generalized rules alone.
    """
    sizes = dict(connection.execute(_SIZES).fetchall())
    if not sizes:
        return
    connection.execute("TRUNCATE _store.pair_metrics")
    make_table(connection, "word_specific_frames", "word_specific_frames")
    connection.execute(f"CREATE OR REPLACE TEMP TABLE memorized AS {_WORD_SPECIFIC}")
    connection.execute(f"DELETE {_WORD_SPECIFIC}")
    metrics = resources.read_sql("studies/pair_metrics")
    for mappings in split(sizes, DEFAULT_PART_SIZE):
        span = {"first": mappings[0], "last": mappings[-1]}
        make_table(connection, "tested", "pair_tests", **span)
        make_table(connection, "trials", "trials")
        make_table(connection, "outcomes", "outcomes")
        connection.execute(f"INSERT INTO _store.pair_metrics BY NAME\n{metrics}", span)
    connection.execute("INSERT INTO _store.kept_rules FROM memorized")


def choose_base(connection: Connection) -> None:
    """From now on, a word that names no mapping is taken for a form of the best base."""
    connection.execute(resources.read_sql("studies/choose_base"))
