"""Settles which mapping each test word is tried in, and holds what a grammar answers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mingen_db.engine.requests import Request, find_mapping, mapping_ids
from mingen_db.errors import DataError
from mingen_db.messages import once, some
from mingen_db.readers.tags import Names, meaning
from mingen_db.store.connections import Connection

# Stands for a mapping that a test file names and the grammar lacks.
NO_MAPPING = 0


class Prediction(NamedTuple):
    mapping: str
    input: str
    output: str
    score: float = 0.0
    probability: float = 0.0
    rule_id: int | None = None
    hits: int | None = None
    scope: int | None = None
    attested: bool = False


@dataclass(frozen=True)
class Asked:
    requests: Sequence[Request]
    # Each request's mapping_id, None for all the default ones, or NO_MAPPING to go by its name.
    wanted: Sequence[int | None]
    warnings: list[str] = field(default_factory=list)

    @property
    def has_defaults(self) -> bool:
        return None in self.wanted

    def arguments(self, batch: slice = slice(None)) -> dict[str, Any]:
        """The parameters of a statement that calls `_store.derivations`."""
        requests = self.requests[batch]
        return {
            "words": [request.word for request in requests],
            "mapping_ids": [None if n == NO_MAPPING else n for n in self.wanted[batch]],
            "attributes": [list(request.attributes) for request in requests],
        }

    def arguments_with_tags(self, batch: slice = slice(None)) -> dict[str, Any]:
        """The parameters of one that calls `_store.predictions`, which also takes names."""
        pairs = zip(self.requests[batch], self.wanted[batch], strict=True)
        tags = [request.mapping if n == NO_MAPPING else None for request, n in pairs]
        return self.arguments(batch) | {"tags": tags, "finds_names": tags.count(None) < len(tags)}


@dataclass(frozen=True)
class Answers:
    """For each request, its predictions by mapping and then best first."""

    asked: Asked
    predictions: list[list[Prediction]]
    warnings: list[str]
    notes: list[str]


@dataclass(frozen=True)
class Question:
    """What `explain` asks of a model. `top` and `examples` are the user's options."""

    word: str
    mapping: str | None
    top: int | None
    examples: int | None
    # Gives the word's answers, with at most so many outputs a mapping.
    predict: Callable[[int | None], Answers]


class Asker:
    """Asks a grammar about the mappings that its lexicon has.

    A model that can answer for other tags too has a subclass.
    """

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.known = mapping_ids(connection)

    def ask(self, requests: Sequence[Request], mapping: str | None) -> Asked:
        """`mapping` overrides the requests' own."""
        wanted = choose_mappings(self.known, requests, mapping)
        strays = [r for r, found in zip(requests, wanted, strict=True) if found == NO_MAPPING]
        return Asked(requests, wanted, unanswered(strays))

    def review(self, asked: Asked, predictions: list[list[Prediction]]) -> list[str]:
        """May amend the rows that the macros gave for each request. Returns warnings on them."""
        return []

    def seen_tags(self, names: Sequence[str]) -> set[str] | None:
        """Those that the lexicon has, or None if a study need not tell them from the others."""
        return None

    def merged_mappings(self, requests: Sequence[Request], mapping: str | None) -> list[str]:
        """The names that the requests give, if they are several and yet go to one mapping."""
        if mapping is None and list(self.known) != ["default"]:
            return []
        written = sorted({request.mapping for request in requests if request.mapping is not None})
        names = sorted({meaning(name): name for name in written}.values())
        return names if len(names) > 1 else []

    def require_some_mapping(self, requests: Sequence[Request], mapping: str | None) -> None:
        """Refuses a study none of whose words is in a mapping that the grammar has learned."""
        if set(choose_mappings(self.known, requests, mapping)) == {NO_MAPPING}:
            first = requests[0]
            raise DataError(
                f"the grammar has no mapping {first.mapping}, nor any other that is named here. "
                f"It has {some(list(self.known))}.",
                first.source,
                first.line,
            )


def choose_mappings(
    known: dict[str, int], requests: Sequence[Request], mapping: str | None
) -> list[int | None]:
    """Each request's mapping_id, or None for all. `mapping` overrides the requests' own."""
    if mapping is not None:
        return [find_mapping(known, mapping)] * len(requests)
    if list(known) == ["default"]:
        return [known["default"]] * len(requests)
    only = next(iter(known.values())) if len(known) == 1 else None
    names = Names(known)
    return [
        only if r.mapping is None else known.get(names.find(r.mapping) or "", NO_MAPPING)
        for r in requests
    ]


def unanswered(strays: Sequence[Request]) -> list[str]:
    """A warning on the words whose mapping the grammar lacks."""
    warnings: dict[str, str] = {}
    for request in strays:
        tag, word = str(request.mapping), request.describe()
        warnings.setdefault(
            tag, f"The grammar has no mapping {tag}, so its words get no output, as {word}."
        )
    return once(warnings, "mapping")
