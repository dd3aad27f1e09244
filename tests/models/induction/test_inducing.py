"""`induce` and the commands that read its file, as a user meets them."""

import json
import os
import subprocess
import sys
from contextlib import chdir, nullcontext
from itertools import pairwise
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pytest

import mingen_db
from mingen_db.models.induction import restarts, running
from mingen_db.models.induction.options import InduceOptions
from mingen_db.models.induction.search import searcher as list_searcher
from mingen_db.models.induction.search.searcher import ListSearcher
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import ROOT, TOY
from tests.models.induction.toys import ALPHABET, FEATURES, GRAMMAR, METRIC, WORDS

INDUCE = ["induce", "words.txt", "--features", "features.tsv"]
BITS = "metric\tvalue\nlexicon_bits\t229\nrule_bits\t41\ndata_bits\t160\nweighted_total\t1870\n"
VIEWS = ["mdl_rules", "mdl_morphemes", "mdl_transitions", "mdl_parses", "mdl_bits"]


def write_inputs(folder):
    texts = {"words.txt": "\n".join(WORDS), "features.tsv": FEATURES, "grammar.txt": GRAMMAR}
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    write_inputs(tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def scored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scored")
    write_inputs(folder)
    options = {"features": folder / "features.tsv", "grammar": folder / "grammar.txt"}
    with mingen_db.induce(WORDS, folder / "scored.duckdb", **options) as grammar:
        yield grammar


def induced(output=None, words="words.txt", **options):
    """Where the searches stand, and what the file shows."""
    with mingen_db.induce(words, output, features="features.tsv", **options) as grammar:
        names = ["_store.mdl_searches", "mdl_morphemes", "mdl_bits"]
        return [grammar.query(f"FROM {name}").to_numpy().tolist() for name in names]


def test_a_search_prints_its_bits_and_can_be_scored_again(cli):
    found = cli(*INDUCE, "-o", "found.duckdb", "--steps", 300)
    assert (found.exit_code, found.stdout) == (0, BITS)
    assert "32 words, 12 morphemes, 1 rule, after 300 steps" in found.stderr
    assert "came out with more than one morpheme" not in found.stderr
    assert cli("export", "found.duckdb", "--to", "grammar", "-o", "found.txt").exit_code == 0
    assert cli(*INDUCE, "-o", "again.duckdb", "--grammar", "found.txt").stdout == BITS


def test_the_views(scored):
    def rows(view):
        return json.loads(scored.query(f"FROM {view}").to_json(orient="values"))

    assert rows("mdl_rules") == [[1, "[-syll] → [-voice] / [-voice] _", False]]
    assert rows("mdl_morphemes")[7:10] == [["stem", "buz"], ["suffix", ""], ["suffix", "da"]]
    assert rows("mdl_transitions") == [["start", "stem"], ["stem", "suffix"], ["suffix", "end"]]
    assert rows("mdl_parses")[4:6] == [
        ["dip", "dip", ["dip", ""], 5],
        ["dipta", "dipda", ["dip", "da"], 5],
    ]


def test_the_papers_bits_are_whole(scored):
    assert set(scored.query("SELECT typeof(bits) AS t FROM mdl_parses").t) == {"INTEGER"}


@both_versions
def test_the_views_need_only_duckdb(scored, version):
    queries = [f"FROM {view}" for view in VIEWS]
    ours = [json.loads(scored.query(sql).to_json(orient="values")) for sql in queries]
    assert run_bare(version, scored.path, queries) == ours


def test_explain_goes_rule_by_rule(cli):
    Path("grammar.txt").write_text(GRAMMAR + "rule: a → ∅ / _ # (optional)", encoding="utf-8")
    cli(*INDUCE, "-o", "g.duckdb", "--grammar", "grammar.txt", "--word-boundary")
    assert cli("explain", "g.duckdb", "d i p t").stdout.splitlines() == [
        "step\tform\tchanged\tbits\tsource",
        "morpheme\tdip\t\t3\tstem",
        "morpheme\tda\t\t2\tsuffix",
        "underlying\tdipda\t\t0\t",
        "rule 1\tdipta\ttrue\t0\t[-syll] → [-voice] / [-voice] _",
        "rule 2\tdipt\ttrue\t1\t[+syll, -high] → ∅ / _ # (optional)",
        "surface\tdipt\t\t0\t",
    ]
    assert "surface" in cli("explain", "g.duckdb", "dip", "--format", "table").stdout


def test_explain_says_what_it_cannot_derive(scored):
    assert scored.explain("dipta").bits.sum() == 5
    with pytest.raises(mingen_db.DataError, match='cannot derive "dipda"'):
        scored.explain("dipda")
    with pytest.raises(mingen_db.DataError, match='"x", which the grammar lacks'):
        scored.explain("dix")
    with pytest.raises(mingen_db.UsageError, match="--top does not apply"):
        scored.explain("dip", top=1)


def test_the_archive_maps_underlying_forms_to_words(scored):
    pynini = pytest.importorskip("pynini")
    archive = pynini.Far(str(scored.export("fst", "grammar.far")))
    rules = archive["rules"]
    with pynini.default_token_type(rules.input_symbols()):
        assert ("a p z u" @ rules).string() == "a p s u"
        words = archive["grammar"].paths().ostrings()
        assert sorted(word.replace(" ", "") for word in words) == sorted(WORDS)
    assert pynini.equal(scored.to_fst(), archive["grammar"])


def test_the_report_holds_the_grammar(scored):
    page = scored.report("report.html").read_text(encoding="utf-8")
    assert "[-syll] → [-voice] / [-voice] _" in page
    assert '["dipta","dipda",["dip","da"],5]' in page


@pytest.mark.parametrize(
    "command",
    [
        ["predict", "dip"],
        ["predict"],
        ["rate", TOY / "lexicon.tsv"],
        ["evaluate", TOY / "lexicon.tsv"],
        ["rescore", "--alpha", 0.9],
        ["invert", "dip"],
        ["wugs", "--change", "i -> a"],
        ["export", "--to", "sum", "-o", "out"],
        ["export", "--to", "rules", "-o", "out"],
    ],
    ids=str,
)
def test_commands_for_pairs_say_so(cli, scored, command):
    refused = cli(command[0], scored.path, *command[1:])
    assert (refused.exit_code, refused.stdout) == (1, "")
    assert "was induced from bare words" in refused.stderr


def test_a_grammar_of_pairs_has_no_such_text(cli, toy_file):
    refused = cli("export", toy_file, "--to", "grammar", "-o", "out.txt")
    assert refused.exit_code == 1
    assert "was built from pairs" in refused.stderr


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (["--data-weight", 0], 2, "--data-weight must be a number above 0"),
        (["--lexicon-weight", "nan"], 2, "--lexicon-weight must be"),
        (["--time-limit", -1], 2, "--time-limit must be"),
        (["--restarts", 0], 2, "--restarts must be"),
        (["--grammar", "grammar.txt", "--seed", 1], 2, "--seed is for a search"),
        (["--grammar", "absent.txt"], 1, "absent.txt: there is no such file"),
        (["--grammar", "words.txt"], 1, 'words.txt, line 1: "bad" is neither'),
        (["--grammar", "final.txt"], 1, "final.txt, line 5: # needs --word-boundary"),
        (["--grammar", "short.txt"], 1, "derive 9 words of words.txt, so it has no description"),
    ],
)
def test_faults_leave_no_file(cli, options, status, message):
    Path("final.txt").write_text(GRAMMAR + "rule: a → ∅ / _ #", encoding="utf-8")
    Path("short.txt").write_text(GRAMMAR.partition("rule")[0], encoding="utf-8")
    refused = cli(*INDUCE, "-o", "g.duckdb", *options)
    assert refused.exit_code == status
    assert message in refused.stderr
    assert not Path("g.duckdb").exists()


