"""Minimal generalization, as Wilson and Li (2021) and Albright and Hayes (2003) define it."""

from dataclasses import replace

from mingen_db.engine.model import PAIRS, Model, parts_of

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


_own = parts_of(__package__)

WILSON_LI = Model(
    name="wilson-li",
    commands=PAIRS.commands,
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
    register_scoring=_own("residues:register"),
    refuse_runaway=_own("runaway:refuse_runaway"),
    is_separable=True,
    takes_weights=True,
    diagnose=_own("diagnosis:diagnose"),
    warnings_on_grammar=_own("report:harmful_repairs"),
    stored_rules=_own("rewrites:StoredRewrites"),
    summarize=_own("report:summarize"),
    explain=_own("report:explain"),
    page=_own("report:page"),
    transducers=_own("transducer:RewriteTransducers"),
)

ALBRIGHT_HAYES = replace(
    WILSON_LI, name="albright-hayes", defaults={"alpha": 0.75} | dict.fromkeys(_SWITCHES, True)
)
