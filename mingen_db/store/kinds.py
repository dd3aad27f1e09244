"""A file holds either rules learned from pairs or a grammar induced from bare words."""

from mingen_db.errors import GrammarFileError, UsageError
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


def refuse_pair_options(**options: object) -> None:
    """For a command that takes both kinds of grammar, when it is given an induced one."""
    for name, value in options.items():
        if value is not None and not (isinstance(value, tuple) and not value):
            flag = "attribute" if name == "attributes" else name
            raise UsageError(f"--{flag} does not apply to a grammar induced from bare words.")


def require_induced(connection: Connection) -> None:
    if not is_induced(connection):
        raise GrammarFileError(
            "This grammar was built from pairs, and the command needs one that was induced from "
            "bare words. Make one with: mingen-db induce WORDS -o GRAMMAR"
        )
