import ast
import re
import shlex
import subprocess
import sys

import click
import pytest

from mingen_db.cli import COMMANDS, main
from tests.helpers import COMMAND, ROOT


def command_of(name):
    return main.get_command(click.Context(main), name)


def squeezed(text):
    """Without the white space, since a line may wrap after a hyphen."""
    return "".join(text.split())


def test_the_commands_are_grouped_and_their_sentences_whole(cli):
    text = cli("--help").stdout
    assert "Commands:" not in text
    for name in COMMANDS:
        sentence = command_of(name).help.partition("\n\n")[0]
        assert sentence.endswith(".")
        assert squeezed(name + sentence) in squeezed(text)


@pytest.mark.parametrize("name", COMMANDS)
def test_the_options_are_grouped_and_their_sentences_whole(cli, name):
    text = cli(name, "--help").stdout
    assert "Options:" not in text
    options = [p for p in command_of(name).params if isinstance(p, click.Option)]
    assert len(re.findall(r"^  -", text, re.M)) == len(options) + 1
    for option in options:
        assert option.help.endswith(".")
        assert squeezed(option.help) in squeezed(text)


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_help_ends_with_an_example_that_parses(cli, name):
    title, *lines = cli(*name.split(), "--help").stdout.split("\n\n")[-1].splitlines()
    assert title == "Example:"
    assert lines
    for line in lines:
        program, used, *arguments = shlex.split(line)
        assert (program, used) == ("mingen-db", name or used)
        command_of(used).make_context(used, arguments)


@pytest.mark.parametrize("name", ["", "build"])
def test_help_imports_nothing_heavy(name):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], *name.split(), "--help"]
    log = subprocess.run(command, capture_output=True, text=True, check=True, cwd=ROOT).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "click" in imported
    assert not imported & {"pandas", "numpy", "scipy", "sqlglot", "tqdm", "wcwidth"}
    assert "duckdb" not in imported
    # Only a help that lists the models loads them.
    assert ("mingen_db.engine" in imported) == bool(name)


def test_the_command_line_works_through_the_api_alone():
    trees = (ast.parse(file.read_bytes()) for file in (ROOT / "mingen_db" / "cli").glob("*.py"))
    imports = (n.module for tree in trees for n in ast.walk(tree) if isinstance(n, ast.ImportFrom))
    used = {module.split(".")[1] for module in imports if module.startswith("mingen_db.")}
    assert used <= {"api", "cli", "errors", "messages", "options", "results", "version"}
