"""The `mingen-db` command."""

import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from mingen_db import interrupts
from mingen_db.cli.parsing import first_paragraph, write_example
from mingen_db.errors import MingenError, UsageError
from mingen_db.version import __version__

# Each is a function of its name in `commands`.
_GROUPS = {
    "Learn a grammar": ("example", "build", "bases", "induce", "rescore"),
    "Use it on words": ("predict", "rate", "invert", "wugs"),
    "Look into it": ("explain", "query", "report", "export"),
    "Measure it": ("evaluate", "compare", "crossval"),
}
COMMANDS = tuple(name for names in _GROUPS.values() for name in names)

_EXAMPLE = """
mingen-db example english
mingen-db build english/lexicon.tsv -o english.duckdb
mingen-db predict english.duckdb splɪŋ
"""


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module("mingen_db.cli.commands"), cmd_name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, COMMANDS))
        for title, names in _GROUPS.items():
            commands = filter(None, (self.get_command(ctx, name) for name in names))
            with formatter.section(title):
                formatter.write_dl([(f"{c.name:<{width}}", first_paragraph(c)) for c in commands])

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        write_example(formatter, _EXAMPLE)

    def main(self, *args: Any, **kwargs: Any) -> Any:
        # Windows would write a legacy code page to a pipe, and IPA is in none of them.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        # Left to itself, click would answer Ctrl-C with two lines and the status 1.
        with interrupts.as_command(), interrupts.Interruptible():
            interrupts.raise_if_stopped()
            return self._invoke(ctx)

    def _invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except UsageError as error:
            raise click.UsageError(str(error)) from None
        except BrokenPipeError:
            # The reader, such as `head`, has had enough.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except MemoryError:
            raise click.ClickException(
                "Ran out of memory. Close other programs, use a smaller input, or run this on a "
                "machine with more."
            ) from None
        except _failures() as error:
            raise click.ClickException(str(error)) from None


def _failures() -> tuple[type[Exception], ...]:
    """Those that are told in one line. DuckDB is not imported here, so that the help is quick."""
    duckdb = sys.modules.get("duckdb")
    of_duckdb = (duckdb.OperationalError, duckdb.FatalException) if duckdb else ()
    return (MingenError, OSError, *of_duckdb)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="mingen-db")
def main() -> None:
    """Learn morphological rules by minimal generalization, into a DuckDB file.

    Each command lists its options with --help.
    """
