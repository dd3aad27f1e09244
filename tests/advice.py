"""Finds the options that a command's messages name, though it lacks them."""

import re
from functools import cache

import click

from mingen_db.cli import COMMANDS, main

FLAG = re.compile(r"(?<![\w/.-])--[a-z]+(?:-[a-z]+)*(?![\w-])")
# As in "mingen-db predict g.duckdb --top 1" and "Build it with --features". A bare name is not
# enough, since "rate" and "report" are ordinary words too.
_OTHER_COMMAND = re.compile(r"mingen-db (\w+)|(\w+)(?: it)? with\b|(\w+) --")


@cache
def options_of(name):
    context = click.Context(main, **main.context_settings)
    command = main.get_command(context, name) or main
    return {flag for p in command.get_params(context) for flag in p.opts + p.secondary_opts}


def foreign_options(arguments, messages):
    """Each such option, with its sentence.

    A sentence may repeat what the user typed, or name another command and then that one's options.
    """
    own = options_of(arguments[0] if arguments else "") | set(FLAG.findall(" ".join(arguments)))
    found = []
    for sentence in re.split(r"(?<=\.) (?=[A-Z-])|\n", messages):
        for flag in FLAG.finditer(sentence):
            before = sentence[: flag.start() + 2].lower().replace("built", "build")
            words = _OTHER_COMMAND.findall(before)
            others = {"".join(word) for word in words}.intersection(COMMANDS)
            if flag[0] not in own.union(*map(options_of, others)):
                found.append((flag[0], sentence))
    return found
