"""A grammar's kept rules over symbols, as `invert` and the transducers need them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence

from mingen_db import resources
from mingen_db.engine.automata.languages import Language
from mingen_db.engine.automata.rewriting import END, START, Word
from mingen_db.store.connections import Connection

# Gives the inputs that may yield some outputs, and the length of the shortest that it leaves out.
Proposer = Callable[[Language], tuple[set[Word], int | None]]


class StoredRules(ABC):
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

    @abstractmethod
    def proposer(self, mapping_id: int, attributes: Sequence[str]) -> Proposer:
        """For a mapping, and for words with these attributes."""

    def _decode(self, codes: str) -> Word:
        return tuple(self._symbols[code] for code in codes)
