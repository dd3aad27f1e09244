import json

import pandas as pd
import pytest

import mingen_db
from tests.helpers import build_pairs, records, rows_of
from tests.random_languages import Language


def test_an_output_with_its_rule_support_and_exceptions(toy):
    explained = toy.explain("s p l ɪ ŋ").set_index("output")
    ablaut = explained.loc["s p l u ŋ"]
    assert ablaut.notation.startswith("ɪ → u / ")
    assert ablaut.support == ["s l ɪ ŋ → s l u ŋ", "s t ɪ ŋ → s t u ŋ", "k l ɪ ŋ → k l u ŋ"]
    assert ablaut.exceptions == ["s ɪ ŋ → s a ŋ", "r ɪ ŋ → r a ŋ"]
    assert (ablaut.repairs, ablaut.underlying) == ([], "s p l u ŋ")
    assert {"l", "t"} <= set(ablaut.left_members)
    assert "s l ɪ ŋ → s l u ŋ" in explained.loc["s p l ɪ ŋ d"].exceptions


@pytest.mark.parametrize("model", ["wilson-li", "albright-hayes"])
@pytest.mark.slow
def test_it_extends_predict_and_lists_as_many_words_as_were_counted(model):
    language = Language(3)
    with language.build(model=model) as grammar:
        for word in language.lexicon().input[:4]:
            predicted, explained = grammar.predict(word), grammar.explain(word, examples=1000)
            assert records(explained[predicted.columns]) == records(predicted)
            assert list(explained.support.map(len)) == list(explained.hits)
            assert list(explained.exceptions.map(len)) == list(explained.scope - explained.hits)


def test_only_the_repairs_that_fired_are_named(tmp_path, cli):
    (tmp_path / "illicit.txt").write_text("kd\npd\n")
    stems = {"d": ["ban", "tal", "mun", "rib"], "t": ["tak", "mik", "lip", "sap"]}
    pairs = [(stem, stem + suffix) for suffix, own in stems.items() for stem in own]
    options = {"model": "albright-hayes", "illicit": tmp_path / "illicit.txt", "impugn": False}
    with build_pairs(pairs, tmp_path / "g", **options) as grammar:
        best = grammar.explain("nuk").iloc[0]
        assert (best.underlying, best.output, best.repairs) == ("nukd", "nukt", ["kd → kt"])
        assert grammar.explain("nul").repairs[0] == []
    shown = cli("explain", tmp_path / "g", "nuk", "--format", "table").stdout
    assert "nukd becomes nukt by kd → kt" in shown


def test_an_impugned_rule_says_by_what():
    pairs = [(f"{c}at", f"{c}ata") for c in "bcdfghjk"] + [("bon", "bona")]
    pairs += [(f"{c}im", f"{c}imu") for c in "bcdfghjk"]
    with build_pairs(pairs, impugn=True) as grammar:
        row = grammar.explain("bok").set_index("output").loc["boka"]
        (narrower,) = grammar.query("FROM rules WHERE rule_id = ?", [int(row.impugned_by)]).notation
    assert narrower == "∅ → a / X at _ ⋉"
    assert f"({narrower}) it gets 1 of 9 right" in row.impugnment
    assert row.impugnment.endswith(f"to {row.score:.4f}.")


def test_mappings_and_attributes():
    rows = [
        (stem, stem + tag + gender, tag, gender)
        for stem in ("tat", "kat", "pot")
        for tag in "ui"
        for gender in "fm"
    ]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "mapping", "gender"])
    with mingen_db.build(lexicon, features="none", attributes=["gender"]) as grammar:
        both = grammar.explain("mot", attributes={"gender": "f"})
        one = grammar.explain("mot", attributes={"gender": "m"}, mapping="u")
    assert list(both.output) == ["motif", "motuf"]
    assert list(one.notation) == ["∅ → um / X t _ ⋉ if gender=m"]


def test_the_formats(cli, toy_file):
    def explain(*options):
        return cli("explain", toy_file, "splɪŋ", "--examples", 1, "--top", 1, *options).stdout

    (row,) = json.loads(explain("--format", "json"))
    assert json.loads(rows_of(explain())[0]["support"]) == row["support"]
    table = explain("--format", "table")
    assert row["notation"] in table
    assert f"{row['support'][0]}\n{'':14}and {row['hits'] - 1} more" in table


def test_a_word_that_no_rule_covers(cli, tmp_path):
    build_pairs([("tat", "tata"), ("kat", "kata")], tmp_path / "g").close()
    assert (
        cli("explain", tmp_path / "g", "tak", "--format=table").stdout == "tak: no rule applies.\n"
    )
    assert rows_of(cli("explain", tmp_path / "g", "tak").stdout)[0]["output"] == ""
    assert cli("explain", tmp_path / "g", "tak", "--examples", 0).exit_code == 2
