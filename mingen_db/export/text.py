"""An induced grammar in the notation that `induce --grammar` reads."""

from pathlib import Path

from mingen_db.models.registry import model_of
from mingen_db.store import files
from mingen_db.store.connections import Connection


def write_text(connection: Connection, path: Path, *, force: bool) -> list[str]:
    model = model_of(connection)
    model.require("export to grammar")
    text = model.as_text(connection)
    with files.writing(path, force=force) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
    return []
