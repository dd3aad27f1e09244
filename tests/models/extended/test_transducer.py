import math
from itertools import product

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import MingenError
from tests import made_up_languages as made_up
from tests.helpers import build_pairs
from tests.random_languages import Language

pynini = pytest.importorskip("pynini")
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def paths(fst, word):
    """Each output's least weight."""
    symbols = fst.input_symbols()
    lattice = pynini.accep(word, token_type=symbols) @ fst
    found = {}
    if lattice.num_states():
        for _, output, weight in lattice.paths(output_token_type=symbols).items():
            found[output] = min(float(weight), found.get(output, math.inf))
    return found


@pytest.mark.parametrize("seed", range(6))
def test_the_transducer_gives_each_output_at_the_score_of_its_rule(seed):
    language = Language(seed, segments=5, size=30)
    words = sorted({" ".join(language.word()) for _ in range(60)})
    with language.build(model="extended") as grammar:
        with pytest.warns(UserWarning) as caught:
            fst = grammar.to_fst()
        scores = grammar.query("SELECT rule_id, score FROM rules").set_index("rule_id").score
        predicted = grammar.predict(words)
    told = " ".join(str(warning.message) for warning in caught)
    assert "may rank them otherwise" in told
    for word, rows in predicted.groupby("input"):
        weights = [-math.log(max(scores[rule], 1e-6)) for rule in rows.rule_id]
        expected = dict(zip(rows.output, weights, strict=True))
        found = {output: weight for output, weight in paths(fst, word).items() if output}
        if "leaves out" in told:
            assert found.keys() <= expected.keys()
        else:
            assert found == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    "process",
    [
        made_up.harmony,
        made_up.prefix_harmony,
        made_up.gemination,
        made_up.template,
        made_up.reduplication,
    ],
    ids=lambda process: process.__name__,
)
def test_a_finite_state_process_goes_forward_and_back(process):
    pairs = made_up.pairs_of(process, 210)
    with build_pairs(pairs[:200], model="extended") as grammar:
        fst = grammar.to_fst()
        for word, output in pairs[200:]:
            found = paths(fst, " ".join(word))
            assert min(found, key=found.get) == " ".join(output)
        inverted = grammar.invert([output for _, output in pairs[200:]])
    assert set(pairs[200:]) <= set(zip(inverted.input, inverted.output, strict=True))


def test_a_rule_for_a_tag_and_an_attribute_needs_both():
    rows = pd.DataFrame(made_up.crossed_classes(80))
    with mingen_db.build(rows, model="extended", attributes=["gender"]) as grammar:
        for gender, output in (("m", "b a d a s"), ("f", "b a d a e n")):
            found = paths(grammar.to_fst(mapping="A", attributes={"gender": gender}), "b a d a")
            assert [text for text, weight in found.items() if weight < 0.1] == [output]


def test_copying_a_whole_word_is_left_out_with_the_cause():
    copies = made_up.pairs_of(made_up.total_reduplication, 20)
    cause = "leaves out X → X - X: it copies a stretch of any length, which is not finite-state"
    with build_pairs(copies, model="extended") as grammar:
        assert list(grammar.invert("bada-bada").input) == ["bada"]
        with pytest.raises(MingenError, match=cause):
            grammar.to_fst()
    with build_pairs([*copies, ("ba", "bas"), ("da", "das")], model="extended") as grammar:
        with pytest.warns(UserWarning, match=cause):
            fst = grammar.to_fst()
        assert list(paths(fst, "b a d a")) == ["b a d a s"]


@pytest.mark.parametrize("seed", range(3))
def test_invert_finds_every_input_that_predict_takes_there(seed):
    language = Language(seed, segments=3, features=0, size=20)
    words = [" ".join(word) for size in (1, 2, 3) for word in product("abc", repeat=size)]
    with language.build(model="extended") as grammar:
        predicted = grammar.predict([word for word in words if "a a" not in word])
        inverted = grammar.invert(sorted(set(predicted.output))[::2])
    wanted = predicted[predicted.output.isin(inverted.output)]
    assert len(wanted.merge(inverted)) == len(wanted) > 10