def test_a_spaced_list_with_repeats_and_no_features(cli):
    words = "".join(
        " ".join(word) + "\n" for word in ["dagumal", "dagumalo", "bitesir", "bitesiro", "dagumal"]
    )
    run = cli("induce", "-", "--features", "none", "-o", "g.duckdb", "--steps", 200, stdin=words)
    assert "skipped 1 row repeating an earlier word (line 5)" in run.stderr
    assert "No rules can be found without features" in run.stderr
    assert "q1: b i t e s i r, d a g u m a l\n" in run.stderr


def test_an_interrupted_search_keeps_its_best_and_resumes(cli, monkeypatch):
    whole = induced(steps=60, words=reversed(WORDS))
    take_step = list_searcher.take_step

    def interrupted(problem, search):
        if search.steps == 25:
            raise KeyboardInterrupt
        return take_step(problem, search)

    with monkeypatch.context() as patch:
        patch.setattr(list_searcher, "take_step", interrupted)
        assert cli(*INDUCE, "-o", "g.duckdb", "--steps", 60).exit_code == 130
    for options, cause in [({"seed": 1}, "with seed 0"), ({"words": WORDS[1:]}, "other words")]:
        with pytest.raises(mingen_db.GrammarFileError, match=cause):
            induced("g.duckdb", **options)
    with pytest.raises(mingen_db.GrammarFileError, match="has had 25 steps"):
        induced("g.duckdb", steps=25)
    assert induced("g.duckdb", steps=60) == whole


