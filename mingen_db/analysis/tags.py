"""The tags of test words, for a model that composes them from features."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from mingen_db import resources
from mingen_db.analysis.requests import Request
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import once, some
from mingen_db.models.registry import model_of
from mingen_db.store.connections import Connection

# As a feature of --mapping, it stands for any others: N;* is every tag of the nouns.
WILDCARD = "*"


class Tag(NamedTuple):
    features: list[str]
    unknown_features: list[str]
    # Whether a tag of the lexicon has the same features, in any order.
    is_seen: bool


def read_tags(connection: Connection, names: Sequence[str]) -> dict[str, Tag]:
    rows = connection.execute(resources.read_sql("slots/commands/read_tags"), [sorted(set(names))])
    return {name: Tag(*rest) for name, *rest in rows.fetchall()}


def seen_tags(connection: Connection, names: Sequence[str]) -> set[str] | None:
    """Those that the lexicon has, or None if the grammar can inflect no others."""
    if not model_of(connection).composes_tags:
        return None
    return {name for name, tag in read_tags(connection, names).items() if tag.is_seen}


def with_paradigms(
    connection: Connection, known: Mapping[str, int], requests: Sequence[Request], mapping: str
) -> list[Request]:
    """Each request once for every tag of the lexicon that has all the features of `mapping`."""
    tags = read_tags(connection, [mapping, *known])
    wanted = {*tags[mapping].features, *tags[mapping].unknown_features} - {WILDCARD}
    if not (names := [name for name in known if wanted.issubset(tags[name].features)]):
        raise UsageError(f"No tag of the lexicon has all of {some(sorted(wanted), 20)}.")
    return [replace(request, mapping=name) for request in requests for name in names]


def check_tags(connection: Connection, requests: Sequence[Request]) -> list[str]:
    """Warns of unknown features. If no tag has any others, every output would be bare."""
    tags = read_tags(connection, [r.mapping for r in requests if r.mapping is not None])
    if requests and all(r.mapping is not None and not tags[r.mapping].features for r in requests):
        known = connection.execute("SELECT DISTINCT unnest(features) FROM _store.feature_sets")
        listed = some(sorted(feature for (feature,) in known.fetchall()), 20)
        cause = f"The grammar knows no feature of the tag {requests[0].mapping}. It has {listed}."
        if requests[0].source is None:
            raise UsageError(cause)
        raise DataError(cause, requests[0].source, requests[0].line)
    first: dict[str, Request] = {}
    for request in requests:
        for feature in tags[request.mapping].unknown_features if request.mapping else ():
            first.setdefault(feature, request)
    if WILDCARD in first:
        raise UsageError(
            f"{WILDCARD} stands for several tags only in --mapping of predict and export."
        )
    warnings = {
        feature: f"No tag of the lexicon has {feature}, so it gets no morph, first in "
        f"{request.mapping} for {request.describe()}."
        for feature, request in first.items()
    }
    return once(warnings, "feature")
