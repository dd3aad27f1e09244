"""Each way of saving a lexicon gives what its clean twin gives."""

import csv
import datetime
import io
import subprocess
import sys
import unicodedata

import duckdb
import openpyxl
import pandas as pd
import pytest

from mingen_db.errors import DataError, UsageError
from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.options import ReadOptions

ROWS = [
    ["input", "output", "frequency", "score", "gloss"],
    ["bär", "bären", 1200, 1.5, "bear, brown"],
    ["tür", "türen", 30, 2.25, 'a "door"'],
    ["null", "nullen", 7, 0.5, "zero; nought"],
    ["rat", "räte", 0, 3.0, "council"],
]
CLEAN = "".join("\t".join(map(str, row)) + "\n" for row in ROWS)


def as_csv(rows=ROWS, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


DECIMAL_COMMAS = [[str(cell).replace(".", ",") for cell in row] for row in ROWS]
R_TABLE = [ROWS[0], *([str(number), *row] for number, row in enumerate(ROWS[1:], 1))]
TWINS = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16-le unmarked": CLEAN.encode("utf-16-le"),
    "utf-16-be unmarked": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": CLEAN.encode("windows-1252"),
    "nfd": unicodedata.normalize("NFD", CLEAN),
    "cr": CLEAN.replace("\n", "\r"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr cr lf": CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.rstrip(),
    "ctrl-z": CLEAN + "\x1a",
    "csv": as_csv(),
    "all quoted": as_csv(quoting=csv.QUOTE_ALL),
    "quoted tsv": as_csv(delimiter="\t", quoting=csv.QUOTE_NONNUMERIC),
    "semicolons": as_csv(delimiter=";"),
    "decimal commas": as_csv(DECIMAL_COMMAS, delimiter=";"),
    "declared separator": "sep=;\n" + as_csv(delimiter=";"),
    "stray spaces": CLEAN.replace("\t", " \t\N{NO-BREAK SPACE}").replace("\n", " \n"),
    "invisible characters": CLEAN.replace("tür", "\u200etü\u200br"),
    "empty rows": "\n" + CLEAN.replace("\n", "\n\t\t\n \n"),
    "trailing separators": CLEAN.replace("\n", "\t\t\n"),
    "title": "German nouns\n\n" + CLEAN,
    "title with cells": "Nouns, 2024,,,\n" + as_csv(),
    "comment": CLEAN.replace("null\t", "# doubtful\nnull\t"),
    "repeated header": CLEAN.replace("null\t", CLEAN.split("\n")[0] + "\nnull\t"),
    "header in capitals": CLEAN.replace("input\toutput\tfreq", "INPUT\tOutput\tFreq"),
    "other names": CLEAN.replace("input\toutput\tfrequency", "Lemma\tForm\tcount"),
    "columns reordered": as_csv([[row[2], row[1], row[0], *row[3:]] for row in ROWS]),
    "xlsx": workbook(nouns=ROWS),
    "xlsx from B3": workbook(nouns=[["Nouns"], [], *([None, *row] for row in ROWS)]),
    "xlsx after a cover": workbook(cover=[["My nouns"]], nouns=ROWS),
}


@pytest.mark.parametrize("form", TWINS)
def test_a_saved_form_equals_its_clean_twin(read, content, form):
    assert content(read(TWINS[form])) == content(read(CLEAN))


def test_the_clean_twin_is_read_right(read):
    lexicon = read(CLEAN)
    assert [(x.line, x.written_input, x.frequency) for x in lexicon.lexemes] == [
        (2, "bär", 1200),
        (3, "tür", 30),
        (4, "null", 7),
        (5, "rat", 0),
    ]
    assert lexicon.extras == {
        "score": [1.5, 2.25, 0.5, 3.0],
        "gloss": ["bear, brown", 'a "door"', "zero; nought", "council"],
    }
    assert {x.mapping for x in lexicon.lexemes} == {"default"}


def test_row_names_from_r_do_not_shift_the_columns(read, pairs):
    assert pairs(read(as_csv(R_TABLE, delimiter="\t"))) == pairs(read(CLEAN))


def test_dataframes_and_parquet_equal_the_clean_twin(read, content, tmp_path):
    frame = pd.DataFrame(ROWS[1:], columns=ROWS[0])
    with duckdb.connect() as connection:
        connection.execute(
            f"COPY (FROM read_csv(?)) TO '{tmp_path}/n.parquet'",
            [str(tmp_path / read(as_csv(), "n.csv").name)],
        )
    parquet = (tmp_path / "n.parquet").rename(tmp_path / "nouns [1].parquet")
    for source in (frame, frame.set_index("input"), frame.convert_dtypes(), parquet):
        assert content(read(source)) == content(read(CLEAN))


def test_standard_input(monkeypatch, read, content):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN.encode("utf-16"))))
    assert content(read_lexicon("-", ReadOptions())) == content(read(CLEAN))
    with pytest.raises(UsageError, match="Only one input"):
        read_lexicon("-", ReadOptions(features="-"))


