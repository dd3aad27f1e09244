"""Settles which mapping each test word is tried in."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from mingen_db.analysis.prediction_warnings import missing_mappings
from mingen_db.analysis.requests import NO_MAPPING, Request, choose_mappings, macro_arguments
from mingen_db.analysis.stand_ins import StandIn, stand_ins
from mingen_db.analysis.tags import check_tags
from mingen_db.models.model import Model
from mingen_db.store.connections import Connection


@dataclass(frozen=True)
class Asked:
    requests: Sequence[Request]
    # Each request's mapping_id, None for all the default ones, or NO_MAPPING to go by its name.
    wanted: list[int | None]
    warnings: list[str]
    # The mappings that stand in for tags that the grammar lacks.
    stand_ins: dict[str, StandIn] = field(default_factory=dict)

    @property
    def has_defaults(self) -> bool:
        return None in self.wanted

    def arguments(self, batch: slice = slice(None)) -> dict[str, Any]:
        """The parameters of a statement that calls `_store.predictions` with `$tags`."""
        requests, wanted = self.requests[batch], self.wanted[batch]
        pairs = zip(requests, wanted, strict=True)
        return macro_arguments(requests, [None if n == NO_MAPPING else n for n in wanted]) | {
            "tags": [request.mapping if n == NO_MAPPING else None for request, n in pairs]
        }


def ask(
    connection: Connection,
    model: Model,
    known: dict[str, int],
    requests: Sequence[Request],
    mapping: str | None,
) -> Asked:
    """`mapping` overrides the requests' own."""
    if model.composes_tags and list(known) != ["default"]:
        tagged = (
            [replace(r, mapping=mapping) for r in requests] if mapping is not None else requests
        )
        return Asked(tagged, _as_written(known, tagged), check_tags(connection, tagged))
    wanted = choose_mappings(known, requests, mapping)
    lacking = {str(r.mapping) for r, n in zip(requests, wanted, strict=True) if n == NO_MAPPING}
    if nearest := stand_ins(connection, sorted(lacking)) if lacking else {}:
        standing = {tag: known[own.mapping] for tag, own in nearest.items()}
        wanted = [standing.get(str(r.mapping), n) for r, n in zip(requests, wanted, strict=True)]
    strays = [r for r, found in zip(requests, wanted, strict=True) if found == NO_MAPPING]
    return Asked(requests, wanted, missing_mappings(nearest, strays), nearest)


def _as_written(known: dict[str, int], requests: Sequence[Request]) -> list[int | None]:
    """A tag that is written otherwise than in the lexicon goes by its name, and so keeps it."""
    alike = {name.replace("|", ";"): mapping_id for name, mapping_id in known.items()} | known
    only = next(iter(known.values())) if len(known) == 1 else None
    return [
        alike.get(r.mapping, alike.get(r.mapping.replace("|", ";"), NO_MAPPING))
        if r.mapping is not None
        else only
        for r in requests
    ]
