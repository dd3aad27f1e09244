"""Gives notes to the logger, and warnings to Python's `warnings`."""

import inspect
import logging
import warnings
from collections.abc import Iterable

from mingen_db.errors import MingenWarning

_log = logging.getLogger("mingen_db")


def tell(notes: Iterable[str]) -> None:
    for note in notes:
        _log.warning(note)


def warn(messages: Iterable[str]) -> None:
    """A warning points at the line that called the API."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("mingen_db.api."):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, MingenWarning, stacklevel=level)
