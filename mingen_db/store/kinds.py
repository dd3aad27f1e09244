"""A file holds either rules learned from pairs or a grammar induced from bare words."""

from mingen_db.errors import GrammarFileError
from mingen_db.store.connections import Connection, first_row


def is_induced(connection: Connection) -> bool:
    return bool(first_row(connection, "SELECT count(*) FROM _store.mdl_states")[0])


def require_pairs(connection: Connection) -> None:
    if is_induced(connection):
        raise GrammarFileError(
            "This grammar was induced from bare words, and the command needs one that was built "
            "from pairs. An induced grammar works with explain, query, report, and export to "
            "grammar, fst or parquet."
        )


def require_induced(connection: Connection) -> None:
    if not is_induced(connection):
        raise GrammarFileError(
            "This grammar was built from pairs, and the command needs one that was induced from "
            "bare words. Make one with: mingen-db induce WORDS -o GRAMMAR"
        )
