"""Prints results to standard output, and everything else to standard error."""

import csv
import json
import math
import re
import sys
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import click

from mingen_db.messages import printable, shown_width
from mingen_db.results import Result

_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?")


def show(result: Result, output_format: str | None) -> None:
    tell(result.notes)
    warn(result.warnings)
    chosen = output_format or ("table" if sys.stdout.isatty() else "tsv")
    if chosen == "table" and result.layout:
        sys.stdout.writelines(f"{printable(line)}\n" for line in result.layout(result))
    else:
        {"tsv": _tsv, "csv": _csv, "json": _json, "table": _table}[chosen](result)
    sys.stdout.flush()


def tell(notes: Iterable[str]) -> None:
    for note in notes:
        click.echo(note, err=True)


def warn(warnings: Iterable[str]) -> None:
    tell(f"Warning: {warning}" for warning in warnings)


def _text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple | dict):
        return json.dumps(_plain(value), ensure_ascii=False)
    return str(value)


def _tsv(result: Result) -> None:
    writer = csv.writer(sys.stdout, delimiter="\t", lineterminator="\n")
    writer.writerows(map(_text, row) for row in [result.columns, *result.rows])


def _csv(result: Result) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerows(map(_spreadsheet_text, row) for row in [result.columns, *result.rows])


def _spreadsheet_text(value: Any) -> str:
    """A spreadsheet would run a form such as `=ma` or `-ed` as a formula."""
    text = _text(value)
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return (
        f"'{text}"
        if isinstance(value, str) and is_formula and not _NUMBER.fullmatch(text)
        else text
    )


def _plain(value: Any) -> Any:
    """The value in the types that JSON has."""
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value if isinstance(value, str | int | None) else str(value)


def _json(result: Result) -> None:
    keys: list[str] = []
    for name in result.columns:
        while name in keys:
            name += "_"
        keys.append(name)
    records = (dict(zip(keys, map(_plain, row), strict=True)) for row in result.rows)
    lines = ",\n".join(json.dumps(record, ensure_ascii=False) for record in records)
    sys.stdout.write(f"[\n{lines}\n]\n" if lines else "[]\n")


def _table(result: Result) -> None:
    columns = []
    for place, name in enumerate(result.columns):
        values = [row[place] for row in result.rows]
        fields = [printable(name), *map(_table_field, values)]
        width = max(map(shown_width, fields))
        fields.insert(1, "-" * width)
        is_numeric = all(type(value) in (int, float, Decimal, type(None)) for value in values)
        pads = (" " * (width - shown_width(field)) for field in fields)
        pairs = zip(fields, pads, strict=True)
        columns.append([pad + field if is_numeric else field + pad for field, pad in pairs])
    for row in zip(*columns, strict=True):
        sys.stdout.write("  ".join(row).rstrip() + "\n")


def _table_field(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.1e}" if 0 < abs(value) < 0.00005 else f"{value:.4f}"
    return printable(_text(value))
