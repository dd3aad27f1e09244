"""Phrases that notes and errors share, and the ways in which long work reports."""

import re
import shlex
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Protocol

# Called before each step with its name, how many are done, and how many there are.
Progress = Callable[[str, int, int], None]

# To learn from this many pairs of forms takes more than a few seconds.
MANY_PAIRS = 50_000

_SHOWN = 5


class Listener(Protocol):
    """Hears from a job before its work begins, so that a mistake costs no waiting."""

    def tell(self, notes: Iterable[str]) -> None:
        """Notes on the input, as they arise."""

    def announce(self, size: str, *, is_long: bool) -> None:
        """A sentence on the size of the job."""


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some(items: Sequence[object], limit: int = _SHOWN) -> str:
    """The first few, and how many more there are."""
    shown = ", ".join(map(str, items[:limit]))
    return shown if len(items) <= limit else f"{shown} and {len(items) - limit:,} more"


def once(messages: Mapping[str, str], noun: str) -> list[str]:
    """One message for all of a kind: the first in full, and a count of the others.

    Each key names what its message is about, and `noun` says what sort of thing that is.
    """
    if len(messages) < 2:
        return list(messages.values())
    first, *others = messages
    more = counted(len(others), f"other {noun}")
    return [f"{messages[first]} The same goes for {more}: {some(others)}."]


def at_lines(lines: Sequence[int]) -> str:
    return f"line{'' if len(lines) == 1 else 's'} {some(lines)}"


def skipped(name: str, lines: Sequence[int], why: str) -> str:
    return f"{name}: skipped {counted(len(lines), 'row')} {why} ({at_lines(lines)})."


def quoted(text: object) -> str:
    """In quotation marks, cut to fit a message, with nothing that would upset a terminal."""
    shown = "".join(" " if unicodedata.category(c) == "Cc" else c for c in str(text)[:61])
    return f'"{shown}"' if len(shown) <= 60 else f'"{shown[:57]}..."'


def code_points(symbol: str) -> str:
    return " ".join(f"U+{ord(character):04X}" for character in symbol)


def named_symbol(symbol: str) -> str:
    """With its code points, which tell it from its lookalikes."""
    return f"{quoted(symbol)} ({code_points(symbol)})"


def flag(name: str) -> str:
    """The command line's spelling of an option."""
    return "--" + name.replace("_", "-")


def shell_word(word: str) -> str:
    """Double quotes work in every shell, for a word that holds nothing special."""
    safe = shlex.quote(word) if set(word) & set('"$`\\!') else f'"{word}"'
    return f"-- {safe}" if word.startswith("-") else safe


def aligned(rows: list[list[str]]) -> list[str]:
    """Lines in which the fields stand in columns."""
    fields = [list(map(printable, row)) for row in rows]
    widths = [max(map(shown_width, column)) for column in zip(*fields, strict=True)]
    padded = (
        [
            field + " " * (width - shown_width(field))
            for field, width in zip(row, widths, strict=True)
        ]
        for row in fields
    )
    return ["  ".join(row).rstrip() for row in padded]


def printable(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda control: repr(control[0])[1:-1], text)


def shown_width(text: str) -> int:
    """Columns on a terminal: none for a diacritic, two for a Chinese character."""
    # Latin and IPA letters come before U+0300 and take one column, which saves a slow import.
    if max(text, default="") < "\u0300":
        return len(text)
    from wcwidth import wcswidth

    return wcswidth(text)
