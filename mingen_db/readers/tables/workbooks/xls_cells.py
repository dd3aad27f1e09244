"""The errors and uncalculated formulas in an xls sheet, from its records.

A record is a type, a length and that many bytes. Microsoft's [MS-XLS] describes them.
"""

import io
import struct
from collections.abc import Iterator

from olefile import OleFileIO

from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.workbooks.sheets import Extent, Place, uncalculated

_BEGIN, _END, _SHEET, _FORMULA, _TRUTH_OR_ERROR = 0x809, 0x0A, 0x85, 0x06, 0x205
_PASSWORD, _SEVERAL_NUMBERS = 0x2F, 0xBD
# These begin with the row and the column of a cell that holds something.
_CELLS = {_FORMULA, _TRUTH_OR_ERROR, _SEVERAL_NUMBERS, 0xD6, 0xFD, 0x203, 0x204, 0x27E}
# A formula's result is eight bytes. Unless it is a number, the first gives its type.
_NOT_A_NUMBER, _ERROR, _EMPTY = b"\xff\xff", 2, 3
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_OTHER_ERROR = "#VALUE!"


def is_encrypted(source: Source) -> bool:
    stream = _stream(OleFileIO(io.BytesIO(source.data)))
    return any(kind == _PASSWORD for kind, _ in _records(stream, 0))


def check_extents(source: Source) -> None:
    """calamine lays out every sheet as it opens the file."""
    stream = _stream(OleFileIO(io.BytesIO(source.data)))
    for number, start in enumerate(_starts(stream), 1):
        extent = Extent(source.name, number)
        for kind, body in _records(stream, start):
            if kind in _CELLS:
                row, column = struct.unpack_from("<HH", body)
                if kind == _SEVERAL_NUMBERS:
                    column = int.from_bytes(body[-2:], "little")
                extent.add((row, column))


def missed_cells(source: Source, position: int) -> Iterator[tuple[Place, object]]:
    """Each error in the sheet at that position, as its text."""
    container = OleFileIO(io.BytesIO(source.data))
    stream = _stream(container)
    results: dict[Place, int | None] = {}
    for kind, body in _records(stream, _starts(stream)[position]):
        if kind not in (_FORMULA, _TRUTH_OR_ERROR):
            continue
        place, value = struct.unpack_from("<HH", body), body[6:14]
        if kind == _FORMULA:
            results[place] = value[0] if value.endswith(_NOT_A_NUMBER) else None
            if results[place] == _ERROR:
                yield place, _ERRORS.get(value[2], _OTHER_ERROR)
        elif value[1]:
            yield place, _ERRORS.get(value[0], _OTHER_ERROR)
    # A script gives every formula an empty result, and unlike a spreadsheet writes no summary.
    if set(results.values()) == {_EMPTY} and not container.exists("\x05SummaryInformation"):
        raise uncalculated(source.name, min(results))


def _starts(stream: bytes) -> list[int]:
    """Where each sheet's records begin."""
    sheets = (body for kind, body in _records(stream, 0) if kind == _SHEET)
    return [int.from_bytes(body[:4], "little") for body in sheets]


def _stream(container: OleFileIO) -> bytes:
    # Excel 95 called it Book.
    return bytes(
        container.openstream("Workbook" if container.exists("Workbook") else "Book").read()
    )


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that begins at `start`, without those of charts within it."""
    depth = 0
    while True:
        kind, length = struct.unpack_from("<HH", stream, start)
        start += 4 + length
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[start - length : start]
