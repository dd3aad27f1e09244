"""What a model is. To add one, give it a folder here and in sql/, and list it in registry.py."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from mingen_db.errors import GrammarFileError, UsageError
from mingen_db.models.notation import Notation, plain_notation
from mingen_db.models.steps import Step, ordered_steps
from mingen_db.store.connections import Connection

if TYPE_CHECKING:
    from mingen_db.readers.lexicons.lexicon import Lexicon
    from mingen_db.store.trait_columns import TraitType

# A grammar is learned from pairs of forms, from bare words, or from a whole table of paradigms.
Evidence = Literal["pairs", "words", "table"]

# What a grammar's rules look like: a change at one site, a pattern for the whole word, morphs in
# slots, or rewrites that apply in order. Higher layers choose their code by these keys.
RuleForm = Literal["site", "pattern", "slots", "ordered"]

# The commands that only some models support. "predict" stands for all that ask for a word's
# outputs in a mapping, such as rate and evaluate.
COMMANDS: dict[Evidence, frozenset[str]] = {
    "pairs": frozenset({"predict", "invert", "rescore", "wugs", "export to sum or rules"}),
    "words": frozenset({"export to grammar"}),
    "table": frozenset({"export to grammar"}),
}

_OTHER_EVIDENCE: dict[Evidence, str] = {
    "pairs": "This grammar was built from pairs, and the command needs one that was induced from "
    "bare words. Make one with: mingen-db induce WORDS -o GRAMMAR",
    "words": "This grammar was induced from bare words, and the command needs one that was built "
    "from pairs. An induced grammar works with explain, query, report, and export to "
    "grammar, fst or parquet.",
    "table": "This grammar was induced from a table, and the command needs one that was built "
    "from pairs, as bases does. An induced grammar works with explain, query, report, and export "
    "to grammar, fst or parquet.",
}


def _do_nothing(*_: object) -> None:
    pass


def _no_notes(_connection: Connection) -> list[str]:
    return []


@dataclass(frozen=True, kw_only=True)
class Model:
    """All that differs from one model to another. Other code reads this, and never the name."""

    name: str
    learns_from: Evidence = "pairs"
    rule_form: RuleForm
    commands: frozenset[str]
    # Why a command is not supported, where there is more to say than that.
    refusals: Mapping[str, str] = field(default_factory=dict)

    # What it changes in the defaults of Settings and of ReadOptions.
    defaults: Mapping[str, Any] = field(default_factory=dict)
    reading_defaults: Mapping[str, Any] = field(default_factory=dict)
    # The values of --score, and the yes-or-no settings that may be turned on.
    scores: tuple[str, ...] = ()
    switches: frozenset[str] = frozenset()

    # The folder of sql/ whose predict/ and views/ a file gets, beside the shared ones.
    sql_folder: str
    # Folders or single files of sql/, and the steps that are computed in Python.
    sql_steps: tuple[str, ...] = ()
    computed_steps: tuple[Step, ...] = ()
    # The file of sql/ for each query that depends on the model's own tables.
    queries: Mapping[str, str] = field(default_factory=dict)
    changes_table: str = "changes"
    # These give a connection the model's own UDFs. A rescore gets only those for scoring.
    register_learning: Callable[[Connection, "TraitType"], None] = _do_nothing
    register_scoring: Callable[[Connection], None] = _do_nothing
    # Raises if the rules are about to run away. It is called only where --max-rules is not given.
    refuse_runaway: Callable[[Connection], None] = _do_nothing
    # What a build tells the user once the grammar is learned.
    notes_on_grammar: Callable[[Connection], list[str]] = _no_notes
    notation: Callable[["Lexicon"], Notation] = plain_notation

    # Whether no mapping's words bear on another's rules, so that mappings can be learned apart.
    is_separable: bool = False
    # Whether its counts and its scores heed the lexemes' weights.
    takes_weights: bool = False
    # Whether it reads a mapping's name as features, and so inflects tags that the lexicon lacks.
    composes_tags: bool = False
    # Whether a change has a single site, so that a circumfix or a copy is beyond it.
    changes_one_site: bool = False
    # Whether a word gets an output even from a rule that has no hits.
    has_fallback_rules: bool = False
    # How many words a query inflects at most, if memory allows fewer than usual.
    most_words_at_once: float = math.inf
    # What in a rule can match a symbol that the grammar does not know.
    wildcards: str = "X"
    # Sentences that a report adds on how to read the changes and the rules.
    note_on_changes: str = ""
    note_on_rules: str = ""

    @property
    def has_mappings(self) -> bool:
        return self.learns_from == "pairs"

    def steps(self) -> tuple[Step, ...]:
        """Each after the steps that it reads."""
        return ordered_steps(self.sql_folder, self.sql_steps, self.computed_steps)

    def require(self, command: str) -> None:
        """Refuses a command of COMMANDS that this model does not support."""
        if command in self.commands:
            return
        if command not in COMMANDS[self.learns_from]:
            raise GrammarFileError(_OTHER_EVIDENCE[self.learns_from])
        raise UsageError(
            self.refusals.get(command, f"{command} does not apply to --model {self.name}.")
        )
