"""A new model needs two folders and an entry in the registry, and no other edit.

The toy is put into a copy of the package, as a contributor would put it into the real one.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest

from tests.helpers import ROOT, rows_of

TOY = ROOT / "tests" / "engine" / "toy"
LEXICON = "input\toutput\nkat\tkats\nlip\tlips\nnut\tnuts\nok\token\n"

# Runs each command in turn, and prints its exit code, its output and its messages.
PROGRAM = """
import contextlib, io, json, sys
from mingen_db.cli import main

def run(command):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main(command.split(), prog_name="mingen-db")
        except SystemExit as stop:
            return stop.code, out.getvalue(), err.getvalue()

print(json.dumps({name: run(command) for name, command in json.loads(sys.argv[1]).items()}))
"""
COMMANDS = {
    "help": "build --help",
    "build": "build words.tsv --model toy --score share --features none -o toy.duckdb",
    "predict": "predict toy.duckdb tip",
    "evaluate": "evaluate toy.duckdb words.tsv",
    "crossval": "crossval words.tsv --model toy --features none --leave-one-out",
    "explain": "explain toy.duckdb tip",
    "report": "report toy.duckdb -o toy.html",
    "invert": "invert toy.duckdb tips",
    "bases": "bases words.tsv --model toy -o bases.duckdb",
}
if find_spec("pynini"):
    COMMANDS["export"] = "export toy.duckdb --to fst -o toy.far"


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    for name in ("mingen_db", "sql", "migrations"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copytree(TOY / "python", folder / "mingen_db" / "models" / "toy")
    shutil.copytree(TOY / "sql", folder / "sql" / "toy")
    registry = folder / "mingen_db" / "models" / "registry.py"
    listing = "from mingen_db.models.toy.model import TOY\n\n_BUILT = (TOY, "
    registry.write_text(registry.read_text("utf-8").replace("_BUILT = (", listing), "utf-8")
    (folder / "words.tsv").write_text(LEXICON)
    return folder


@pytest.fixture(scope="module")
def runs(project):
    command = [sys.executable, "-c", PROGRAM, json.dumps(COMMANDS)]
    environment = os.environ | {"PYTHONPATH": str(project)}
    return json.loads(subprocess.check_output(command, cwd=project, env=environment))


def printed(runs, name):
    code, output, messages = runs[name]
    assert code == 0, messages
    return output


# One test, so that the commands run once however the tests are divided among processes.
def test_the_commands_serve_a_model_that_they_have_never_heard_of(project, runs):
    assert "toy" in printed(runs, "help")
    assert printed(runs, "build") == ""
    assert "toy.duckdb: 2 suffixes." in runs["build"][2]

    predictions = rows_of(printed(runs, "predict"))
    assert [(row["output"], row["score"]) for row in predictions] == [
        ("tips", "0.75"),
        ("tipen", "0.25"),
    ]
    metrics = {row["metric"]: row["value"] for row in rows_of(printed(runs, "evaluate"))}
    assert metrics["accuracy"] == "0.75"
    assert rows_of(printed(runs, "crossval"))[0]["accuracy"] == "0.75"
    assert rows_of(printed(runs, "explain"))[1] == {"output": "tipen", "why": "1 of 4 words do so"}

    printed(runs, "report")
    page = (project / "toy.html").read_text("utf-8")
    assert "sections.suffixes = " in page
    assert re.search(r'"name":"suffixes".*"data":\[\["s",3],\["en",1]]', page)

    assert runs["invert"][0] == 2
    assert "invert does not apply to --model toy." in runs["invert"][2]
    assert "needs --model wilson-li or albright-hayes." in runs["bases"][2]


def test_its_transducer_is_exported(project, request):
    pynini = pytest.importorskip("pynini")
    printed(request.getfixturevalue("runs"), "export")
    fst = pynini.Far(str(project / "toy.far"))["default"]
    word = pynini.accep("t i p", token_type=fst.input_symbols())
    best = pynini.shortestpath(word @ fst).string(token_type=fst.output_symbols())
    assert best == "t i p s"
