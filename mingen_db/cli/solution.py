"""Lays out the solution to a table as a phonologist would write it."""

from collections import defaultdict
from collections.abc import Iterator
from types import SimpleNamespace

from mingen_db.cli.output import aligned
from mingen_db.results import Result

# A textbook's problem is shown whole. Of a longer list, the start is enough to judge by.
_LONGEST_LIST, _START_OF_LIST = 80, 20


def solution_lines(result: Result) -> Iterator[str]:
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
