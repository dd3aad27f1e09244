import gzip

import pytest

import mingen_db
from tests.helpers import ROOT, build_pairs


@pytest.mark.parametrize(
    ("kind", "shown"),
    [
        ("", "wilson-li"),
        ("_albright-hayes", "albright-hayes"),
        ("_extended", "The best kept rules"),
        ("_paradigms", "Best base"),
        ("_induced", "Morphemes"),
    ],
)
@pytest.mark.slow
def test_every_kind_of_grammar_has_a_summary(tmp_path, kind, shown):
    sample = ROOT / "tests" / "store" / "formats" / f"format_2{kind}.duckdb.gz"
    (tmp_path / "g").write_bytes(gzip.decompress(sample.read_bytes()))
    with mingen_db.open(tmp_path / "g") as grammar:
        page = grammar._repr_html_()
    assert shown in page
    assert ("Lexemes" in page) == (kind != "_induced")
    assert "(closed)" in grammar._repr_html_()


def test_users_text_is_escaped(tmp_path):
    pairs = [(f"{c} a", f"{c} a <b>") for c in "ptk"]
    with build_pairs(pairs, tmp_path / "a&b", literal=True) as grammar:
        page = grammar._repr_html_()
    assert "&lt;b&gt;" in page
    assert "<b>" not in page
    assert "a&amp;b" in page
    assert "a&amp;b" in grammar._repr_html_()
