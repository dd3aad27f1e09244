import re
import subprocess
import sys
import warnings
from itertools import product

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import MingenWarning
from mingen_db.models.classic import rewrites
from tests.helpers import ROOT, build_pairs, read_tsv, records, rows_of
from tests.odd_grammars import CASES, OPTIONS, random_grammar

pytestmark = pytest.mark.filterwarnings("ignore:The grammar does not know")


def assert_inverts(grammar, predicted):
    """Every row comes back, but for inputs as long as a warning says are left out."""
    predicted = predicted[predicted.output != ""]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        inverted = grammar.invert(predicted.output.unique())
    said = (re.match(r'"(.*)" has too many .* of (\d+) segments', str(w.message)) for w in caught)
    limits = {found[1]: int(found[2]) for found in said if found}
    is_due = [
        len(i.split()) < limits.get(o, 999) for i, o in records(predicted[["input", "output"]])
    ]
    assert sum(is_due) > 0.8 * len(predicted)
    assert set(records(predicted[is_due])) <= set(records(inverted))


@pytest.mark.parametrize(("seed", "options"), CASES[: len(OPTIONS)], ids=str)
@pytest.mark.slow
def test_inverting_a_prediction_returns_its_input(seed, options, tmp_path, monkeypatch):
    monkeypatch.setattr(rewrites, "MOST_INPUTS", 60)
    grammar, words = random_grammar(seed, options, tmp_path)
    with grammar:
        predicted = grammar.predict(words)
        assert_inverts(grammar, predicted.sample(min(60, len(predicted)), random_state=seed))


@pytest.mark.parametrize("language", ["english", "german"])
def test_inverts_the_wugs(sigmorphon, shared, language):
    wugs = read_tsv(shared / "sigmorphon2021" / language / "wugs.tsv").input.unique()
    with sigmorphon(language) as grammar:
        assert_inverts(grammar, grammar.predict(wugs).sample(30, random_state=1))


def test_finds_every_choice_of_sites():
    with build_pairs([("pat", "pet"), ("kam", "kem"), ("tak", "tek")]) as grammar:
        found = set(grammar.invert("petekem").input)
        assert found == {f"p{a}t{b}k{c}m" for a, b, c in product("ae", repeat=3)} - {"petekem"}
        assert list(grammar.invert("petak").input) == [""]


def test_undoes_repairs(tmp_path):
    (tmp_path / "illicit.txt").write_text("td\n")
    pairs = [(w, w + "d") for w in ("ba", "mo", "lin", "ral")] + [
        ("pat", "pated"),
        ("kit", "kited"),
    ]
    with build_pairs(pairs, phonology=True, illicit=tmp_path / "illicit.txt") as grammar:
        assert set(grammar.invert("tedoted").input) == {"tedot", "tedote", "tdot", "tdote"}


def test_an_endless_list_is_cut_with_a_warning(built):
    with mingen_db.open(built([("pah", "pa"), ("hot", "ot"), ("kihm", "kim")])) as grammar:
        with pytest.warns(MingenWarning, match="Some of 9 segments or more"):
            found = set(grammar.invert("a").input)
        assert found == {"h" * i + "a" + "h" * j for i in range(8) for j in range(8 - i)} - {"a"}


def test_letters_that_meet_may_spell_a_longer_segment():
    with build_pairs([(w, f"{w} s") for w in ("a p", "ts o", "i t", "o k")]) as grammar:
        assert "a t" in set(grammar.invert("ats").input)
        assert list(grammar.invert("a ts").input) == [""]


def test_inputs_are_not_preprocessed_twice(tmp_path):
    (tmp_path / "rewrites.tsv").write_text("e\ti\na\te\n")
    pairs = [("pa", "pon"), ("ta", "ton"), ("zuka", "kon")]
    options = {"rewrites": tmp_path / "rewrites.tsv", "strip_input_prefix": "zu"}
    with build_pairs(pairs, **options) as grammar:
        assert records(grammar.invert("zupon")) == records(grammar.predict("zuzupa"))


def test_mappings_and_attributes():
    endings = [("n", "f", "pl"), ("s", "m", "pl"), ("an", "f", "du")]
    rows = [(w, w + s, g, m) for w in ("pa", "to", "ki") for s, g, m in endings]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "gender", "mapping"])
    with mingen_db.build(lexicon, features="none", attributes=["gender"]) as grammar:
        found = grammar.invert("tian", attributes={"gender": "f"})
        assert records(found[["mapping", "input"]]) == [("du", "ti"), ("pl", "tia")]
        assert list(grammar.invert("tian", mapping="pl", attributes=["gender=m"]).input) == [""]


@pytest.mark.slow
def test_the_command_ranks_inputs_and_needs_no_pynini(cli, example_file, tmp_path):
    with mingen_db.open(example_file) as grammar:
        word = grammar.query("FROM lexemes LIMIT 1").output[0]
    program = "import sys; sys.modules['pynini'] = None; from mingen_db.cli import main; main()"
    command = [sys.executable, "-c", program, "invert", example_file, word]
    rows = rows_of(subprocess.check_output(command, cwd=ROOT, encoding="utf-8"))
    scores = [float(row["score"]) for row in rows]
    assert len(scores) > 1 and scores == sorted(scores, reverse=True)
    assert rows_of(cli("invert", example_file, word, "--top", 1).stdout) == rows[:1]
    assert cli("invert", example_file, word, "--top", 0).exit_code == 2
