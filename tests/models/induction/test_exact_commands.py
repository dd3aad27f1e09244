"""`induce --metric exact` on a word list, and the commands that read its file."""

from collections import Counter
from math import log2
from pathlib import Path

import pytest

import mingen_db
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.exact_bits import rule_bits
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import rows_of
from tests.models.induction.test_inducing import INDUCE, folder, induced  # noqa: F401
from tests.models.induction.toys import FEATURES, TABLE, WORDS, read
from tests.prepared import from_scratch

# The d of "atda" follows no boundary, and the i of "piti" has no voiceless partner.
GRAMMAR = """start → stem
stem → suffix: bad, pit, atda
suffix → end: ∅, da, i
rule: [+voice] → [-voice] / [-voice] + _
rule: d → t / _ # (optional)
"""
LISTED = ["bad", "bat", "badda", "badi", "pit", "pitta", "piti", "atda", "atdada"]


@pytest.fixture(scope="module")
def scored(tmp_path_factory):
    place = tmp_path_factory.mktemp("exact")
    files = {"features": place / "features.tsv", "grammar": place / "grammar.txt"}
    files["features"].write_text(FEATURES, encoding="utf-8")
    files["grammar"].write_text(GRAMMAR, encoding="utf-8")
    options = {"metric": "exact", "data_weight": 3, **files}
    # A prepared file's mdl_parses was defined with integers, and DuckDB 1.4 holds a view to that.
    with from_scratch():
        grammar = mingen_db.induce(LISTED, place / "g.duckdb", **options)
    with grammar:
        yield grammar


def test_the_bits_are_those_of_the_manual(scored):
    seen, spelling = Counter(), 0
    for symbol in "bad.pit.atda..da.i.":
        spelling += log2((seen.total() + 10 / 2) / (seen[symbol] + 1 / 2))
        seen[symbol] += 1
    lexicon = log2(5) + 1 + log2(5) * (3 + 2 * 4) + 2 * log2(7) + spelling
    alphabet = Alphabet(TABLE, lenient=True)
    plain, optional = (rule_bits(alphabet, rule) for rule in read(GRAMMAR, alphabet).rules)
    rules, data = plain + 3 * optional, 9 * log2(9) + 2
    expected = [lexicon, rules, data, lexicon + rules + 3 * data]
    assert scored.query("FROM mdl_bits").value.tolist() == pytest.approx(expected)


@both_versions
def test_the_file_holds_unrounded_bits(scored, version):
    queries = [
        "SELECT bits FROM mdl_parses WHERE word = 'bat'",
        "FROM settings WHERE name = 'metric'",
    ]
    assert run_bare(version, scored.path, queries) == [
        [[pytest.approx(log2(9) + 1)]],
        [["metric", "exact"]],
    ]


def test_explain_and_the_report(scored):
    steps = scored.explain("pitta")
    assert steps.form.tolist() == ["pit", "da", "pitda", "pitta", "pitta", "pitta"]
    assert steps.bits.sum() == pytest.approx(log2(9))
    with pytest.raises(mingen_db.DataError, match="cannot derive"):
        scored.explain("atta")
    assert "[-voice] + _" in scored.report("report.html").read_text(encoding="utf-8")


def test_the_exported_text_scores_the_same(scored):
    text = scored.export("grammar", "again.txt")
    assert Path(text).read_text(encoding="utf-8") == GRAMMAR
    again = induced(words=LISTED, metric="exact", data_weight=3, grammar=text)
    assert again[2] == scored.query("FROM mdl_bits").to_numpy().tolist()


def test_the_transducer_reads_boundaries(scored):
    pytest.importorskip("pynini")
    fst = scored.to_fst()
    paths = fst.paths(fst.input_symbols(), fst.output_symbols()).items()
    pairs = {word.replace(" ", ""): form for form, word, _ in paths}
    assert sorted(pairs) == sorted([*LISTED, "atdai"])
    assert (pairs["pitta"], pairs["pit"]) == ("p i t + d a", "p i t")


@pytest.mark.slow
def test_a_search_tells_its_weight_and_resumes(cli):
    run = cli(*INDUCE, "--metric", "exact", "-o", "g.duckdb", "--steps", 25)
    (setting,) = rows_of(
        cli("query", "g.duckdb", "FROM settings WHERE name = 'data_weight'").stdout
    )
    assert f"Chose a data weight of {float(setting['value']):g}." in run.stderr
    for options, cause in [
        ({}, "metric exact"),
        ({"metric": "exact", "optional": False}, "optional true"),
    ]:
        with pytest.raises(mingen_db.GrammarFileError, match=cause):
            induced("g.duckdb", **options)
    assert induced("g.duckdb", metric="exact", steps=60) == induced(metric="exact", steps=60)


def test_no_optional_in_the_papers_metric():
    words = [stem + end for stem in ("bad", "dip", "pit", "sub", "tis", "zus") for end in ("", "a")]
    options = {"features": "features.tsv", "word_boundary": True, "steps": 150}
    with mingen_db.induce(words, **options) as grammar:
        assert grammar.query("FROM mdl_rules").optional.tolist() == [True]
    with mingen_db.induce(words, optional=False, **options) as grammar:
        assert grammar.query("FROM mdl_rules").empty
        assert grammar.query("FROM mdl_morphemes").underlying.tolist()[-2:] == ["", "a"]


@pytest.mark.parametrize(
    ("metric", "advice"),
    [
        ("paper", "with --metric exact and no --data-weight, or with --data-weight 2.5."),
        ("exact", "search again with --data-weight 2.5."),
    ],
)
def test_words_that_stay_whole_get_advice(cli, metric, advice):
    options = ["--metric", metric, "--data-weight", 500, "--steps", 20]
    run = cli("induce", "-", *INDUCE[2:], "-o", "g.duckdb", *options, stdin="\n".join(WORDS[::5]))
    assert "No word came out with more than one morpheme." in run.stderr
    assert advice in run.stderr
    assert "Chose" not in run.stderr
