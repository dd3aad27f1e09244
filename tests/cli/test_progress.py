"""A job tells of its input and its size before it works, and of its progress while it does."""

import logging
import queue
import re
import threading

import pytest

import mingen_db
from mingen_db.cli import output, progress
from mingen_db.models import building
from tests.helpers import TOY, build_pairs

LEXICON = TOY / "lexicon.tsv"
NOUNS = "nom,gen,acc,voc\nlak,lagis,lagum,\nsak,sagis,sagum,\nrop,robis,,\n,,mobum,mobe\n"
PROGRESS_LINE = re.compile(r"^\[\d+:\d\d\] (.*)", re.M)


class WorkBeginsError(Exception):
    pass


def stop(*_):
    raise WorkBeginsError


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "options", "size"),
    [
        ("build", {}, r"Learning 1 mapping from 21 lexemes, with \d+ features\."),
        ("bases", {}, r"Learning 8 mappings between 4 cells: 16 pairs of forms, in 1 part\."),
        (
            "crossval",
            {"folds": 3, "sizes": [4, 6], "grid": {"alpha": [0.6, 0.7]}},
            r"Learning 6 mappings for 3 folds: about 3\d pairs .* under 2 settings\.",
        ),
        ("induce", {"time_limit": 60}, r"Searching \d+ words, for up to 60 s\."),
    ],
)
def test_notes_and_size_are_logged_before_the_work(tmp_path, caplog, command, options, size):
    nouns = tmp_path / "nouns.csv"
    nouns.write_text(NOUNS, encoding="utf-8")
    source = nouns if command == "bases" else LEXICON
    with caplog.at_level(logging.INFO, "mingen_db"), pytest.raises(WorkBeginsError):
        getattr(mingen_db, command)(source, progress=stop, **options)
    *notes, last = caplog.messages
    assert any(note.startswith("Features: ") for note in notes)
    assert re.fullmatch(size, last)


def test_a_long_job_logs_its_size_as_a_warning_and_the_grammar_keeps_the_notes(caplog, monkeypatch):
    monkeypatch.setattr(building, "MANY_PAIRS", 2)
    with build_pairs([("ab", "abs"), ("cb", "cbs")], features=None) as grammar:
        assert grammar.notes
        assert caplog.messages[:-1] == grammar.notes
        assert caplog.messages[-1].startswith("Learning 1 mapping from 2 lexemes")


def test_a_short_job_prints_its_notes_once_then_its_size_and_no_progress(cli, tmp_path):
    told = cli("build", LEXICON, "-o", tmp_path / "g").stderr
    assert told.count("Features: ") == 1
    assert told.index("Features: ") < told.index("Learning 1 mapping") < told.index("6 changes")
    assert not PROGRESS_LINE.search(told)


def test_a_log_gets_lines_in_the_middle_of_a_step(monkeypatch):
    lines = queue.Queue()
    monkeypatch.setattr(output, "tell", lambda notes: lines.put(*notes))
    monkeypatch.setattr(progress, "LINE_SECONDS", 0.001)
    threads = set(threading.enumerate())
    with progress.displaying() as display:
        assert PROGRESS_LINE.findall(lines.get(timeout=60)) == ["reading the input"]
        display.progress("count/sites", 2, 9)
        for _ in range(2):
            while "3/9 count/sites" not in lines.get(timeout=60):
                pass
    assert set(threading.enumerate()) <= threads


@pytest.mark.slow
def test_a_build_writes_its_steps_to_a_log(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(progress, "LINE_SECONDS", 0.005)
    told = cli("build", LEXICON, "-o", tmp_path / "g").stderr
    assert any(re.fullmatch(r"\d+/\d+ \w+/\w+", step) for step in PROGRESS_LINE.findall(told))
