"""The tags of test words: those that a wildcard names, and what a grammar knows of each."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from mingen_db import resources
from mingen_db.analysis.prediction_warnings import missing_mappings
from mingen_db.analysis.requests import Request
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import once, some
from mingen_db.models.registry import model_of
from mingen_db.readers.tags import WILDCARD, has_features
from mingen_db.store.connections import Connection


class Tag(NamedTuple):
    features: list[str]
    unknown_features: list[str]
    # Whether a tag of the lexicon has the same features, in any order.
    is_seen: bool

    @property
    def is_readable(self) -> bool:
        return bool(self.features) or self.is_seen


def read_tags(connection: Connection, names: Sequence[str]) -> dict[str, Tag]:
    sql = resources.read_sql("slots/commands/known_features")
    rows = connection.execute(sql, [sorted(set(names))])
    return {name: Tag(*rest) for name, *rest in rows.fetchall()}


def seen_tags(connection: Connection, names: Sequence[str]) -> set[str] | None:
    """Those that the lexicon has, or None if the grammar can inflect no others."""
    if not model_of(connection).composes_tags:
        return None
    return {name for name, tag in read_tags(connection, names).items() if tag.is_seen}


def tags_like(known: Collection[str], mapping: str) -> list[str]:
    """The lexicon's tags that have the other features of a `mapping` such as N;PL;*.

    There are none if it has no wildcard.
    """
    if WILDCARD not in mapping or mapping in known:
        return []
    if not (names := [name for name in known if has_features(name, mapping)]):
        raise UsageError(f"No tag of the lexicon has all of {mapping}.")
    return names


def check_tags(connection: Connection, requests: Sequence[Request]) -> list[str]:
    """Warns of unknown features. A tag that has no others gets no output."""
    tags = read_tags(connection, [r.mapping for r in requests if r.mapping is not None])
    unread = [r for r in requests if r.mapping is not None and not tags[r.mapping].is_readable]
    if requests and len(unread) == len(requests):
        known = connection.execute("SELECT DISTINCT unnest(features) FROM _store.feature_sets")
        listed = some(sorted(feature for (feature,) in known.fetchall()), 20)
        cause = f"The grammar knows no feature of the tag {requests[0].mapping}. It has {listed}."
        if requests[0].source is None:
            raise UsageError(cause)
        raise DataError(cause, requests[0].source, requests[0].line)
    first: dict[str, Request] = {}
    for request in requests:
        if request.mapping and tags[request.mapping].is_readable:
            for feature in tags[request.mapping].unknown_features:
                first.setdefault(feature, request)
    if any(WILDCARD in feature for feature in first):
        raise UsageError(
            f"{WILDCARD} stands for several tags only in --mapping of predict and export."
        )
    warnings = {
        feature: f"No tag of the lexicon has {feature}, so "
        f"{'at most one of its values gets a' if feature[0] == '{' else 'it gets no'} morph, "
        f"first in {request.mapping} for {request.describe()}."
        for feature, request in first.items()
    }
    return once(warnings, "feature") + missing_mappings({}, unread)
