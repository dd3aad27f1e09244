import pytest

import mingen_db


@pytest.mark.parametrize(
    ("sql", "nearest"),
    [
        ("FROM rulez", "rules"),
        ("FROM main.lexeme", "lexemes"),
        ("SELECT notaton FROM rules", "notation"),
        ("SELECT r.scop FROM rules r", "scope"),
        ("SELECT glos FROM lexemes", "gloss"),
        ("SELECT probabilty FROM inflect('a')", "probability"),
        ("FROM inflekt('a')", "inflect"),
    ],
)
def test_a_mistyped_name_gets_the_nearest(toy, sql, nearest):
    with pytest.raises(mingen_db.QueryError, match=rf"Did you mean {nearest}\?"):
        toy.query(sql)


@pytest.mark.parametrize(
    "sql",
    [
        "DROP VIEW rules",
        "DELETE FROM _store.rules",
        "CREATE TEMP TABLE rules AS SELECT 1",
        "SELECT 1; SELECT 2",
        "SET search_path = '_store'",
        "",
        "COPY rules TO '{target}'",
        "EXPLAIN ANALYZE COPY rules TO '{target}'",
        "WITH c AS (COPY rules TO '{target}') FROM c",
        "WITH c AS (DELETE FROM _store.rules RETURNING *) FROM c",
        "EXPORT DATABASE '{target}'",
        "ATTACH '{target}'",
    ],
)
def test_nothing_is_written(toy, tmp_path, sql):
    before = toy.path.read_bytes()
    with pytest.raises(mingen_db.QueryError):
        toy.query(sql.format(target=tmp_path / "out"))
    assert list(tmp_path.iterdir()) == []
    assert toy.path.read_bytes() == before


@pytest.mark.parametrize(
    "sql",
    [
        "SHOW TABLES",
        "DESCRIBE rules",
        "SUMMARIZE lexemes",
        "EXPLAIN FROM rules",
        "PIVOT features ON feature USING first(value)",
        "SELECT 'AS ( COPY' AS copy; -- a comment",
    ],
)
def test_what_only_reads_is_run(toy, sql):
    assert len(toy.query(sql)) > 0


def test_a_closed_grammar_says_so(toy):
    toy.close()
    with pytest.raises(mingen_db.GrammarFileError, match="closed"):
        toy.query("SELECT 1")
