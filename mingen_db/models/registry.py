"""Finds a model by its name, or from an open grammar."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from mingen_db.engine.model import Model
from mingen_db.errors import GrammarFileError, UsageError
from mingen_db.models.classic.model import ALBRIGHT_HAYES, WILSON_LI
from mingen_db.models.extended.model import EXTENDED
from mingen_db.models.induction.model import INDUCED, SOLVED
from mingen_db.models.slots.model import SLOTS

if TYPE_CHECKING:
    from mingen_db.store.connections import Connection

# A new model that learns from pairs is listed here.
_BUILT = (WILSON_LI, ALBRIGHT_HAYES, EXTENDED, SLOTS)

# The choices of --model, and all that a file may name.
MODELS = {model.name: model for model in _BUILT}
EVERY_MODEL = MODELS | {model.name: model for model in (INDUCED, SOLVED)}

DEFAULT_MODEL = WILSON_LI
JAVA_LEARNERS_MODEL = ALBRIGHT_HAYES


def model_named(name: object) -> Model:
    """The model that --model names."""
    if not isinstance(name, str) or name not in MODELS:
        raise UsageError(f"--model must be {' or '.join(MODELS)}, not {name!r}.")
    return MODELS[name]


def model_of(connection: "Connection") -> Model:
    # The help lists the models, and need not wait for DuckDB.
    from mingen_db.store.tables import read_settings

    return model_in(read_settings(connection))


def model_in(settings: Mapping[str, str | None]) -> Model:
    """The model of a grammar whose settings have been read."""
    name = settings.get("model") or DEFAULT_MODEL.name
    if name not in EVERY_MODEL:
        raise GrammarFileError(f"This release has no model {name}. Upgrade mingen-db.")
    return EVERY_MODEL[name]
