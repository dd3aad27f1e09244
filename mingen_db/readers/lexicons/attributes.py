"""A word's attributes in the one form in which they are compared: `gender=f`."""

from collections.abc import Collection, Mapping

from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.tables.numbers import as_numbers, is_missing, is_number


def attribute_pairs(fields: Mapping[str, object]) -> tuple[str, ...]:
    """Case matters in a value, but not in a name. An empty field is no value."""
    values = ((name.lower(), _text(field)) for name, field in fields.items())
    return tuple(f"{name}={value}" for name, value in values if value)


def known_value(field: object, known: Collection[str], *, were_numbers: bool) -> str:
    """A test word's value as the lexicon writes it: 1.0 is the class 1, but 1.10 is not 1.1.

    A number has no spelling, so it goes by its value. So does any field if the lexicon's
    values `were_numbers`.
    """
    text = _text(field)
    if text in known:
        return text
    if is_missing(text) and all(map(is_number, known)):
        return ""
    if is_number(text) and (were_numbers or not isinstance(field, str)):
        alike = [value for value in known if as_numbers([value]) == as_numbers([text])]
    else:
        alike = [value for value in known if _is_padded(text, value) or _is_padded(value, text)]
    return alike[0] if len(alike) == 1 else text


def _is_padded(text: str, whole: str) -> bool:
    return whole.isdecimal() and text == f"{whole}.0"


def _text(field: object) -> str:
    if isinstance(field, bool):
        return str(field).lower()
    if isinstance(field, float) and field.is_integer():
        # A column of whole numbers with a gap comes from pandas as floats.
        return str(int(field))
    return "" if field is None or field != field else normalize(str(field))
