"""Makes click's commands from the declared options.

Their help groups the options by purpose, and they drop no option in silence.
"""

import copy
import inspect
from collections.abc import Callable, Collection, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import click

from mingen_db.messages import quoted, some
from mingen_db.options.commands import SECTIONS
from mingen_db.options.declarations import Option


def command(*, example: str) -> Callable[[Callable[..., None]], click.Command]:
    """Like `click.command`, with the options that are listed under the function's name."""
    return click.command(cls=_Command, example=example)


class _Command(click.Command):
    def __init__(self, name: str, *, example: str, **kwargs: Any) -> None:
        super().__init__(name, **kwargs)
        self.example = example
        self.sections = {
            title: list(map(for_click, options)) for title, options in SECTIONS[name].items()
        }
        self.params += [option for options in self.sections.values() for option in options]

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


class _Choice(click.Choice):  # type: ignore[type-arg]
    """Asks for its choices only when it needs them, since some must be imported."""

    def __init__(self, names: Callable[[], Collection[str]]) -> None:
        self._names = names
        self.case_sensitive = True

    @property
    def choices(self) -> tuple[str, ...]:  # type: ignore[override]
        return tuple(self._names())


@cache
def for_click(option: Option) -> click.Option:
    """Click only parses a value. The API checks it, as it does a keyword's."""
    kind = option.kind
    flags = option.flags or option.flag
    parsing: dict[str, Any] = {"multiple": kind.is_repeated, "required": option.is_required}
    if kind.has_opposite:
        flags = option.flags or f"{flags}/--no-{flags[2:]}"
        parsing["default"] = None
    elif kind.parsed_as is bool:
        parsing["is_flag"] = True
    elif kind.choices:
        parsing["type"] = _Choice(kind.choices)
    else:
        parsing["type"] = click.Path() if kind.parsed_as is Path else kind.parsed_as
    description = option.description + " May be repeated." * kind.is_repeated
    names = [*flags.split(), option.name]
    return click.Option(names, metavar=kind.metavar, help=description, **parsing)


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


def write_example(formatter: click.HelpFormatter, example: str) -> None:
    """The lines are not wrapped, so that they can be pasted into a shell."""
    with formatter.section("Example"):
        for line in example.strip().splitlines():
            formatter.write(f"  {line}\n")


def first_paragraph(command: click.Command) -> str:
    """Click's own short help cuts a sentence that does not fit on one line."""
    return " ".join(inspect.cleandoc(command.help or "").partition("\n\n")[0].split())
