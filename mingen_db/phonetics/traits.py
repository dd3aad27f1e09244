"""Feature values as bits, so that generalizing over two segments is a bitwise AND."""

from dataclasses import dataclass

from mingen_db.phonetics.features import FeatureTable, Vector

# Standing at the word's edge is shared like a feature, but makes no class on its own.
EDGE = 1


@dataclass(frozen=True)
class Trait:
    """That a feature's value lies between `low` and `high`, both included."""

    feature: int
    low: int
    high: int


class Traits:
    """Numbers the traits that a table's segments have.

    A scalar value has two traits for each point of its scale, "at least" and "at most", so
    that what two segments share is the range between their values.
    """

    def __init__(self, table: FeatureTable, scalar: bool) -> None:
        self._table = table
        self.all: list[Trait] = []
        for feature in range(len(table.names)):
            values = {vector[feature] for vector in table.vectors.values()}
            points = sorted(value for value in values if value is not None)
            spans = {(point, point) for point in points}
            if scalar and points:
                spans = {(points[0], point) for point in points}
                spans |= {(point, points[-1]) for point in points}
            self.all += [Trait(feature, low, high) for low, high in sorted(spans)]
        self._bits_by_value: list[dict[int | None, int]] = [{} for _ in table.names]
        for place, trait in enumerate(self.all, start=1):
            bits = self._bits_by_value[trait.feature]
            known = {vector[trait.feature] for vector in table.vectors.values()}
            for value in known:
                if value is not None and trait.low <= value <= trait.high:
                    bits[value] = bits.get(value, 0) | 1 << place

    def of(self, vector: Vector) -> int:
        """The traits of a segment with these values."""
        return sum(
            bits.get(value, 0) for bits, value in zip(self._bits_by_value, vector, strict=True)
        )

    def conditions(self, traits: int) -> dict[str, int]:
        """What a class requires of each feature, as text such as `+voice`, with its bits."""
        ranges: dict[int, tuple[int, int, int]] = {}
        for place, trait in enumerate(self.all, start=1):
            if traits >> place & 1:
                low, high, bits = ranges.get(trait.feature, (trait.low, trait.high, 0))
                ranges[trait.feature] = (
                    max(low, trait.low),
                    min(high, trait.high),
                    bits | 1 << place,
                )
        return {
            self._label(feature, low, high): bits for feature, (low, high, bits) in ranges.items()
        }

    def _label(self, feature: int, low: int, high: int) -> str:
        name = self._table.names[feature]
        if low == high and self._bits_by_value[feature].keys() <= {0, 1}:
            return ("+" if low else "-") + name
        if self._table.signed:
            return "±" + name
        return f"{name}={low}" if low == high else f"{name}={low}..{high}"
