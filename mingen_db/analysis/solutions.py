"""The solution to a table of paradigms: the whole of it, and the derivation of one form."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.analysis import derivations
from mingen_db.analysis.requests import typed_requests
from mingen_db.errors import DataError
from mingen_db.messages import counted, quoted
from mingen_db.phonetics.transcription import normalize
from mingen_db.results import Result
from mingen_db.store.connections import Connection


class Part(NamedTuple):
    """A stem, prefix, suffix, rule or exception, or one of the metrics of `mdl_bits`."""

    part: str
    lexeme: str | None = None
    cell: str | None = None
    value: str | None = None
    derived: str | None = None
    example: str | None = None
    bits: float | None = None


def solution_of(connection: Connection) -> Result:
    """A row for each `Part`. The rules are in their order."""

    def rows(sql: str) -> list[tuple[Any, ...]]:
        return connection.execute(sql).fetchall()

    parts = [Part("stem", lexeme, value=stem) for lexeme, stem in rows("FROM mdl_stems")]
    for cell, prefix, suffix in rows("FROM mdl_affixes"):
        parts += [Part("prefix", cell=cell, value=prefix), Part("suffix", cell=cell, value=suffix)]
    for position, notation, *uses in rows(resources.read_sql("commands/table_rules")):
        parts.append(Part("rule", value=notation, example=_example(position, *uses)))
    for lexeme, cell, surface, derived, bits in rows("FROM mdl_exceptions"):
        parts.append(Part("exception", lexeme, cell, surface, derived, bits=bits))
    parts += [Part(metric, bits=bits) for metric, bits in rows("FROM mdl_bits")]
    return Result(list(Part._fields), list(parts))


def _example(
    position: int,
    forms: int,
    lexeme: str,
    cell: str,
    underlying: str,
    derived: str,
    rules: list[int],
) -> str:
    if not forms:
        return "changes no form"
    others = [str(other) for other in rules if other != position]
    helped = f", with rule{'s' * (len(others) > 1)} {', '.join(others)}" if others else ""
    example = f"/{underlying}/ → {derived or '∅'} ({lexeme}, {cell}{helped})"
    return f"{example} and {counted(forms - 1, 'other form')}" if forms > 1 else example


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


def explain_form(connection: Connection, word: str) -> Result:
    """The derivation of each entry that has this form. An entry's bits are the sum of its rows."""
    word = normalize(typed_requests(connection, word)[0].word)
    sql = resources.read_sql("commands/table_derivations")
    entries = list(map(_Entry._make, connection.execute(sql, {"word": word}).fetchall()))
    if not entries:
        forms = connection.execute("SELECT DISTINCT surface FROM mdl_forms").fetchall()
        nearest = ", ".join(get_close_matches(word, [form for (form,) in forms], n=3, cutoff=0))
        raise DataError(f"The table has no form {quoted(word)}. The nearest: {nearest}.")
    notations = dict(connection.execute("SELECT position, notation FROM mdl_rules").fetchall())
    rows: list[Sequence[Any]] = [
        (entry.lexeme, entry.cell, *step) for entry in entries for step in _steps(entry, notations)
    ]
    return Result(["lexeme", "cell", *derivations.COLUMNS], rows)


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
