"""The public views as a folder of Parquet files."""

from contextlib import ExitStack, suppress
from pathlib import Path

from mingen_db import resources
from mingen_db.errors import GrammarFileError
from mingen_db.store import files
from mingen_db.store.connections import Connection, quote_name


def write_parquet(connection: Connection, path: Path, *, force: bool) -> list[str]:
    """A file a view. None is replaced until all are written, and other files are left alone."""
    if path.exists() and not path.is_dir():
        raise GrammarFileError(f"{path} is a file. Name a folder: each view becomes a file in it.")
    if not path.parent.is_dir():
        raise GrammarFileError(f"{path} cannot be written: there is no folder {path.parent}.")
    views = sorted({file.stem for file in resources.SQL.glob("*/views/*.sql")})
    is_new = not path.exists()
    path.mkdir(exist_ok=True)
    try:
        with ExitStack() as drafts:
            for view in views:
                draft = drafts.enter_context(files.writing(path / f"{view}.parquet", force=force))
                connection.sql(f"FROM main.{quote_name(view)}").write_parquet(str(draft))
    except BaseException:
        if is_new:
            with suppress(OSError):
                path.rmdir()
        raise
    return []