def test_a_dataframe_keeps_its_types_and_reports_missing_forms(read):
    frame = pd.DataFrame(
        {
            "input": ["a", None, "c"],
            "output": ["ab", "x", "cb"],
            "code": ["1", "2", "3"],
            "regular": [True, False, False],
            "n": pd.array([1, 2, None], dtype="Int64"),
        }
    )
    lexicon = read(frame)
    assert lexicon.extras == {"code": ["1", "3"], "regular": [True, False], "n": [1, None]}
    assert any("1 row" in note and "keep_default_na" in note for note in lexicon.notes)


def test_skipped_rows_are_counted_and_lines_stay_true(read):
    lexicon = read("Verbs\ninput\toutput\n\nsing\tsang\nmust\t\n\t\ngo\twent\n")
    assert [x.line for x in lexicon.lexemes] == [4, 7]
    notes = "\n".join(lexicon.notes)
    assert "skipped 2 rows with nothing in any field (lines 3, 6)" in notes
    assert 'skipped 1 row above the table, from "Verbs" (line 1)' in notes
    assert "skipped 1 row with an empty form (line 5)" in notes


def test_sheets_are_chosen_by_name_or_number(read, refusal, pairs):
    book = workbook(nouns=ROWS, Verbs=[["input", "output"], ["go", "went"]])
    assert any('"Verbs"' in note and "--sheet" in note for note in read(book).notes)
    for sheet in ("verbs", 2, "2"):
        assert pairs(read(book, sheet=sheet)) == [("g|o", "w|e|n|t")]
    assert '"nouns", "Verbs"' in refusal(book, sheet="adjectives")
    with pytest.raises(UsageError, match="--sheet"):
        read(CLEAN, sheet=1)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (True, "stored as bool"),
        (datetime.datetime(2024, 3, 1), "stored as datetime"),
        ("=ka", "formula"),
        ("#NAME?", "spreadsheet's error"),
        ("went\ngoed", "several lines"),
    ],
)
def test_forms_that_a_spreadsheet_changed_are_refused(refusal, cell, cause):
    message = refusal(workbook(verbs=[["input", "output"], ["go", cell]]), "verbs.xlsx")
    assert message.startswith("verbs.xlsx, line 2: ")
    assert cause in message


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b"", "no rows"),
        (b"input\toutput\n", "line 1: there is a header and no rows"),
        (b"walk\ntalk\n", "no column for the output"),
        (b"input\toutput\ngo\twent\nwalk walked\n", 'line 3: "walk walked" has no field'),
        (b"input,output\ngo,went\na,b,c\n", "line 3: has 3 fields"),
        (b"go\twent\nsee\tsaw\nwa\tlk\twalked\n", "line 3: has 3 fields"),
        (b'input,output\ngo,"went\nsee,saw\n', "line 2: a quotation mark"),
        (b'input,output,note\ngo,went,"\nsee,saw,"\n', "line 2: a quotation mark"),
        ("input\toutput\ngo\twent⋉\n".encode(), 'line 2: "went⋉" holds ⋊ or ⋉'),
        (b"\xd0\xcf\x11\xe0\xa1", "Office file that is damaged"),
        (b"PK\x03\x04broken", "damaged or cut short"),
        (b"PAR1\0broken", "not a readable Parquet"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(refusal, data, expected):
    message = refusal(data)
    assert message.startswith("lexicon.tsv")
    assert expected in message


def test_a_missing_file_and_a_folder(read, tmp_path):
    with pytest.raises(DataError, match="no such file"):
        read(tmp_path / "absent.tsv")
    with pytest.raises(DataError, match="is a folder"):
        read(tmp_path)


def test_stray_quotes_in_a_tsv_are_symbols_and_swallow_no_row(read):
    assert [x.written_output for x in read('input\toutput\n"go\t"wEnt\n"si\t"sO\n').lexemes] == [
        '"wEnt',
        '"sO',
    ]
    assert len(read('input\toutput\tnote\ngo\twent\t"\nsee\tsaw\t"\n').lexemes) == 2


def test_columns_typed_with_spaces(read, refusal, pairs):
    assert pairs(read("go went\nsee saw\n")) == pairs(read("go\twent\nsee\tsaw\n"))
    assert pairs(read("t a   t a s\np i    p i s\n")) == [("t|a", "t|a|s"), ("p|i", "p|i|s")]
    assert "no column for the output" in refusal("t a k\nd a p\n")


def test_plain_text_needs_no_heavy_import(write):
    script = (
        "import sys; from mingen_db.readers import options;"
        "from mingen_db.readers.lexicons import reading;"
        "reading.read_lexicon(sys.argv[1], options.ReadOptions(features='ipa'));"
        "print(sorted({'pandas', 'openpyxl', 'regex'} & set(sys.modules)))"
    )
    command = [sys.executable, "-c", script, str(write(CLEAN))]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "[]\n"
