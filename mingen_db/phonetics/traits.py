"""Feature values as bits, so that generalizing over two segments is a bitwise AND."""

from functools import cache
from itertools import repeat

from mingen_db.phonetics.features import FeatureTable, Vector

# Standing at the word's edge is shared like a feature, but makes no class on its own.
EDGE = 1


def whole_scales(table: FeatureTable) -> dict[int, tuple[int, int]]:
    """The least and the greatest value of each feature that has any, by its place.

    Signs begin at minus, so that a feature that is only ever + still picks out a class.
    """
    rows = [*table.vectors.values(), *([table.placeholder] if table.placeholder else [])]
    signed = table.signed_features()
    return {
        feature: (0 if feature in signed else min(points), max(points))
        for feature, column in enumerate(zip(*rows, strict=True))
        if (points := [value for value in column if value is not None])
    }


def unusable_features(table: FeatureTable) -> list[str]:
    """Those that set some segments apart, but by a value that is the whole of their scale."""
    return [
        table.names[feature]
        for feature, (least, greatest) in whole_scales(table).items()
        if least == greatest
        and not table.signed
        and any(vector[feature] is None for vector in table.vectors.values())
        and any(vector[feature] is not None for vector in table.vectors.values())
    ]


class Traits:
    """Numbers the traits of a table's segments. A trait is a range that a value lies in.

    A plain value has one trait, itself. A scalar value has two for each point of its scale,
    "at least" and "at most", so that what two segments share is the range between them.
    The whole of a scale is no trait, as in the Java learner.
    """

    def __init__(self, table: FeatureTable, scalar: bool) -> None:
        self.table = table
        self.width = 1
        self._bits_by_value: list[dict[int | None, int]] = []
        self._masks: list[int] = []
        scales = whole_scales(table)
        for feature in range(len(table.names)):
            values = {vector[feature] for vector in table.vectors.values()}
            points = sorted(value for value in values if value is not None)
            ranges = {(point, point) for point in points}
            if scalar and points:
                ranges = {(points[0], point) for point in points}
                ranges |= {(point, points[-1]) for point in points}
                ranges -= {scales[feature]}
            bits = {span: 1 << place for place, span in enumerate(sorted(ranges), self.width)}
            self._bits_by_value.append(
                {
                    point: sum(bit for (low, high), bit in bits.items() if low <= point <= high)
                    for point in points
                }
            )
            self._masks.append(sum(bits.values()))
            self.width += len(bits)
        self._label = cache(self._write_label)

    def of(self, vector: Vector) -> int:
        """The traits of a segment with these values."""
        return sum(map(dict.get, self._bits_by_value, vector, repeat(0)))

    def conditions(self, traits: int) -> dict[str, int]:
        """What a class requires of each feature, as text such as `+voice`, with its bits."""
        return {
            self._label(feature, required): required
            for feature, mask in enumerate(self._masks)
            if (required := traits & mask)
        }

    def _write_label(self, feature: int, required: int) -> str:
        name, bits = self.table.names[feature], self._bits_by_value[feature]
        allowed = [value for value, traits in bits.items() if traits & required == required]
        if len(allowed) == 1 and bits.keys() <= {0, 1}:
            return ("+" if allowed[0] else "-") + name
        return f"{name}={allowed[0]}" + (f"..{allowed[-1]}" if len(allowed) > 1 else "")
