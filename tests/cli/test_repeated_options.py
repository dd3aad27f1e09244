"""An option that is given twice is used twice or refused."""

import click
import pytest

import mingen_db
from mingen_db.api import writing
from mingen_db.cli import COMMANDS, main
from mingen_db.errors import UsageError


def parsed(command, *words):
    required = []
    for param in command.params:
        if param.required and param.opts[-1] not in words:
            required += two_uses(param)[0] if isinstance(param, click.Option) else ["x"]
    return command.make_context(command.name, [*required, *words]).params


def two_uses(option):
    name = option.opts[-1]
    if option.is_flag:
        return [name], option.secondary_opts or [name]
    values = getattr(option.type, "choices", ("1", "2"))
    return [name, *[values[0]] * option.nargs], [name, *[values[1]] * option.nargs]


@pytest.mark.parametrize("name", COMMANDS)
def test_no_value_is_dropped(name):
    command = main.get_command(click.Context(main), name)
    options = [param for param in command.params if isinstance(param, click.Option)]
    assert len({option.name for option in options}) == len(options)
    for option in options:
        first, second = two_uses(option)
        if option.multiple:
            assert parsed(command, *first, *second)[option.name] == (first[1], second[1])
            continue
        assert parsed(command, *first, *first) == parsed(command, *first)
        if first != second:
            with pytest.raises(click.UsageError, match=option.opts[-1]):
                parsed(command, *first, *second)


def test_the_spelling_of_an_option_or_a_value_does_not_count(cli):
    build = main.get_command(click.Context(main), "build")
    assert parsed(build, "--alpha", "0.6", "--alpha=.60")["alpha"] == 0.6
    result = cli("build", "verbs.tsv", "-o", "a.duckdb", "--output=b.duckdb")
    assert result.exit_code == 2
    assert '--output takes one value, and was given "a.duckdb", "b.duckdb".' in result.stderr


def test_an_attribute_takes_one_value(cli, tmp_path):
    lexicon, path = tmp_path / "nouns.csv", tmp_path / "nouns.duckdb"
    lexicon.write_text("input,output,gender\nmol,moli,f\nsal,sali,f\ntun,tuna,m\npen,pena,m\n")
    twice = ["--attribute", "gender=f", "--attribute", "Gender=m"]
    with mingen_db.build(lexicon, path, attributes="gender", features="none") as grammar:
        assert grammar.predict("sol", attributes=["gender=f"] * 2).output[0] == "soli"
        with pytest.raises(UsageError, match="one value for gender"):
            grammar.predict("sol", attributes=twice[1::2])
    for command, *words in (["predict", "sol"], ["explain", "sol"], ["invert", "soli"]):
        assert "one value for gender" in cli(command, path, *words, *twice).stderr
    columns = ["--attribute-column", "gender=1", "--attribute-column", "gender=3"]
    assert "one value for gender" in cli("rate", path, lexicon, *columns).stderr


def test_a_lack_of_memory_is_told_in_words(cli, monkeypatch, tmp_path):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(writing, "build", fail)
    result = cli("build", "verbs.tsv", "-o", tmp_path / "verbs.duckdb")
    assert result.exit_code == 1
    assert result.stderr.startswith("Error: Ran out of memory.")
