"""A word's attributes in the one form in which they are compared: `gender=f`."""

from collections.abc import Mapping

from mingen_db.phonetics.transcription import normalize


def attribute_pairs(fields: Mapping[str, object]) -> tuple[str, ...]:
    """Case matters in a value, but not in a name. An empty field is no value."""
    values = ((name.lower(), _text(field)) for name, field in fields.items())
    return tuple(f"{name}={value}" for name, value in values if value)


def _text(field: object) -> str:
    if isinstance(field, bool):
        return str(field).lower()
    if isinstance(field, float) and field.is_integer():
        # A column of whole numbers with a gap comes from pandas as floats.
        return str(int(field))
    return "" if field is None or field != field else normalize(str(field))
