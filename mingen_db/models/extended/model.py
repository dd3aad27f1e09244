"""Changes to the whole word, with weighted rules on several tiers.

The functions import what they need when called, so that reading a grammar never waits for SciPy.
"""

from typing import TYPE_CHECKING

from mingen_db.models.model import Model
from mingen_db.models.steps import Columns, Step
from mingen_db.models.vowel_notation import vowel_notation
from mingen_db.store.connections import Connection, thread_count

if TYPE_CHECKING:
    from mingen_db.store.trait_columns import TraitType

# The tables that the weights are fitted to, each with the order in which the fit needs its rows.
_TABLES_TO_FIT = {
    "training_sites": "change_id, lexeme_id",
    "training_contexts": "lexeme_id",
    "rule_priors": "rule_id",
}


def _register_learning(connection: Connection, trait_type: "TraitType") -> None:
    from mingen_db.models.extended.functions import register

    register(connection, trait_type)


def _rule_weights(connection: Connection) -> Columns:
    from mingen_db.interrupts.threads import thread_pool
    from mingen_db.models.extended.weights import fit_weights

    sites, contexts, rules = (
        connection.execute(f"FROM {table} ORDER BY {order}").fetchnumpy()
        for table, order in _TABLES_TO_FIT.items()
    )
    if not len(rules["rule_id"]):
        # A fold of crossval may be left with only rows of weight 0 to learn from.
        return {"rule_id": [], "weight": []}
    with thread_pool(thread_count(connection)) as pool:
        weights = fit_weights(sites, contexts, rules, pool.map)
    return {"rule_id": rules["rule_id"].tolist(), "weight": weights}


EXTENDED = Model(
    name="extended",
    rule_form="pattern",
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
        Step("learn", "rule_weights", reads=frozenset(_TABLES_TO_FIT), compute=_rule_weights),
    ),
    queries={
        "report_changes": "extended/commands/report_changes",
        "report_examples": "extended/commands/report_examples",
        "explain_weights": "extended/commands/explain_weights",
    },
    changes_table="pattern_changes",
    register_learning=_register_learning,
    notation=vowel_notation,
    takes_weights=True,
    has_fallback_rules=True,
    wildcards="X and C",
    note_on_changes=" A lexeme can count for several.",
    note_on_rules=" The weights of the rules that hold for a word add up. Rules that several "
    "mappings share are listed under the largest. C is a consonant, V a vowel and ⁺ a run of them.",
)
