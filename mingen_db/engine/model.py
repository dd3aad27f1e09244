"""What a model is. CONTRIBUTING.md says how to add one, and tests/engine/toy is a small one."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from mingen_db.engine.notation import Notation, plain_notation
from mingen_db.engine.steps import Step, ordered_steps
from mingen_db.errors import GrammarFileError, UsageError
from mingen_db.options.kinds import is_left_out
from mingen_db.results import Result

if TYPE_CHECKING:
    from mingen_db.engine.asking import Asker, Question
    from mingen_db.engine.automata.stored import StoredRules
    from mingen_db.engine.pages import Page, PageRequest
    from mingen_db.engine.transducers import TransducerRequest, Transducers
    from mingen_db.readers.lexicons.lexicon import Lexicon
    from mingen_db.store.connections import Connection
    from mingen_db.store.trait_columns import TraitType


@dataclass(frozen=True)
class Lazy:
    """A function or a class, as "package.module:name", which is imported when it is first called.

    Every command loads every model, and must not wait for the SciPy or Pynini that some part uses.
    """

    name: str

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return resolve_name(self.name)(*arguments, **keywords)


def parts_of(package: str) -> Callable[[str], Lazy]:
    """With `own = parts_of(__package__)`, `own("report:summarize")` is in the model's folder."""
    return lambda name: Lazy(f"{package}.{name}")


@dataclass(frozen=True)
class Evidence:
    """What a grammar is learned from, such as pairs of forms or bare words."""

    # The commands that such a grammar could serve at all, and the error for the others.
    commands: frozenset[str]
    refusal: str


PAIRS = Evidence(
    # "predict" stands for all commands that ask for a word's outputs, such as rate and evaluate.
    # "rescore" also lets a build take --alpha and --beta. The last three read the classic tables.
    frozenset({"predict", "invert", "rescore", "bases", "wugs", "export to sum or rules"}),
    "This grammar was built from pairs, and the command needs one that was induced from "
    "bare words. Make one with: mingen-db induce WORDS -o GRAMMAR",
)


def _do_nothing(*_: object) -> None:
    pass


def _no_notes(*_: object) -> list[str]:
    return []


def _lacking(*_: object) -> Any:
    raise UsageError("The grammar's model does not support this command.")


@dataclass(frozen=True, kw_only=True)
class Model:
    """All that differs from one model to another. Other code calls these parts, and never asks
    which model it has."""

    name: str
    learns_from: Evidence = PAIRS
    commands: frozenset[str]
    # Why a command is not supported, where there is more to say than that.
    refusals: Mapping[str, str] = field(default_factory=dict)
    # The error for each keyword of explain, report or export that means nothing to the model.
    refused_options: Mapping[str, str] = field(default_factory=dict)

    # Its options.
    # What it changes in the defaults of Settings and of ReadOptions.
    defaults: Mapping[str, Any] = field(default_factory=dict)
    reading_defaults: Mapping[str, Any] = field(default_factory=dict)
    # The values of --score, and the yes-or-no settings that may be turned on.
    scores: tuple[str, ...] = ()
    switches: frozenset[str] = frozenset()
    # Whether its counts and its scores heed the lexemes' weights.
    takes_weights: bool = False

    # How it learns.
    # The folder of sql/ whose predict/ and views/ a file gets, beside the shared ones.
    sql_folder: str
    # Folders or single files of sql/, and the steps that are computed in Python.
    sql_steps: tuple[str, ...] = ()
    computed_steps: tuple[Step, ...] = ()
    # These give a connection the model's own UDFs. A rescore gets only those for scoring.
    register_learning: Callable[[Connection, TraitType], None] = _do_nothing
    register_scoring: Callable[[Connection], None] = _do_nothing
    # Raises if the rules are about to run away. It is called only where --max-rules is not given.
    refuse_runaway: Callable[[Connection], None] = _do_nothing
    notation: Callable[[Lexicon], Notation] = plain_notation
    # Whether no mapping's words bear on another's rules, so that mappings can be learned apart.
    is_separable: bool = False

    # What it tells the user as it learns.
    # Why a lexicon gives little to generalize. It takes what `diagnosis.diagnose` takes.
    diagnose: Callable[..., list[str]] = Lazy("mingen_db.engine.diagnosis:diagnose")
    # A note for a build under another model, if the lexicon would suit this one better.
    recommend: Callable[[Lexicon], list[str]] = _no_notes
    notes_on_grammar: Callable[[Connection], list[str]] = _no_notes
    warnings_on_grammar: Callable[[Connection], list[str]] = _no_notes

    # How it answers.
    asker: Callable[[Connection], Asker] = Lazy("mingen_db.engine.asking:Asker")
    # How many words a query inflects at most, if memory allows fewer than usual.
    most_words_at_once: float = math.inf
    # What in a rule can match a symbol that the grammar does not know.
    wildcards: str = "X"
    # For invert: its rules, over the grammar's segments and these further ones.
    stored_rules: Callable[[Connection, Sequence[str]], StoredRules] = _lacking

    # How it shows a grammar.
    # A few lines for the end of a build. The second argument is the name of the file.
    summarize: Callable[[Connection, str], str]
    explain: Callable[[Connection, Question], Result]
    page: Callable[[Connection, PageRequest], Page]
    transducers: Callable[[Connection, TransducerRequest], Transducers] = _lacking
    # The rows that induce prints, and the text of export --to grammar.
    findings: Callable[[Connection], Result] = _lacking
    as_text: Callable[[Connection], str] = _lacking

    def steps(self) -> tuple[Step, ...]:
        """Each after the steps that it reads."""
        return ordered_steps(self.sql_folder, self.sql_steps, self.computed_steps)

    def require(self, command: str) -> None:
        """Refuses a command that this model does not support."""
        if command in self.commands:
            return
        if command not in self.learns_from.commands:
            raise GrammarFileError(self.learns_from.refusal)
        raise UsageError(
            self.refusals.get(command, f"{command} does not apply to --model {self.name}.")
        )

    def refuse_options(self, **options: object) -> None:
        for name, value in options.items():
            if name in self.refused_options and not is_left_out(value):
                raise UsageError(self.refused_options[name])
