"""A feature table, whatever file or chart it came from."""

from dataclasses import dataclass, field

Vector = tuple[int | None, ...]


@dataclass(frozen=True)
class FeatureTable:
    """Each symbol's value for each feature; None is no value.

    In a `signed` table 1 is `+` and 0 is `-`, except in a feature that has a greater value.
    That feature's values, and all those of any other table, are points on a scale.
    `reserve` holds segments that a test word may use but that are no part of the language:
    they match classes by their features and are not listed among a class's members.
    `placeholder` holds the values of a `.fea` file's row for `~`, which is no segment but counts
    for the scales.
    """

    names: tuple[str, ...]
    vectors: dict[str, Vector]
    signed: bool = True
    reserve: dict[str, Vector] = field(default_factory=dict)
    placeholder: Vector | None = None

    def signed_features(self) -> set[int]:
        """The places of the features whose values are written as `+` and `-`."""
        return {
            place
            for place in range(len(self.names))
            if self.signed and all((vector[place] or 0) <= 1 for vector in self.vectors.values())
        }
