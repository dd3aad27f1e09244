import math

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import MingenWarning, UsageError
from tests.helpers import build_pairs, read_tsv
from tests.odd_grammars import CASES, random_grammar

pynini = pytest.importorskip("pynini")
pytestmark = pytest.mark.filterwarnings("ignore:The grammar does not know")


def paths(fst, word, count):
    """The `count` best outputs and their scores, by Pynini alone."""
    symbols = fst.input_symbols()
    lattice = (pynini.accep(word, token_type=symbols) @ fst).project("output").rmepsilon()
    best = pynini.shortestpath(lattice, nshortest=count, unique=True)
    found = best.paths(output_token_type=symbols).items()
    return {output: math.exp(-float(weight)) for _, output, weight in found}


def assert_agrees(grammar, fst, words, spell=str, **options):
    predicted = grammar.predict(sorted(set(words)), **options)
    assert predicted.rule_id.notna().any()
    for word, rows in predicted.groupby("input"):
        rows = rows[rows.rule_id.notna()]
        expected = dict(zip(map(spell, rows.output), rows.score, strict=True))
        assert paths(fst, spell(word), 10_000) == pytest.approx(expected, rel=1e-4), word
        if expected:
            (best,) = paths(fst, spell(word), 1)
            assert best in set(map(spell, rows.output[rows.rule_id == rows.rule_id.iloc[0]])), word
            three = sorted(paths(fst, spell(word), 3).values(), reverse=True)
            assert three == pytest.approx(list(rows.score[:3]), rel=1e-4), word


def unspaced(word):
    return " ".join("<space>" if character == " " else character for character in word)


@pytest.mark.parametrize("language", ["english", "german"])
def test_agrees_on_the_wugs(sigmorphon, shared, language):
    wugs = shared / "sigmorphon2021" / language / "wugs.tsv"
    with sigmorphon(language) as grammar:
        assert_agrees(grammar, grammar.to_fst(input=wugs), read_tsv(wugs).input)


def test_agrees_on_celex_with_its_repairs(celex):
    assert len(celex.query("FROM phonological_rules")) == 18
    assert_agrees(celex, celex.to_fst(), celex.query("FROM test_forms").input, unspaced)


@pytest.mark.parametrize(("seed", "options"), CASES, ids=str)
def test_agrees_on_random_languages(seed, options, tmp_path):
    grammar, words = random_grammar(seed, options, tmp_path)
    with grammar:
        assert_agrees(grammar, grammar.to_fst(input=pd.DataFrame({"input": words})), words)


@pytest.mark.parametrize("suffixes", ["xyz", "zyx", "yzx"])
def test_a_tie_between_rules_is_settled_as_predict_settles_it(suffixes):
    pairs = [(stem, stem + suffix) for suffix in suffixes for stem in ("pa", "to", "ki")]
    with build_pairs(pairs) as grammar:
        predicted = grammar.predict("pi")
        assert len(predicted) == 3 and predicted.score.nunique() == 1
        assert list(paths(grammar.to_fst(), "p i", 1)) == [unspaced(predicted.output[0])]


def test_a_longer_focus_does_not_hide_a_shorter_one():
    pairs = [(f"{c}ab", f"{c}x") for c in "ptk"] + [(f"{c}b", f"{c}y") for c in "ptka"]
    with build_pairs(pairs) as grammar:
        assert set(paths(grammar.to_fst(), "t p a b", 9)) == {"t p x", "t p a y"}


def test_of_overlapping_sites_the_left_one_is_rewritten():
    with build_pairs([("paat", "pot"), ("kaam", "kom"), ("taak", "tok")]) as grammar:
        fst = grammar.to_fst()
        assert list(paths(fst, "p a a a t a a a a", 9)) == ["p o a t o o"]
        assert paths(fst, "p a t", 9) == {}


def test_a_long_segment_is_not_its_letters():
    pairs = [(f"{v} ts", f"{v} ts i") for v in "aou"] + [(f"{v} t s", f"{v} t s u") for v in "aou"]
    with build_pairs(pairs) as grammar:
        fst = grammar.to_fst()
        assert list(paths(fst, "i ts", 9)) == ["i ts i"]
        assert list(paths(fst, "i t s", 9)) == ["i t s u"]


def test_awkward_segments_stay_text():
    stems = ["a[b", "X#]", "b'=", "a-<", "a b", "b\\a", "a>b"]
    with build_pairs([(stem, stem + "[") for stem in stems], spaced=False) as grammar:
        assert_agrees(grammar, grammar.to_fst(), stems, unspaced)


def test_reserve_segments_come_from_the_input():
    pairs = [(w, w + "s") for w in ("ap", "at", "ik")] + [(w, w + "z") for w in ("ab", "id", "am")]
    with build_pairs(pairs, features="ipa") as grammar:
        with pytest.warns(MingenWarning, match="--input"):
            assert not grammar.to_fst().input_symbols().member("ʈ")
        words = ["aʈ", "aɖ", "ʒap"]
        assert_agrees(
            grammar, grammar.to_fst(input=pd.DataFrame({"input": words})), words, unspaced
        )


def test_attributes_choose_the_rules():
    rows = [(w, w + s, g) for w in ("pa", "to", "ki") for s, g in (("n", "f"), ("s", "m"))]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "gender"])
    with mingen_db.build(lexicon, features="none", attributes=["gender"]) as grammar:
        for given in ({"gender": "f"}, {"gender": "m"}):
            fst = grammar.to_fst(attributes=given)
            assert_agrees(grammar, fst, ["pi"], unspaced, attributes=given)
        with pytest.warns(MingenWarning, match="require a gender are left out"):
            assert paths(grammar.to_fst(), "p i", 9) == {}


def test_the_archive_holds_every_mapping_and_needs_only_pynini(cli, tmp_path):
    suffixes = {"é": "n", "V;PST": "d", "a b": "s"}
    rows = [(w, w + s, tag) for w in ("pa", "to", "ki") for tag, s in suffixes.items()]
    lexicon = pd.DataFrame([*rows, ("pa", "pi", "lone")], columns=["input", "output", "mapping"])
    path, far = tmp_path / "g.duckdb", tmp_path / "g.far"
    with mingen_db.build(lexicon, path, features="none") as grammar:
        with pytest.raises(UsageError, match="--mapping"):
            grammar.to_fst()
        assert list(paths(grammar.to_fst("é"), "p i", 1)) == ["p i n"]
    assert cli("export", path, "--to", "fst", "-o", far).exit_code == 0
    found = {name: list(paths(fst, "p i", 1)) for name, fst in pynini.Far(str(far))}
    assert found == {"lone": []} | {tag: [f"p i {s}"] for tag, s in suffixes.items()}
    assert "--force" in cli("export", path, "--to", "fst", "-o", far).stderr
    cli("export", path, "--to", "fst", "-o", far, "--force", "--mapping", "V;PST")
    assert [name for name, _ in pynini.Far(str(far))] == ["V;PST"]
