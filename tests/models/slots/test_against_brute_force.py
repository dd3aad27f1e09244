"""The SQL finds the outputs and the scores that listing every derivation does."""

import random
from itertools import product

import pandas as pd
import pytest

import mingen_db
from tests.models.slots.brute_force import BruteForce

TAGS = [";".join(cell) for cell in product("AB", "CD", "EF")]


def erratic_lexicon(rng):
    """Rival morphs on both sides, cuts and changes in the stem, so that derivations compete."""

    def letters(*counts):
        return "".join(rng.choice("ktnaiu") for _ in range(rng.choice(counts)))

    morphs = {feature: [letters(0, 1, 2), letters(1, 2)] for feature in "ABCDEF"}
    rows = []
    for _ in range(50):
        lemma, tag = rng.choice(["", "u"]) + letters(3, 4) + rng.choice("an"), rng.choice(TAGS[2:])
        stem = lemma.removeprefix("u").removesuffix("a") if rng.random() < 0.6 else lemma
        if "D" in tag:
            stem = stem[0] + stem[1:-1].replace("i", "u").replace("k", "kk") + stem[-1]
        first, second, third = (rng.choices(morphs[f], [4, 1])[0] for f in tag.split(";"))
        rows.append((lemma, first + stem + second + third, tag))
    return pd.DataFrame(rows, columns=["input", "output", "mapping"]), letters


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_outputs_and_scores_are_those_of_every_derivation_listed(tmp_path, seed):
    rng, path = random.Random(seed), tmp_path / "grammar.duckdb"
    lexicon, letters = erratic_lexicon(rng)
    words = [letters(1, 3, 4) + rng.choice("an") for _ in TAGS] + list(lexicon.input[:8])
    asked = pd.DataFrame({"input": words, "mapping": TAGS * 2}).drop_duplicates()
    with mingen_db.build(lexicon, path, model="slots", features="none") as grammar:
        predicted = grammar.predict(asked).groupby(["input", "mapping"], sort=False)
        explained = grammar.explain(words[0], mapping=TAGS[0], top=20)
    oracle, compared = BruteForce(path), 0
    for (word, tag), rows in predicted:
        probabilities, _, is_tied = oracle.outputs(word, tag)
        if not is_tied:
            compared += len(rows)
            assert dict(zip(rows.output, rows.score, strict=True)) == pytest.approx(
                probabilities, abs=1e-7
            )
        assert rows.score.iloc[0] == pytest.approx(max(probabilities.values()), abs=0.01)
    assert compared > 50
    harmonies = oracle.outputs(words[0], TAGS[0])[1]
    assert list(explained.harmony[:3]) == pytest.approx(
        [harmonies[o] for o in explained.output[:3]]
    )
