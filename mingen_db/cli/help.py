"""Commands whose help groups the options by purpose, and ends with an example."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import click

Sections = Mapping[str, Sequence[click.Option]]


class Command(click.Command):
    def __init__(self, *args: Any, sections: Sections, example: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.sections = sections
        self.example = example
        self.params += [option for options in sections.values() for option in options]

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections = {**self.sections, "Help": list(filter(None, [self.get_help_option(ctx)]))}
        for title, options in sections.items():
            records = (option.get_help_record(ctx) for option in options)
            with formatter.section(title):
                formatter.write_dl(list(filter(None, records)))

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        write_example(formatter, self.example)


def grouped_command(
    name: str, sections: Sections, *, example: str
) -> Callable[[Callable[..., None]], Command]:
    """Like `click.command`. `sections` holds the options under their titles."""
    return click.command(name, cls=Command, sections=sections, example=example)


def write_example(formatter: click.HelpFormatter, example: str) -> None:
    """The lines are not wrapped, so that they can be pasted into a shell."""
    with formatter.section("Example"):
        for line in example.strip().splitlines():
            formatter.write(f"  {line}\n")


def first_paragraph(command: click.Command) -> str:
    """Click's own short help cuts a sentence that does not fit on one line."""
    return " ".join(inspect.cleandoc(command.help or "").partition("\n\n")[0].split())
