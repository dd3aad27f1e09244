"""Changes to the whole word, with weighted rules on several tiers."""

from mingen_db.engine.model import Model, parts_of
from mingen_db.engine.notation import vowel_notation
from mingen_db.engine.steps import Step

# The tables that the weights are fitted to, each with the order in which the fit needs its rows.
TABLES_TO_FIT = {
    "training_sites": "change_id, lexeme_id",
    "training_contexts": "lexeme_id",
    "rule_priors": "rule_id",
}

_own = parts_of(__package__)

EXTENDED = Model(
    name="extended",
    commands=frozenset({"predict", "invert", "rescore"}),
    refusals={
        "wugs": "wugs needs rules with one site, which the extended model's are not. Design them "
        "with a grammar of another model, then score them here with rate.",
        "export to sum or rules": "The Java layouts cannot hold the extended model's rules. "
        "Use query instead.",
    },
    reading_defaults={"split_marks": True, "split_syllables": True},
    scores=("confidence", "reliability", "discounted"),
    # The other switches are about one change at one site.
    switches=frozenset({"scalar_features"}),
    sql_folder="extended",
    sql_steps=("extended/learn", "extended/score", "shared/score/confidences"),
    computed_steps=(
        Step(
            "learn",
            "rule_weights",
            reads=frozenset(TABLES_TO_FIT),
            compute=_own("weights:rule_weights"),
        ),
    ),
    register_learning=_own("analyses:register"),
    notation=vowel_notation,
    takes_weights=True,
    asker=_own("stand_ins:GuessingAsker"),
    wildcards="X and C",
    stored_rules=_own("patterns:StoredPatterns"),
    summarize=_own("report:summarize"),
    explain=_own("report:explain"),
    page=_own("report:page"),
    transducers=_own("transducer:PatternTransducers"),
)
