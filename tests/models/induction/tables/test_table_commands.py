"""`induce --paradigms` and the commands that read its file, as a user meets them."""

import json
import os
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import duckdb
import pandas as pd
import pytest

import mingen_db
from mingen_db.models.induction import restarts
from mingen_db.models.induction.options import TABLE_RESTARTS
from mingen_db.models.induction.tables import inducing
from mingen_db.models.induction.tables.reading import read_table
from mingen_db.models.induction.tables.scoring import score
from mingen_db.models.induction.tables.search.climbing import Climb
from mingen_db.models.induction.tables.search.evaluation import Found
from mingen_db.models.induction.tables.search.solving import Search, TableSearcher
from mingen_db.models.induction.tables.solution_reader import read_solution
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import PROBLEM, ROOT, rows_of

TABLE = PROBLEM / "paradigms.tsv"
VIEWS = ["mdl_stems", "mdl_affixes", "mdl_rules", "mdl_forms", "mdl_exceptions", "mdl_bits"]

# It is spaced, has a gap, has "l u p" twice, and one plural is irregular.
SMALL = (
    "lexeme,sg,pl\nriver,l u p,a l u b i\nwolf,l u p,a l u p i\nbird,p i t,a p u d i\nsun,t a l,\n"
)
SOLUTION = """stem river: l u b
stem wolf: l u p
stem bird: p i d
stem sun: t a l

prefix pl: a
suffix pl: i

rule: [-son] → [-voi] / _ #
rule: t → ∅ / _ i #
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    (folder / "table.csv").write_text(SMALL, encoding="utf-8")
    (folder / "mine.txt").write_text(SOLUTION, encoding="utf-8")
    options = {"paradigms": True, "grammar": folder / "mine.txt"}
    with mingen_db.induce(folder / "table.csv", folder / "small.duckdb", **options) as grammar:
        yield grammar


def rows(grammar, sql):
    return json.loads(grammar.query(sql).to_json(orient="values"))


def test_the_views(small):
    assert rows(small, "FROM mdl_stems")[::3] == [["river", "l u b"], ["sun", "t a l"]]
    assert rows(small, "FROM mdl_affixes") == [["sg", "", ""], ["pl", "a", "i"]]
    assert rows(small, "FROM mdl_forms")[:2] == [
        ["river", "sg", "l u p", "l u b", "l u p", [1], 0],
        ["river", "pl", "a l u b i", "a + l u b + i", "a l u b i", [], 0],
    ]
    ((*exception, cost),) = rows(small, "FROM mdl_exceptions")
    assert exception == ["bird", "pl", "a p u d i", "a p i d i"]
    bits = dict(rows(small, "FROM mdl_bits"))
    assert bits["data_bits"] == cost > 0
    assert bits.pop("weighted_total") == pytest.approx(sum(bits.values()))


@both_versions
def test_the_views_need_only_duckdb(small, version):
    queries = [f"SELECT COLUMNS(*)::VARCHAR FROM {view}" for view in VIEWS]
    assert run_bare(version, small.path, queries) == [rows(small, sql) for sql in queries]


def test_the_analysis_is_printed_for_people_and_for_programs(small, cli):
    options = ["--paradigms", "--grammar", small.path.with_name("mine.txt"), "--force", "-o", "g"]
    induce = ["induce", small.path.with_name("table.csv"), *options]
    printed = cli(*induce, "--format", "table").stdout
    assert "sun    /t a l/\n" in printed
    assert "sg  ∅\npl  /a-/ … /-i/\n" in printed
    assert "_ #\n    /l u b/ → l u p (river, sg) and 1 other form\n2." in printed
    assert "_ i #\n    changes no form\n" in printed
    assert "bird  pl  a p u d i  but the rules give a p i d i\n" in printed
    parts = {row["part"]: row for row in rows_of(cli(*induce).stdout)}
    assert (parts["suffix"]["value"], parts["exception"]["derived"]) == ("i", "a p i d i")
    assert f"\n{float(parts['weighted_total']['bits']):.1f} bits: " in printed


def test_a_long_list_is_cut_short_for_people(small):
    result = small._file.induced()
    result.rows += result.rows[:1] * 996
    lines = list(result.layout(result))
    assert "and 980 more, in the view mdl_stems" in lines
    assert len(lines) < 50


def test_explain_derives_every_entry_with_the_form(small):
    steps = small.explain("lup").query("step == 'rule 1'")
    assert steps[["lexeme", "form", "changed"]].to_numpy().tolist() == [
        ["river", "l u p", True],
        ["wolf", "l u p", False],
    ]
    steps = small.explain("a p u d i")
    assert list(zip(steps.step, steps.form, strict=True)) == [
        *[("prefix", "a"), ("stem", "p i d"), ("suffix", "i")],
        *[(step, "a + p i d + i") for step in ("underlying", "rule 1", "rule 2")],
        *[("exception", "a p u d i"), ("surface", "a p u d i")],
    ]
    assert steps.bits.sum() == small.query("FROM mdl_exceptions").bits[0]
    with pytest.raises(mingen_db.DataError, match=r'no form "apidi"\. The nearest: a p u d i'):
        small.explain("apidi")


def test_an_optional_rule_derives_a_doublet_at_a_cost():
    table = pd.DataFrame({"lexeme": ["river"], "sg": ["lub / lup"], "pl": ["luba"]})
    Path("mine.txt").write_text("suffix pl: a\nstem river: lub\nrule: b -> p / _ # (optional)")
    with mingen_db.induce(table, paradigms=True, grammar="mine.txt", variant_separator="/") as g:
        assert rows(g, "SELECT derived, bits FROM mdl_forms") == [
            ["lub", 1],
            ["lup", 1],
            ["luba", 0],
        ]
        assert rows(g, "FROM mdl_exceptions") == []
        assert g.explain("lub").bits.sum() == 1


def test_the_exported_text_is_what_was_read(small):
    assert small.export("grammar", "out.txt").read_text(encoding="utf-8") == SOLUTION


def test_the_transducer_fills_gaps_and_leaves_out_exceptions(small):
    pytest.importorskip("pynini")
    with pytest.warns(mingen_db.MingenWarning, match="For 1 exception"):
        fst = small.to_fst()
    paths = fst.paths(output_token_type=fst.output_symbols()).items()
    assert {(form.replace(" ", ""), float(bits)) for _, form, bits in paths} == {
        (form, 0) for form in ("lup", "alubi", "alupi", "pit", "apidi", "tal", "atali")
    }


def test_parquet_has_the_views_and_pairs_are_refused(small, cli):
    folder = small.export("parquet", "tables")
    assert list(duckdb.read_parquet(str(folder / "mdl_affixes.parquet")).df().prefix) == ["", "a"]
    assert "was induced from a table" in cli("predict", small.path, "lup").stderr


@pytest.fixture(scope="module")
def example():
    """The shipped problem, and its solution."""
    paradigms = read_table(TABLE, ReadOptions(), ParadigmOptions(), None)
    text = (PROBLEM / "solution.txt").read_text(encoding="utf-8")
    return paradigms, read_solution(text, "solution.txt", paradigms, [])


def test_the_example_needs_its_rules_in_their_order(example):
    paradigms, solution = example

    def exceptions(*rules):
        derived = score(paradigms.table, solution._replace(rules=rules)).derived
        return [
            [paradigms.spelling.plain(form) for form in (entry.surface, derivation.form)]
            for entry, derivation in zip(paradigms.table.entries, derived, strict=True)
            if derivation.correction_bits
        ]

    *earlier, one, other, last = solution.rules
    assert exceptions(*solution.rules) == []
    assert ["danik", "daŋik"] in exceptions(*earlier, other, one, last)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--paradigms", "--data-weight", 10], "--data-weight is for a word list"),
        (["--paradigms", "--lexicon-weight", 1], "--lexicon-weight is for a word list"),
        (["--paradigms", "--metric", "paper"], "--metric paper is for a word list"),
        (["--paradigms", "--optional"], "--optional is for a word list"),
        (["--paradigms", "--input-column", 2], "--input-column is for a word list"),
        (["--cell", "plural"], "--cell says how to read a table of paradigms"),
        (["--no-literal"], "--literal says how to read a table of paradigms"),
    ],
)
def test_an_option_that_would_do_nothing_is_refused(cli, options, message):
    refused = cli("induce", TABLE, "-o", "g.duckdb", *options)
    assert refused.exit_code == 2
    assert message in refused.stderr


def test_a_table_read_as_a_list_is_told_of_the_option(cli):
    run = cli("induce", TABLE, "-o", "g.duckdb", "--steps", 0, "--features", "none")
    assert "give --paradigms" in run.stderr


def test_a_search_with_rules_survives_being_saved(example):
    paradigms, solution = example
    found = Found(0.1 + 0.2, solution)
    searcher = TableSearcher(paradigms.table)
    search = Search("0/1", 7, searcher.begin(["0/1"])[0].best, found, Climb(found, True, 2), 3)
    # Unlike ==, the text tells a named tuple from a plain one.
    assert repr(searcher.from_bytes(searcher.to_bytes(search))) == repr(search)


def test_a_checkpoint_scores_the_table_only_if_the_best_solution_is_new(example, monkeypatch):
    paradigms, solution = example
    scoring = Mock(wraps=score)
    monkeypatch.setattr(inducing, "score", scoring)
    job = inducing._job(paradigms)
    (first,) = job.searcher.begin(["0/0"])
    better = first._replace(best=Found(first.best.total - 1, solution))
    searches = [first, first._replace(steps=1), better]
    assert [bool(job.result(search, {}, []).rules) for search in searches] == [False, False, True]
    assert scoring.call_count == 2


def searched(grammar):
    with grammar:
        return [rows(grammar, f"FROM {view}") for view in ("_store.mdl_searches", *VIEWS)]


@pytest.fixture(scope="module")
def unbroken(small):
    table = small.path.with_name("table.csv")
    with pytest.MonkeyPatch.context() as patch:
        # A script needs no guard, since no process is started.
        patch.delattr(restarts, "local_workers")
        found = searched(mingen_db.induce(table, paradigms=True, steps=3))
    assert len(found[0]) == TABLE_RESTARTS
    return table, found


@pytest.mark.slow
def test_an_interrupted_search_resumes(unbroken, cli, monkeypatch):
    table, found = unbroken
    take_step = TableSearcher.take_step

    def interrupted(searcher, search):
        if search.steps == 2:
            raise KeyboardInterrupt
        return take_step(searcher, search)

    with monkeypatch.context() as patch:
        patch.setattr(TableSearcher, "take_step", interrupted)
        assert cli("induce", table, "--paradigms", "-o", "g", "--threads", 1).exit_code == 130
    with pytest.raises(mingen_db.GrammarFileError, match="other words"):
        mingen_db.induce(table, "g", paradigms=True, cells="sg")
    resumed = mingen_db.induce(table, "g", paradigms=True, steps=3)
    assert "after 2 steps" in resumed.notes[-1]
    assert searched(resumed) == found


@pytest.mark.slow
def test_the_result_is_the_same_across_cores(unbroken):
    table, found = unbroken
    options = ["--paradigms", "-o", "g", "--steps", "3", "--threads", "2"]
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONHASHSEED": "7"}
    command = [sys.executable, "-m", "mingen_db", "induce", table, *options]
    subprocess.run(command, env=environment, check=True)
    assert searched(mingen_db.open("g")) == found


def test_a_table_that_is_read_as_a_list_is_pointed_to_the_flag():
    frame = pd.DataFrame({"gloss": ["river"], "a": ["lup"], "b": ["luba"]})
    with pytest.raises(mingen_db.DataError, match=r"cannot tell which .* give --paradigms"):
        mingen_db.induce(frame, steps=1)
