"""The public views as a folder of Parquet files."""

from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from mingen_db import resources
from mingen_db.errors import GrammarFileError
from mingen_db.store import files
from mingen_db.store.connections import Connection, quote_name, spill_folder
from mingen_db.store.replacing import replace_files


def write_parquet(connection: Connection, path: Path, *, force: bool) -> list[str]:
    """A file a view. All are replaced or none, and other files are left alone."""
    if path.exists() and not path.is_dir():
        raise GrammarFileError(f"{path} is a file. Name a folder: each view becomes a file in it.")
    if not path.parent.is_dir():
        raise GrammarFileError(f"{path} cannot be written: there is no folder {path.parent}.")
    views = sorted({file.stem for file in resources.SQL.glob("*/views/*.sql")})
    targets = {view: path / f"{view}.parquet" for view in views}
    is_new = not path.exists()
    for target in [] if is_new else targets.values():
        files.check_target(target, force=force)
    with (
        files.write_errors_explained(path),
        TemporaryDirectory(dir=spill_folder(connection)) as own,
    ):
        drafts = {target: Path(own, target.name) for target in targets.values()}
        for view, target in targets.items():
            connection.sql(f"FROM main.{quote_name(view)}").write_parquet(str(drafts[target]))
        try:
            path.mkdir(exist_ok=True)
            replace_files(drafts)
        except BaseException:
            if is_new:
                with suppress(OSError):
                    path.rmdir()
            raise
    return []
