"""Finds a model by its name, or from an open grammar."""

from collections.abc import Mapping

from mingen_db.engine.model import Model
from mingen_db.errors import GrammarFileError, UsageError
from mingen_db.models.classic.model import ALBRIGHT_HAYES, WILSON_LI
from mingen_db.models.extended.model import EXTENDED
from mingen_db.models.induction.model import INDUCED, SOLVED
from mingen_db.models.slots.model import SLOTS
from mingen_db.store.connections import Connection
from mingen_db.store.tables import read_settings

# The choices of --model.
MODELS = {model.name: model for model in (WILSON_LI, ALBRIGHT_HAYES, EXTENDED, SLOTS)}

DEFAULT_MODEL = WILSON_LI
JAVA_LEARNERS_MODEL = ALBRIGHT_HAYES


def model_named(name: object) -> Model:
    """The model that --model names."""
    if not isinstance(name, str) or name not in MODELS:
        raise UsageError(f"--model must be {' or '.join(MODELS)}, not {name!r}.")
    return MODELS[name]


def model_of(connection: Connection) -> Model:
    return model_in(read_settings(connection))


def model_in(settings: Mapping[str, str | None]) -> Model:
    """The model of a grammar whose settings have been read."""
    name = settings.get("model") or DEFAULT_MODEL.name
    known = MODELS | {model.name: model for model in (INDUCED, SOLVED)}
    if name not in known:
        raise GrammarFileError(f"This release has no model {name}. Upgrade mingen-db.")
    return known[name]
