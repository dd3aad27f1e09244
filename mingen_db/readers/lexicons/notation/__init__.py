"""What linguists write around and between forms: "dreamed/dreamt", "knit(ted)", "/wɔk/", "—".

Each such mark is also a segment in some alphabet, so its meaning is settled once for the whole
file, from the feature table or else from the way that the file uses it.
"""

from mingen_db.readers.lexicons.notation.fields import (
    Fields,
    forms_of_fields,
    paired_variants,
    with_one_pair_a_row,
)
from mingen_db.readers.lexicons.notation.marks import is_gap, without_enclosures

__all__ = [
    "Fields",
    "forms_of_fields",
    "is_gap",
    "paired_variants",
    "with_one_pair_a_row",
    "without_enclosures",
]
