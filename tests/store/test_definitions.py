"""The views and macros, as a user without this package sees them."""

import json
import shutil

import duckdb
import pytest

import mingen_db
from tests.bare_duckdb import both_versions, run_bare

WORDS = ["s l ɪ ŋ", "bax", "k a", "ʘ a p"]


def as_rows(frame):
    return json.loads(frame.to_json(orient="values", double_precision=12))


def rounded(rows):
    return [[round(v, 12) if isinstance(v, float) else v for v in row] for row in rows]


@both_versions
def test_every_view_reads_the_same(toy, version):
    queries = [f"FROM {view}" for view in toy.query("SHOW TABLES").name]
    queries.append("FROM rule_lexemes((SELECT arg_max(rule_id, (scope, rule_id)) FROM rules))")
    for sql, rows in zip(queries, run_bare(version, toy.path, queries), strict=True):
        assert rounded(rows) == as_rows(toy.query(sql)), sql


@both_versions
@pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")
def test_inflect_in_a_join_equals_predict(toy, version):
    """The caller's column may share its name with any inside the macro."""
    corpus = ", ".join(f"({place}, '{word}')" for place, word in enumerate(WORDS))
    queries = [
        f"""SELECT i.* EXCLUDE (rank)
        FROM (VALUES {corpus}) c(place, {column}), inflect({column}) i
        ORDER BY c.place, i.rank"""
        for column in ("word", "input", "form", "typed_words", "symbols", "mapping_id")
    ]
    expected = as_rows(toy.predict(WORDS))
    for sql, rows in zip(queries, run_bare(version, toy.path, queries), strict=True):
        assert rounded(rows) == expected, sql


@pytest.fixture(scope="module")
def rescored_toy(toy_file, tmp_path_factory):
    path = shutil.copy(toy_file, tmp_path_factory.mktemp("rescored"))
    mingen_db.open(path).rescore(alpha=0.9).close()
    return path


@pytest.mark.parametrize(
    "call",
    ["inflect('map')", "invert('x')", "rate('a', NULL)", "rule_lexemes(1)", "rule_lexemes(9999)"],
)
@pytest.mark.slow
def test_a_macro_never_answers_from_another_attached_grammar(toy_file, rescored_toy, call):
    with duckdb.connect(toy_file, read_only=True) as connection:
        connection.execute("ATTACH ? AS other (READ_ONLY)", [str(rescored_toy)])
        with pytest.raises(duckdb.Error, match="USE that one first"):
            connection.execute(f"FROM other.{call}").fetchall()
        connection.execute("USE other").execute(f"FROM other.{call}").fetchall()


def test_rule_lexemes_tells_support_from_exceptions(toy):
    found = toy.query(
        """SELECT l.input, l.output, l.predicted, l.is_hit FROM rules, rule_lexemes(rule_id) l
        WHERE notation = 'ɪ → u / X [-nasal, +coronal] _ ŋ ⋉' ORDER BY l.lexeme_id"""
    )
    assert list(found.input[found.is_hit]) == ["s t ɪ ŋ", "k l ɪ ŋ", "s l ɪ ŋ"]
    assert as_rows(found[~found.is_hit]) == [
        ["s ɪ ŋ", "s a ŋ", "s u ŋ", False],
        ["r ɪ ŋ", "r a ŋ", "r u ŋ", False],
    ]


def test_every_public_column_has_a_comment(toy):
    columns = toy.query("FROM duckdb_columns() WHERE schema_name = 'main' AND NOT internal")
    assert {"rules", "lexemes", "classes"} <= set(columns.table_name)
    assert list(columns.column_name[columns.comment.isna()]) == []
