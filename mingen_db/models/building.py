"""Builds a grammar file from a lexicon, and rescores one."""

from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import MANY_PAIRS, Listener, counted, some
from mingen_db.models import functions, quantiles
from mingen_db.models.attributes import Attributes
from mingen_db.models.cell_pairs import choose_base, lacks_entropy, measuring_steps
from mingen_db.models.diagnosis import diagnose
from mingen_db.models.diagnosis.tags import advice_on_tags
from mingen_db.models.loading import load_lexicon
from mingen_db.models.options import refuse_own_input, refuse_unknown, take_options
from mingen_db.models.registry import DEFAULT_MODEL, JAVA_LEARNERS_MODEL, model_named, model_of
from mingen_db.models.runner import (
    RunOptions,
    configure,
    default_rule_limit,
    run_steps,
    stored_tables,
)
from mingen_db.models.settings import SCORING_OPTIONS, Settings
from mingen_db.models.steps import Step, steps_after_change
from mingen_db.phonetics.traits import Traits, unusable_features
from mingen_db.readers.lexicons.entries import read_entries
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.lexicons.reading import is_learner_file, read_lexicon
from mingen_db.readers.lexicons.weights import notes_on_weights
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.tables.column_names import key
from mingen_db.store import definitions, files
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings, save_settings
from mingen_db.version import __version__


@dataclass(frozen=True)
class BuildOptions:
    reading: ReadOptions
    settings: Settings
    running: RunOptions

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
    return BuildOptions(reading, Settings.of_model(model.name, **learning), running)


def build_file(
    source: Any, path: Path, listener: Listener, *, force: bool = False, **options: Any
) -> None:
    """The options are those of ReadOptions, Settings and RunOptions."""
    chosen = sort_options(source, dict(options))
    reading = chosen.reading
    refuse_own_input(path, [source, reading.features, reading.rewrites, reading.illicit])
    files.check_target(path, force=force)
    lexicon = chosen.read(source)
    if lexicon.is_learner_file and options.get("model") is None:
        # Standard input shows its kind only once it is read.
        chosen = sort_options(source, options | {"model": JAVA_LEARNERS_MODEL.name})
    with files.creating(path, force=force) as connection:
        learn(connection, lexicon, chosen.settings, chosen.running, listener)


def learn(
    connection: Connection,
    lexicon: Lexicon,
    settings: Settings,
    running: RunOptions,
    listener: Listener,
) -> None:
    """Fills an empty grammar."""
    notes = prepare(connection, lexicon, settings, running)
    model = model_named(settings.model)
    changes_one_site = model.changes_one_site
    diagnosis = diagnose(lexicon, changes_one_site=changes_one_site)
    notes += [] if model.composes_tags else advice_on_tags(lexicon)
    listener.tell(lexicon.notes + notes + diagnosis)
    pairs, mappings = len(lexicon.lexemes), len({row.mapping for row in lexicon.lexemes})
    listener.announce(
        f"Learning {counted(mappings, 'mapping')} from {counted(pairs, 'lexeme')}, "
        f"with {counted(len(lexicon.features.names), 'feature')}.",
        is_long=pairs >= MANY_PAIRS,
    )
    run_learning(connection, settings, running)
    listener.tell(model.notes_on_grammar(connection))
    (kept,) = first_row(connection, "SELECT count(*) FROM _store.kept_rules")
    if not kept and not diagnosis:
        listener.tell(diagnose(lexicon, changes_one_site=changes_one_site, keeps_rules=False))


def prepare(
    connection: Connection, lexicon: Lexicon, settings: Settings, running: RunOptions
) -> list[str]:
    """Gives an empty grammar all that the steps read and call."""
    configure(connection, running)
    model = model_named(settings.model)
    traits = Traits(lexicon.features, settings.scalar_features)
    attributes = Attributes(lexicon, settings.attributes, traits.width)
    notes = load_lexicon(connection, lexicon, traits, attributes, settings)
    notes += attributes.notes
    notes += notes_on_weights(lexicon, uses_frequencies=settings.score == "token-frequency")
    if settings.scalar_features and (unused := unusable_features(lexicon.features)):
        notes.append(
            f"No rule can use {some(unused, 12)}: as in the Java learner, a feature with only one "
            "value is no constraint. To make it count, give a segment another value, or add to a "
            ".fea file a row for ~ with 0 for every feature."
        )
    if settings.phonology and not lexicon.illicit:
        notes.append("No repairs were learned, as there are no illicit sequences (--illicit).")
    if lexicon.illicit and "phonology" not in model.switches:
        notes.append("The illicit sequences are not used: this model learns no repairs.")
    limit = settings.max_rules or default_rule_limit(len(lexicon.lexemes))
    recorded = settings.changed(max_rules=limit).to_text()
    save_settings(connection, lexicon.settings | recorded | {"version": __version__})
    _require_frequencies(connection, settings)
    definitions.install(connection, model.sql_folder)
    functions.register_learning(connection, model, traits, attributes.width)
    functions.register_scoring(connection, model)
    return notes


def run_learning(connection: Connection, settings: Settings, running: RunOptions) -> None:
    quantiles.preload()
    run_steps(connection, _steps(connection, settings), settings, running)


def _steps(connection: Connection, settings: Settings) -> tuple[Step, ...]:
    return model_named(settings.model).steps() + measuring_steps(connection)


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
        before = Settings.from_text(read_settings(connection))
        functions.register_scoring(connection, model)
        steps = rescore(connection, before, before.changed(**scoring), running)
        if steps:
            choose_base(connection)
        definitions.install(connection, model.sql_folder)
    return steps


def rescore(
    connection: Connection, before: Settings, settings: Settings, running: RunOptions
) -> list[str]:
    _require_frequencies(connection, settings)
    changed = {name for name, _ in asdict(settings).items() - asdict(before).items()}
    stale = ["pair_metrics"] if lacks_entropy(connection) else []
    steps = steps_after_change(
        _steps(connection, settings), changed, stored_tables(connection), stale
    )
    run_steps(connection, steps, settings, running)
    save_settings(connection, settings.to_text())
    return [f"{step.stage}/{step.name}" for step in steps]


def _require_frequencies(connection: Connection, settings: Settings) -> None:
    if settings.score != "token-frequency":
        return
    (line,) = first_row(connection, "SELECT min(line) FROM _store.lexemes WHERE frequency IS NULL")
    if line is not None:
        cause = "no frequency, which --score token-frequency needs for every lexeme."
        raise DataError(cause, read_settings(connection).get("lexicon"), line)
