"""A grammar's kept rules and repairs as rewrites."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mingen_db import resources
from mingen_db.analysis.automata.rewriting import (
    END,
    START,
    Context,
    Rewrite,
    Word,
    everywhere,
    literally,
)
from mingen_db.store.connections import Connection


class ScoredRewrite(NamedTuple):
    rewrite: Rewrite
    score: float


class StoredRules:
    """Rules for words made of the grammar's own segments and the `further` ones.

    IPA's thousands of reserve segments would otherwise be in every class.
    """

    def __init__(self, connection: Connection, further: Iterable[str]) -> None:
        self._connection = connection
        rows = connection.execute(
            "SELECT code, symbol FROM _store.segments WHERE NOT in_reserve ORDER BY segment_id"
        ).fetchall()
        self._symbols: dict[str, str] = dict(rows)
        own = list(self._symbols.values())
        self.alphabet = own + sorted(set(further).difference(own))
        self._symbols |= {"<": START, ">": END}
        self._any_segment = frozenset(self.alphabet)
        classes = connection.execute(
            resources.read_sql("commands/class_members"), {"alphabet": self.alphabet}
        ).fetchall()
        self._classes = {number: (edge, frozenset(members)) for number, edge, members in classes}

    def rules(self, mapping_id: int, attributes: Sequence[str]) -> list[ScoredRewrite]:
        """Best first, in the order in which `predict` settles ties."""
        parameters = {"mapping_id": mapping_id, "pairs": list(attributes)}
        cursor = self._connection.execute(resources.read_sql("commands/rewrite_rules"), parameters)
        rules = []
        for focus, replacement, position, each_site, *context, score in cursor.fetchall():
            left_class, left_literals, right_literals, right_class = context
            left = self._side(self._decode(left_literals)[::-1], left_class, START)[::-1]
            right = self._side(self._decode(right_literals), right_class, END)
            if position == "infix":
                left, right = left or (self._any_segment,), right or (self._any_segment,)
                if START in left[-1] or END in right[0]:
                    continue
            change = self._decode(focus), self._decode(replacement)
            rules.append(ScoredRewrite(Rewrite(*change, left, right, each_site), score))
        return rules

    def repairs(self, mapping_id: int) -> list[Rewrite]:
        """In the order in which they apply."""
        rows = self._connection.execute(
            "SELECT unnest(repairs) FROM _store.ordered_repairs() WHERE mapping_id = ?",
            [mapping_id],
        ).fetchall()
        return [everywhere(*map(self._decode, repair)) for (repair,) in rows]

    def _side(self, literals: Word, class_id: int, boundary: str) -> Context:
        """A context, read outward from the change."""
        if class_id == 0:
            return literally(literals)
        at_edge, members = self._classes[class_id]
        return (*literally(literals), members, *literally((boundary,) if at_edge else ()))

    def _decode(self, codes: str) -> Word:
        return tuple(self._symbols[code] for code in codes)
