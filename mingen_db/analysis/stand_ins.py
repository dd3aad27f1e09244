"""Mappings that stand in for tags that the lexicon lacks."""

from collections import defaultdict
from collections.abc import Iterable

from mingen_db import resources
from mingen_db.store.connections import Connection


def stand_ins(connection: Connection, tags: Iterable[str]) -> dict[str, str]:
    """A tag has a stand-in if it has the parts that all the tags of a pool of several have.

    That is the mapping, pooled or not, that shares most parts with it. A tie goes to such a pool,
    and then to the mapping with most lexemes.
    """
    pool_of = dict(connection.execute(resources.read_sql("extended/commands/tags")).fetchall())
    pools: dict[int, list[set[str]]] = defaultdict(list)
    for name, pool in pool_of.items():
        pools[pool].append(_parts(name))
    common = {pool: set.intersection(*parts) for pool, parts in pools.items() if len(parts) > 1}
    chosen = {}
    for tag in tags:
        if fitting := {pool for pool, parts in common.items() if set() < parts <= _parts(tag)}:
            nearness = {
                name: (len(_parts(name) & _parts(tag)), pool in fitting)
                for name, pool in pool_of.items()
            }
            chosen[tag] = max(nearness, key=nearness.__getitem__)
    return chosen


def _parts(tag: str) -> set[str]:
    return set(tag.replace("|", ";").split(";"))
