"""An option needs its declaration, a place in its commands' lists, a typed keyword, and code that
uses it. A test here says which of these is missing."""

import ast
import inspect
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import MISSING, fields, replace
from typing import Literal, get_args, get_origin

import pytest

import mingen_db
from docs import make_reference
from mingen_db import Grammar
from mingen_db.batches import BatchOptions
from mingen_db.engine.runner import RunOptions
from mingen_db.engine.settings import Settings
from mingen_db.models import registry
from mingen_db.models.analogical.exemplars import Parameters
from mingen_db.models.induction.options import InduceOptions
from mingen_db.options import declarations
from mingen_db.options.commands import SECTIONS
from mingen_db.options.declarations import Option
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.studies.comparison.plan import OWN_READING
from mingen_db.studies.evaluation.layout import ResponseOptions
from mingen_db.studies.workspace import BatchSize
from tests.helpers import ROOT, TOY

DECLARED = {name: one for name, one in vars(declarations).items() if isinstance(one, Option)}
# The classes whose fields are options.
HOLDERS = [
    Settings,
    RunOptions,
    ReadOptions,
    ParadigmOptions,
    BatchOptions,
    BatchSize,
    InduceOptions,
    ResponseOptions,
    Parameters,
]
every_command = pytest.mark.parametrize("command", SECTIONS)


def listed(command):
    return [option for section in SECTIONS[command].values() for option in section]


def keywords(command):
    """The parameters of the command's twin in Python."""
    name = "copy_example" if command == "example" else command
    twin = getattr(mingen_db if name in mingen_db.__all__ else Grammar, name)
    return inspect.signature(twin).parameters


def test_every_declared_option_is_some_commands():
    taken = {option for command in SECTIONS for option in listed(command)}
    idle = [name for name, option in DECLARED.items() if option not in taken]
    assert not idle, f"List {idle} under their commands, in mingen_db/options/commands.py."


@every_command
def test_a_commands_options_are_its_typed_keywords(command):
    names, typed = {option.name for option in listed(command)}, keywords(command)
    untyped = sorted(names - typed.keys() - {"output_format"})
    assert not untyped, f"Give {command} the keywords {untyped}, in mingen_db/api/keywords.py."
    by_keyword = {name for name, p in typed.items() if p.kind is p.KEYWORD_ONLY}
    unlisted = sorted(by_keyword - names - {"progress"})
    assert not unlisted, (
        f"Declare {unlisted} in mingen_db/options/declarations.py, and list them under {command} "
        "in commands.py."
    )


def parts(annotation):
    """The types and the literal values that an annotation mentions."""
    inner = {part for argument in get_args(annotation) for part in parts(argument)}
    return inner | {get_origin(annotation) or annotation}


@every_command
def test_a_keywords_type_is_that_of_its_kind(command):
    for option in listed(command):
        if option.name == "output_format":
            continue
        kind, found = option.kind, parts(keywords(command)[option.name].annotation)
        advice = f"Correct the type of {option.name}, in mingen_db/api/keywords.py."
        if kind.parsed_as in (bool, int, float):
            assert found & {bool, int, float, str} == {kind.parsed_as}, advice
        assert not kind.is_repeated or found & {Sequence, Iterable, Mapping}, advice
        if kind.choices:
            values = {part for part in found if isinstance(part, str)}
            assert Literal in found and values <= set(kind.choices()), advice
            # A new model need not be in the types.
            assert option.name in ("model", "score") or values == set(kind.choices()), advice


def names_in_use():
    """The fields of HOLDERS, and the names that the code has as keywords, pops or takes."""
    used = {field.name for holder in HOLDERS for field in fields(holder)}
    used |= {f"responses_{name}" for name in OWN_READING}
    package = ROOT / "mingen_db"
    for path in set(package.rglob("*.py")).difference((package / "options").glob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            match node:
                case ast.arguments():
                    named = node.args if path.parent.name == "cli" else node.kwonlyargs
                    used.update(argument.arg for argument in named)
                case ast.Call(ast.Attribute(attr="pop"), [ast.Constant(name), *_]):
                    used.add(name)
                case ast.Attribute(ast.Name(name) | ast.Attribute(attr=name), "take"):
                    used.update([DECLARED[name].name] if name in DECLARED else [])
    return used


def test_some_code_takes_every_option():
    unused = sorted({option.name for option in DECLARED.values()} - names_in_use())
    assert not unused, (
        f"No code takes {unused}. Make each a field of Settings, ReadOptions or the like, or a "
        "keyword of its command's function."
    )


@pytest.mark.parametrize("holder", HOLDERS)
def test_a_fields_default_is_the_declared_one(holder):
    defaults = {o.name: o.default for o in DECLARED.values() if o.default is not None}
    for field in fields(holder):
        if field.default not in (MISSING, None, ()):
            assert field.default == defaults.get(field.name, False), field.name


def test_the_other_defaults_and_choices_are_the_real_ones():
    from mingen_db.export import WRITERS
    from mingen_db.studies.evaluation.responses import PREDICTORS

    assert declarations.TO.kind.choices() == tuple(WRITERS)
    assert declarations.PREDICTOR.kind.choices() == PREDICTORS
    usual, javas = registry.DEFAULT_MODEL.name, registry.JAVA_LEARNERS_MODEL.name
    assert declarations.MODEL.default_help == f"{usual}; {javas} for a .in file"


def test_a_registered_model_is_a_choice(cli, monkeypatch, tmp_path):
    novel = replace(registry.DEFAULT_MODEL, name="novel", scores=("confidence", "novelty"))
    for models in (registry.MODELS, registry.EVERY_MODEL):
        monkeypatch.setitem(models, "novel", novel)
    shown = cli("build", "--help").stdout
    assert "|novel]" in shown and "|novelty]" in shown
    run = cli("build", TOY / "lexicon.tsv", "--model", "novel", "-o", tmp_path / "g")
    assert run.exit_code == 0
    with pytest.raises(mingen_db.DataError, match="no such file"):
        mingen_db.build(tmp_path / "missing.tsv", model="novel", score="novelty")
    assert declarations.MODELS.check("novel,blend") == ("novel", "blend")


def test_the_reference_is_up_to_date():
    page = make_reference.PAGE.read_text(encoding="utf-8")
    assert page == make_reference.remade(page), "Run: python -m docs.make_reference"
