"""sql/README.md is true: its traced lexicon gives its tables, and it names the right files."""

import re

import pytest

import mingen_db
from tests.helpers import ROOT
from tests.traced import TracedPage

SQL = ROOT / "sql"
PAGE = TracedPage(SQL / "README.md")


def spelled(codes):
    return f"_store.spell_bounded({codes}, alphabet, true)"


def symbol(neighbour):
    return spelled(f"chr(_store.symbol_of({neighbour}))")


def segment_with(traits):
    """No two segments of the traced lexicon have the same features."""
    return f"""(
        SELECT symbol FROM _store.segments
        JOIN _store.neighbours ON neighbour = _store.neighbour_of(code, false)
        WHERE traits = {traits}
    )"""


CHANGE = f"""coalesce(nullif({spelled("focus")}, ''), '∅') || ' → ' || {spelled("replacement")}"""
FRAME = f"trim({spelled('left_literals')} || ' _ ' || {spelled('right_literals')})"
GENERALIZED = "NOT (starts_with(left_literals, '<') AND ends_with(right_literals, '>'))"

# The query behind each table that the page marks with <!-- traced: NAME -->.
TRACED = {
    "base_rules": f"""
        SELECT written_input, {CHANGE}, {spelled("left_context")}, {spelled("right_context")}
        FROM _steps.base_rules JOIN _store.lexemes USING (lexeme_id), _store.transcription
        ORDER BY lexeme_id""",
    "frame_neighbours": f"""
        SELECT
            frame_id, {CHANGE}, {FRAME},
            array_to_string(list_sort([{symbol("n")} FOR n IN left_neighbours]), ', ')
        FROM _steps.frame_neighbours JOIN _store.changes USING (change_id), _store.transcription
        WHERE {GENERALIZED}
        ORDER BY frame_id""",
    "generalizations": f"""
        SELECT frame_id, description, array_to_string(members, ', ')
        FROM _steps.generalizations
        JOIN _store.frames USING (frame_id)
        JOIN _store.classes ON left_traits = traits
        WHERE {GENERALIZED}
        ORDER BY frame_id, class_id""",
    "sites": f"""
        SELECT frame_id, written_input, {segment_with("on_left")}, gives_output
        FROM _steps.sites
        JOIN _store.lexemes USING (lexeme_id)
        JOIN _store.frames USING (frame_id)
        WHERE {GENERALIZED}
        ORDER BY frame_id, lexeme_id""",
    "rules": """
        SELECT rule_id, notation, hits, scope, reliability, confidence, NOT is_pruned
        FROM rules
        ORDER BY rule_id""",
    "predictions": "SELECT output, rule_id, score, probability FROM inflect('dubat') ORDER BY rank",
}


def shown(value):
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.2f}" if isinstance(value, float) else str(value)


@pytest.fixture(scope="module")
def traced(tmp_path_factory):
    features = tmp_path_factory.mktemp("traced") / "features.tsv"
    PAGE.frame("features").to_csv(features, sep="\t", index=False)
    lexicon = PAGE.frame("lexicon")
    with mingen_db.build(lexicon, features=features, keep_steps=True) as grammar:
        yield grammar


@pytest.mark.parametrize("name", TRACED)
def test_a_traced_table_is_what_the_build_makes(traced, name):
    found = traced.query(TRACED[name]).astype(object).to_numpy().tolist()
    assert [[shown(value) for value in row] for row in found] == PAGE.rows(name)


def test_every_traced_table_is_checked():
    assert set(PAGE.names) == {"lexicon", "features", *TRACED}


def linked():
    return {(SQL / target).resolve() for target in re.findall(r"\]\(([^)#]+)", PAGE.text)}


def test_every_file_that_the_page_names_exists():
    assert [path for path in linked() if not path.exists()] == []
    # A name outside a link, or a link's text, could go stale unnoticed.
    for text, target in re.findall(r"\[`(\w+)`\]\(([^)]+\.sql)\)", PAGE.text):
        assert (SQL / target).stem == text
    assert not re.findall(r"\w+\.(?:sql|py)\b", re.sub(r"\]\([^)]+\)", "", PAGE.text))


def test_every_classic_step_is_named():
    steps = {*SQL.glob("classic/*/*.sql"), *SQL.glob("shared/score/*.sql")}
    steps -= set(SQL.glob("classic/commands/*.sql"))
    assert steps
    assert sorted(steps - linked()) == []


def test_every_step_and_macro_begins_with_a_comment():
    folders = ("classic/*", "shared/score", "shared/macros")
    files = [path for folder in folders for path in SQL.glob(f"{folder}/*.sql")]
    assert [path for path in files if not path.read_text("utf-8").startswith("-- ")] == []
