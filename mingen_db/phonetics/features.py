"""A feature table, whatever file or chart it came from."""

from dataclasses import dataclass, field

Vector = tuple[int | None, ...]


@dataclass(frozen=True)
class FeatureTable:
    """Each symbol's value for each feature; None is no value.

    In a `signed` table 1 is `+` and 0 is `-`. In any other, values are points on a scale.
    `reserve` holds segments that a test word may use but that are no part of the language:
    they match classes by their features and are not listed among a class's members.
    """

    names: tuple[str, ...]
    vectors: dict[str, Vector]
    signed: bool = True
    reserve: dict[str, Vector] = field(default_factory=dict)
