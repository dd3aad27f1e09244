"""The tags that an export asks for."""

from mingen_db.analysis.requests import Request, find_mapping, mapping_ids
from mingen_db.analysis.tags import check_tags, tags_like
from mingen_db.errors import UsageError
from mingen_db.readers.tags import WILDCARD
from mingen_db.store.connections import Connection

# A tag takes seconds, so more than these are written only if --mapping asks for them.
MOST_UNNAMED = 12


def named_tags(connection: Connection, mapping: str | None) -> tuple[list[str], list[str]]:
    """Their names, and warnings on features that the grammar does not know."""
    known = mapping_ids(connection)
    if mapping is None:
        if len(known) > MOST_UNNAMED:
            raise UsageError(
                f"The grammar has {len(known):,} tags, and each takes seconds. Name one, "
                f"as in --mapping '{next(iter(known))}', or several with {WILDCARD} for any "
                f"further features. --mapping '{WILDCARD}' writes them all."
            )
        return list(known), []
    if names := tags_like(known, mapping):
        return names, []
    if list(known) == ["default"]:
        find_mapping(known, mapping)
        return [mapping], []
    return [mapping], check_tags(connection, [Request("the transducer", mapping)])
