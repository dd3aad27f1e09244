import math
import random

import pandas as pd
import pytest

import mingen_db
from mingen_db import MingenError
from mingen_db.models.analogical import distances, similarity
from mingen_db.phonetics.features import FeatureTable
from tests.helpers import records
from tests.plain_analogy import PlainAnalogy, change, natural_classes
from tests.random_languages import Language

pytestmark = pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")


def study(seed):
    """A random language, the classes of its features, wugs with outputs, and how to compare."""
    language, rng = Language(seed), random.Random(seed)
    table = {s: {n: v for n, v in row.items() if v != "0"} for s, row in language.table.items()}
    for row in table.values() if seed % 2 else ():
        row["height"] = rng.randint(2, 5)
    features = pd.DataFrame([{"segment": s, **row} for s, row in table.items()]).fillna("NA")
    if seed % 5 == 4:
        features, table = "none", {symbol: {} for symbol in table}
    items = []
    for source, target in language.pairs[:12]:
        wug, (focus, replacement) = language.word(extra=["unseen"]), change(source, target)
        items += [(wug + focus, wug + replacement), (wug + source, wug + target)]
    pairs = pd.DataFrame([map(" ".join, item) for item in items], columns=["input", "output"])
    options = {"features": features, "spaced": True}
    return language, natural_classes(table, ["height"]), items, pairs, options


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 0, 2, 3, 4, 5])
def test_scores_are_those_of_the_definition(seed, monkeypatch):
    monkeypatch.setattr(distances, "_FIELDS", 60)
    monkeypatch.setattr(similarity, "_CHUNK", 50)
    language, classes, items, pairs, options = study(seed)
    rng = random.Random(seed)
    weights = rng.choices([0, 0.25, 1, 3], k=len(language.pairs))
    s, gap, exponent = rng.uniform(0.2, 1), rng.uniform(0.3, 1.2), rng.choice([0.5, 1, 2])
    options |= {"sensitivity": s, "insertion_cost": gap, "distance_exponent": exponent}
    lexicon = language.lexicon().assign(w=weights)
    found = mingen_db.compare(lexicon, pairs, models="analogical", weight_column="w", **options)
    plain = PlainAnalogy(classes, language.pairs, weights, s, gap, exponent)
    expected = [plain.score(*item) for item in items]
    assert list(found.analogical) == pytest.approx(expected, rel=1e-9)
    assert len(set(expected)) > 5


@pytest.mark.slow
def test_the_blend_is_the_mean_of_its_three_parts():
    language, classes, items, pairs, options = study(3)
    found = mingen_db.compare(language.lexicon(), pairs, models="blend", **options)
    leaning = PlainAnalogy(classes, language.pairs, s=0.1, decay=0.6)
    total = pd.Series([math.sqrt(leaning.score(*item)) for item in items])
    for model, part in ("wilson-li", "probability"), ("extended", "score"):
        with mingen_db.build(language.lexicon(), model=model, **options) as grammar:
            total += grammar.rate(pairs)[part]
    assert list(found.blend) == pytest.approx(list(total / 3))


LEXICON = pd.DataFrame(
    [
        ("m a t", "m a t s", "pl"),
        ("p o t", "p o t s", "pl"),
        ("k a ts", "k a ts i", "pl"),
        ("k a t", "k a t u", "gen"),
    ],
    columns=["input", "output", "mapping"],
)


def analogy(rows, **options):
    pairs = pd.DataFrame(rows, columns=LEXICON.columns)
    return mingen_db.compare(LEXICON, pairs, models="analogical", features="none", **options)


def test_a_wug_meets_its_own_mapping_however_it_is_spaced():
    rows = [("k a t", "k a t s", "pl"), ("kat", "kats", "pl"), ("k a t", "k a ts", "pl")]
    rows += [("kat", "katu", "gen"), ("kat", "katu", "pl"), ("kat", "kats", "dat")]
    near, far = math.exp(-1 / 0.4), math.exp(-2 / 0.4)
    share = (near + far) / (2 * near + far)
    assert list(analogy(rows).analogical) == pytest.approx([share, share, 0, 1, 0, 0])


def test_neighbours_are_listed_once_for_a_wug_nearest_first():
    found = analogy([("mot", "mots", "pl"), ("mot", "moti", "pl")], by="neighbour", neighbours=2)
    assert records(found.drop(columns="share")) == [
        ("pl", "m o t", 1, "m a t", "m a t s", 1),
        ("pl", "m o t", 2, "p o t", "p o t s", 1),
    ]
    assert list(found.share) == pytest.approx([1 / (2 + math.exp(-2 / 0.4))] * 2)


def test_a_far_wug_keeps_its_score_at_a_low_sensitivity():
    assert list(analogy([("zzzzzzot", "zzzzzzots", "pl")], sensitivity=1e-4).analogical) == [1]


def test_a_segment_outside_the_table_goes_by_its_features_if_it_has_any():
    vectors = {"p": (0, 0, 0), "b": (1, 0, 0), "a": (1, 1, 0)}
    table = FeatureTable(("voice", "open", "long"), vectors, reserve={"aː": (1, 1, 1)})
    found = similarity.similarities(table, ["a", "aː", "?"], ["p", "b", "a"])
    assert found.tolist() == [[1 / 5, 2 / 5, 1], [1 / 5, 2 / 5, 1], [0, 0, 0]]


def test_too_many_classes_are_refused(monkeypatch):
    monkeypatch.setattr(similarity, "MOST_CLASSES", 3)
    table = FeatureTable(("f", "g"), {"p": (0, 0), "b": (1, 0), "a": (1, 1)})
    with pytest.raises(MingenError, match="more than 3 natural classes"):
        similarity.similarities(table, ["a"], ["p"])
