"""The UDF that works out natural classes, whose traits outgrow any integer type of SQL's."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from mingen_db.learner.loading import Inventory
from mingen_db.phonetics.classes import ClassIndex, close_under_meet, meet, set_bits
from mingen_db.phonetics.descriptions import Describer
from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.traits import EDGE, Traits
from mingen_db.store.connections import Connection

_RESULT_TYPE = """STRUCT(
    classes STRUCT(
        class_id INTEGER, at_edge BOOLEAN, members VARCHAR[],
        description VARCHAR, features VARCHAR, wider INTEGER[]
    )[],
    neighbours STRUCT(neighbour INTEGER, class_id INTEGER, classes BLOB)[],
    meets STRUCT(class_id INTEGER[], neighbour INTEGER[], meet INTEGER[])
)"""

# SQL counts the bits of a byte from the high end.
_REVERSED_BITS = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


class ClassFinder:
    """Gives the classes, and all that the other steps need to know of them as integers."""

    def __init__(self, table: FeatureTable, inventory: Inventory, limit: int) -> None:
        traits = Traits(table, scalar=False)
        self._describer = Describer(table, traits)
        self._limit = limit
        by_code = {"\0": 0, "<": 0, ">": 0}
        by_code |= {code: traits.of(inventory.vectors[s]) for s, code in inventory.codes.items()}
        self._traits = {
            2 * ord(code) + at_edge: bits for code, bits in by_code.items() for at_edge in (0, 1)
        }
        self._in_lexicon = set(list(self._traits)[: 2 * (len(inventory.alphabet) + 3)])

    def register(self, connection: Connection) -> None:
        connection.create_function("natural_classes", self.find, ["INTEGER[][]"], _RESULT_TYPE)

    def find(self, sides: list[list[int]]) -> dict[str, Any]:
        """Called once, with every set of neighbours that stand together in a cell."""
        groups = [[self._traits[neighbour] for neighbour in side] for side in sides]
        singles = {self._traits[neighbour] for neighbour in self._in_lexicon}
        index = ClassIndex(close_under_meet(groups, self._limit) | singles)
        return {
            "classes": list(self._classes(index)),
            "neighbours": list(self._neighbours(index)),
            "meets": self._meets(index, {0}.union(*sides)),
        }

    def _classes(self, index: ClassIndex) -> Iterator[dict[str, Any]]:
        for class_id, traits in enumerate(index.classes):
            described = self._describer.describe(traits)
            yield {
                "class_id": class_id,
                "at_edge": bool(traits & EDGE),
                "members": described.members,
                "description": described.shortest,
                "features": described.full,
                "wider": list(set_bits(index.holding(traits))),
            }

    def _neighbours(self, index: ClassIndex) -> Iterator[dict[str, Any]]:
        @cache
        def classes_holding(traits: int) -> bytes:
            bitmap = index.holding(traits).to_bytes(len(index.classes) // 8 + 1, "little")
            return bitmap.translate(_REVERSED_BITS)

        for neighbour, traits in self._traits.items():
            yield {
                "neighbour": neighbour,
                "class_id": index.ids[traits] if neighbour in self._in_lexicon else None,
                "classes": classes_holding(traits),
            }

    def _meets(self, index: ClassIndex, neighbours: set[int]) -> dict[str, list[int]]:
        meets: dict[str, list[int]] = {"class_id": [], "neighbour": [], "meet": []}
        for neighbour in neighbours:
            traits = self._traits[neighbour]
            for class_id, shared in enumerate(index.classes):
                # A meet that is not in the index is one that no cell asks for.
                if (meet_id := index.ids.get(meet(shared, traits))) is not None:
                    meets["class_id"].append(class_id)
                    meets["neighbour"].append(neighbour)
                    meets["meet"].append(meet_id)
        return meets
