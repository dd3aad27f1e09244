"""Mappings that stand in for tags that the lexicon lacks."""

from collections import defaultdict
from collections.abc import Iterable

from mingen_db import resources
from mingen_db.store.connections import Connection


def stand_ins(connection: Connection, tags: Iterable[str]) -> dict[str, str]:
    """A tag has a stand-in if it has the parts that all the tags of a group of several have.

    That is the mapping, grouped or not, that shares most parts with it. A tie goes to such a group,
    and then to the mapping with most lexemes.
    """
    group_of = dict(connection.execute(resources.read_sql("extended/commands/tags")).fetchall())
    groups: dict[int, list[set[str]]] = defaultdict(list)
    for name, group in group_of.items():
        groups[group].append(_parts(name))
    common = {group: set.intersection(*parts) for group, parts in groups.items() if len(parts) > 1}
    chosen = {}
    for tag in tags:
        if fitting := {group for group, parts in common.items() if set() < parts <= _parts(tag)}:
            nearness = {
                name: (len(_parts(name) & _parts(tag)), group in fitting)
                for name, group in group_of.items()
            }
            chosen[tag] = max(nearness, key=nearness.__getitem__)
    return chosen


def _parts(tag: str) -> set[str]:
    return set(tag.replace("|", ";").split(";"))
