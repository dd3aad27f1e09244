"""Builds a grammar file under the model that the options name, and rescores one."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from mingen_db.engine.cell_pairs import choose_base
from mingen_db.engine.learning import prepare, register_scoring, rescore, run_learning
from mingen_db.engine.model import Model
from mingen_db.engine.runner import RunOptions, configure
from mingen_db.engine.settings import SCORING_OPTIONS, Settings
from mingen_db.errors import UsageError
from mingen_db.messages import MANY_PAIRS, Listener, counted
from mingen_db.models.registry import (
    DEFAULT_MODEL,
    JAVA_LEARNERS_MODEL,
    MODELS,
    model_named,
    model_of,
)
from mingen_db.options.commands import refuse_unknown, take_options
from mingen_db.readers.lexicons.entries import read_entries
from mingen_db.readers.lexicons.java_files import is_learner_file
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.tables.column_names import key
from mingen_db.store import definitions, files
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings


@dataclass(frozen=True)
class BuildOptions:
    reading: ReadOptions
    settings: Settings
    running: RunOptions

    @property
    def model(self) -> Model:
        return model_named(self.settings.model)

    def read(self, source: Any, *further: Column) -> Lexicon:
        """A lexicon of pairs. `further` are columns that the command has a use of its own for."""
        columns = (*self.settings.attributes, *further)
        return read_lexicon(source, self.reading, partial(read_entries, further=columns))


def sort_options(source: Any, options: dict[str, Any], command: str = "build") -> BuildOptions:
    """Checks a command's keywords. The Java learner's files get its model by default."""
    name = options.pop("model", None)
    usual = JAVA_LEARNERS_MODEL if is_learner_file(source) else DEFAULT_MODEL
    model = usual if name is None else model_named(name)
    reading = ReadOptions(**{**model.reading_defaults, **take_options(options, ReadOptions)})
    running = RunOptions(**take_options(options, RunOptions))
    learning = take_options(options, Settings)
    refuse_unknown(options, command)
    if key(reading.weight_column or "none") != "none" and not model.takes_weights:
        raise UsageError(f"--weight-column does not apply to the {model.name} model.")
    if reading.illicit is not None:
        learning.setdefault("phonology", True)
    return BuildOptions(reading, Settings.of_model(model, **learning), running)


def build_file(
    source: Any, path: Path, listener: Listener, *, force: bool = False, **options: Any
) -> None:
    """The options are those of ReadOptions, Settings and RunOptions."""
    chosen = sort_options(source, dict(options))
    reading = chosen.reading
    files.refuse_own_input(path, [source, reading.features, reading.rewrites, reading.illicit])
    files.check_target(path, force=force)
    lexicon = chosen.read(source)
    if lexicon.is_learner_file and options.get("model") is None:
        # Standard input shows its kind only once it is read.
        chosen = sort_options(source, options | {"model": JAVA_LEARNERS_MODEL.name})
    with files.creating(path, force=force) as connection:
        _learn(connection, lexicon, chosen, listener)


def _learn(
    connection: Connection, lexicon: Lexicon, chosen: BuildOptions, listener: Listener
) -> None:
    """Fills an empty grammar."""
    model = chosen.model
    notes = prepare(connection, model, lexicon, chosen.settings, chosen.running)
    notes += [note for m in MODELS.values() if m is not model for note in m.recommend(lexicon)]
    diagnosis = model.diagnose(lexicon)
    listener.tell(lexicon.notes + notes + diagnosis)
    pairs, mappings = len(lexicon.lexemes), len({row.mapping for row in lexicon.lexemes})
    listener.announce(
        f"Learning {counted(mappings, 'mapping')} from {counted(pairs, 'lexeme')}, "
        f"with {counted(len(lexicon.features.names), 'feature')}.",
        is_long=pairs >= MANY_PAIRS,
    )
    run_learning(connection, model, chosen.settings, chosen.running)
    listener.tell(model.notes_on_grammar(connection))
    (kept,) = first_row(connection, "SELECT count(*) FROM _store.kept_rules")
    if not kept and not diagnosis:
        listener.tell(model.diagnose(lexicon, keeps_rules=False))


def rescore_file(path: Path, **options: Any) -> list[str]:
    """Returns the names of the steps that had to run again."""
    running = RunOptions(**take_options(options, RunOptions))
    scoring = {name: options.pop(name, None) for name in SCORING_OPTIONS}
    refuse_unknown(options, "rescore")
    with files.editing(path) as connection:
        model = model_of(connection)
        # With no options it only brings the file up to date, which suits any grammar.
        if all(value is None for value in scoring.values()) and "rescore" not in model.commands:
            return []
        model.require("rescore")
        configure(connection, running)
        before = Settings.from_text(model, read_settings(connection))
        register_scoring(connection, model)
        steps = rescore(connection, model, before, before.changed(model, **scoring), running)
        if steps:
            choose_base(connection)
        definitions.install(connection, model.sql_folder)
    return steps
