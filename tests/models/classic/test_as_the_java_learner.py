"""The windows of repairs, the ends of scales and the contexts of infixes."""

import warnings

import pytest

import mingen_db
from tests.helpers import records
from tests.java_agreement import agreement_with_run

REGULAR = "lam\tlamd\nbin\tbind\nsor\tsord\n"


@pytest.fixture
def learner_file(tmp_path):
    def save(pairs, illicit=(), features=None):
        sequences = "".join(f"{sequence}\n" for sequence in illicit)
        path = tmp_path / "words.in"
        path.write_text(f"Input forms:\n{pairs}Illicit sequences:\n{sequences}end\n", "utf-8")
        if features:
            path.with_suffix(".fea").write_text(features, "utf-8")
        return path

    return save


@pytest.mark.parametrize("name", ["verbs_2_ni", "verbs_3_nak"])
def test_agreement_on_published_hungarian_runs(shared, name):
    found = agreement_with_run(shared / "hungarian" / f"{name}.in")
    assert found["within 0.01"] == found["outputs"] > 250
    assert found["same best"] == found["forms"] == 161


@pytest.mark.parametrize(
    ("pair", "illicit", "repairs"),
    [
        ("kat\tkated", "td", ["td → ted"]),
        ("kat\tkated", "atd", []),
        ("kas\tkast", "sd", ["sd → st"]),
        ("kas\tkast", "asd", []),
        ("kas\tkazd", "sd", ["sd → zd"]),
        ("kas\tkazd", "asd", []),
        ("kas\tkaz", "sd", ["sd → z"]),
        ("kas\tkaz", "asd", []),
        ("kast\tkasd", "std", ["std → sd"]),
        ("kast\tkasd", "ast", []),
        ("kast\tkasd", "td", ["td → d"]),
        ("kas\tkast", "d⋉", []),
        ("kax\tkakd", "x", ["ax → ak", "xd → kd"]),
        ("kax\tkaxid", "⋊k", []),
    ],
)
@pytest.mark.slow
def test_a_repair_rewrites_only_its_window(learner_file, pair, illicit, repairs):
    with mingen_db.build(learner_file(f"{REGULAR}{pair}\n", [illicit])) as grammar:
        assert sorted(grammar.query("FROM phonological_rules").notation) == repairs


def test_an_infix_needs_some_context(learner_file):
    pairs = "tik\ttuk\nsim\tsum\nlil\tlul\nlin\tlun\n"
    with mingen_db.build(learner_file(pairs)) as grammar:
        general = grammar.query("SELECT notation FROM rules WHERE NOT is_base").notation
        assert list(general) == ["i → u / ⋊ l _ X"]
    with mingen_db.build(learner_file(pairs), positions=False) as grammar:
        assert "i → u / X _ X" in set(grammar.query("FROM rules").notation)


@pytest.mark.parametrize(("word", "repairs"), [("pig\tpog", []), ("lig\tlog", ["ug → og"])])
def test_only_an_infix_with_a_context_suggests_repairs(learner_file, word, repairs):
    path = learner_file(f"tik\ttuk\nsim\tsum\nlil\tlul\nlin\tlun\n{word}\n", ["ug"])
    with mingen_db.build(path, cross_context=False) as grammar:
        assert list(grammar.query("FROM phonological_rules").notation) == repairs


NASALS = "ASCII\tSeg.\tnasal\tplace\n\t\tnas\tplace\n" + "".join(
    f"{ord(symbol)}\t{symbol}\t{nasal}\t{place}\n"
    for symbol, nasal, place in zip(
        "mnptkae", [1, 1, *[-1] * 5], [1, 3, 1, 2, 3, -1, -1], strict=True
    )
)


@pytest.mark.parametrize(
    ("placeholder", "context"), [("", "X"), ("126\t~\t0\t0\n", "X [+nas]")], ids=["alone", "with ~"]
)
def test_a_scale_ends_at_the_values_in_the_file(learner_file, placeholder, context):
    path = learner_file("pam\tpame\nten\ttene\nkat\tkata\n", features=NASALS + placeholder)
    with mingen_db.build(path) as grammar:
        rules = grammar.query("SELECT left_context FROM rules WHERE NOT is_base")
        assert records(rules) == [(context,)]
        assert any("No rule can use nas:" in note for note in grammar.notes) == (not placeholder)


def test_the_summary_lists_the_repairs(cli, learner_file, tmp_path):
    path = learner_file(f"{REGULAR}kas\tkast\nkat\tkated\n", ["sd", "td"])
    run = cli("build", path, "-o", tmp_path / "g.duckdb")
    assert "Repairs: sd → st, td → ted" in run.stderr
    assert "Warning" not in run.stderr


def test_a_repair_that_spoils_more_than_it_mends_is_warned_of(cli, learner_file, tmp_path):
    pairs = f"{REGULAR}kas\tkast\nisdal\tisdald\n"
    with warnings.catch_warnings():
        warnings.simplefilter("error", mingen_db.MingenWarning)
        mingen_db.build(learner_file(pairs, ["sd"])).close()
    path = learner_file(f"{pairs}osdom\tosdomd\n", ["sd"])
    warning = (
        'sd → st mends 1 form and spoils 2 that are attested with its sequence, such as "isdald"'
    )
    assert f"Warning: The repair {warning}" in cli("build", path, "-o", tmp_path / "g").stderr
    with pytest.warns(mingen_db.MingenWarning, match=warning):
        mingen_db.build(path).close()
