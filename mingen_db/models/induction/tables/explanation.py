"""The derivation of one form of a solved table."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.engine.asking import Question
from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.models.induction import explanation
from mingen_db.phonetics.transcription import normalize
from mingen_db.results import Result
from mingen_db.store.connections import Connection


class _Entry(NamedTuple):
    lexeme: str
    cell: str
    prefix: str
    stem: str
    suffix: str
    underlying: str
    surface: str
    rules: list[int]
    stages: list[str]
    choice_bits: list[float]
    correction_bits: float
    silent_bits: float


def explain(connection: Connection, question: Question) -> Result:
    """A derivation for each lexeme and cell with this form. Its rows' bits sum to the form's."""
    word = normalize(question.word)
    sql = resources.read_sql("induction/commands/table_derivations")
    entries = list(map(_Entry._make, connection.execute(sql, {"word": word}).fetchall()))
    if not entries:
        forms = connection.execute("SELECT DISTINCT surface FROM mdl_forms").fetchall()
        nearest = ", ".join(get_close_matches(word, [form for (form,) in forms], n=3, cutoff=0))
        raise DataError(f"The table has no form {quoted(word)}. The nearest: {nearest}.")
    notations = dict(connection.execute("SELECT position, notation FROM mdl_rules").fetchall())
    rows: list[Sequence[Any]] = [
        (entry.lexeme, entry.cell, *step) for entry in entries for step in _steps(entry, notations)
    ]
    return Result(["lexeme", "cell", *explanation.COLUMNS], rows)


def _steps(entry: _Entry, notations: dict[int, str]) -> Iterator[tuple[Any, ...]]:
    form, stages = entry.underlying, dict(zip(entry.rules, entry.stages, strict=True))
    for step, morpheme in ("prefix", entry.prefix), ("stem", entry.stem), ("suffix", entry.suffix):
        if morpheme or step == "stem":
            yield step, morpheme, None, None, ""
    yield "underlying", form, None, None, ""
    choices = dict(enumerate(entry.choice_bits, start=1))
    for position, notation in notations.items():
        form = stages.get(position, form)
        yield f"rule {position}", form, position in stages, choices.get(position) or None, notation
    if entry.correction_bits:
        why = "The rules do not give this form, so it is listed."
        yield "exception", entry.surface, True, entry.correction_bits, why
    why = "It is shorter than its underlying form." if entry.silent_bits else ""
    yield "surface", entry.surface, None, entry.silent_bits or None, why
