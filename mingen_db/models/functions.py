"""The Python UDFs. Each takes whole columns as lists, not one value at a time."""

from mingen_db.models.classic.residues import weakest_residues
from mingen_db.models.quantiles import student_t
from mingen_db.phonetics.descriptions import Describer
from mingen_db.phonetics.traits import EDGE, Traits
from mingen_db.store.connections import Connection
from mingen_db.store.trait_columns import TraitType

_DESCRIPTIONS = (
    "STRUCT(at_edge BOOLEAN, members VARCHAR[], description VARCHAR, features VARCHAR)[]"
)
_RESIDUES = "STRUCT(rule_id INTEGER, part_id INTEGER, hits INTEGER, scope INTEGER)[]"


def register_scoring(connection: Connection) -> None:
    connection.create_function("student_t", student_t, ["INTEGER[]", "DOUBLE"], "DOUBLE[]")
    bitmaps = ["INTEGER[]", "INTEGER[]", "UBIGINT[]", "UBIGINT[]"]
    connection.create_function(
        "weakest_residues", weakest_residues, [*bitmaps, "DOUBLE"], _RESIDUES
    )


def register_learning(connection: Connection, traits: Traits, width: int) -> None:
    describer, trait_type = Describer(traits), TraitType(width)

    def describe_classes(classes: list[str]) -> list[dict[str, object]]:
        return [vars(describer.describe(trait_type.read(text))) for text in classes]

    def context_traits() -> list[str]:
        """Each trait on its own, but for standing at the edge, which makes no context."""
        return [trait_type.write(1 << place) for place in range(EDGE.bit_length(), width)]

    connection.create_function("describe_classes", describe_classes, ["VARCHAR[]"], _DESCRIPTIONS)
    connection.create_function("context_traits", context_traits, [], "VARCHAR[]")


def register_extended(connection: Connection, width: int) -> None:
    """Imported here, so that the other models do not wait for SciPy's optimizer."""
    from mingen_db.models.extended.functions import register

    register(connection, TraitType(width))
