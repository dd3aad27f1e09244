"""A file in a format that has no reader is named as what it is."""

import json
import tarfile
import zipfile

import pytest

PLAIN = b"input\toutput\npat\tpata\ntap\ttapa\n"
RECORDS = [{"input": "pat", "output": "pata"}, {"input": "tap", "output": "tapa"}]


@pytest.mark.parametrize("layout", [tarfile.GNU_FORMAT, tarfile.PAX_FORMAT])
@pytest.mark.parametrize("mode", ["w", "w:gz"])
def test_a_tar_archive_is_named(refusal, write, tmp_path, mode, layout):
    with tarfile.open(tmp_path / "archive", mode, format=layout) as archive:
        archive.add(write(PLAIN), "words.tsv")
    assert "a tar archive. Unpack it" in refusal(tmp_path / "archive")


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"words.tsv": PLAIN}, "a zip archive. Unpack it"),
        ({"[Content_Types].xml": "", "word/document.xml": ""}, "a text document"),
        ({"content.xml": "", "mimetype": "application/vnd.oasis.opendocument.text"}, "a text doc"),
        ({"content.xml": "", "META-INF/manifest.xml": "<m:encryption-data/>"}, "a password"),
        ({"[Content_Types].xml": "", "xl/workbook.bin": ""}, ".xlsb"),
        ({"[Content_Types].xml": ""}, "not a readable .xlsx"),
        ({"content.xml": ""}, "not a readable .ods"),
    ],
)
def test_a_zip_file_is_named_by_what_it_holds(refusal, tmp_path, files, cause):
    with zipfile.ZipFile(tmp_path / "file", "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    assert cause in refusal(tmp_path / "file")


def test_a_saved_web_page_is_named(refusal):
    assert "a web page" in refusal("\n\n<!DOCTYPE html>\n<html lang=en>\n")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS),
        "\n" + json.dumps({"verbs": RECORDS}, indent=2),
        "\r\n".join(map(json.dumps, RECORDS)),
        '["pat", "pata"]\n["tap", "tapa"]\n',
    ],
    ids=["array", "indented object", "lines of objects", "lines of arrays"],
)
def test_json_is_named(refusal, text, encoding):
    assert "this is JSON or JSON Lines" in refusal(text.encode(encoding))


@pytest.mark.parametrize("form", ["{t", '{"t{k', "{}", "[pat]", '["pat]'])
@pytest.mark.parametrize("separator", ["\t", ","])
def test_a_form_that_begins_like_json_is_read(read, form, separator):
    text = f"{form}{separator}{form}s\ntap{separator}taps\n"
    lexicon = read(text, features="none", literal=True)
    assert ["".join(lexeme.input) for lexeme in lexicon.lexemes] == [form, "tap"]


def test_a_table_whose_first_column_is_json_is_read(read, pairs):
    text = '{"id": 1}\tpat\tpata\n{"id": 2}\ttap\ttapa\n'
    lexicon = read(text, input_column=2, output_column=3, header=False, features="none")
    assert pairs(lexicon) == [("p|a|t", "p|a|t|a"), ("t|a|p", "t|a|p|a")]
