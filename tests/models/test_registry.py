import subprocess
import sys
from dataclasses import replace
from pkgutil import resolve_name

import pytest

from mingen_db import GrammarFileError, UsageError
from mingen_db.engine.model import Lazy
from mingen_db.models.registry import EVERY_MODEL, MODELS, model_in
from tests.helpers import build_pairs


@pytest.mark.parametrize("name", EVERY_MODEL)
def test_every_lazy_part_exists(name):
    pytest.importorskip("pynini")
    model = EVERY_MODEL[name]
    parts = [*vars(model).values(), *(step.compute for step in model.computed_steps)]
    names = [part.name for part in parts if isinstance(part, Lazy)]
    assert len(names) >= 4
    assert all(callable(resolve_name(name)) for name in names)


def test_a_model_refuses_the_commands_that_it_does_not_name():
    model = replace(MODELS["wilson-li"], name="few", commands=frozenset({"predict"}))
    model.require("predict")
    with pytest.raises(UsageError, match="wugs does not apply to --model few"):
        model.require("wugs")
    with pytest.raises(GrammarFileError, match="built from pairs"):
        model.require("export to grammar")


def test_a_later_model_is_not_taken_for_another():
    with pytest.raises(GrammarFileError, match="no model later"):
        model_in({"model": "later"})


def test_the_extended_model_leaves_the_classic_tables_empty():
    with build_pairs([("ab", "abs"), ("cb", "cbs")], model="extended") as grammar:
        for table in ("changes", "frames", "rules WHERE right_class IS NOT NULL"):
            assert grammar.query(f"FROM _store.{table}").empty


def test_prediction_imports_nothing_slow():
    code = "import sys, mingen_db.analysis.prediction; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"scipy", "pandas", "sqlglot"}.isdisjoint(modules)
