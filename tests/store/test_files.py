import errno
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pytest

import mingen_db
from tests.helpers import COMMAND, ROOT, TOY, build_pairs

PAIRS = [("ta", "tas"), ("ka", "kas")]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@contextmanager
def held_for_writing(path):
    code = "import duckdb, sys; c = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code, path], **pipes) as holder:
        holder.stdout.readline()
        yield
        holder.communicate(b"\n")


@pytest.mark.from_scratch
def test_only_force_overwrites(toy_copy):
    before = toy_copy.read_bytes()
    with pytest.raises(mingen_db.GrammarFileError, match="Give --force"):
        build_pairs(PAIRS, toy_copy)
    assert toy_copy.read_bytes() == before
    with build_pairs(PAIRS, toy_copy, force=True) as grammar:
        assert len(grammar.query("FROM lexemes")) == 2


def test_force_never_overwrites_an_input(tmp_path):
    lexicon = tmp_path / "words.tsv"
    lexicon.write_text("ta\ttas\n")
    with pytest.raises(mingen_db.UsageError, match="one of the inputs"):
        mingen_db.build(lexicon, lexicon, force=True)
    assert lexicon.read_text() == "ta\ttas\n"


@pytest.mark.skipif(os.name != "posix", reason="Windows cannot replace an open file")
def test_a_replaced_file_is_read_afresh(toy_copy):
    with mingen_db.open(toy_copy) as old, build_pairs(PAIRS, toy_copy, force=True) as new:
        assert [len(grammar.query("FROM lexemes")) for grammar in (old, new)] == [21, 2]


@posix_only
@pytest.mark.parametrize(
    "call", ["build(lexicon, path, force=True", "open(path).rescore(alpha=0.9"]
)
@pytest.mark.slow
def test_a_killed_writer_leaves_the_earlier_file(toy_copy, tmp_path_factory, call):
    code = f"""if True:
        import os, sys, mingen_db
        lexicon, path = sys.argv[1:]
        def die(step, done, total):
            if done == total - 1:
                os.kill(os.getpid(), 9)
        mingen_db.{call}, progress=die)"""
    before = contents(toy_copy.parent)
    scratch = os.environ | {"TMPDIR": str(tmp_path_factory.mktemp("scratch"))}
    arguments = [sys.executable, "-c", code, TOY / "lexicon.tsv", toy_copy]
    assert subprocess.run(arguments, env=scratch, cwd=ROOT).returncode == -signal.SIGKILL
    assert contents(toy_copy.parent) == before


@posix_only
@pytest.mark.parametrize("room", [1000, 20_000, 600_000])
@pytest.mark.slow
def test_a_full_disk_leaves_the_earlier_file(toy_copy, tmp_path_factory, room):
    import resource

    before, scratch = contents(toy_copy.parent), tmp_path_factory.mktemp("scratch")
    run = subprocess.run(
        [*COMMAND, "build", TOY / "lexicon.tsv", "-o", toy_copy, "--force"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        env=os.environ | {"TMPDIR": str(scratch), "PYTHONDONTWRITEBYTECODE": "1"},
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 1
    assert "writing failed" in run.stderr
    assert "Traceback" not in run.stderr
    assert contents(toy_copy.parent) == before
    assert contents(scratch) == {}


def test_a_file_reaches_another_file_system_whole(tmp_path, monkeypatch):
    replace = Path.replace

    def within_one_folder(source, target):
        if source.parent != target.parent:
            raise OSError(errno.EXDEV, "Invalid cross-device link")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", within_one_folder)
    (tmp_path / ".g.duckdb.1.part").write_text("left by a killed build")
    with build_pairs(PAIRS, tmp_path / "g.duckdb") as grammar:
        assert grammar.predict("kata").output[0] == "katas"
    assert list(contents(tmp_path)) == ["g.duckdb"]


def test_a_locked_file(toy_copy, cli):
    with held_for_writing(toy_copy):
        runs = [
            cli("predict", toy_copy, "map"),
            cli("rescore", toy_copy, "--alpha", 0.9),
            cli("build", TOY / "lexicon.tsv", "-o", toy_copy, "--force"),
        ]
    for run in runs:
        assert run.exit_code == 1
        assert "is locked: process" in run.stderr


def test_files_that_are_no_grammar(tmp_path):
    (tmp_path / "empty").touch()
    duckdb.connect(tmp_path / "other.duckdb").execute("CREATE TABLE rules (a INT)").close()
    for path in (tmp_path / "empty", tmp_path / "other.duckdb", TOY / "lexicon.tsv", tmp_path):
        with pytest.raises(mingen_db.GrammarFileError, match="is not a grammar"):
            mingen_db.open(path)
    with pytest.raises(mingen_db.GrammarFileError, match="does not exist"):
        mingen_db.open(tmp_path / "missing.duckdb")


@pytest.mark.parametrize("name", ["main.duckdb", "_store.duckdb", "it's ü.csv", "md;x"])
@pytest.mark.slow
def test_any_file_name_will_do(tmp_path, name):
    with build_pairs(PAIRS, tmp_path / name) as grammar:
        assert grammar.predict("kata").output[0] == "katas"


def test_rescoring_keeps_the_users_own_tables(toy_copy):
    duckdb.connect(toy_copy).execute("CREATE TABLE notes AS SELECT 'mine' AS text").close()
    with mingen_db.open(toy_copy) as grammar:
        assert grammar.rescore(alpha=0.9).query("FROM notes").text[0] == "mine"


def test_a_grammar_without_a_path_goes_when_closed():
    with build_pairs(PAIRS) as grammar:
        assert grammar.rescore(alpha=0.9).path.exists()
    assert not grammar.path.parent.exists()
