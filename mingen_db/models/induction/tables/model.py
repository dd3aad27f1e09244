"""Stems, affixes and ordered rules, induced from a table of paradigms."""

from mingen_db.models.model import COMMANDS, Model

# Like the model of word lists, it has no steps, and its files have the classic views, empty.
SOLVED = Model(
    name="mdl-paradigms",
    learns_from="table",
    rule_form="ordered",
    commands=COMMANDS["table"],
    sql_folder="classic",
)
