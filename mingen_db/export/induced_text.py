"""An induced grammar in the notation that `induce --grammar` reads."""

from pathlib import Path

from mingen_db.models.induction import storing
from mingen_db.models.induction.notation import write_grammar
from mingen_db.models.induction.tables import storing as table_storing
from mingen_db.models.induction.tables.solution_writer import write_solution
from mingen_db.models.registry import model_of
from mingen_db.store import files
from mingen_db.store.connections import Connection


def write_text(connection: Connection, path: Path, *, force: bool) -> list[str]:
    model = model_of(connection)
    model.require("export to grammar")
    text = {"words": _of_words, "table": _of_table}[model.learns_from](connection)
    with files.writing(path, force=force) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
    return []


def _of_words(connection: Connection) -> str:
    induced = storing.load(connection)
    return write_grammar(induced.spelling, induced.hypothesis)


def _of_table(connection: Connection) -> str:
    return write_solution(table_storing.load(connection))
