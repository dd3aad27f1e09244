"""The slots model's README is true: its lexicon gives its tables, and it names the right files."""

import re

import pytest

import mingen_db
from mingen_db.models.slots.alignments import alignments
from tests.helpers import ROOT, records
from tests.traced import TracedPage

FOLDER = ROOT / "mingen_db" / "models" / "slots"
PAGE = TracedPage(FOLDER / "README.md")
WORD, TAG = "mek", "N;PL;LOC"


def spelled(codes):
    return f"replace(_store.shown({codes}, alphabet, false), '∅', '')"


def morph_at(position):
    return f"max({spelled('morph')}) FILTER (position = {position})"


# The query behind each table that the page marks with <!-- traced: NAME --> and gives in full.
WHOLE = {
    "segmentations": f"""
        SELECT {spelled("form")}, max({spelled("cut")}), {morph_at(0)}, {morph_at(1)}, {morph_at(2)}
        FROM _steps.training_morphs JOIN _steps.training_words USING (request_id),
            _store.transcription
        WHERE side = 'suffix'
        GROUP BY ALL
        ORDER BY min(lexeme_ids)""",
    "choices": f"""
        SELECT kind, side, position::VARCHAR, feature, {spelled("focus")}, {spelled("text")}
        FROM _store.choices, _store.transcription
        ORDER BY choice_id""",
    "traits": f"""
        SELECT t.kind, {spelled("t.text")}
        FROM _store.choice_traits AS t JOIN _store.choices AS c USING (choice_id),
            _store.transcription
        WHERE {spelled("c.text")} = 'ar'
        ORDER BY t.kind""",
    "calibrations": "SELECT if(is_seen, 'yes', 'no'), sharpness, trust FROM _store.calibrations",
}
CONTEXTS = f"""
    SELECT role, {spelled("environment")}, condition
    FROM _steps.context_uses JOIN _steps.training_words USING (request_id), _store.transcription
    WHERE {spelled("lemma")} = 'tak'"""


def shown(name):
    """A table's rows. Another kind of processor may round the fit a little differently."""
    return [
        tuple(pytest.approx(float(f), abs=0.03) if "." in f else f for f in row)
        for row in PAGE.rows(name)
    ]


def found(frame):
    return [tuple(row) for row in records(frame.astype(object).where(frame.notna(), ""))]


@pytest.fixture(scope="module")
def traced():
    lexicon = PAGE.frame("lexicon")
    with mingen_db.build(lexicon, model="slots", features="none", keep_steps=True) as grammar:
        yield grammar


def test_the_alignments_are_those_of_the_pair():
    assert [(a.end_cut, a.suffix) for a in alignments("tak", "tagar")] == shown("alignments")


@pytest.mark.parametrize("name", WHOLE)
def test_a_traced_table_is_what_the_build_makes(traced, name):
    assert found(traced.query(WHOLE[name])) == shown(name)


@pytest.mark.parametrize(
    ("name", "sql"),
    [("contexts", CONTEXTS), ("weights", "SELECT notation, weight FROM slot_weights")],
    ids=["contexts", "weights"],
)
def test_a_traced_excerpt_is_among_what_the_build_makes(traced, name, sql):
    rows = found(traced.query(sql))
    assert [row for row in shown(name) if row not in rows] == []


def test_the_new_word_gets_the_path_and_the_outputs(traced):
    explained = traced.explain(WORD, mapping=TAG, top=5)
    choices = (line.split(" ", 1) for line in explained.reasons[0] if not line.startswith(" "))
    assert [(choice, float(weight)) for weight, choice in choices] == shown("path")
    rows = found(explained[["output", "harmony", "probability"]])
    assert [row for row in shown("outputs") if row not in rows] == []
    assert rows[0] == shown("outputs")[0]


@pytest.mark.filterwarnings("error:The transducer for")
def test_the_transducer_gives_the_best_path(traced):
    pynini = pytest.importorskip("pynini")
    fst = traced.to_fst(TAG)
    symbols = fst.input_symbols()
    path = pynini.shortestpath(pynini.accep(" ".join(WORD), token_type=symbols) @ fst)
    ((_, output, cost),) = path.paths(output_token_type=symbols).items()
    assert [(WORD, output.replace(" ", ""), float(cost))] == shown("transducer")


def test_every_traced_table_is_checked():
    others = {"lexicon", "alignments", "contexts", "weights", "path", "outputs", "transducer"}
    assert set(PAGE.names) == {*WHOLE, *others}


def test_every_link_leads_to_the_file_that_it_names():
    links = re.findall(r"\[([^]]+)\]\(([^)]+)\)", PAGE.text)
    assert [target for _, target in links if not (FOLDER / target).exists()] == []
    for text, target in links:
        if text.startswith("`") or text.endswith(".py"):
            assert text in (target, f"`{(FOLDER / target).stem}`")
    assert not re.findall(r"\w+\.(?:sql|py)\b", re.sub(r"\[[^]]+\]\([^)]+\)", "", PAGE.text))


def test_every_module_is_named():
    modules = {path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("[!_]*.py")}
    assert sorted(modules - set(re.findall(r"\]\(([^)]+)\)", PAGE.text))) == []
