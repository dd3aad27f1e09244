"""The recipes in docs/sharing.md, run in DuckDB alone."""

import re
import shutil

import duckdb
import pandas as pd
import pytest

import mingen_db
from tests.helpers import ROOT
from tests.paradigms import stored_rows
from tests.store.formats.kinds import KINDS

PAGE = (ROOT / "docs" / "sharing.md").read_text(encoding="utf-8")
RECIPES = dict(re.findall(r"^```sql (\w+)\n(.*?)^```", PAGE, re.M | re.S))


def restored(path):
    with duckdb.connect(shutil.copy(path, "copy.duckdb"), read_only=True) as connection:
        connection.execute(RECIPES["export"])
    with duckdb.connect("restored.duckdb") as connection:
        connection.execute(RECIPES["import"])
    return mingen_db.open("restored.duckdb")


@pytest.mark.parametrize("count", [40, 70], ids=["HUGEINT", "BIT"])
@pytest.mark.slow
def test_odd_symbols_and_many_features_survive_an_archive(count, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    symbols = ["NULL", "a'", '"', "[", ",", "\\", "s"]
    features = pd.DataFrame(
        {"segment": symbols}
        | {f"f{n}": ["+-"[(n + 1) >> place & 1] for place in range(7)] for n in range(count)}
    )
    stems = [f"{first} {last}" for first in symbols[:2] for last in symbols]
    lexicon = pd.DataFrame({"input": stems, "output": [f"{stem} s" for stem in stems]})
    lexicon["my, note"] = ["", None] * 7
    with (
        mingen_db.build(lexicon, features=features, literal=True) as grammar,
        restored(grammar.path) as again,
    ):
        assert stored_rows(again.path) == stored_rows(grammar.path)
        expected = grammar.query("FROM inflect('s NULL')").output.tolist()
        again.rescore()
    with duckdb.connect("restored.duckdb", read_only=True) as connection:
        outputs = connection.execute("FROM inflect('s NULL')").df().output.tolist()
    assert outputs == expected == ["s NULL s"]


@pytest.mark.parametrize("kind", ["extended", "paradigms", "induced"])
@pytest.mark.slow
def test_every_kind_survives_an_archive(kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with KINDS[kind].build() as grammar, restored(grammar.path) as again:
        assert KINDS[kind].ask(again).equals(KINDS[kind].ask(grammar))


def test_a_confined_client_inflects_but_reaches_no_file(toy_copy):
    with duckdb.connect(toy_copy, read_only=True) as connection:
        connection.execute(RECIPES["confine"])
        assert connection.execute("FROM inflect('map')").df().output[0] == "m a p t"
        with pytest.raises(duckdb.PermissionException):
            connection.execute("FROM read_text(?)", [__file__])
