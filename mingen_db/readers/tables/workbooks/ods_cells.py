"""The cells of an ods sheet that calamine would change or leave empty, from the sheet's XML."""

import io
import re
from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from mingen_db.messages import quoted
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.workbooks.sheets import Place, uncalculated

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


def missed_cells(source: Source, position: int) -> Iterator[tuple[Place, object]]:
    """Each such cell in the sheet at that position, with its true value."""
    top = 0
    for row in _rows(source, position):
        bottom, left = top + int(row.get(_TABLE + "number-rows-repeated", 1)), 0
        for cell in row:
            right = left + int(cell.get(_TABLE + "number-columns-repeated", 1))
            if (value := _missed(source, cell, (top, left))) is not None:
                places = product(range(top, bottom), range(left, right))
                yield from ((place, value) for place in places)
            left = right
        top = bottom


def _rows(source: Source, position: int) -> Iterator[Element]:
    sheets = 0
    content = ZipFile(io.BytesIO(source.data)).read("content.xml")
    for _, element in iterparse(io.BytesIO(content)):
        if element.tag == _TABLE + "table-row":
            if sheets == position:
                yield element
            element.clear()
        elif element.tag == _TABLE + "table":
            sheets += 1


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
