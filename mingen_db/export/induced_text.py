"""An induced grammar in the notation that `induce --grammar` reads."""

from pathlib import Path

from mingen_db.models.induction import storing
from mingen_db.models.induction.notation import write_grammar
from mingen_db.models.registry import model_of
from mingen_db.store import files
from mingen_db.store.connections import Connection


def write_text(connection: Connection, path: Path, *, force: bool) -> list[str]:
    model_of(connection).require("export to grammar")
    induced = storing.load(connection)
    with files.writing(path, force=force) as draft:
        text = write_grammar(induced.spelling, induced.hypothesis)
        draft.write_text(text, encoding="utf-8", newline="\n")
    return []
