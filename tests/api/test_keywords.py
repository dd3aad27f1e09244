import inspect
import re
import subprocess
import sys

import click
import pytest

import mingen_db
from mingen_db import Grammar, MingenWarning, UsageError
from mingen_db.cli import COMMANDS, main
from tests.helpers import ROOT, TOY

FUNCTIONS = [f for name in mingen_db.__all__ if inspect.isfunction(f := getattr(mingen_db, name))]
METHODS = [f for name, f in inspect.getmembers(Grammar, inspect.isfunction) if name[0] != "_"]
every_call = pytest.mark.parametrize(
    "call", [*FUNCTIONS, *METHODS, Grammar.__init__], ids=lambda call: call.__qualname__
)


def parameters(call):
    return {name: p for name, p in inspect.signature(call).parameters.items() if name != "self"}


def twin(command):
    name = "copy_example" if command == "example" else command
    return getattr(mingen_db if name in mingen_db.__all__ else Grammar, name)


@every_call
def test_every_keyword_is_visible_typed_and_described(call):
    for name, parameter in parameters(call).items():
        assert parameter.kind is not parameter.VAR_KEYWORD
        assert parameter.annotation is not parameter.empty
        assert re.search(rf"^Args:\n(.*\n)*    {name}: .+\.$", call.__doc__, re.M), name


@every_call
def test_an_unknown_keyword_is_refused_before_any_work(call):
    # Not even the required arguments are given.
    with pytest.raises(UsageError, match="has no option zzz"):
        call(zzz=None)


def test_the_refusal_names_the_nearest_keywords(toy):
    with pytest.raises(UsageError, match=r"attribute\. Did you mean attributes\?.* mean top\?"):
        toy.predict("bat", attribute={"gender": "f"}, topp=1)
    with pytest.raises(UsageError, match=r"Did you mean impugn=False\?"):
        toy.rescore(no_impugn=True)


@pytest.mark.parametrize("name", COMMANDS)
def test_commands_and_functions_are_twins(name):
    command = main.get_command(click.Context(main), name)
    only_here = {"output_format"} | ({"grammar"} if twin(name) in METHODS else set())
    own = {parameter.name for parameter in command.params} - only_here
    assert own == parameters(twin(name)).keys() - {"progress", "parameters"}


def test_a_keyword_is_described_as_its_option_is():
    assert "\n    folds: The number of folds. Default: 10.\n" in mingen_db.crossval.__doc__
    assert "Default: random. The choices: random, frequency." in mingen_db.crossval.__doc__


def test_a_reading_keyword_without_its_file_warns_at_the_callers_line(toy, tmp_path):
    with pytest.warns(MingenWarning, match="--mapping-column was not used") as caught:
        predicted = toy.predict("map", mapping_column="tag")
    assert caught[0].filename == __file__
    assert predicted.equals(toy.predict("map"))
    with pytest.warns(MingenWarning, match="--encoding was not used: .* --exclude"):
        toy.wugs("∅ -> t", encoding="latin-1")


def test_bases_still_advises_on_the_keywords_of_build():
    with pytest.raises(UsageError, match="Use --lexeme-column"):
        mingen_db.bases(TOY / "lexicon.tsv", input_column=1)


def test_the_earlier_import_path_works():
    from mingen_db import grammar

    assert (grammar.Grammar, grammar.build) == (Grammar, mingen_db.build)


PROGRAM = """\
from pathlib import Path
import duckdb
import pandas as pd
import mingen_db
grammar = mingen_db.build(pd.DataFrame(), model="extended", features=Path("f"), drop=["x"])
grammar.rescore(alpha=0.75).predict(["bat"], attributes={"gender": "f"}, top=1).head()
grammar.evaluate(duckdb.read_csv("ratings.csv"), scale=(1, 7))
grammar.wugs("a -> b", exclude=["words.txt", pd.DataFrame()])
mingen_db.crossval("lexicon.tsv", sizes=[5], grid={"alpha": [0.55]}, by=["fold"])
grammar.predict("bat", topp=1)  # wrong
grammar.predict("bat", top="1")  # wrong
mingen_db.build("lexicon.tsv", model="extnded")  # wrong
mingen_db.build(3)  # wrong
mingen_db.biuld("lexicon.tsv")  # wrong
"""


@pytest.mark.slow
def test_mypy_rejects_wrong_keywords_and_types(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "program.py").write_text(PROGRAM)
    command = [sys.executable, "-m", "mypy", tmp_path / "program.py"]
    run = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    refused = {int(line) for line in re.findall(r"program\.py:(\d+): error", run.stdout)}
    wrong = {n for n, line in enumerate(PROGRAM.splitlines(), 1) if line.endswith("# wrong")}
    assert refused == wrong, run.stdout
    assert (ROOT / "mingen_db" / "py.typed").exists()
