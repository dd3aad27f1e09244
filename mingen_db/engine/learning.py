"""Takes an empty grammar through a model's steps, and through some again to rescore it."""

from dataclasses import asdict

from mingen_db.engine import quantiles
from mingen_db.engine.attributes import Attributes
from mingen_db.engine.cell_pairs import lacks_entropy, measuring_steps
from mingen_db.engine.loading import load_lexicon
from mingen_db.engine.model import Model
from mingen_db.engine.runner import (
    RunOptions,
    configure,
    default_rule_limit,
    run_steps,
    stored_tables,
)
from mingen_db.engine.settings import Settings
from mingen_db.engine.steps import Step, steps_after_change
from mingen_db.errors import DataError
from mingen_db.interrupts import stoppable
from mingen_db.messages import some
from mingen_db.phonetics.descriptions import Describer
from mingen_db.phonetics.traits import EDGE, Traits, unusable_features
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.lexicons.weights import notes_on_weights
from mingen_db.store import definitions
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings, save_settings
from mingen_db.store.trait_columns import TraitType
from mingen_db.version import __version__

_DESCRIPTIONS = (
    "STRUCT(at_edge BOOLEAN, members VARCHAR[], description VARCHAR, features VARCHAR)[]"
)


def prepare(
    connection: Connection, model: Model, lexicon: Lexicon, settings: Settings, running: RunOptions
) -> list[str]:
    """Gives an empty grammar all that the steps read and call."""
    configure(connection, running)
    traits = Traits(lexicon.features, settings.scalar_features)
    attributes = Attributes(lexicon, settings.attributes, traits.width)
    notes = load_lexicon(connection, lexicon, traits, attributes, settings, model.notation(lexicon))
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
    recorded = settings.changed(model, max_rules=limit).to_text()
    save_settings(connection, lexicon.settings | recorded | {"version": __version__})
    _require_frequencies(connection, settings)
    definitions.install(connection, model.sql_folder)
    _register_learning(connection, model, traits, attributes.width)
    register_scoring(connection, model)
    return notes


def run_learning(
    connection: Connection, model: Model, settings: Settings, running: RunOptions
) -> None:
    quantiles.preload()
    run_steps(connection, model, _steps(connection, model), settings, running)


def rescore(
    connection: Connection, model: Model, before: Settings, settings: Settings, running: RunOptions
) -> list[str]:
    _require_frequencies(connection, settings)
    changed = {name for name, _ in asdict(settings).items() - asdict(before).items()}
    stale = ["pair_metrics"] if lacks_entropy(connection) else []
    steps = steps_after_change(_steps(connection, model), changed, stored_tables(connection), stale)
    run_steps(connection, model, steps, settings, running)
    save_settings(connection, settings.to_text())
    return [f"{step.stage}/{step.name}" for step in steps]


def _steps(connection: Connection, model: Model) -> tuple[Step, ...]:
    return model.steps() + measuring_steps(connection)


def _require_frequencies(connection: Connection, settings: Settings) -> None:
    if settings.score != "token-frequency":
        return
    (line,) = first_row(connection, "SELECT min(line) FROM _store.lexemes WHERE frequency IS NULL")
    if line is not None:
        cause = "no frequency, which --score token-frequency needs for every lexeme."
        raise DataError(cause, read_settings(connection).get("lexicon"), line)


def register_scoring(connection: Connection, model: Model) -> None:
    connection.create_function("student_t", quantiles.student_t, ["DOUBLE[]", "DOUBLE"], "DOUBLE[]")
    model.register_scoring(connection)


def _register_learning(connection: Connection, model: Model, traits: Traits, width: int) -> None:
    """Each UDF takes whole columns as lists, not one value at a time."""
    describer, trait_type, each = Describer(traits), TraitType(width), stoppable()

    def describe_classes(classes: list[str]) -> list[dict[str, object]]:
        return [vars(describer.describe(trait_type.read(text))) for text in each(classes)]

    def context_traits() -> list[str]:
        """Each trait on its own, but for standing at the edge, which makes no context."""
        return [trait_type.write(1 << place) for place in range(EDGE.bit_length(), width)]

    connection.create_function("describe_classes", describe_classes, ["VARCHAR[]"], _DESCRIPTIONS)
    connection.create_function("context_traits", context_traits, [], "VARCHAR[]")
    model.register_learning(connection, trait_type)
