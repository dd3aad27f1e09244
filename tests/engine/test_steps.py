import json

import pytest

from mingen_db import resources
from mingen_db.engine.steps import cached_inputs, parse_inputs
from mingen_db.models.registry import MODELS


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """The second cache folder, as the first cannot be written."""
    (tmp_path / "file").touch()
    folders = [tmp_path / "file" / "cache", tmp_path / "cache"]
    monkeypatch.setattr("mingen_db.engine.steps.cache_folders", lambda: folders)
    return folders[1] / "x_steps.json"


def test_a_step_reads_tables_and_settings_but_not_its_own_ctes():
    sql = "WITH a AS (FROM _store.a), b AS (FROM c) SELECT $p FROM a, b"
    assert parse_inputs(sql) == [["a", "c"], ["p"]]


@pytest.mark.parametrize("model", MODELS)
def test_each_step_follows_the_steps_that_it_reads(model):
    steps = MODELS[model].steps()
    names = [step.name for step in steps]
    for place, step in enumerate(steps):
        assert step.reads.isdisjoint(names[place:])


def test_no_file_takes_the_place_of_another():
    with pytest.raises(ValueError, match="same name"):
        resources.sql_files("classic/views", "extended/views")


def test_steps_are_parsed_again_only_when_they_change(cache, monkeypatch):
    cached_inputs("x", ["FROM a"])
    assert cached_inputs("x", ["FROM b"]) == [[["b"], []]]
    monkeypatch.setattr("mingen_db.engine.steps.parse_inputs", None)
    assert cached_inputs("x", ["FROM b"]) == [[["b"], []]]


def test_a_damaged_cache_is_not_believed(cache):
    cached_inputs("x", ["FROM a"])
    checksum, _ = json.loads(cache.read_text())
    for damage in (b"", b"\xff[", b"7", b"{}", json.dumps([checksum, [[["b"], []]]]).encode()):
        cache.write_bytes(damage)
        assert cached_inputs("x", ["FROM a"]) == [[["a"], []]]
