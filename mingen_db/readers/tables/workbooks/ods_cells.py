"""The cells of an ods sheet that calamine would change or leave empty, from the sheet's XML."""

import io
import re
from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.workbooks.sheets import Extent, Place, cell_name, uncalculated

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_VALUES = [_OFFICE + kind + "value" for kind in ("", "string-", "boolean-", "date-", "time-")]
_SPACES = {_TEXT + "s": " ", _TEXT + "tab": "\t", _TEXT + "line-break": "\n"}
_TRUTH_VALUES = {"TRUE()": True, "FALSE()": False}
_USUAL_ERROR = re.compile(r"#(?:NAME\?|N/A|(?:REF|VALUE|DIV/0|NUM|NULL)!)")
# LibreOffice numbers some errors, and writes others in the user's language.
_OTHER_ERROR = re.compile(r"Err:\d+|#[A-Z/0]+[?!]")
# No spreadsheet's cell holds more characters.
_MOST_SPACES = 2**15


def check_extents(source: Source) -> None:
    """calamine lays out every sheet, and every repeated cell or space, as it opens the file."""
    extents: dict[int, Extent] = {}
    for position, title, cell, rows, columns in _cells(source):
        if not (rows and columns and (len(cell) or not cell.attrib.keys().isdisjoint(_VALUES))):
            continue
        if position not in extents:
            extents[position] = Extent(source.name, title)
        extents[position].add((rows[-1], columns[-1]))
        spaces = sum(int(run.get(_TEXT + "c", 1)) for run in cell.iter(_TEXT + "s"))
        if spaces > _MOST_SPACES:
            cause = f"cell {cell_name((rows[0], columns[0]))} holds {spaces:,} spaces. Correct it."
            raise DataError(cause, source.name, rows[0] + 1)


def missed_cells(source: Source, position: int) -> Iterator[tuple[Place, object]]:
    """Each such cell in the sheet at that position, with its true value."""
    for sheet, _, cell, rows, columns in _cells(source):
        corner = (rows.start, columns.start)
        if sheet == position and (value := _missed(source, cell, corner)) is not None:
            yield from ((place, value) for place in product(rows, columns))


def _cells(source: Source) -> Iterator[tuple[int, str, Element, range, range]]:
    """A sheet's position and title, a cell of it, and the rows and columns that the cell fills."""
    position, title, top = -1, "", 0
    content = ZipFile(io.BytesIO(source.data)).read("content.xml")
    for event, element in iterparse(io.BytesIO(content), ["start", "end"]):
        if event == "start":
            if element.tag == _TABLE + "table":
                position, title, top = position + 1, element.get(_TABLE + "name", ""), 0
        elif element.tag == _TABLE + "table-row":
            rows, left = _repeated(element, "rows", top), 0
            for cell in element:
                columns = _repeated(cell, "columns", left)
                yield position, title, cell, rows, columns
                left = columns.stop
            top = rows.stop
            element.clear()


def _repeated(element: Element, direction: str, start: int) -> range:
    return range(start, start + int(element.get(f"{_TABLE}number-{direction}-repeated", 1)))


def _missed(source: Source, cell: Element, place: Place) -> object:
    """None for a cell that calamine reads rightly."""
    paragraphs = cell.findall(_TEXT + "p")
    shown = "\n".join(map(_text, paragraphs))
    if formula := cell.get(_TABLE + "formula"):
        formula = formula.partition("=")[2]
        if _USUAL_ERROR.fullmatch(shown):
            return shown
        if cell.get(_CALC_TYPE) == "error" or _OTHER_ERROR.fullmatch(shown):
            return "#VALUE!"
        if not paragraphs and not any(value in cell.attrib for value in _VALUES):
            raise uncalculated(source.name, place, f"the formula {quoted('=' + formula)}")
        if formula in _TRUTH_VALUES:
            return _TRUTH_VALUES[formula]
    # calamine drops text that has no type, and the tabs and line breaks within a paragraph.
    is_text = cell.get(_OFFICE + "value-type", "string") == "string"
    return shown if shown and is_text and not cell.get(_OFFICE + "string-value") else None


def _text(element: Element) -> str:
    if element.tag in _SPACES:
        return _SPACES[element.tag] * int(element.get(_TEXT + "c", 1))
    if element.tag in (_OFFICE + "annotation", _TEXT + "ruby-text"):
        return ""
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
