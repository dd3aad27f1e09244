"""The kinds of value that options take: how each is written, and how it is checked.

What only a file can show, such as whether it has some column, is checked when the file is read.
"""

import codecs
import math
import re
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from numbers import Integral, Real
from pathlib import Path
from typing import Any, Literal

from mingen_db.errors import UsageError

# Takes an option's flag and its value. Returns the value as the code expects it, or raises.
Check = Callable[[str, Any], Any]


@dataclass(frozen=True)
class Kind:
    """`metavar` stands for the value in the help, and the command line parses it as `parsed_as`."""

    metavar: str | None
    check: Check = lambda _, value: value
    parsed_as: type | tuple[type, ...] = str
    choices: Callable[[], Collection[str]] | None = None
    is_repeated: bool = False
    # Of a yes-or-no option: whether it has a flag for no, such as --no-header.
    has_opposite: bool = False
    # The API expands ~ in a path, and makes a pandas DataFrame of another library's table.
    refers_to: Literal["path", "table"] | None = None


def require(flag: str, value: object, is_valid: bool, expected: str) -> None:
    if not is_valid:
        raise UsageError(f"{flag} must be {expected}, not {value!r}.")


def is_left_out(value: object) -> bool:
    """The command line gives () for an option that may be repeated, and None for any other."""
    return value is None or (isinstance(value, tuple) and not value)


def without_numpy(value: Any) -> Any:
    """Python's own number for NumPy's, and a list for an array."""
    if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
        return value.tolist()
    return type(value)(map(without_numpy, value)) if type(value) in (list, tuple) else value


def _must_be(expected: str, accepts: Callable[[Any], object]) -> Check:
    def check(flag: str, value: Any) -> Any:
        require(flag, value, bool(accepts(value)), expected)
        return value

    return check


# Numbers


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


def _is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def count(least: int = 1, most: float = math.inf) -> Kind:
    bounds = f"{least} or more" if most == math.inf else f"from {least} to {most:,}"

    def check(flag: str, value: Any) -> int:
        require(flag, value, _is_whole(value), f"a whole number, {bounds}")
        require(flag, value, least <= value <= most, bounds)
        return int(value)

    return Kind("N", check, int)


def number(metavar: str, bounds: str, is_within: Callable[[float], bool]) -> Kind:
    def check(flag: str, value: Any) -> float:
        require(flag, value, _is_number(value), "a number")
        require(flag, value, is_within(value), bounds)
        return int(value) if _is_whole(value) else float(value)

    return Kind(metavar, check, float)


def _loose_count(flag: str, value: Any) -> Any:
    """Released calls may pass True for 1, as in top=True."""
    return count().check(flag, 1 if value is True else value)


def _threads(flag: str, value: Any) -> Any:
    """Scripts pass the text of an environment variable, or half the number of cores."""
    if isinstance(value, str | float):
        with suppress(ValueError, OverflowError):
            value = round(float(value))
    return _loose_count(flag, value)


def _is_scale(ends: Any) -> bool:
    is_pair = isinstance(ends, tuple | list) and len(ends) == 2 and all(map(_is_number, ends))
    return is_pair and ends[0] < ends[1]


LOOSE_COUNT = Kind("N", _loose_count, int)
THREADS = Kind("N", _threads, int)
SCALE = Kind("LOW HIGH", _must_be("two numbers, the lower first", _is_scale), (float, float))

# Yes or no

FLAG = Kind(None, _must_be("True or False", lambda value: isinstance(value, bool)), bool)
SWITCH = replace(FLAG, has_opposite=True)
# Released calls may pass any true value for these, as in force=1.
LOOSE_FLAG = Kind(None, parsed_as=bool)


# Text


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())


def _is_condition(value: Any) -> bool:
    return _is_text(value) and not re.search("[\0\ud800-\udfff]", value)


def text(metavar: str, expected: str) -> Kind:
    """It may be a space, as a separator is, but not empty."""
    return Kind(metavar, _must_be(expected, lambda value: isinstance(value, str) and value))


def choice(*names: str) -> Kind:
    return choice_of(lambda: names)


