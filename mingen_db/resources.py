"""The SQL, migrations and examples: inside the package in a wheel, beside it in a checkout."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "sql").is_dir() else _PACKAGE.parent

SQL = _ROOT / "sql"
MIGRATIONS = _ROOT / "migrations"
EXAMPLES = _ROOT / "data"


@cache
def read_sql(name: str) -> str:
    """The statement in `sql/<name>.sql`."""
    return (SQL / f"{name}.sql").read_text(encoding="utf-8")


def sql_files(*places: str) -> dict[str, str]:
    """What to give `read_sql` for each statement in some folders or files, by its own name."""
    files: dict[str, str] = {}
    for place in places:
        in_folder = [f"{place}/{path.stem}" for path in sorted((SQL / place).glob("*.sql"))]
        for file in in_folder or [place]:
            name = file.rpartition("/")[2]
            if files.setdefault(name, file) != file:
                raise ValueError(f"sql/{file}.sql has the same name as sql/{files[name]}.sql.")
    return files
