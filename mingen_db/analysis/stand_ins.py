"""Mappings that stand in for tags that the lexicon lacks."""

from collections.abc import Iterable

from mingen_db import resources
from mingen_db.store.connections import Connection


def stand_ins(connection: Connection, tags: Iterable[str]) -> dict[str, str]:
    """A tag belongs to a pool if it has the parts that all of the pool's tags have.

    It then takes the tag that shares most parts with it, and on a tie the one with most lexemes.
    """
    pools = connection.execute(resources.read_sql("extended/commands/pooled_tags")).fetchall()
    chosen = {}
    for tag in tags:
        shared = {
            name: len(_parts(name) & _parts(tag))
            for (names,) in pools
            if set() < set.intersection(*map(_parts, names)) <= _parts(tag)
            for name in names
        }
        if shared:
            chosen[tag] = max(shared, key=shared.__getitem__)
    return chosen


def _parts(tag: str) -> set[str]:
    return set(tag.split(";"))
