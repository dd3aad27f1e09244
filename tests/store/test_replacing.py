import errno
from itertools import count
from pathlib import Path

import pytest

from mingen_db import GrammarFileError
from mingen_db.store.replacing import replace_files


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("has_renamed", [False, True])
def test_ctrl_c_at_any_rename_leaves_every_file_as_it_was(tmp_path, monkeypatch, has_renamed):
    folder, replace = tmp_path / "out", Path.replace
    folder.mkdir()
    for name in "acz":
        (folder / name).write_text("old")
    before = contents(folder)

    def interrupted(path, target):
        if next(calls) != moment:
            return replace(path, target)
        if has_renamed:
            replace(path, target)
        raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    for moment in count():
        calls = count()
        for name in "abc":
            (tmp_path / name).write_text("new")
        try:
            replace_files({folder / name: tmp_path / name for name in "abc"})
            break
        except KeyboardInterrupt:
            assert contents(folder) == before, moment
    assert moment > 5
    assert contents(folder) == {"a": b"new", "b": b"new", "c": b"new", "z": b"old"}


def test_a_parquet_export_that_fails_late_replaces_no_file(toy, tmp_path, monkeypatch):
    folder, replace = toy.export("parquet", tmp_path / "views"), Path.replace
    for path in folder.iterdir():
        path.write_text("old")
    before = contents(folder)

    def refusing(path, target):
        if target.name == "mappings.parquet" and path.suffix != ".old":
            raise OSError(errno.ENOSPC, "No space left on device")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", refusing)
    with pytest.raises(GrammarFileError, match="views was left as it was"):
        toy.export("parquet", folder, force=True)
    assert contents(folder) == before
