"""Commands whose help groups the options by purpose, and which drop no option in silence."""

import copy
import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import click

from mingen_db.messages import quoted, some

Sections = Mapping[str, Sequence[click.Option]]


class Command(click.Command):
    def __init__(self, *args: Any, sections: Sections, example: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.sections = sections
        self.example = example
        self.params += [option for options in sections.values() for option in options]

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Of an option that is given twice, click would keep the last value alone."""
        given = list(args)
        rest = super().parse_args(ctx, args)
        if not ctx.resilient_parsing:
            options = [param for param in self.params if isinstance(param, click.Option)]
            values = _all_values(ctx, options, given)
            for option in options:
                _refuse_rivals(ctx, option, values.get(option.name, ()))
        return rest

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections = {**self.sections, "Help": list(filter(None, [self.get_help_option(ctx)]))}
        for title, options in sections.items():
            records = (option.get_help_record(ctx) for option in options)
            with formatter.section(title):
                formatter.write_dl(list(filter(None, records)))

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        write_example(formatter, self.example)


def _all_values(ctx: click.Context, options: list[click.Option], args: list[str]) -> Any:
    """Parses the arguments as if every option could be repeated."""
    repeatable = list(map(copy.copy, options))
    for option in repeatable:
        option.multiple = True
    return click.Command(None, params=[*repeatable]).make_parser(ctx).parse_args(args)[0]


def _refuse_rivals(ctx: click.Context, option: click.Option, values: Sequence[Any]) -> None:
    """The same value twice does no harm."""
    if option.multiple or len({option.type_cast_value(ctx, value) for value in values}) < 2:
        return
    name = option.opts[-1]
    if option.secondary_opts:
        raise click.UsageError(f"Give {name} or {option.secondary_opts[-1]}, not both.", ctx)
    written = (" ".join(value) if option.nargs > 1 else value for value in values)
    listing = some([quoted(value) for value in dict.fromkeys(written)])
    advice = " Join the conditions with AND." if option.metavar == "CONDITION" else ""
    raise click.UsageError(f"{name} takes one value, and was given {listing}.{advice}", ctx)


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
