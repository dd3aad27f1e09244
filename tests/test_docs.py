"""The manual's examples run, and the manual covers the public surface.

A page's `console`, `python` and `sql` blocks run in order, in a folder that holds the example
in english/ and its grammar english.duckdb. In a console block the lines after a `$ ` command
are what a terminal shows: its standard output or, if there is none, its standard error.
A line of `...` stands for any lines. A block marked `text NAME` is saved as the file NAME.
"""

import inspect
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pandas as pd
import pytest

import mingen_db
from mingen_db.cli import COMMANDS, main
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import ROOT

README = ROOT / "README.md"
PAGES = sorted((ROOT / "docs").glob("*.md"))
# Its SQL is for other programs, so it runs without this package.
OTHER_CLIENTS = "r-and-duckdb.md"
# Its SQL is one session of such a program, and a table after a block shows that block's result.
CORPUS = "corpus.md"
# How an example shows that it needs an optional library. The rest of its page is then skipped.
EXTRAS = {"pynini": r'import pynini|"fst"|--to fst|to_fst', "dask": "import dask|--scheduler"}
# A call of mingen-db, and what is done with its standard output, as in `| cut -f 1` or `> out.tsv`.
FIRST_COMMAND = re.compile(
    r"""mingen-db (?P<words>(?:"[^"]*"|'[^']*'|[^"'|<>;&#])*)(?P<rest>(?<= )[|>].*|)""", re.S
)

needs_posix = pytest.mark.skipif(os.name != "posix", reason="the examples are for a POSIX shell")


def read(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def blocks(page):
    return re.findall(r"^```(console|python|sql|text \S+)\n(.*?)^```", read(page), re.M | re.S)


def squeezed(text):
    return "".join(" ".join(line.split()) + "\n" for line in text.strip().splitlines())


def bash(script, stdin=""):
    return subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", script],
        input=stdin,
        env=os.environ | {"PYTHON": sys.executable, "PYTHONPATH": str(ROOT)},
        capture_output=True,
        encoding="utf-8",
    )


def run_command(cli, command, options):
    """Its status, standard output and standard error.

    A new process takes a second to start. So where mingen-db begins the command, and only there,
    it runs in this one, and the shell just expands its words and sees to any pipe or file after it.
    """
    first = FIRST_COMMAND.fullmatch(command)
    if first is None or "mingen-db" in first["rest"]:
        run = bash(f'mingen-db() {{ "$PYTHON" -m mingen_db "$@" {options}; }}\n{command}')
        return run.returncode, run.stdout, run.stderr
    words = bash(f"printf '%s\\0' {first['words']} {options}").stdout.split("\0")[:-1]
    own = cli(*words)
    rest = bash(f"cat {first['rest']}", own.stdout)
    return own.exit_code or rest.returncode, rest.stdout, own.stderr + rest.stderr


def run_console(cli, block):
    for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
        as_table = "--format table" if re.search(r"^--[- ]*$", expected, re.M) else ""
        status, stdout, stderr = run_command(cli, command, as_table)
        assert (status == 0) != expected.startswith("Error: "), (command, stderr)
        if expected.strip():
            pattern = "(?:.*\n)*".join(
                map(re.escape, re.split(r"(?m)^\.\.\.\n", squeezed(expected)))
            )
            shown = stdout or stderr
            assert re.fullmatch(pattern, squeezed(shown)), f"{command}\n{shown}"


@pytest.fixture
def folder(tmp_path, monkeypatch, example_file):
    monkeypatch.chdir(tmp_path)
    mingen_db.copy_example("english")
    shutil.copy(example_file, "english.duckdb")
    return tmp_path


def run_blocks(cli, examples):
    namespace = {}
    for kind, code in examples:
        for library, use in EXTRAS.items():
            if re.search(use, code):
                pytest.importorskip(library)
        if kind == "console":
            run_console(cli, code)
        elif kind == "python":
            exec(code, namespace)
        elif kind == "sql":
            with mingen_db.open("english.duckdb") as grammar:
                assert len(grammar.query(code)) > 0, code
        else:
            Path(kind.removeprefix("text ")).write_text(code, encoding="utf-8")


@needs_posix
@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [page.name for page in PAGES if blocks(page.name) and page.name not in (OTHER_CLIENTS, CORPUS)],
)
def test_the_examples_run(cli, folder, page):
    run_blocks(cli, blocks(page))


@needs_posix
@both_versions
@pytest.mark.slow
def test_the_sql_for_r_and_the_shell_needs_only_duckdb(cli, folder, version):
    """Neither program is run: their SQL is, on a read-only connection like theirs."""
    examples = blocks(OTHER_CLIENTS)
    run_blocks(cli, [(kind, code) for kind, code in examples if kind != "sql"])
    quoted = re.findall(r'(?:dbGetQuery\(con,|-readonly \S+) "(.*)"', read(OTHER_CLIENTS))
    assert len(quoted) == 3
    queries = [*quoted, *(code for kind, code in examples if kind == "sql")]
    assert all(run_bare(version, "english.duckdb", queries, cwd=folder))


