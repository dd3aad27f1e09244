"""Tells a damaged grammar from other failures.

DuckDB checks a block of the file only when it reads it, so damage can show in any query.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from mingen_db.errors import GrammarFileError

_BAD_BYTES = re.compile(r"Corrupt database file|Could not read (all|enough) bytes")


def is_corruption(error: BaseException) -> bool:
    """Whether the file's bytes were changed or cut short."""
    is_unreadable = isinstance(error, duckdb.SerializationException)
    return is_unreadable or (
        isinstance(error, duckdb.Error) and bool(_BAD_BYTES.search(str(error)))
    )


def damaged(
    path: Path, cause: str = "it was cut short or its bytes were changed"
) -> GrammarFileError:
    return GrammarFileError(f"{path} is damaged: {cause}. Copy it again, or build it again.")


@contextmanager
def damage_explained(path: Path) -> Iterator[None]:
    """For a block that runs our own SQL, whose tables and columns every whole grammar has."""
    try:
        yield
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        first_line = str(error).partition("\n")[0]
        raise damaged(path, f"its tables were altered ({first_line})") from None
    except duckdb.Error as error:
        if is_corruption(error):
            raise damaged(path) from None
        raise
