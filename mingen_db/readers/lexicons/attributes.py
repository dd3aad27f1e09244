"""A word's attributes in the one form in which they are compared: `gender=f`."""

from collections.abc import Mapping

from mingen_db.phonetics.transcription import normalize


def attribute_pairs(cells: Mapping[str, object]) -> tuple[str, ...]:
    """Case matters in a value, but not in a name. An empty cell is no value."""
    values = ((name.lower(), _text(cell)) for name, cell in cells.items())
    return tuple(f"{name}={value}" for name, value in values if value)


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float) and cell.is_integer():
        # A column of whole numbers with a gap comes from pandas as floats.
        return str(int(cell))
    return "" if cell is None or cell != cell else normalize(str(cell))
