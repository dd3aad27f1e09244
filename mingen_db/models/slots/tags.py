"""The tags of test words, which are read as features and so need not be the lexicon's."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from mingen_db import resources
from mingen_db.engine.asking import NO_MAPPING, Asked, Asker, unanswered
from mingen_db.engine.requests import Request
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import once, some
from mingen_db.readers.tags import WILDCARD
from mingen_db.store.connections import Connection


class Tag(NamedTuple):
    features: list[str]
    unknown_features: list[str]
    # Whether a tag of the lexicon has the same features, in any order.
    is_seen: bool

    @property
    def is_readable(self) -> bool:
        return bool(self.features) or self.is_seen


class FeatureAsker(Asker):
    def ask(self, requests: Sequence[Request], mapping: str | None) -> Asked:
        if list(self.known) == ["default"]:
            return super().ask(requests, mapping)
        tagged = requests if mapping is None else [replace(r, mapping=mapping) for r in requests]
        return Asked(tagged, _as_written(self.known, tagged), check_tags(self.connection, tagged))

    def seen_tags(self, names: Sequence[str]) -> set[str]:
        return {name for name, tag in _read_tags(self.connection, names).items() if tag.is_seen}

    def require_some_mapping(self, requests: Sequence[Request], mapping: str | None) -> None:
        """Refuses nothing: any tag with a known feature can be inflected, and `ask` checks that."""


def _as_written(known: dict[str, int], requests: Sequence[Request]) -> list[int | None]:
    """The mapping_id of each tag that is written as in the lexicon.

    Any other, such as PL;N for N;PL, is passed by name, so that its rows show it as it was typed.
    """
    alike = {name.replace("|", ";"): mapping_id for name, mapping_id in known.items()} | known
    only = next(iter(known.values())) if len(known) == 1 else None
    return [
        alike.get(r.mapping, alike.get(r.mapping.replace("|", ";"), NO_MAPPING))
        if r.mapping is not None
        else only
        for r in requests
    ]


def _read_tags(connection: Connection, names: Sequence[str]) -> dict[str, Tag]:
    sql = resources.read_sql("slots/commands/known_features")
    rows = connection.execute(sql, [sorted(set(names))])
    return {name: Tag(*rest) for name, *rest in rows.fetchall()}


def check_tags(connection: Connection, requests: Sequence[Request]) -> list[str]:
    """Warns of unknown features. A tag that has no known one gets no output."""
    tags = _read_tags(connection, [r.mapping for r in requests if r.mapping is not None])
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
    return once(warnings, "feature") + unanswered(unread)