def test_a_crash_leaves_the_last_checkpoint(monkeypatch):
    def crash(problem, search):
        if search.steps == 2:
            raise MemoryError
        return search._replace(steps=search.steps + 1)

    monkeypatch.setattr(running, "CHECKPOINT_SECONDS", 0)
    monkeypatch.setattr(list_searcher, "take_step", crash)
    with pytest.raises(MemoryError):
        induced("g.duckdb")
    with mingen_db.open("g.duckdb") as grammar:
        assert grammar.query("FROM settings WHERE name = 'steps'").value[0] == "2"


def test_another_file_is_not_replaced(cli, toy_copy):
    before = toy_copy.read_bytes()
    assert "exists. Give --force" in cli(*INDUCE, "-o", toy_copy).stderr
    assert toy_copy.read_bytes() == before


def meanwhile(monkeypatch, events):
    """Saves after every step, and calls each event once its number of steps is taken."""
    take_step = list_searcher.take_step

    def step(problem, search):
        events.pop(search.steps, lambda: None)()
        return take_step(problem, search)

    monkeypatch.setattr(running, "CHECKPOINT_SECONDS", 0)
    monkeypatch.setattr(list_searcher, "take_step", step)


def steps_in(path):
    with mingen_db.open(path) as grammar:
        return grammar.query("FROM settings WHERE name = 'steps'").value.tolist()


@pytest.mark.parametrize("step", [0, 1])
def test_a_file_that_appears_during_the_search_is_kept(cli, monkeypatch, step):
    Path("g.1.duckdb").write_text("older")
    meanwhile(monkeypatch, {step: lambda: Path("g.duckdb").write_text("mine")})
    run = cli(*INDUCE, "-o", "g.duckdb", "--steps", 2)
    assert (run.exit_code, run.stdout) == (1, "")
    assert "did not write. The search was saved in g.2.duckdb instead" in run.stderr
    assert [Path(name).read_text() for name in ("g.duckdb", "g.1.duckdb")] == ["mine", "older"]
    assert steps_in("g.2.duckdb") == ["2"]


def test_force_replaces_another_file(cli, toy_copy):
    assert cli(*INDUCE, "-o", toy_copy, "--steps", 1, "--force").exit_code == 0
    assert steps_in(toy_copy) == ["1"]


