"""Morphemes and ordered rules, induced from bare words by minimum description length."""

from mingen_db.models.model import COMMANDS, Model

# It has no steps, as inducing.py searches in Python. Its files have the classic views, empty.
INDUCED = Model(
    name="mdl",
    learns_from="words",
    rule_form="ordered",
    commands=COMMANDS["words"],
    sql_folder="classic",
)
