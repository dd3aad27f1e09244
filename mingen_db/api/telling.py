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


class Logged:
    """A job's listener. It logs the notes as they arise, and keeps them for `Grammar.notes`."""

    def __init__(self) -> None:
        self.notes: list[str] = []

    def tell(self, notes: Iterable[str]) -> None:
        listed = list(notes)
        self.notes += listed
        tell(listed)

    def announce(self, size: str, *, is_long: bool) -> None:
        """By default Python shows only warnings, so a loop of small builds stays quiet."""
        _log.log(logging.WARNING if is_long else logging.INFO, size)


def warn(messages: Iterable[str]) -> None:
    """A warning points at the line that called the API."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("mingen_db.api."):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, MingenWarning, stacklevel=level)
