"""Reads the ranking of bases from a grammar of whole paradigms."""

import shlex
from difflib import get_close_matches

from mingen_db import resources
from mingen_db.analysis.result import Result
from mingen_db.analysis.summary import shell_word
from mingen_db.errors import UsageError
from mingen_db.readers.wording import counted
from mingen_db.store.connections import Connection, first_row

_METRICS = ["base", "accuracy", "rule_confidence", "winner_confidence", "margin"]


def rank_bases(connection: Connection) -> Result:
    ranked = connection.execute(f"SELECT {', '.join(_METRICS)}, targets FROM bases").fetchall()
    if not ranked:
        raise UsageError("The grammar has no cells. Make one from paradigms with: mingen-db bases")
    base, *_, margin, targets = ranked[0]
    warnings = []
    if targets < len(ranked) - 1:
        warnings.append(
            f"The best base, {base}, shares lexemes with only {targets:,} of the other "
            f"{len(ranked) - 1:,} cells. Its means are over those, and it can fill no others."
        )
    if len(ranked) > 1 and round(margin - ranked[1][4], 10) == 0:
        tied = sum(round(margin - row[4], 10) == 0 for row in ranked)
        warnings.append(
            f"{tied:,} cells tie for the best margin. Accuracy, and then the order of the input, "
            f"makes {base} the base."
        )
    return Result(list(_METRICS), [row[:-1] for row in ranked], warnings=warnings)


def summarize_bases(connection: Connection, name: str) -> str:
    cells, pairs, rules, base, word = first_row(
        connection, resources.read_sql("commands/bases_summary")
    )
    return (
        f"{name}: {counted(cells, 'cell')}, {counted(pairs, 'mapping')}, {counted(rules, 'rule')}."
        f" The base is {base}. Fill a paradigm from it:\n"
        f"  mingen-db predict {shlex.quote(name)} --top 1 {shell_word(word)}"
    )


def mappings_from(connection: Connection, cell: str) -> list[str]:
    """The names of the mappings whose inputs are forms of this cell."""
    found = connection.execute(resources.read_sql("commands/mappings_from"), [cell]).fetchall()
    if not found:
        cells = [row[0] for row in rank_bases(connection).rows]
        nearest = ", ".join(get_close_matches(cell, cells, n=5, cutoff=0))
        raise UsageError(f"The grammar has no cell {cell}. The nearest: {nearest}.")
    return [name for (name,) in found]