def choice_of(names: Callable[[], Collection[str]]) -> Kind:
    """The names are not asked for until a value is checked, or the help shows them."""

    def check(flag: str, value: Any) -> str:
        require(flag, value, isinstance(value, str) and value in names(), " or ".join(names()))
        return str(value)

    return Kind(None, check, choices=names)


def _encoding(flag: str, name: Any) -> Any:
    try:
        codecs.lookup(name)
        "a".encode(name)  # Refuses codecs such as base64 that are not for text.
    except (LookupError, TypeError, ValueError):
        raise UsageError(
            f"{flag} {name!r} is not a known encoding. "
            "Usual ones are utf-8, utf-16, windows-1252 and mac-roman."
        ) from None
    return name


def _pattern(flag: str, pattern: Any) -> Any:
    try:
        re.compile(TAG.check(flag, pattern))
    except re.error as error:
        raise UsageError(
            f"{flag} {pattern!r} is not a regular expression: {error}. "
            "Put a backslash before a bracket or another symbol that is meant literally."
        ) from None
    return pattern


NAME = Kind("NAME", _must_be("a name", _is_text))
CELL = Kind("NAME", _must_be("a name", lambda value: isinstance(value, str)))
FORM = Kind("FORM", _must_be("one or more segments", _is_text))
TAG = text("TAG", "text that is not empty")
CONDITION = Kind("CONDITION", _must_be("a condition in SQL", _is_condition))
ENCODING = Kind("NAME", _encoding)
PATTERN = Kind("REGEX", _pattern)


# Columns and files


def _is_column(value: Any) -> bool:
    return value >= 1 if _is_whole(value) else _is_text(value) and value != "0"


def _is_label(value: object) -> bool:
    return _is_whole(value) or (isinstance(value, str) and value != "")


def table(metavar: str, expected: str) -> Kind:
    def is_table(value: object) -> bool:
        return isinstance(value, Path) or _is_text(value) or hasattr(value, "columns")

    return Kind(metavar, _must_be(expected, is_table), refers_to="table")


def path(metavar: str, expected: str) -> Kind:
    check = _must_be(expected, lambda value: isinstance(value, str | Path) and value != "")
    return Kind(metavar, check, refers_to="path")


COLUMN = Kind("COLUMN", _must_be("a name, or a number counted from 1", _is_column))
# In a table of paradigms, 0 can be the name of a column.
LABEL = Kind("COLUMN", _must_be("a name or a number", _is_label))
# The reader says what is wrong with these two.
ANY_COLUMN = Kind("COLUMN")
ANY_TABLE = Kind("FILE", refers_to="table")
TABLE = table("FILE", "a file or a DataFrame")


# Several values


def several(kind: Kind) -> Kind:
    """One value or a list of them, as a tuple."""

    def check(flag: str, given: Any) -> tuple[Any, ...]:
        values = given if isinstance(given, tuple | list) else [given]
        return tuple(kind.check(flag, value) for value in values)

    return replace(kind, check=check, is_repeated=True)


def joined(kind: Kind) -> Kind:
    """Columns that together hold one label. A list of one is that column, and of none is None."""

    def check(flag: str, given: Any) -> Any:
        columns = tuple(dict.fromkeys(several(kind).check(flag, given)))
        return columns if len(columns) > 1 else next(iter(columns), None)

    return replace(kind, check=check, is_repeated=True)


def with_commas(metavar: str | None, kind: Kind) -> Kind:
    """Like `several`, but a value such as "50,100" is several too."""

    def check(flag: str, given: Any) -> tuple[Any, ...]:
        values = listed(given)
        if kind.parsed_as is int:
            values = [int(value) if str(value).isdecimal() else value for value in values]
        return tuple(kind.check(flag, value) for value in values)

    return Kind(metavar, check, choices=None if metavar else kind.choices, is_repeated=True)


def listed(given: Any) -> list[Any]:
    """The items of a value, of a list of them, or of text with commas."""
    if isinstance(given, str):
        return [piece.strip() for piece in given.split(",")]
    if isinstance(given, Iterable):
        return [item for part in given for item in listed(part)]
    return [given]
