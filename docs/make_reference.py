"""Remakes the options in docs/cli.md. From the project's root: python -m docs.make_reference"""

from collections import defaultdict
from pathlib import Path

from mingen_db.options.commands import SECTIONS
from mingen_db.options.declarations import Option

PAGE = Path(__file__).with_name("cli.md")
MARK = "<!-- python -m docs.make_reference writes the rest of this page. -->\n"


def remade(page: str) -> str:
    """Options that the same commands take stand together, and the most widely shared come first."""
    commands_of: dict[tuple[str, str], list[str]] = defaultdict(list)
    options: dict[tuple[str, str], Option] = {}
    for command, sections in SECTIONS.items():
        for option in (option for section in sections.values() for option in section):
            key = _usage(option), option.help
            commands_of[key].append(command)
            options.setdefault(key, option)
    groups: dict[tuple[str, ...], list[Option]] = defaultdict(list)
    for key, commands in commands_of.items():
        groups[tuple(commands)].append(options[key])

    lines = ["", "| Commands | Option | Meaning |", "|---|---|---|"]
    for takers in sorted(groups, key=len, reverse=True):
        for place, option in enumerate(groups[takers]):
            fields = ["" if place else ", ".join(takers), _usage(option), option.description]
            lines.append(f"| {' | '.join(map(_escaped, fields))} |")
    return page[: page.index(MARK)] + MARK + "\n".join(lines) + "\n"


def _usage(option: Option) -> str:
    kind, flags = option.kind, ", ".join(option.flags.split())
    flags = flags or (f"--[no-]{option.flag[2:]}" if kind.has_opposite else option.flag)
    # The output is a file of one sort for build, and of another for report.
    value = "PATH" if kind.parsed_as is Path else kind.metavar
    if kind.choices:
        # The models have pages of their own, and a new one changes nothing here.
        value = "NAME" if option.name in ("model", "score") else "|".join(kind.choices())
    return f"`{flags}{f' {value}' if value else ''}`{' +' if kind.is_repeated else ''}"


def _escaped(field: str) -> str:
    return field.replace("|", r"\|")


if __name__ == "__main__":
    PAGE.write_text(remade(PAGE.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
