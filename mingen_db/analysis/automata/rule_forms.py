"""Reads a grammar's rules in whichever form its model has them."""

from collections.abc import Iterable

from mingen_db.analysis.automata.patterns import StoredPatterns
from mingen_db.analysis.automata.stored import StoredRules
from mingen_db.models.model import RuleForm
from mingen_db.models.registry import model_of
from mingen_db.store.connections import Connection

_READERS: dict[RuleForm, type[StoredRules]] = {"site": StoredRules, "pattern": StoredPatterns}


def stored_rules(connection: Connection, segments: Iterable[str]) -> StoredRules:
    """`segments` are those that the rules should read besides the lexicon's."""
    return _READERS[model_of(connection).rule_form](connection, segments)
