"""The formats that a table may come in: how they are told apart, and which reader each has.

To add one, name it in `Format`, recognise it in `format_of`, and give it a case in `read_rows`.
Its reader is a module beside this one that returns a `RawTable`. All that follows, from finding the
header to segmenting the forms, is the same for every format.
"""

from __future__ import annotations

import io
import json
import re
from dataclasses import replace
from typing import TYPE_CHECKING, Literal

from mingen_db.errors import DataError

if TYPE_CHECKING:
    from mingen_db.readers.tables.decoding import Decoding
    from mingen_db.readers.tables.raw_table import RawTable
    from mingen_db.readers.tables.sources import Source

Format = Literal["text", "xlsx", "xls", "ods", "parquet", "duckdb", "dataframe"]

# A checksum, a signature and a version number.
_DATABASE = re.compile(rb"(?s).{8}DUCK.{2}\0{6}")
DATABASE_HEAD = 20

PROTECTED = "protected by a password. Save a copy without one"
_DOCUMENT = "a text document, not a table. Copy its table into a spreadsheet or a plain text file"
_UNPACK = "Unpack it, and name a file in it"
_SAVE = "Save the table as xlsx or CSV"
_TOOLBOX = (
    "a Toolbox (Shoebox) file, with a field on each line, and not a table. Make a table with a row "
    "for each record and a column for each marker, such as \\lx and \\pl. In Python, NLTK's "
    "nltk.toolbox reads the records"
)
_JSON = (
    "JSON or JSON Lines, and not a table. Save its records as CSV, with a column for each field. A "
    "Paralex package is read only where paradigms are wanted, and its name must end in .json"
)

_UNREADABLE = {
    rb"%PDF-": "a PDF. Give the table as text or as a spreadsheet",
    rb"\{\\rtf": "rich text (RTF). Save it as plain text",
    rb"(?s).{257}ustar(?:\0|  \0)": f"a tar archive. {_UNPACK}",
    rb"7z\xbc\xaf\x27\x1c": f"a 7z archive. {_UNPACK}",
    rb"Rar!\x1a\x07": f"a RAR archive. {_UNPACK}",
    rb"\x28\xb5\x2f\xfd": "compressed with Zstandard. Unpack it first",
    rb"(?i)(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html[\s>]|\?xml\s)": (
        "a web page or XML. Download the raw file, or save the table as xlsx or CSV"
    ),
}


def format_of(name: str, data: bytes) -> Format:
    """The format of a file's unpacked content. Raises for one that has no reader, and names it.

    A DataFrame and a DuckDB file are never loaded as bytes, so `load` knows them before it asks.
    """
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zip_format(name, data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return _office_format(name, data)
    if data.startswith(b"PAR1") and b"\0" in data:
        return "parquet"
    if is_database(data):
        raise refusal(name, "a DuckDB file, which must be unpacked and given by its name")
    for start, what in _UNREADABLE.items():
        if re.match(start, data):
            raise refusal(name, what)
    if _is_toolbox(data):
        raise refusal(name, _TOOLBOX)
    return "text"


def read_rows(
    source: Source,
    decoding: Decoding,
    notes: list[str],
    *,
    sheet: str | int | None = None,
    table: str | None = None,
    where: str | None = None,
    one_column: bool = False,
) -> RawTable:
    """Calls the reader of the source's format. No other is imported, as some are slow to load."""
    match source.format:
        case "text":
            from mingen_db.readers.tables.decoding import decode
            from mingen_db.readers.tables.delimited import split_text

            text, encoding = decode(source, decoding, notes)
            # Not in `format_of`, which also sees the JSON file of a Paralex package.
            if _is_json(text):
                raise refusal(source.name, _JSON)
            raw = split_text(source.name, text, notes, one_column=one_column)
            return replace(raw, encoding=encoding)
        case "xlsx" | "xls" | "ods":
            from mingen_db.readers.tables.workbooks import read_sheet

            return read_sheet(source, sheet, notes, columns=1 if one_column else 2)
        case "parquet":
            from mingen_db.readers.tables.dataframes import read_parquet

            return read_parquet(source)
        case "duckdb":
            from mingen_db.readers.tables.databases import read_database

            return read_database(source, table, where, notes)
        case "dataframe":
            from mingen_db.readers.tables.dataframes import read_frame

            return read_frame(source)


def is_database(head: bytes) -> bool:
    return bool(_DATABASE.match(head))


def refusal(name: str, what: str) -> DataError:
    return DataError(f"this is {what}.", name)


def _is_json(text: str) -> bool:
    """Whether it begins with an object or an array that holds a string and ends its line.

    The first characters cannot tell, since X-SAMPA writes "attack" as {"t{k, and {} is a diphthong.
    """
    text = text.lstrip()
    if not text.startswith(("{", "[")):
        return False
    try:
        _, end = json.JSONDecoder().raw_decode(text)
    except (ValueError, RecursionError):
        return False
    rest_of_line, _, _ = text[end:].partition("\n")
    return '"' in text[:end] and not rest_of_line.strip()


def _is_toolbox(data: bytes) -> bool:
    """Its markers are ASCII in any encoding, and they recur from record to record."""
    head = data[:20_000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n")
    found = [re.match(rb"\\(\w+)(?:\s|$)", line) for line in head.splitlines() if line.strip()]
    if not found or not found[0]:
        return False
    markers = [match[1] for match in found if match]
    recur = 1 < len(set(markers)) <= len(markers) / 2 and 2 * len(markers) > len(found)
    return recur or not {b"_sh", b"lx"}.isdisjoint(markers)


def _zip_format(name: str, data: bytes) -> Format:
    from zipfile import ZipFile

    try:
        archive = ZipFile(io.BytesIO(data))
        files = set(archive.namelist())
        manifest, media_type = (
            archive.read(file) if file in files else b""
            for file in ("META-INF/manifest.xml", "mimetype")
        )
    except Exception:  # zipfile passes on the errors of each way of compressing.
        what = "a workbook or zip archive that is damaged or cut short. Download or save it again"
        raise refusal(name, what) from None
    if b"encryption-data" in manifest:
        raise refusal(name, PROTECTED)
    if "content.xml" in files:
        if b"opendocument.text" in media_type:
            raise refusal(name, _DOCUMENT)
        return "ods"
    if "Index/Document.iwa" in files:
        raise refusal(name, f"an Apple Numbers or Pages file. {_SAVE}")
    if "[Content_Types].xml" not in files:
        raise refusal(name, f"a zip archive. {_UNPACK}")
    if any(file.startswith("word/") for file in files):
        raise refusal(name, _DOCUMENT)
    if "xl/workbook.bin" in files:
        raise refusal(name, f"a binary (.xlsb) workbook. {_SAVE}")
    return "xlsx"


def _office_format(name: str, data: bytes) -> Format:
    """Old Office files share one container with new ones that have a password."""
    from olefile import OleFileIO

    try:
        container = OleFileIO(io.BytesIO(data))
    except Exception:  # A damaged container fails in struct and array as well as in olefile.
        what = "an Office file that is damaged or cut short. Download or save it again"
        raise refusal(name, what) from None
    if container.exists("Workbook") or container.exists("Book"):
        return "xls"
    if container.exists("EncryptedPackage"):
        raise refusal(name, PROTECTED)
    if container.exists("WordDocument"):
        raise refusal(name, _DOCUMENT)
    raise refusal(name, f"an Office file that holds no workbook. {_SAVE}")
