"""Checks on a command's keywords that every model needs."""

from dataclasses import fields
from pathlib import Path
from typing import Any

from mingen_db.errors import UsageError


def take_options(options: dict[str, Any], kind: type) -> dict[str, Any]:
    """Removes and returns the options that are fields of a dataclass, but for those left None."""
    taken = {field.name: options.pop(field.name, None) for field in fields(kind)}
    return {name: value for name, value in taken.items() if value is not None}


def refuse_unknown(options: dict[str, Any], command: str) -> None:
    if options:
        raise UsageError(f"{command} has no option {', '.join(sorted(options))}.")


def refuse_own_input(path: Path, inputs: list[Any]) -> None:
    for given in inputs:
        if isinstance(given, str | Path) and _are_one_file(Path(given), path):
            raise UsageError(f"{path} is one of the inputs. Name another file to write.")


def _are_one_file(one: Path, other: Path) -> bool:
    """On macOS, names that differ in case are one file too."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return one.resolve() == other.resolve()
