"""Mappings that stand in for tags that the lexicon lacks."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from math import prod
from typing import NamedTuple

from mingen_db import resources
from mingen_db.readers.tags import Feature, features_of
from mingen_db.store.connections import Connection, first_row


class StandIn(NamedTuple):
    mapping: str
    # The chance that the tag is inflected as this mapping is.
    trust: float


def stand_ins(connection: Connection, tags: Iterable[str]) -> dict[str, StandIn]:
    """A tag has a stand-in if it has the features that all the tags of a group of several have.

    That is the mapping, grouped or not, that shares most features with it. A tie goes to such a
    group, and then to the mapping with most lexemes.
    """
    if first_row(connection, "SELECT count(*) FROM _store.mapping_groups") == (0,):
        return {}
    group_of = dict(connection.execute(resources.read_sql("extended/commands/tags")).fetchall())
    groups: dict[int, list[frozenset[Feature]]] = defaultdict(list)
    for name, group in group_of.items():
        groups[group].append(features_of(name))
    common = {group: frozenset.intersection(*own) for group, own in groups.items() if len(own) > 1}
    chosen = {}
    for tag in tags:
        asked = features_of(tag)
        if fitting := {group for group, shared in common.items() if shared and shared <= asked}:
            nearness = {
                name: (len(features_of(name) & asked), group in fitting)
                for name, group in group_of.items()
            }
            nearest = max(nearness, key=nearness.__getitem__)
            chosen[tag] = StandIn(nearest, _trust(asked, nearest, group_of))
    return chosen


def _trust(asked: frozenset[Feature], stand_in: str, group_of: Mapping[str, int]) -> float:
    """The stand-in is right only if the features that it lacks change nothing.

    For each, that chance is the share of the tags with it that are in the stand-in's group, by the
    rule of succession. If the one dative is in another group, it is 1/3. It is never above a half,
    as no form of this tag was seen.
    """
    having: Counter[Feature] = Counter()
    alike: Counter[Feature] = Counter()
    for name, group in group_of.items():
        having.update(features_of(name))
        if group == group_of[stand_in]:
            alike.update(features_of(name))
    lacking = sorted(asked - features_of(stand_in))
    return min(0.5, prod((alike[own] + 1) / (having[own] + 2) for own in lacking))
