"""A file in a format that has no reader is named as what it is."""

import tarfile
import zipfile

import pytest

PLAIN = b"input\toutput\npat\tpata\ntap\ttapa\n"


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