@pytest.mark.slow
def test_resuming_keeps_what_the_user_added():
    induced("g.duckdb", steps=1)
    with duckdb.connect("g.duckdb") as connection:
        connection.execute("CREATE TABLE mine AS SELECT 7 AS n; CREATE VIEW seen AS FROM mine")
    induced("g.duckdb", steps=2)
    with mingen_db.open("g.duckdb") as grammar:
        assert grammar.query("FROM seen").n.tolist() == [7]
        assert grammar.explain("dipta").form.iloc[-1] == "dipta"
        assert len(grammar.query("FROM mdl_parses")) == len(WORDS)
    assert steps_in("g.duckdb") == ["2"]


@pytest.mark.parametrize("is_released", [True, False])
@pytest.mark.slow
def test_a_locked_checkpoint_loses_nothing(cli, monkeypatch, is_released):
    with duckdb.connect() as other:
        events = {1: lambda: other.execute("ATTACH 'g.duckdb'; CREATE TABLE g.mine (n INT)")}
        meanwhile(monkeypatch, events | ({2: other.close} if is_released else {}))
        run = cli(*INDUCE, "-o", "g.duckdb", "--steps", 3)
    assert "Warning: g.duckdb is locked" in run.stderr
    assert run.exit_code == (0 if is_released else 1)
    assert ("saved in g.1.duckdb" in run.stderr) != is_released
    assert steps_in("g.duckdb" if is_released else "g.1.duckdb") == ["3"]
    assert cli("query", "g.duckdb", "FROM mine").exit_code == 0


def test_a_symbol_without_features_gets_advice_that_applies(cli):
    refused = cli("induce", "-", *INDUCE[2:], "-o", "g.duckdb", stdin="bad\nbax\n")
    assert "given with --features, or pass --features none" in refused.stderr


@pytest.mark.parametrize("scheduler", [None, "simulated"])
@pytest.mark.parametrize("limit", [1, 300])
def test_many_restarts_on_two_workers_keep_to_the_time(monkeypatch, scheduler, limit):
    """On a simulated clock, where each search uses just the seconds that it is given."""
    times = [0.0]
    searcher = ListSearcher(METRIC, [ALPHABET.encode("ba")])

    def run(work, states):
        times.append(times[-1] + work.args[-1] * -(-len(states) // 2))
        searches = (searcher.from_bytes(state) for state in states)
        return [searcher.to_bytes(one._replace(steps=one.steps + 1)) for one in searches]

    monkeypatch.setattr(restarts, "_runner", lambda *_: nullcontext(run))
    monkeypatch.setattr(restarts, "time", SimpleNamespace(monotonic=lambda: times[-1]))
    options = InduceOptions(time_limit=limit, threads=2, scheduler=scheduler)
    *_, last = restarts.advancing(searcher, searcher.begin(["0"] * 60), options, 0)
    assert limit <= times[-1] < limit + 0.5
    assert max(b - a for a, b in pairwise(times)) < running.CHECKPOINT_SECONDS / 2
    assert all(search.steps for search in last)


def test_a_time_limit_ends_a_search_that_has_no_step_budget(cli):
    assert cli(*INDUCE, "-o", "g.duckdb", "--time-limit", 0.05).exit_code == 0


@pytest.fixture(scope="module")
def restarted(scored):
    with chdir(scored.path.parent):
        found = induced(steps=40, restarts=3, threads=1)
    assert len({state for _, state in found[0]}) == 3
    return found


@pytest.mark.slow
def test_restarts_are_the_same_across_cores(restarted):
    """In other processes, whose strings hash differently."""
    options = ["-o", "g.duckdb", "--steps", "40", "--restarts", "3", "--threads", "2"]
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONHASHSEED": "7"}
    subprocess.run(
        [sys.executable, "-m", "mingen_db", *INDUCE, *options], env=environment, check=True
    )
    with mingen_db.open("g.duckdb") as grammar:
        assert grammar.query("FROM _store.mdl_searches").to_numpy().tolist() == restarted[0]


def test_restarts_are_the_same_on_dask(restarted):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, processes=False, **local) as cluster:
        assert induced(steps=40, restarts=3, scheduler=cluster.scheduler_address) == restarted
