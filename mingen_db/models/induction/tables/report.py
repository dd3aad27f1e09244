"""The solution to a table: as a phonologist would write it, in a few lines, and as a page."""

import shlex
from collections import defaultdict
from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.engine.pages import Page, PageRequest, Section
from mingen_db.messages import aligned, counted, shell_word
from mingen_db.models.induction.report import ASSETS, subtitle
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

# A textbook's problem is shown whole. Of a longer list, the start is enough to judge by.
_LONGEST_LIST, _START_OF_LIST = 80, 20
_COUNTED = {"form": "mdl_forms", "rule": "mdl_rules", "exception": "mdl_exceptions"}
_QUERIES = {
    "stems": "SELECT lexeme, underlying FROM mdl_stems",
    "affixes": "SELECT cell, prefix, suffix FROM mdl_affixes",
    "rules": "SELECT position, notation FROM mdl_rules",
    "entries": "SELECT lexeme_id - 1, cell_id - 1, surface, underlying, derived, rules, stages, "
    "correction_bits FROM _store.mdl_forms ORDER BY form_id",
    "bits": "SELECT metric, value FROM mdl_bits",
}


class Part(NamedTuple):
    """A stem, prefix, suffix, rule or exception, or one of the metrics of `mdl_bits`."""

    part: str
    lexeme: str | None = None
    cell: str | None = None
    value: str | None = None
    derived: str | None = None
    example: str | None = None
    bits: float | None = None


def findings(connection: Connection) -> Result:
    """A row for each `Part`. The rules are in their order."""

    def rows(sql: str) -> list[tuple[Any, ...]]:
        return connection.execute(sql).fetchall()

    parts = [Part("stem", lexeme, value=stem) for lexeme, stem in rows("FROM mdl_stems")]
    for cell, prefix, suffix in rows("FROM mdl_affixes"):
        parts += [Part("prefix", cell=cell, value=prefix), Part("suffix", cell=cell, value=suffix)]
    for position, notation, *uses in rows(resources.read_sql("induction/commands/table_rules")):
        parts.append(Part("rule", value=notation, example=_example(position, *uses)))
    for lexeme, cell, surface, derived, bits in rows("FROM mdl_exceptions"):
        parts.append(Part("exception", lexeme, cell, surface, derived, bits=bits))
    parts += [Part(metric, bits=bits) for metric, bits in rows("FROM mdl_bits")]
    return Result(list(Part._fields), list(parts), layout=_lines)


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


def _lines(result: Result) -> Iterator[str]:
    parts: dict[str, list[SimpleNamespace]] = defaultdict(list)
    for values in result.rows:
        row = SimpleNamespace(**dict(zip(result.columns, values, strict=True)))
        parts[row.part].append(row)
    stems = [[row.lexeme, f"/{row.value or '∅'}/"] for row in parts["stem"]]
    affixes = [
        [prefix.cell, _affixes(prefix.value, suffix.value)]
        for prefix, suffix in zip(parts["prefix"], parts["suffix"], strict=True)
    ]
    rules = []
    for position, rule in enumerate(parts["rule"], start=1):
        rules += aligned([[f"{position}.", rule.value], ["", rule.example]])
    exceptions = [
        [row.lexeme, row.cell, row.value, f"but the rules give {row.derived or '∅'}"]
        for row in parts["exception"]
    ]
    lexicon, for_rules, data, total = (
        f"{parts[metric][0].bits:,.1f}"
        for metric in ("lexicon_bits", "rule_bits", "data_bits", "weighted_total")
    )
    sections = {
        "Stems": _listed(stems, "mdl_stems"),
        "Affixes": _listed(affixes, "mdl_affixes"),
        "Rules, in order": rules,
        "Exceptions": _listed(exceptions, "mdl_exceptions"),
    }
    for heading, lines in sections.items():
        yield from [heading, "-" * len(heading), *(lines or ["none"]), ""]
    yield f"{total} bits: {lexicon} for stems and affixes, {for_rules} for rules, {data} for forms."


def _affixes(prefix: str, suffix: str) -> str:
    written = [f"/{prefix}-/"] * bool(prefix) + [f"/-{suffix}/"] * bool(suffix)
    return " … ".join(written) or "∅"


def _listed(rows: list[list[str]], view: str) -> list[str]:
    if len(rows) <= _LONGEST_LIST:
        return aligned(rows)
    more = f"and {len(rows) - _START_OF_LIST:,} more, in the view {view}"
    return [*aligned(rows[:_START_OF_LIST]), more]


def summarize(connection: Connection, name: str) -> str:
    counts = ", ".join(
        counted(first_row(connection, f"SELECT count(*) FROM {view}")[0], noun)
        for noun, view in _COUNTED.items()
    )
    (word,) = first_row(connection, "SELECT surface FROM mdl_forms ORDER BY len(rules) DESC, 1")
    steps = read_settings(connection).get("steps")
    after = "" if steps is None else f", after {counted(int(steps), 'step')}"
    return "\n".join(
        [
            f"{name}: {counts}{after}.",
            "Try next:",
            f"  mingen-db explain {shlex.quote(name)} {shell_word(word)}",
            f"  mingen-db export {shlex.quote(name)} --to grammar -o found.txt",
        ]
    )


def page(connection: Connection, _request: PageRequest) -> Page:
    data = {name: connection.execute(sql).fetchall() for name, sql in _QUERIES.items()}
    introduction = "A form joins its cell's affixes to its lexeme's stem, then meets each rule."
    section = Section(ASSETS / "solution.js", "Solution", introduction, data)
    return Page(subtitle(connection, "a table of paradigms"), [section])
