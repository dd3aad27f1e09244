"""The Python UDFs. Each takes whole columns as lists, not one value at a time."""

from mingen_db.interrupts import stoppable
from mingen_db.models.model import Model
from mingen_db.models.quantiles import student_t
from mingen_db.phonetics.descriptions import Describer
from mingen_db.phonetics.traits import EDGE, Traits
from mingen_db.store.connections import Connection
from mingen_db.store.trait_columns import TraitType

_DESCRIPTIONS = (
    "STRUCT(at_edge BOOLEAN, members VARCHAR[], description VARCHAR, features VARCHAR)[]"
)


def register_scoring(connection: Connection, model: Model) -> None:
    connection.create_function("student_t", student_t, ["DOUBLE[]", "DOUBLE"], "DOUBLE[]")
    model.register_scoring(connection)


def register_learning(connection: Connection, model: Model, traits: Traits, width: int) -> None:
    describer, trait_type, each = Describer(traits), TraitType(width), stoppable()

    def describe_classes(classes: list[str]) -> list[dict[str, object]]:
        return [vars(describer.describe(trait_type.read(text))) for text in each(classes)]

    def context_traits() -> list[str]:
        """Each trait on its own, but for standing at the edge, which makes no context."""
        return [trait_type.write(1 << place) for place in range(EDGE.bit_length(), width)]

    connection.create_function("describe_classes", describe_classes, ["VARCHAR[]"], _DESCRIPTIONS)
    connection.create_function("context_traits", context_traits, [], "VARCHAR[]")
    model.register_learning(connection, trait_type)
