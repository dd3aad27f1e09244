"""xls and ods workbooks are read, and checked, as xlsx ones are."""

import datetime
import io
import zipfile

import pytest
import xlwt

DATE = datetime.datetime(2024, 3, 1)
UNCALCULATED = '=A2&"s"'
ROWS = [["input", "output", "count", "share"], ["bär", "bären", 12, 0.5], ["007", "null", 3, 1.5]]
CLEAN = "".join("\t".join(map(str, row)) + "\n" for row in ROWS)
SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "style")
)


def xls(hidden=(), **sheets):
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        sheet.visibility = int(title in hidden)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if cell == "#NAME?":
                    sheet.row(r).set_cell_error(c, cell)
                elif cell == DATE:
                    sheet.write(r, c, cell, xlwt.easyxf(num_format_str="yyyy-mm-dd"))
                elif cell is not None:
                    sheet.write(r, c, xlwt.Formula(cell[1:]) if cell == UNCALCULATED else cell)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def ods_cell(cell):
    """A tuple holds the cell's attributes and its content."""
    if cell == "#NAME?":
        cell = ('table:formula="of:=ka" office:value-type="string" office:string-value=""', cell)
    elif cell == UNCALCULATED:
        cell = ('table:formula="of:=[.A2]"', None)
    elif cell == DATE:
        cell = ('office:value-type="date" office:date-value="2024-03-01"', "1-Mar")
    elif cell is True:
        cell = ('office:value-type="boolean" office:boolean-value="true"', "TRUE")
    elif isinstance(cell, int | float):
        cell = (f'office:value-type="float" office:value="{cell}"', cell)
    elif isinstance(cell, str):
        cell = ('office:value-type="string"', cell.replace("\n", "<text:line-break/>"))
    attributes, text = cell or ("", None)
    content = "" if text is None else f"<text:p>{text}</text:p>"
    return f"<table:table-cell {attributes}>{content}</table:table-cell>"


def ods(hidden=(), **sheets):
    """A number in place of a row stands for so many empty ones."""
    body = ""
    for title, rows in sheets.items():
        style = "hidden" if title in hidden else "shown"
        body += f'<table:table table:name="{title}" table:style-name="{style}">'
        for row in rows:
            repeats, cells = (row, [None]) if isinstance(row, int) else (1, row or [None])
            body += f'<table:table-row table:number-rows-repeated="{repeats}">'
            body += "".join(map(ods_cell, cells)) + "</table:table-row>"
        body += "</table:table>"
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {SPACES}><office:automatic-styles>"
            '<style:style style:name="hidden" style:family="table">'
            '<style:table-properties table:display="false"/></style:style>'
            f"</office:automatic-styles><office:body><office:spreadsheet>{body}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return data.getvalue()


@pytest.fixture(params=[xls, ods])
def workbook(request):
    return request.param


def test_a_workbook_equals_its_text(read, content, workbook):
    lexicon = read(workbook(nouns=[["Nouns"], [], *([None, *row] for row in ROWS)]))
    assert content(lexicon) == content(read(CLEAN))
    assert [x.line for x in lexicon.lexemes] == [4, 5]


def test_whole_numbers_stay_whole(read, workbook):
    lexicon = read(workbook(nouns=[["input", "output", "class"], [12, "12s", 3]]))
    assert lexicon.lexemes[0].written_input == "12"
    assert repr(lexicon.extras) == "{'class': [3]}"


def test_hidden_sheets_and_covers_are_passed_over(read, pairs, workbook):
    verbs = [["input", "output"], ["go", "went"]]
    book = workbook(hidden=["old"], old=verbs, cover=[["My nouns"]], empty=[], nouns=ROWS)
    assert read(book).settings["sheet"] == "nouns"
    assert pairs(read(book, sheet="old")) == pairs(read(book, sheet=1)) == [("g|o", "w|e|n|t")]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (True, "stored as bool"),
        (DATE, "stored as datetime"),
        (UNCALCULATED, "cell B3 holds"),
        ("#NAME?", "#NAME? is a spreadsheet's error"),
        ("went\ngoed", "several lines"),
    ],
)
def test_forms_that_a_spreadsheet_changed_are_refused(read, refusal, workbook, cell, cause):
    book = workbook(nouns=ROWS, verbs=[["input", "output"], ["see", "saw"], ["go", cell]])
    message = refusal(book, "book", sheet="verbs")
    assert message.startswith("book, line 3: ")
    assert cause in message
    assert len(read(book).lexemes) == 2


def test_an_error_as_the_result_of_an_xls_formula(refusal):
    book = xls(verbs=[["input", "output"], ["go", UNCALCULATED]])
    empty, error = b"\3\0\0\0\0\0\xff\xff", b"\2\0\x17\0\0\0\xff\xff"
    assert "line 2: #REF! is a spreadsheet's error" in refusal(book.replace(empty, error))


def test_an_ods_error_is_found_after_repeated_rows_and_cells(refusal):
    gap = ('table:number-columns-repeated="2"', None)
    error = ('table:formula="of:=-" office:value-type="float" office:value="0"', "Err:520")
    book = ods(verbs=[5, [gap, "input", "output"], [gap, "go", error], 1_000_000])
    assert "line 7: #VALUE! is a spreadsheet's error" in refusal(book)


def test_an_ods_formula_may_give_a_form_or_nothing(read):
    form = ('table:formula="of:=[.A1]" office:value-type="string" office:string-value="saw"', "saw")
    nothing = ('table:formula="of:=&quot;&quot;"', "")
    lexicon = read(ods(verbs=[["input", "output"], ["see", form], ["must", nothing]]))
    assert [x.written_output for x in lexicon.lexemes] == ["saw"]


@pytest.mark.parametrize(
    ("stream", "cause"), [("WordDocument", "a text document"), ("EncryptedPackage", "a password")]
)
def test_other_files_in_the_container_of_xls_are_named(refusal, stream, cause):
    def entry(name):
        encoded = (name + "\0").encode("utf-16-le")
        return encoded.ljust(64, b"\0") + bytes([len(encoded)])

    assert cause in refusal(xls(nouns=ROWS).replace(entry("Workbook"), entry(stream)))


def test_an_xls_workbook_with_a_password(refusal):
    # The record that marks encryption comes second, in place of this one.
    book = xls(nouns=ROWS).replace(b"\xe1\0\2\0\xb0\4", b"\x2f\0\2\0\1\0")
    assert "protected by a password" in refusal(book)


def test_a_workbook_that_is_cut_short(refusal, workbook):
    book = workbook(nouns=ROWS)
    assert "again" in refusal(book[: len(book) // 2])
