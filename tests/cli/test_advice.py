"""A message names only options that its command has.

The fixture `cli` holds every run in the suite to that. The runs here draw out the messages of the
readers, which the commands share though their options differ.
"""

import ast
import shlex
import sys
from contextlib import nullcontext

import duckdb
import pytest

from mingen_db.api.open_file import open_file
from mingen_db.cli import COMMANDS, commands, progress
from tests.advice import FLAG, foreign_options, options_of
from tests.helpers import ROOT, rows_of
from tests.readers.samples import LONG, ROWS, STEMS, table, write_samples
from tests.readers.tables.test_workbooks import xls

HEADER, PAIRS = ["input", "output"], [row[:2] for row in ROWS[1:]]
CELLS = ["lexeme", "cell", "form"]
SEGMENTS = [" ".join(f"s{row}x{n}" for n in range(100)) for row in range(102)]
DOUBTFUL = {
    "no_header": table(PAIRS),
    "heading": table([["Stimuli"], *zip(STEMS, strict=True)]),
    "odd_header": table([["Present", "Past"], *PAIRS]),
    "same_names": table([["input", *HEADER], *([stem, stem, form] for stem, form in PAIRS)]),
    "dictionary": table([stem, " ".join(stem)] for stem in STEMS),
    "tags": table([stem, form, f"N;{cell.upper()}"] for stem, cell, form in LONG),
    "no_tag": table([[*HEADER, "mapping"], *([*pair, "a"] for pair in PAIRS), ["ta", "tad", ""]]),
    "numbers": table([*pair, 500 * n] for n, pair in enumerate(PAIRS)),
    "bad_count": table([[*CELLS, "frequency"], *([*row, -1] for row in LONG)]),
    "long_form": table([HEADER, *PAIRS, ["a" * 300, "a" * 301]]),
    "many_segments": table([HEADER, *zip(SEGMENTS, SEGMENTS[::-1], strict=True)]),
    "odd_symbols": table([HEADER, *PAIRS, ["q§", "q§d"], ["t a", "t a d"]]),
    "notation": table([HEADER, *PAIRS, ["sɪt", "sat/sɪt(ɪd)"], ["pɪt", "—"], ["[pat]", "/pat/"]]),
    "circumfix": table([HEADER, *([s + v, f"gu{s}{v}t"] for s in STEMS for v in "aiu")]),
    "sheets": xls(first=ROWS, second=ROWS),
    "legacy": table([HEADER, ["bär", "bären"]]).encode("cp1252"),
    "signs": "segment,voice,nasal\na,1,0\nd,1,-1\nt,0,-1\n",
}
FILES = [*DOUBTFUL, "tables.duckdb", "verbs.in", "choices.csv", "nouns.package.json"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("doubtful")
    write_samples(folder)
    for name, content in DOUBTFUL.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    with duckdb.connect(folder / "tables.duckdb") as connection:
        for name, source in (("a", "lexicon.tsv"), ("b", "long.tsv")):
            connection.read_csv(str(folder / source)).create(name)
    return folder


@pytest.mark.slow
@pytest.mark.parametrize(
    "line",
    [
        "induce FILE -o out",
        "induce FILE --paradigms -o out",
        "induce words.txt --features FILE -o out",
        "build FILE -o out",
        "bases FILE -o out",
        "crossval FILE --folds 2",
        "compare FILE ratings.csv --models wilson-li",
        "compare lexicon.tsv FILE --models wilson-li",
        "predict GRAMMAR --input FILE",
        "rate GRAMMAR FILE",
        "evaluate GRAMMAR FILE",
        "report GRAMMAR --ratings FILE -o out.html --force",
        "wugs GRAMMAR --change ∅→d --exclude FILE",
        "export GRAMMAR --to sum --input FILE -o out.sum --force",
    ],
)
def test_advice_on_a_doubtful_file_can_be_followed(cli, folder, toy_file, monkeypatch, line):
    monkeypatch.chdir(folder)
    # A job announces itself once it has read its input.
    monkeypatch.setattr(progress.Display, "announce", lambda *_, **__: sys.exit())
    advised = set()
    with open_file(toy_file) as grammar:
        # To open the grammar takes longer than to read most of the files.
        monkeypatch.setattr(commands, "_opened", lambda _: nullcontext(grammar))
        for name in FILES:
            words = ({"FILE": name, "GRAMMAR": toy_file}.get(word, word) for word in line.split())
            advised.update(FLAG.findall(cli(*words).stderr))
    assert advised


@pytest.mark.parametrize("command", ["wugs --change ∅→d --exclude", "export --to sum -o x --input"])
def test_a_refusal_names_only_the_option_that_was_given(cli, folder, toy_file, command):
    run = cli(*command.split(), folder / "verbs.in", "--where", "true", toy_file)
    assert "--where needs a table" in run.stderr


@pytest.mark.slow
def test_a_model_is_not_named_by_the_option_of_another_command(cli, folder, monkeypatch):
    monkeypatch.chdir(folder)
    options = ["--models", "slots", "--weight-column", "frequency"]
    assert "does not apply" in cli("compare", "lexicon.tsv", "ratings.csv", *options).stderr
    cli("build", "lexicon.tsv", "--model", "extended", "-o", "extended.duckdb")
    assert "does not apply" in cli("rescore", "extended.duckdb", "--impugn").stderr


def test_export_takes_the_options_that_its_reader_advises(cli, toy_file, tmp_path):
    (tmp_path / "words.xls").write_bytes(xls(a=[["kis"]], b=[["A", "B"], ["tap", "pak"]]))
    reading = ["--input", tmp_path / "words.xls", "--sheet", "b", "--header", "--input-column", 2]
    cli("export", toy_file, "--to", "sum", "-o", tmp_path / "out", *reading)
    rows = rows_of((tmp_path / "out").read_text(encoding="utf-8"))
    assert {row["form1"].replace(" ", "") for row in rows} == {"pak"}


def test_induce_takes_the_table_that_it_asks_for(cli, folder, tmp_path, monkeypatch):
    monkeypatch.setattr(progress.Display, "announce", lambda _, size, **__: sys.exit(size))
    run = cli(
        "induce", folder / "tables.duckdb", "--paradigms", "--table", "b", "-o", tmp_path / "g"
    )
    assert "24 forms of 8 lexemes" in run.output + run.stderr


@pytest.mark.parametrize(
    ("line", "message", "foreign"),
    [
        ("induce x", "If it is one form, raise the limit with --max-form-length.", True),
        ("build x", "If it is one form, raise the limit with --max-form-length.", False),
        ("predict g", "If it is one word, build with a higher --max-form-length.", False),
        ("predict g", "Build it with --features. Or raise --max-form-length.", True),
        ("predict g", "Build it with --scale.", True),
        ("build x", "  mingen-db predict g --top 1 ta", False),
        ("compare x y", "Try --model extended.", True),
        ("rate g x --tpo", "No such option: --tpo", False),
        ("rate g x", "a--b.tsv has no rows.", False),
    ],
)
def test_the_check_tells_an_option_of_another_command(line, message, foreign):
    assert bool(foreign_options(shlex.split(line), message)) == foreign


def test_every_option_in_the_source_is_some_commands():
    """This reaches the messages that no test prints."""
    known = set().union(*map(options_of, ["", *COMMANDS]))
    unknown = [
        (path.name, node.lineno, flag)
        for path in (ROOT / "mingen_db").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        for flag in FLAG.findall(node.value)
        if flag not in known
    ]
    assert unknown == []
