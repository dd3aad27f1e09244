import random
from functools import reduce
from itertools import combinations

import pytest

from mingen_db.phonetics.descriptions import Describer
from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.traits import Traits


@pytest.mark.parametrize("seed", range(20))
def test_a_description_is_exact_and_none_is_shorter(seed):
    rng = random.Random(seed)
    names = tuple(f"f{i}" for i in range(12))
    vectors = {f"s{i}": tuple(rng.choice([0, 1, 1, 1, None]) for _ in names) for i in range(25)}
    traits = Traits(FeatureTable(names, vectors), scalar=False)
    shared = reduce(int.__and__, (traits.of(vectors[s]) for s in rng.sample(sorted(vectors), 2)))
    described = Describer(traits).describe(shared)

    def picked(labels):
        wanted = [(names.index(label[1:]), int(label[0] == "+")) for label in labels]
        return sorted(s for s, vector in vectors.items() if all(vector[f] == v for f, v in wanted))

    full, shortest = (
        text[1:-1].split(", ") for text in (described.features, described.description)
    )
    assert picked(full) == picked(shortest) == described.members
    assert all(
        picked(fewer) != described.members for fewer in combinations(full, len(shortest) - 1)
    )
