"""A mark that a rule adds may join its letter, or move before another mark."""

import random
import unicodedata
from itertools import product
from typing import NamedTuple

import pandas as pd
import pytest

import mingen_db
from mingen_db.engine.automata.languages import Language
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import build_pairs, records

# An unknown letter is warned of, and no other warning is due.
pytestmark = pytest.mark.filterwarnings("error", "ignore:The grammar does not know")

ACUTE, KASRA, SHADDA = "\u0301", "\u0650", "\u0651"


def nfc(text):
    return unicodedata.normalize("NFC", text)


class Case(NamedTuple):
    """NFC leaves the mark as it is after the stems, and not after the wug."""

    stems: list[str]
    mark: str
    wug: str

    @property
    def pairs(self):
        return [(stem, stem + self.mark) for stem in self.stems]

    @property
    def gold(self):
        return nfc(self.wug + self.mark)


CASES = {
    "composing": Case(["talɛ", "maɔ", "latə", "tamɨ"], ACUTE, "mata"),
    "unknown letter": Case(["talɛ", "maɔ", "latə", "tamɨ"], ACUTE, "matê"),
    "reordering": Case(["درس", "شمس", "نهر", f"س{SHADDA}د"], KASRA, f"سر{SHADDA}"),
    # A syllable with an old vowel has no character of its own.
    "hangul": Case(["나\u1112\u119e", "가\u1109\u119e", "다\u1100\u11a1"], "\u11ab", "나가"),
}
MODELS = {
    "wilson-li": {"split_marks": True},
    "albright-hayes": {"model": "albright-hayes", "split_marks": True},
    "extended": {"model": "extended"},
}
LEARNED = [
    ("composing", "albright-hayes"),
    ("unknown letter", "extended"),
    ("reordering", "extended"),
    ("hangul", "wilson-li"),
]


@pytest.fixture(scope="module", params=LEARNED, ids=str)
def learned(request):
    name, model = request.param
    with build_pairs(CASES[name].pairs, **MODELS[model]) as grammar:
        yield grammar, CASES[name]


@pytest.mark.slow
def test_every_command_gives_and_takes_the_form_in_nfc(learned):
    grammar, case = learned
    assert case.gold != case.wug + case.mark
    best = grammar.predict(case.wug).iloc[0]
    assert best.output == grammar.explain(case.wug).output[0] == case.gold
    for typed in case.gold, case.wug + case.mark:
        pair = pd.DataFrame({"input": [case.wug], "output": [typed]})
        assert grammar.rate(pair).score[0] == best.score > 0
        assert dict(records(grammar.evaluate(pair)))["accuracy"] == 1
        inverted = grammar.invert(typed)[["input", "output", "score"]]
        assert (case.wug, case.gold, best.score) in records(inverted)


@both_versions
@pytest.mark.slow
def test_the_file_alone_gives_nfc(learned, version):
    grammar, case = learned
    sql = f"SELECT output FROM inflect('{case.wug}') WHERE rank = 1"
    assert run_bare(version, grammar.path, [sql]) == [[[case.gold]]]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.slow
def test_two_rules_that_spell_one_form_give_one_output(model):
    """One rule adds U+0301, and another turns a into á."""
    pairs = CASES["composing"].pairs + [(stem + "a", stem + "á") for stem in ("lam", "tal")]
    with build_pairs(pairs, **MODELS[model]) as grammar:
        assert {ACUTE, "á"} <= {text[-1] for text in grammar.query("FROM rules").change}
        found = grammar.predict("lama")
    assert records(found[["output", "attested"]]) == [("lamá", True)]
    assert found.probability[0] == pytest.approx(1)


def test_a_spaced_output_may_be_typed_without_spaces():
    pairs = [map(" ".join, pair) for pair in CASES["composing"].pairs]
    with build_pairs(list(map(tuple, pairs))) as grammar:
        assert grammar.predict("m a t a").output[0] == f"m a t a {ACUTE}"
        assert grammar.rate(pd.DataFrame({"input": ["mata"], "output": ["matá"]})).score[0] > 0
        assert list(grammar.invert("matá").input) == ["m a t a"]


def test_a_letter_that_no_mark_makes_is_still_warned_of():
    pair = pd.DataFrame({"input": ["mata"], "output": ["matà"]})
    with (
        build_pairs(CASES["composing"].pairs, split_marks=True) as grammar,
        pytest.warns(mingen_db.MingenWarning, match='No rule can yield "à"'),
    ):
        assert grammar.rate(pair).score[0] == 0


@pytest.mark.filterwarnings("ignore:.*tie for the best margin")
@pytest.mark.slow
def test_crossval_and_bases_count_the_form_as_right():
    case = CASES["reordering"]
    table = pd.DataFrame([*case.pairs, (case.wug, case.gold)], columns=["input", "output"])
    options = {"features": "none", "split_marks": True}
    words = mingen_db.crossval(table, leave_one_out=True, by="word", **options)
    assert words.set_index("input").correct[case.wug]
    with mingen_db.bases(table.set_axis(["sg", "pl"], axis="columns"), **options) as grammar:
        assert grammar.query("FROM cell_pairs WHERE source = 'sg'").accuracy[0] == 1


def test_a_text_divides_in_every_equivalent_way():
    segments = ["a", "á", "ạ", "ê", "e", ACUTE, "\u0302", "\u0323", "가", "\u11ab"]
    words = [word for size in range(1, 5) for word in product(segments, repeat=size)]
    spelled = {word: nfc("".join(word)) for word in words}
    for text in random.Random(0).sample(sorted(set(spelled.values())), 200):
        found = {word for word in Language.of_text(text, segments).words() if len(word) < 5}
        assert found == {word for word in words if spelled[word] == text}
