"""Reads the ranking of bases from a grammar of whole paradigms."""

import shlex
from difflib import get_close_matches

from mingen_db import resources
from mingen_db.errors import UsageError
from mingen_db.messages import counted, shell_word, some
from mingen_db.readers.tags import Names
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.default_base import former_base, stored_base

_METRICS = ["base", "accuracy", "rule_confidence", "winner_confidence", "margin", "entropy"]


def rank_bases(connection: Connection) -> Result:
    columns = ", ".join(_METRICS)
    ranked = connection.execute(f"SELECT {columns}, targets, coverage FROM bases").fetchall()
    if not ranked:
        raise UsageError("The grammar has no cells. Make one from paradigms with: mingen-db bases")
    base, *_, margin, entropy, targets, coverage = ranked[0]
    notes, warnings = [], changed_base(connection)
    if entropy is None:
        notes.append("An earlier release made this grammar. To measure its entropy, run rescore.")
    if any(row[-1] < 1 for row in ranked):
        # Rounding must not hide a gap.
        shown = coverage if coverage == 1 else min(coverage, 0.999)
        notes.append(
            "The table has gaps, so a cell's figures, but for entropy, are weighed by its "
            "coverage: the share of the other cells' forms whose lexeme it has too. "
            f"The best base, {base}, covers {shown:.1%}. The view bases has every cell's coverage."
        )
    if targets < len(ranked) - 1:
        warnings.append(
            f"The best base, {base}, shares lexemes with only {targets:,} of the other "
            f"{len(ranked) - 1:,} cells, and can fill no others."
        )
        warnings += _won_by_a_gap(connection, base)
    if len(ranked) > 1 and round(margin - ranked[1][4], 10) == 0:
        tied = sum(round(margin - row[4], 10) == 0 for row in ranked)
        warnings.append(
            f"{tied:,} cells tie for the best margin. Accuracy, and then the order of the input, "
            f"makes {base} the base."
        )
    return Result(list(_METRICS), [row[: len(_METRICS)] for row in ranked], notes, warnings)


def _won_by_a_gap(connection: Connection, base: str) -> list[str]:
    sql = resources.read_sql("commands/unreached_cells")
    rows = connection.execute(sql, {"base": base}).fetchall()
    if not rows:
        return []
    return [
        f"{base} may be the base only because its gaps spare it the rare cells "
        f"{some([target for _, target in rows])}. If each pair of cells counted by its lexemes, "
        f"the base would be {rows[0][0]}. Leave rare cells out with --cell or --drop-tag."
    ]


def changed_base(connection: Connection) -> list[str]:
    """A warning for whoever still gives forms of the base that an earlier release chose."""
    if (former := former_base(connection)) is None:
        return []
    return [
        f"The base is now {stored_base(connection)}. The release that made this grammar chose "
        f"{former}, as it did not weigh cells by their coverage. To start from that cell, give "
        f"predict --base {shlex.quote(former)}. To save the new base in the file, run rescore."
    ]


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
    sql = resources.read_sql("commands/mappings_from")
    if not (found := connection.execute(sql, [cell]).fetchall()):
        cells = [row[0] for row in rank_bases(connection).rows]
        if not (found := connection.execute(sql, [Names(cells).find(cell)]).fetchall()):
            nearest = ", ".join(get_close_matches(cell, cells, n=5, cutoff=0))
            raise UsageError(f"The grammar has no cell {cell}. The nearest: {nearest}.")
    return [name for (name,) in found]
