"""How a model's rules show the lexicon's segments."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mingen_db.readers.lexicons.lexicon import Lexicon

# Segments that would be mistaken for part of the notation.
_RESERVED = {"X", "_", "/", "∅", "→", "[", "]"}


def shown_in_rules(symbol: str) -> str:
    if symbol == " ":
        return "␣"
    return f"‹{symbol}›" if symbol in _RESERVED else symbol


@dataclass(frozen=True)
class Notation:
    show: Callable[[str], str] = shown_in_rules
    # The segments that V stands for. Rules that have no V leave the question open.
    vowels: set[str] | None = None
    notes: tuple[str, ...] = ()


def plain_notation(_lexicon: "Lexicon") -> Notation:
    return Notation()
