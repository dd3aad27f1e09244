"""The tables of a Frictionless data package, read as its JSON file declares them."""

import csv
import io
import json
import re
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import quoted
from mingen_db.options.declarations import ENCODING
from mingen_db.readers.tables.decoding import Decoding, decode, unicode_encoding
from mingen_db.readers.tables.raw_table import RawTable, Row, filled, text_of, texts
from mingen_db.readers.tables.reading import read_raw_table, without_empty_rows
from mingen_db.readers.tables.sources import Source, load

Json = dict[str, Any]

# What the reader of any other table takes for granted.
_USUAL_DIALECT = {"quoteChar": '"', "doubleQuote": True, "escapeChar": None, "commentChar": None}
# JSON can spell two things that no file's name holds: a NUL, and half of a character.
_FILE_NAME = re.compile("[^\0\ud800-\udfff]+")


@dataclass(frozen=True)
class Resource:
    """A table in several `parts` is read as one, with its lines counted through.

    `missing` are the texts that stand for no value. `fields` has them for each declared column.
    """

    parts: list[Source]
    encoding: str | None
    dialect: Json
    missing: set[str]
    fields: dict[str, set[str]]

    @property
    def source(self) -> Source:
        """For the table's name and hash."""
        if len(self.parts) == 1:
            return self.parts[0]
        data = (part.data.removeprefix(b"\xef\xbb\xbf").rstrip() + b"\n" for part in self.parts)
        return Source(" + ".join(part.name for part in self.parts), b"".join(data))

    def raw(self, decoding: Decoding, notes: list[str]) -> RawTable:
        """It starts with the header, whether or not the files have one."""
        raw, *others = (self._part(part, decoding, notes) for part in self.parts)
        if raw.names is not None or self.dialect.get("header") is False:
            header: Row = list(raw.names or self.fields)
            raw = replace(raw, names=None, rows=[header, *raw.rows], lines=[0, *raw.lines])
        for other in others:
            raw = _joined(raw, other)
        for index, name in enumerate(texts(raw.rows[0])):
            marks = self.fields.get(name, self.missing)
            for row in raw.rows[1:] if marks else ():
                if index < len(row) and text_of(row[index]) in marks:
                    row[index] = ""
        return without_empty_rows(raw, notes)

    def _part(self, part: Source, decoding: Decoding, notes: list[str]) -> RawTable:
        # Tools guess the encoding that they declare, so bytes that are Unicode overrule it.
        if decoding.encoding is None and not unicode_encoding(part.data):
            decoding = replace(decoding, encoding=self.encoding)
        is_usual = self.dialect.get("delimiter", ",") in (",", "\t") and all(
            self.dialect.get(name, usual) == usual for name, usual in _USUAL_DIALECT.items()
        )
        if is_usual or not part.is_text:
            return read_raw_table(part, decoding, notes)
        text, encoding = decode(part, decoding, notes)
        return replace(_split(part.name, text, self.dialect), encoding=encoding)


def _split(name: str, text: str, dialect: Json) -> RawTable:
    delimiter, comment = dialect.get("delimiter", ","), dialect.get("commentChar")
    lines = ("\n" if comment and line.startswith(comment) else line for line in io.StringIO(text))
    rows: dict[int, Row] = {}
    line = 1
    try:
        reader = csv.reader(
            lines,
            delimiter=delimiter,
            quotechar=dialect.get("quoteChar", '"') or None,
            doublequote=dialect.get("doubleQuote", True),
            escapechar=dialect.get("escapeChar"),
            strict=True,
        )
        for fields in reader:
            if filled(row := list[object](fields)):
                rows[line] = row
            line = reader.line_num + 1
    except (csv.Error, TypeError, ValueError) as error:
        cause = f"cannot be read in the dialect that the package declares: {error}."
        raise DataError(cause, name, line) from None
    if not rows:
        raise DataError("there are no rows to read. Check that this is the right file.", name)
    return RawTable(name, list(rows.values()), list(rows), delimiter=delimiter)


def _joined(raw: RawTable, part: RawTable) -> RawTable:
    """A further part may go on without a header, or have its own, in any order."""
    header, rows, lines = texts(raw.rows[0]), part.rows, part.lines
    own = part.names or texts(rows[0])
    if part.names is None:
        if len(set(own) & set(header) - {""}) < min(2, len(header)):
            own = header
        else:
            rows, lines = rows[1:], lines[1:]
    if own != header:
        if sorted(own) != sorted(header):
            cause = f"has other columns than {raw.name}. Give each part of a table the same."
            raise DataError(cause, part.name, part.lines[0])
        places = [own.index(name) for name in header]
        rows = [
            [row[place] if place < len(row) else None for place in places] + row[len(own) :]
            for row in rows
        ]
    return replace(
        raw,
        name=f"{raw.name} + {part.name}",
        rows=raw.rows + rows,
        lines=raw.lines + [raw.lines[-1] + line for line in lines],
    )


def read_resources(path: Path, names: tuple[str, ...]) -> dict[str, Resource]:
    """Those of the named resources that the package has."""
    try:
        listed = [item for item in _json(path)["resources"] if item.get("name") in names]
        resources = {item["name"]: _resource(path, item) for item in listed}
    except (AttributeError, KeyError, TypeError):
        cause = "is not a Paralex package: it needs a list of resources, each with a name."
        raise DataError(cause, path.name) from None
    if len(resources) < len(listed):
        cause = "gives two resources one name. List a table's files in the path of one resource."
        raise DataError(cause, path.name)
    return resources


def _resource(package: Path, item: Json) -> Resource:
    path = item.get("path")
    # Frictionless 5 writes all but the first of a table's files as `extrapaths`.
    paths = [*(path if isinstance(path, list) and path else [path]), *item.get("extrapaths", [])]
    dialect, schema = (
        _json(_within(package, given)) if isinstance(given, str) else given or {}
        for given in (item.get("dialect"), item.get("schema"))
    )
    try:
        ENCODING.check(encoding := item.get("encoding"))
    except UsageError:
        cause = f"declares the unknown encoding {quoted(encoding)}. Correct it, or remove it."
        raise DataError(cause, package.name) from None
    for_all = schema.get("missingValues", [])
    fields = {
        field["name"]: _missing(field.get("missingValues", for_all))
        for field in schema.get("fields", [])
    }
    parts = [load(_within(package, name)) for name in paths]
    return Resource(parts, encoding, dialect | dialect.get("csv", {}), _missing(for_all), fields)


def _missing(declared: list[Any]) -> set[str]:
    """Paralex's own two marks stay as they are, so that the note on gaps tells them apart."""
    marks = {mark["value"] if isinstance(mark, dict) else mark for mark in declared}
    return marks - {"", "#DEF#", "#MISSING#"}


def _json(path: Path) -> Any:
    try:
        return json.loads(decode(load(path), Decoding(), [])[0])
    except json.JSONDecodeError as error:
        raise DataError(f"is not valid JSON: {error.msg}.", path.name, error.lineno) from None
    except RecursionError:
        raise DataError("is not valid JSON: its brackets nest too deeply.", path.name) from None
    except ValueError:
        raise DataError("is not valid JSON: a number is too long.", path.name) from None


def _within(package: Path, name: Any) -> Path:
    path = PureWindowsPath(name) if isinstance(name, str) and _FILE_NAME.fullmatch(name) else None
    if path is None or path.anchor or ".." in path.parts or "://" in name:
        raise DataError(
            f"the path {quoted(name)} is not that of a file within the package's folder. "
            "Put the table there, and give its relative path.",
            package.name,
        )
    return package.parent.joinpath(*path.parts)
