"""DuckDB connections to grammar files, with DuckDB's errors put in the user's terms."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal

import duckdb

from mingen_db.errors import GrammarFileError
from mingen_db.store.damage import damaged, is_corruption

Connection = duckdb.DuckDBPyConnection

# The files that a connection may reach besides the grammar.
Reach = Sequence[str] | Literal["any"]

# The oldest DuckDB that must be able to open what we write.
STORAGE_VERSION = "v1.4.0"
# A new file is a draft, which nobody would recover after a crash, so it needs no log.
_NEW_FILE = f"STORAGE_VERSION '{STORAGE_VERSION}', RECOVERY_MODE 'no_wal_writes'"


def connect(path: Path, spill: Path, *, read_only: bool, name: str = "grammar") -> Connection:
    """Opens a file, or creates it unless `read_only`.

    The file is attached under `name` to a database of its own. `duckdb.connect(path)`
    would share one with earlier connections, and so go on reading a file since replaced.
    """
    connection = _new_database(str(spill))
    # A file that another program made may have a later storage, which cannot be lowered.
    storage = "READ_WRITE" if path.exists() else _NEW_FILE
    mode = "READ_ONLY" if read_only else storage
    try:
        attach = f"ATTACH ? AS {quote_name(name)} (TYPE duckdb, {mode})"
        connection.execute(attach, [str(path.resolve())])
        connection.execute(f"USE {quote_name(name)}")
        connection.execute("SET enable_progress_bar = false")
    except duckdb.Error as error:
        connection.close()
        if not read_only:
            raise  # Only drafts are written, and their name means nothing to the user.
        raise _explain(path, error) from None
    return connection


@contextmanager
def confined(
    path: Path, folder: Path, reach: Reach = (), *, read_only: bool = True, name: str = "grammar"
) -> Iterator[Connection]:
    """A connection that is shut off from other files, since a grammar may come from anyone.

    It keeps its grammar, and a spill folder inside `folder`.
    """
    with connect(path, folder / "spill", read_only=read_only, name=name) as connection:
        _confine(connection, reach)
        yield connection


@contextmanager
def in_memory() -> Iterator[Connection]:
    """An empty database that can reach no file at all, in which to try a user's SQL."""
    with _new_database(spill="") as connection:
        connection.execute("SET enable_progress_bar = false")
        _confine(connection, ())
        yield connection


def _new_database(spill: str) -> Connection:
    return duckdb.connect(
        config={
            "temp_directory": spill,
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "python_enable_replacements": False,
        }
    )


def _confine(connection: Connection, reach: Reach) -> None:
    if reach != "any":
        connection.execute("SET allowed_paths = ?", [list(reach)])
        connection.execute("SET enable_external_access = false")
    # This also stops functions such as enable_profiling, which write files by way of a setting.
    connection.execute("SET allowed_configs = ['threads', 'memory_limit']")
    connection.execute("SET lock_configuration = true")


def spill_folder(connection: Connection) -> Path:
    """The one folder in which a confined connection can write."""
    folder = Path(first_row(connection, "SELECT current_setting('temp_directory')")[0])
    folder.mkdir(exist_ok=True)
    return folder


def thread_count(connection: Connection) -> int:
    """What --threads gave, or else the cores that a container or a job lets this process use."""
    return int(first_row(connection, "SELECT current_setting('threads')")[0])


class LockedError(GrammarFileError):
    """Another connection is writing to the file."""


def _explain(path: Path, error: duckdb.Error) -> GrammarFileError:
    message = str(error)
    if isinstance(error, duckdb.ResourceInUseException) or re.search(
        "not set lock|used by another process|already open in", message
    ):
        holder = re.search(r"PID (\d+)", message)
        who = f"process {holder[1]}" if holder else "another connection"
        return LockedError(
            f"{path} is locked: {who} has it open for writing. "
            "Close it there, or open it there read-only."
        )
    if is_corruption(error):
        return damaged(path)
    if "not a valid DuckDB database" in message:
        if path.suffix == ".duckdb":
            return GrammarFileError(
                f"{path} is damaged, or is not a grammar: it does not start as a DuckDB file does."
            )
        return not_a_grammar(path)
    if "version" in message and "newer" in message:
        return GrammarFileError(
            f"{path} was written by a newer DuckDB than {duckdb.__version__}. Upgrade mingen-db."
        )
    return GrammarFileError(f"{path} cannot be opened: {message}")


def not_a_grammar(path: Path) -> GrammarFileError:
    return GrammarFileError(
        f"{path} is not a grammar. Make one with: mingen-db build LEXICON -o GRAMMAR.duckdb"
    )


def first_row(connection: Connection, sql: str, parameters: object = None) -> tuple[Any, ...]:
    return connection.execute(sql, parameters).fetchall()[0]


def quote_name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def quote_text(text: str) -> str:
    """For the few statements that take no parameters."""
    return "'" + text.replace("'", "''") + "'"
