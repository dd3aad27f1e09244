"""What the driver asks of a search, whether it is of a word list or of a table."""

import json
from collections.abc import Callable
from typing import Any, Protocol, TypeVar

from mingen_db.models.induction.hypothesis import Item, Rule, Rules


class State(Protocol):
    """Where one search stands."""

    @property
    def steps(self) -> int: ...


S = TypeVar("S", bound=State)


class Searcher(Protocol[S]):
    """It may remember things to save time, but a step depends on the state alone."""

    @property
    def recipe(self) -> "Callable[[], Searcher[S]]":
        """Can be pickled, and makes the same searcher in another process."""

    def begin(self, seeds: list[str]) -> list[S]: ...

    def take_step(self, search: S) -> S: ...

    def best(self, search: S) -> tuple[float, Rules]:
        """The bits and the rules of the best grammar so far."""

    def to_bytes(self, search: S) -> bytes: ...

    def from_bytes(self, data: bytes) -> S: ...


def packed(value: object) -> bytes:
    """JSON, since a grammar file from someone else must not be able to run code."""
    return json.dumps(value, ensure_ascii=False).encode()


def unpacked(data: bytes) -> Any:
    """With a plain tuple for each list or named tuple."""
    return _frozen(json.loads(data))


def unpacked_rules(rules: Any) -> Rules:
    return tuple(_rule(*parts) for parts in rules)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _rule(focus: Any, change: Any, left: Any, right: Any, *rest: Any) -> Rule:
    left, right = (tuple(map(Item._make, side)) for side in (left, right))
    return Rule(focus, change, left, right, *rest)
