"""Minimal generalization, as Wilson and Li (2021) and Albright and Hayes (2003) define it."""

from dataclasses import replace

from mingen_db.models.classic.runaway import refuse_runaway
from mingen_db.models.model import COMMANDS, Model
from mingen_db.store.connections import Connection

# Albright and Hayes turn all of these on, and Wilson and Li none.
_SWITCHES = (
    "scalar_features",
    "edge_classes",
    "positions",
    "each_site",
    "phonology",
    "cross_context",
    "licensing",
    "impugn",
)
_STAGES = ("learn", "phonology", "count", "impugn", "prune")
_RESIDUES = (
    "STRUCT(rule_id INTEGER, part_id INTEGER, hits INTEGER, scope INTEGER, "
    "weighted_hits DOUBLE, weighted_scope DOUBLE)[]"
)


def _register_scoring(connection: Connection) -> None:
    # Imported here, so that reading a grammar does not wait for NumPy.
    from mingen_db.models.classic.residues import weakest_residues

    # Only a cross-validation has any, which sql/classic/impugn/idle_rules.sql makes use of.
    connection.execute("CREATE TEMP TABLE held_out AS FROM _store.lexemes LIMIT 0")
    bitmaps = ["INTEGER[]", "INTEGER[]", "UBIGINT[]", "UBIGINT[]"]
    connection.create_function(
        "weakest_residues",
        weakest_residues,
        [*bitmaps, "INTEGER[]", "DOUBLE[]", "DOUBLE"],
        _RESIDUES,
    )


WILSON_LI = Model(
    name="wilson-li",
    rule_form="site",
    commands=COMMANDS["pairs"],
    reading_defaults={"split_syllables": True},
    scores=(
        "confidence",
        "reliability",
        "discounted",
        "type-frequency",
        "token-frequency",
        "length-weighted",
    ),
    switches=frozenset(_SWITCHES),
    sql_folder="classic",
    sql_steps=(*(f"classic/{stage}" for stage in _STAGES), "shared/score"),
    queries={
        "report_changes": "commands/report/changes",
        "report_examples": "commands/report/examples",
    },
    register_scoring=_register_scoring,
    refuse_runaway=refuse_runaway,
    is_separable=True,
    takes_weights=True,
    changes_one_site=True,
)

ALBRIGHT_HAYES = replace(
    WILSON_LI, name="albright-hayes", defaults={"alpha": 0.75} | dict.fromkeys(_SWITCHES, True)
)
