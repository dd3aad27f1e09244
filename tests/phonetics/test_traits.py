import pytest

from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.traits import Traits

VECTORS = {"t": (0, 0, 1), "n": (2, 1, 1), "l": (3, 1, None), "a": (5, 1, None)}
TABLE = FeatureTable(("sonority", "voice", "coronal"), VECTORS, signed=False, placeholder=(0, 0, 0))


@pytest.mark.parametrize(
    ("scalar", "first", "second", "shared"),
    [
        (False, "n", "l", ["+voice"]),
        (False, "t", "a", []),
        (True, "n", "l", ["sonority=2..3", "+voice"]),
        (True, "t", "n", ["sonority=0..2", "+coronal"]),
        (True, "t", "a", []),
        (True, "a", "a", ["sonority=5", "+voice"]),
    ],
)
def test_what_two_segments_share(scalar, first, second, shared):
    traits = Traits(TABLE, scalar)
    assert list(traits.conditions(traits.of(VECTORS[first]) & traits.of(VECTORS[second]))) == shared
