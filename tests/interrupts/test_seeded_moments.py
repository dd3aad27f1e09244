"""Every command and call, interrupted at places drawn from all that it passes through."""

import os
import random
import re
import shutil
import signal
import threading
from functools import partial
from pathlib import Path

import pytest

import mingen_db
from tests.helpers import TOY
from tests.interrupts.moments import interrupted_runs, moments_of
from tests.paradigms import NOUNS

pytestmark = pytest.mark.from_scratch

# A wider search: MOMENTS=200 pytest --all tests/interrupts
MOMENTS = int(os.environ.get("MOMENTS", 4))
WORDS = {signal.SIGINT: "Interrupted.", signal.SIGTERM: "Terminated."}
KEPT = r"( \d+ of \d+ parts are kept in .*| out holds the best grammar so far\. .*)?"
COMMANDS = {
    "rescore": "rescore out --score reliability",
    "build": "build lexicon.tsv --features features.tsv -o out --force",
    "bases": "bases nouns.csv --features none -o out --force",
    "induce": "induce words.txt --features features.tsv --steps 5 -o out --force",
    "crossval": "crossval lexicon.tsv --features none --folds 2 --checkpoints out.parts",
    "report": "report copy.duckdb -o out --force",
    "export": "export copy.duckdb --to rules -o out --force",
    "example": "example english english",
    "predict": "predict copy.duckdb --input words.txt",
    "query": "query copy.duckdb FROM/**/rules",
}


@pytest.fixture
def folder(tmp_path, toy_copy, monkeypatch):
    shutil.copytree(TOY, tmp_path, dirs_exist_ok=True)
    NOUNS.to_csv(tmp_path / "nouns.csv", index=False)
    (tmp_path / "words.txt").write_text("s ɪ ŋ\ns ɪ ŋ d\nr ɪ ŋ\nr ɪ ŋ d\n", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.slow
@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_ends_with_one_line_and_tidies_up(name, cli, folder, scratch):
    output, earlier = Path("out"), Path("copy.duckdb").read_bytes()

    def run():
        for made in ("english", "out.parts"):
            shutil.rmtree(made, ignore_errors=True)
        output.write_bytes(earlier)
        return cli(*COMMANDS[name].split())

    def observe():
        has_begun = signal.getsignal(signal.SIGTERM) != signal.SIG_DFL
        return has_begun, output.stat().st_ino

    # The first run imports and caches, and so passes through places that no later one does.
    whole = run()
    assert whole.exit_code == 0
    files = set(folder.iterdir()) | {folder / "out.parts"}
    inode = output.stat().st_ino
    moments = moments_of(run, observe)
    rng = random.Random(name)
    begun = [moment for moment, (has_begun, _) in moments.items() if has_begun]
    for moment, number, cut in interrupted_runs(run, begun, rng, MOMENTS, list(WORDS)):
        *notes, line = cut.stderr.splitlines() or [""]
        assert cut.exit_code == 128 + number, moment
        assert re.fullmatch(WORDS[number] + KEPT, line), moment
        assert notes == whole.stderr.splitlines()[: len(notes)], moment
        assert not list(scratch.iterdir()), moment
        assert not [t for t in threading.enumerate() if t.name.startswith("mingen-db")], moment
        assert set(folder.iterdir()) <= files, moment
        assert Path("out.parts").exists() == ("parts are kept" in line), moment
        if moments[moment][1] == inode and "best grammar" not in line:
            assert output.read_bytes() == earlier, moment
        elif name in ("build", "bases", "induce", "rescore"):
            mingen_db.open(output).close()
        if name == "example":
            assert cli(*COMMANDS[name].split()).exit_code == 0, moment


CALLS = {
    "predict": lambda grammar: grammar.predict(["s ɪ ŋ", "p ɪ n"]),
    "query": lambda grammar: grammar.query("FROM rules ORDER BY rule_id"),
    "explain": lambda grammar: grammar.explain("s ɪ ŋ"),
    "evaluate": lambda grammar: grammar.evaluate(TOY / "lexicon.tsv"),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", CALLS)
def test_a_call_raises_keyboard_interrupt_and_the_grammar_stays_usable(name, toy):
    call = partial(CALLS[name], toy)
    whole = call()
    moments = list(moments_of(call))
    for moment, _, outcome in interrupted_runs(call, moments, random.Random(name), MOMENTS):
        assert isinstance(outcome, KeyboardInterrupt), moment
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler, moment
        assert call().equals(whole), moment


@pytest.mark.slow
def test_an_interrupted_rescore_leaves_the_grammar_open(toy_copy):
    with mingen_db.open(toy_copy) as grammar:
        whole = grammar.rescore(alpha=0.9).predict("map")
        moments = list(moments_of(grammar.rescore))
        runs = interrupted_runs(grammar.rescore, moments, random.Random(0), MOMENTS)
        for moment, _, outcome in runs:
            assert isinstance(outcome, KeyboardInterrupt), moment
            assert grammar.predict("map").equals(whole), moment


@pytest.mark.slow
@pytest.mark.parametrize(
    ("udf", "model"), [("describe_classes", "wilson-li"), ("analyse_pairs", "extended")]
)
def test_an_interrupted_udf_is_no_failed_step(udf, model, monkeypatch, scratch):
    from mingen_db.models.extended import analyses
    from mingen_db.phonetics.descriptions import Describer

    owner, name = (Describer, "describe") if udf == "describe_classes" else (analyses, "analyses")
    monkeypatch.setattr(owner, name, lambda *_: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        mingen_db.build(TOY / "lexicon.tsv", features=TOY / "features.tsv", model=model, threads=1)
    assert not list(scratch.iterdir())
