"""A grammar whose bytes were changed or cut short gives its usual result or is called damaged."""

import random
from pathlib import Path

import duckdb
import pytest

import mingen_db

HEADERS = 3 * 4096
COMMANDS = [
    ("predict", "map"),
    ("query", "FROM rules JOIN lexemes USING (mapping_id) ORDER BY ALL LIMIT 9"),
    ("export", "--to", "parquet", "-o", "views"),
    ("rescore", "--alpha", "0.9"),
    ("report", "-o", "report.html"),
    ("explain", "map"),
]


def mutated(data, rng):
    place = rng.randrange(HEADERS if rng.random() < 0.2 else len(data))
    if rng.random() < 0.3:
        return data[:place]
    noise = rng.randbytes(rng.choice([1, 8, 5000]))
    return data[:place] + noise + data[place + rng.choice([0, len(noise), len(noise)]) :]


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[0])
@pytest.mark.slow
def test_seeded_damage(toy_file, cli, tmp_path, monkeypatch, command):
    name, *arguments = command

    def run(data, folder):
        (tmp_path / folder).mkdir()
        monkeypatch.chdir(tmp_path / folder)
        Path("toy.duckdb").write_bytes(data)
        return cli(name, "toy.duckdb", *arguments)

    whole = toy_file.read_bytes()
    usual, rng, refusals = run(whole, "whole"), random.Random(name), 0
    for trial in range(8):
        data = mutated(whole, rng)
        result = run(data, str(trial))
        if result.exit_code == 0:
            assert result.stdout == usual.stdout
            continue
        refusals += 1
        assert result.stderr.startswith("Error: toy.duckdb is damaged"), result.stderr
        assert [path.name for path in Path().iterdir()] == ["toy.duckdb"]
        assert Path("toy.duckdb").read_bytes() == data
    assert refusals


def test_damage_that_only_a_step_meets(toy_copy):
    with duckdb.connect(toy_copy, read_only=True) as connection:
        blocks = "SELECT max(block_id) FROM pragma_storage_info('_store.rule_counts')"
        [(block,)] = connection.execute(blocks).fetchall()
    data = bytearray(toy_copy.read_bytes())
    data[HEADERS + block * 2**18 + 100] ^= 1
    toy_copy.write_bytes(data)
    with pytest.raises(mingen_db.GrammarFileError, match="is damaged"):
        mingen_db.open(toy_copy).rescore(alpha=0.9)


@pytest.mark.parametrize(
    "edit", ["DROP TABLE _store.kept_rules", "DELETE FROM _store.transcription"]
)
def test_altered_tables_are_damage(toy_copy, edit):
    duckdb.connect(toy_copy).execute(edit).close()
    with pytest.raises(mingen_db.GrammarFileError, match="is damaged: its tables were altered"):
        mingen_db.open(toy_copy).predict("map")


@pytest.mark.parametrize("size", [0, 5])
def test_a_download_that_had_hardly_begun(toy_copy, size):
    toy_copy.write_bytes(toy_copy.read_bytes()[:size])
    with pytest.raises(mingen_db.GrammarFileError, match="is damaged, or is not a grammar"):
        mingen_db.open(toy_copy)
