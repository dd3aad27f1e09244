"""Brings options, paths, tables and words into the forms that the rest of the package takes."""

import os
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from mingen_db.api.frames import from_other_library
from mingen_db.api.types import Options, PathLike
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import flag, some
from mingen_db.options.commands import options_of
from mingen_db.options.kinds import Kind, is_left_out, without_numpy


def as_path(given: PathLike) -> Path:
    return Path(_expanded(given))


def as_table(given: Any) -> Any:
    """A path or a pandas DataFrame. A Series or an array becomes the one column `input`."""
    converted = from_other_library(_expanded(given))
    if isinstance(converted, list) and converted is not given:
        import pandas as pd

        return pd.DataFrame({"input": converted}, dtype=object)
    return converted


def prepared(command: str, options: Options, unread: Collection[str] = ()) -> dict[str, Any]:
    """The options, checked, with each path expanded and each table a pandas DataFrame.

    Those that are `unread` get a warning from the command, whatever their values.
    """
    given = dict(options)
    for name, option in options_of(command).items():
        if name in given and name not in unread:
            given[name] = option.check(_converted(option.kind, given[name]))
    return given


def _converted(kind: Kind, value: Any) -> Any:
    if kind.refers_to == "table":
        is_several = kind.is_repeated and isinstance(value, list | tuple)
        return list(map(as_table, value)) if is_several else as_table(value)
    return _expanded(value) if kind.refers_to == "path" else value


def words_and_table(words: Any, table: Any) -> tuple[Any, Any]:
    """A table or a Path in the place of the words is their table."""
    words = from_other_library(words)
    if not (hasattr(words, "columns") or isinstance(words, os.PathLike)):
        return words, table
    if table is not None:
        raise UsageError("Give one table of words, not two.")
    return None, as_table(words)


def output_words(words: Any) -> tuple[Any, list[str]]:
    """The words to invert, with notes. A table gives its column `output`, or its only column."""
    if isinstance(words, os.PathLike):
        raise UsageError("invert reads no file. Give it words, or a table of them.")
    words = from_other_library(words)
    if not hasattr(words, "columns"):
        return words, []
    names = [str(name) for name in words.columns]
    if len(names) == 1:
        return words.iloc[:, 0].to_list(), []
    places = [place for place, name in enumerate(names) if name.strip().lower() == "output"]
    if len(places) != 1:
        raise DataError(
            "invert needs a table of one column, or with one column named output. This one has "
            f"{some(names) or 'no columns'}. Pass the column of words alone."
        )
    note = (
        "Only the column output was read. To invert in one mapping or with attributes, "
        "give mapping= or attributes=."
    )
    return words.iloc[:, places[0]].to_list(), [note]


def idle_options(
    command: str, options: Options, names: Sequence[str], table: str
) -> dict[str, str]:
    """A warning for each option that says how to read `table`, if that was not given."""
    source = options.get(table)
    if source is not None and not (isinstance(source, list | tuple) and not source):
        return {}
    declared = options_of(command)
    return {
        name: f"{declared[name].flag} was not used: it says how to read {flag(table)}, "
        "which was not given."
        for name in names
        if not is_left_out(without_numpy(options.get(name)))
    }


def _expanded(given: Any) -> Any:
    """Expands `~`. Text stays text, since "-", "ipa" and "none" mean what no Path does."""
    if not isinstance(given, str | os.PathLike):
        return given
    text = os.fspath(given)
    # Excel makes names such as ~$book.xlsx, which Windows would take for a user's home.
    if not text.startswith("~$"):
        text = os.path.expanduser(text)  # noqa: PTH111 (Path's raises for an unknown user)
    return text if isinstance(given, str) else Path(text)