@needs_posix
@both_versions
@pytest.mark.slow
def test_the_corpus_is_analysed_as_shown(cli, folder, version):
    run_blocks(cli, [(kind, code) for kind, code in blocks(CORPUS) if kind != "sql"])
    steps = re.findall(r"^```sql\n((?s:.*?))^```\n\n((?:\|.*\n)*)", read(CORPUS), re.M)
    results = run_bare(version, "english.duckdb", [code for code, _ in steps], cwd=folder)
    assert sum(bool(table) for _, table in steps) >= 5
    for (code, table), rows in zip(steps, results, strict=True):
        if table:
            found = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
            assert found == table.splitlines()[2:], code


@both_versions
@pytest.mark.slow
def test_the_corpus_recipe_keeps_homographs_apart(tmp_path, version):
    stems = ["bel", "dok", "fam", "gur", "lis", "mep", "nat", "rov"]
    pairs = [(stem, stem + "u", "N;PL") for stem in stems] + [("kid", "vesu", "N;PL")]
    pairs += [(stem + "en", stem + "u", "V;PST") for stem in stems] + [("iren", "fo", "V;PST")]
    lexicon = pd.DataFrame(pairs, columns=["lemma", "form", "tag"])
    mingen_db.build(lexicon, tmp_path / "g.duckdb", features="none").close()
    expected = [
        ["belu", "N;PL", 1, "bel", "lexicon"],
        ["belu", "V;PST", 2, "belen", "lexicon"],
        ["tipu", "N;PL", 3, "tip", "rule"],
        ["tipu", "V;PST", 4, "tipen", "rule"],
        ["vesu", "N;PL", 5, "kid", "lexicon"],
        ["vesu", "V;PST", 6, "vesen", "rule"],
        ["fo", None, 7, "iren", "lexicon"],
        ["fo", "N;PL", 8, None, None],
        ["tipu", "ADJ", 9, None, None],
        ["belu", "PST;V", 10, "belen", "lexicon"],
    ]
    corpus = pd.DataFrame([row[:3] for row in expected], columns=["form", "tag", "tokens"])
    corpus.to_csv(tmp_path / "corpus.csv", index=False)
    (tagged,) = re.findall(r"^```sql tagged\n(.*?)^```", read(CORPUS), re.M | re.S)
    _, lemmatise, rate, islands, *_ = (code for kind, code in blocks(CORPUS) if kind == "sql")
    checks = [
        "SELECT form, tag, tokens, lemma, source FROM lemmas ORDER BY tokens",
        "SELECT tokens FROM rated ORDER BY tokens",
    ]
    steps = [tagged, lemmatise, rate, islands.replace(">= 0.9", "> 0.5"), *checks]
    *_, resisting, lemmas, rated = run_bare(version, "g.duckdb", steps, cwd=tmp_path)
    assert lemmas == expected
    assert rated == [[row[2]] for row in expected]
    assert [row[:4] for row in resisting] == [["iren", "fo", 7, "iru"], ["kid", "vesu", 5, "kidu"]]


@both_versions
@pytest.mark.slow
def test_the_queries_need_only_duckdb(folder, version):
    queries = [code for kind, code in blocks("sql.md") if kind == "sql"]
    assert len(queries) >= 10
    assert all(run_bare(version, "english.duckdb", queries, cwd=folder))


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_option_is_documented(name):
    assert re.search(rf"^#+ .*`{name}`", read("cli.md"), re.M)
    manual = "".join(read(page.name) for page in PAGES).replace("[no-]", "")
    for parameter in main.get_command(click.Context(main), name).params:
        if isinstance(parameter, click.Option):
            assert parameter.help
            assert re.search(rf"{max(parameter.opts, key=len)}(?![\w-])", manual)


def test_every_function_and_method_is_documented():
    methods = [name for name, _ in inspect.getmembers(mingen_db.Grammar) if name[0] != "_"]
    assert [name for name in [*mingen_db.__all__, *methods] if name not in read("python.md")] == []


def test_every_view_is_documented(toy):
    assert [
        view for view in toy.query("SHOW TABLES").name if f"`{view}`" not in read("sql.md")
    ] == []


def test_the_readme_lists_every_page():
    readme = README.read_text(encoding="utf-8")
    assert [page.name for page in PAGES if f"docs/{page.name}" not in readme] == []


def test_the_readme_shows_the_output_that_the_tutorial_checks():
    (shown,) = re.findall(r"^```text\n(.*?)^```", README.read_text("utf-8"), re.M | re.S)
    assert f"$ mingen-db predict english.duckdb splɪŋ\n{shown}```" in read("tutorial.md")


def test_the_readmes_figures_are_measured_ones():
    number = re.compile(r"\d+(?:[.,]\d+)*")
    claims = README.read_text("utf-8").split("## Figures")[1].split("\n## ")[0]
    assert set(number.findall(claims)) <= set(number.findall(read("performance.md")))


def leads_somewhere(page, link):
    target, _, anchor = link.partition("#")
    linked = page.parent / target if target else page
    if not (anchor and linked.exists()):
        return linked.exists()
    headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.M)
    return anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


@pytest.mark.parametrize(
    "page", [README, ROOT / "CONTRIBUTING.md", *PAGES], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)]*)\)", page.read_text("utf-8"))
    assert [link for link in links if not leads_somewhere(page, link)] == []
