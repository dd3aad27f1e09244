"""Imports run downwards, as CONTRIBUTING.md lists the packages."""

import ast
import re
from functools import cache

import pytest

from mingen_db.models.registry import EVERY_MODEL
from tests.helpers import ROOT

PACKAGE = ROOT / "mingen_db"
GUIDE = (ROOT / "CONTRIBUTING.md").read_text("utf-8")
TABLE = GUIDE[GUIDE.index("| In `mingen_db/`") :].partition("\n\n")[0]
LAYERS = re.findall(r"^\| `(\w+)/`", TABLE, re.M)
# `compare` calls the analogical model by name, as it has no grammar to be asked about.
FOLDERS = ["classic", "extended", "slots", "induction"]


@cache
def nodes_of(path):
    kinds = ast.ImportFrom | ast.Compare | ast.MatchValue
    return [n for n in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(n, kinds)]


def nodes(folder):
    paths = sorted((PACKAGE / folder).rglob("*.py"))
    assert paths
    for path in paths:
        for node in nodes_of(path):
            yield path.relative_to(PACKAGE).as_posix(), node


def imports(folder):
    """Each file, with each thing of this package that it imports, even inside a function."""
    return [
        (file, f"{node.module}.{name.name}".removeprefix("mingen_db."))
        for file, node in nodes(folder)
        if isinstance(node, ast.ImportFrom) and node.module.startswith("mingen_db")
        for name in node.names
    ]


def test_the_guide_lists_every_package():
    assert set(LAYERS) == {path.parent.name for path in PACKAGE.glob("*/__init__.py")}


@pytest.mark.parametrize("layer", LAYERS)
def test_a_package_imports_nothing_from_above(layer):
    above = LAYERS[: LAYERS.index(layer)]
    assert [(f, name) for f, name in imports(layer) if name.partition(".")[0] in above] == []


def test_a_model_is_reached_only_through_the_registry():
    found = {
        (file, folder)
        for file, name in imports(".")
        for folder in FOLDERS
        if name.startswith(f"models.{folder}.") and not file.startswith(f"models/{folder}/")
    }
    # The command induce has no --model, and starts the search itself.
    others = {("api/writing.py", "induction")}
    assert found == {("models/registry.py", folder) for folder in FOLDERS} | others


def test_nothing_compares_a_name_with_a_models():
    found = [
        (file, node.lineno)
        for file, node in nodes(".")
        if isinstance(node, ast.Compare | ast.MatchValue)
        for part in ast.walk(node)
        if isinstance(part, ast.Constant) and part.value in EVERY_MODEL
    ]
    assert found == []
