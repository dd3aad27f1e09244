"""The values that options take, which are the same for every command."""

import numpy as np
import pytest

import mingen_db
from mingen_db import MingenWarning, UsageError
from mingen_db.api.arguments import prepared
from mingen_db.options import declarations, kinds
from mingen_db.options.commands import SECTIONS, options_of
from tests.helpers import TOY


@pytest.mark.parametrize("command", SECTIONS)
def test_numpys_numbers_are_pythons_and_a_bool_is_no_number(command):
    for name, option in options_of(command).items():
        kind = option.kind
        if kind.parsed_as not in (int, float) and kind.metavar != "COLUMN":
            continue
        plain, numpys = (0.75, np.float32) if kind.parsed_as is float else (2, np.int16)
        taken = prepared(command, {name: numpys(plain)})
        assert repr(taken) == repr(prepared(command, {name: plain}))
        truths = () if kind in (kinds.LOOSE_COUNT, kinds.THREADS) else (True, np.True_)
        for wrong in (*truths, np.nan, -1, "x", [1, 2]) if kind.metavar != "COLUMN" else ():
            with pytest.raises(UsageError, match=f"^{option.flag} must be"):
                prepared(command, {name: wrong})


@pytest.mark.parametrize(
    ("command", "name", "given", "taken"),
    [
        ("build", "threads", "2", 2),
        ("build", "threads", 4 / 2, 2),
        ("build", "threads", True, 1),
        ("predict", "top", True, 1),
        ("build", "force", 1, 1),
        ("build", "header", np.True_, True),
        ("build", "drop", "ab", ("ab",)),
        ("build", "mapping_column", ["tag", "tag"], "tag"),
        ("build", "mapping_column", [], None),
        ("bases", "cell_column", np.array([3, 4]), (3, 4)),
        ("bases", "lexeme_column", "0", "0"),
        ("induce", "data_weight", np.int64(2), 2),
        ("evaluate", "scale", np.array([1, 7]), [1, 7]),
        ("crossval", "sizes", ("5, 10", "20"), (5, 10, 20)),
        ("crossval", "sizes", range(5, 7), (5, 6)),
        ("crossval", "by", "fold,word", ("fold", "word")),
    ],
)
def test_a_value_reaches_the_code_in_one_form(command, name, given, taken):
    assert repr(prepared(command, {name: given})) == repr({name: taken})


@pytest.mark.parametrize(
    ("command", "name", "given"),
    [
        ("build", "encoding", "klingon"),
        ("build", "encoding", "base64"),
        ("build", "spaced", "yes"),
        ("build", "input_column", 0),
        ("build", "input_column", True),
        ("build", "mapping_column", ["subject", 0]),
        ("build", "features", 3),
        ("build", "strip_output_prefix", " "),
        ("build", "drop", ("(",)),
        ("build", "drop_tag", ("",)),
        ("build", "max_form_length", 0),
        ("build", "max_segments", 50_001),
        ("build", "max_rules", 1.5),
        ("build", "attributes", [True]),
        ("bases", "cell_column", ["person", 1.5]),
        ("bases", "cells", 3),
        ("bases", "analysis", " "),
        ("bases", "checkpoints", ""),
        ("induce", "scheduler", ""),
        ("evaluate", "scale", (7, 1)),
        ("evaluate", "scale", (False, True)),
        ("compare", "responses_sheet", 0),
        ("crossval", "sizes", "5,x"),
        ("export", "to", None),
    ],
)
def test_a_wrong_value_is_refused_under_its_flag(command, name, given):
    with pytest.raises(UsageError, match=f"^{options_of(command)[name].flag} "):
        prepared(command, {name: given})


def test_a_blank_condition_is_refused(toy):
    with pytest.raises(UsageError, match="--where must be a condition in SQL"):
        toy.rate(TOY / "lexicon.tsv", where=" ")


def test_the_command_line_and_the_api_refuse_alike(cli, toy):
    with pytest.raises(UsageError) as refusal:
        toy.predict("map", top=0)
    run = cli("predict", toy.path, "map", "--top", 0)
    assert run.exit_code == 2
    assert str(refusal.value) == "--top must be 1 or more, not 0."
    assert str(refusal.value) in run.stderr


def test_a_grids_values_get_their_options_check():
    with pytest.raises(UsageError, match="--alpha must be at least"):
        mingen_db.crossval(TOY / "lexicon.tsv", grid={"alpha": np.array([0.6, 2])})


def test_an_option_that_reads_nothing_is_only_warned_of(toy):
    with pytest.warns(MingenWarning, match="--sheet was not used"):
        toy.predict("map", sheet=0)


def test_a_description_ends_with_the_default():
    assert declarations.FOLDS.description == "The number of folds. Default: 10."
    assert declarations.RESTARTS.description.endswith(" Default: 1, or 2 for a table.")
