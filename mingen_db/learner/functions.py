"""The Python UDFs. Each takes a whole column as one list, and so is called once a step."""

from mingen_db.phonetics.descriptions import Describer
from mingen_db.phonetics.traits import Traits
from mingen_db.store.connections import Connection
from mingen_db.store.trait_columns import TraitType

_DESCRIPTIONS = (
    "STRUCT(at_edge BOOLEAN, members VARCHAR[], description VARCHAR, features VARCHAR)[]"
)


def student_t(scopes: list[int], alpha: float) -> list[float]:
    """The one-sided quantile for each scope, at scope - 1 degrees of freedom and at least 1."""
    from scipy.special import stdtrit

    quantiles: list[float] = stdtrit([max(scope - 1, 1) for scope in scopes], alpha).tolist()
    return quantiles


def register_scoring(connection: Connection) -> None:
    connection.create_function("student_t", student_t, ["INTEGER[]", "DOUBLE"], "DOUBLE[]")


def register_learning(connection: Connection, traits: Traits) -> None:
    describer, trait_type = Describer(traits), TraitType(traits.width)

    def describe_classes(classes: list[str]) -> list[dict[str, object]]:
        return [vars(describer.describe(trait_type.read(text))) for text in classes]

    connection.create_function("describe_classes", describe_classes, ["VARCHAR[]"], _DESCRIPTIONS)
