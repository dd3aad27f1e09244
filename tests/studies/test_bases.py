import random

import duckdb
import pandas as pd
import pytest

import mingen_db
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import records, rows_of
from tests.paradigms import NOUNS, as_long, random_paradigms, stored_rows

pytestmark = pytest.mark.filterwarnings("ignore:.*tie for the best margin")

METRICS = ["accuracy", "winner_confidence", "margin"]


@pytest.fixture(scope="module")
def nouns(built):
    with mingen_db.open(built(NOUNS, mingen_db.bases, features="none")) as grammar:
        yield grammar


@pytest.mark.parametrize(
    ("language", "base", "of_base", "of_other"),
    [
        ("palatalization", "absolutive", [1.00, 0.916, 0.916], [0.73]),
        ("devoicing", "ergative", [1.00, 0.928, 0.928], [0.62]),
        ("classes", "ergative", [1.00, 0.862, 0.862], [0.54, 0.439, 0.071]),
        ("exceptions", "ergative", [0.83, 0.908, 0.908], [0.83]),
    ],
)
def test_albrights_toy_languages(shared, language, base, of_base, of_other):
    path = shared / "paradigms" / f"toy_{language}.tsv"
    illicit = path.with_suffix(".ill")
    options = {"illicit": illicit} if illicit.exists() else {}
    with mingen_db.bases(
        path, model="albright-hayes", features="none", impugn=False, **options
    ) as grammar:
        ranking = grammar.bases()
    assert ranking.base[0] == base
    for found, (accuracy, *scores) in zip(
        ranking[METRICS].values, [of_base, of_other], strict=True
    ):
        assert round(found[0], 2) == accuracy
        assert list(found[1 : 1 + len(scores)]) == pytest.approx(scores, abs=0.002)


@pytest.mark.parametrize(("model", "width"), [("wilson-li", 70), ("albright-hayes", 3)])
@pytest.mark.slow
def test_parts_join_into_the_very_rows_of_one_build(model, width, tmp_path):
    """Seventy features are more traits than an integer holds."""
    long, features = random_paradigms(3, features=width)
    illicit = tmp_path / "illicit.txt"
    illicit.write_text("a a\nb a\na b\nb b\n")
    options = {"model": model, "features": features, "attributes": "gender", "illicit": illicit}
    options |= {"alpha": 0.5, "upper_alpha": 0.5}
    mingen_db.bases(long, tmp_path / "parts", part_size=55, **options).close()

    pairs = long.merge(long, on=["lexeme", "gender"]).query("cell_x != cell_y")
    pairs = pairs.assign(mapping=pairs.cell_x + " -> " + pairs.cell_y)
    pairs = pairs.rename(columns={"form_x": "input", "form_y": "output"})
    pairs = pairs.sort_values("mapping", kind="stable").reset_index(drop=True)
    columns = ["input", "output", "mapping", "lexeme", "gender"]
    mingen_db.build(pairs[columns], tmp_path / "whole", **options).close()

    own = ("format", "settings", "cell_pairs", "pair_metrics")
    joined, whole = (stored_rows(tmp_path / name, own) for name in ("parts", "whole"))
    for rows in (joined, whole):
        # Lines are those of different tables, and only a base's mappings are the default.
        rows["lexemes"] = [row[:2] + row[3:] for row in rows["lexemes"]]
        rows["mappings"] = [row[:2] for row in rows["mappings"]]
    assert joined == whole
    if model == "albright-hayes":
        for table in ("repairs", "bitmap_residues", "impugnments"):
            assert len({mapping_id for _, mapping_id, *_ in whole[table]}) > 1, table
    assert len(whole["conditions"]) == 4


def test_a_pairs_metrics_are_those_of_its_predictions():
    long, features = random_paradigms(5)
    long = long[long.lexeme.isin(long.query("cell == 'a'").drop_duplicates("form").lexeme)]
    with mingen_db.bases(long, features=features, attributes="gender") as grammar:
        (pair,) = grammar.query("FROM cell_pairs WHERE source = 'a' AND target = 'c'").itertuples()
        words = grammar.query("FROM lexemes WHERE mapping_id = ?", [pair.mapping_id])
        rules = grammar.query("FROM rules WHERE mapping_id = ? AND NOT is_base", [pair.mapping_id])
        predicted = grammar.predict(words[["input", "gender"]], mapping="a -> c")
    # No two inputs are alike, so no word-specific rule has a score.
    scores = predicted.dropna().groupby("input").score.apply(lambda s: [*s, 0][:2])
    best = predicted.drop_duplicates("input")
    assert pair.lexemes == len(words) < long.lexeme.nunique()
    assert 0 < pair.accuracy == pytest.approx(best.attested.mean()) != 1
    assert pair.rule_confidence == pytest.approx(rules.confidence.mean())
    assert pair.winner_confidence == pytest.approx(scores.str[0].mean())
    assert pair.margin == pytest.approx((scores.str[0] - scores.str[1]).mean())


@pytest.mark.parametrize("each_site", [False, True])
@pytest.mark.slow
def test_the_metrics_rank_outputs_as_inflect_does(tmp_path, each_site):
    """The two share little SQL. These words have several sites, and their suffix is repaired."""
    rng = random.Random(1)
    stems = {"".join(rng.choice(pool) for pool in ["ptm", "aai"] * 2 + ["ptmn"]) for _ in range(40)}
    rows = [
        (stem, stem + "dt"[stem[-1] in "pt"] if n % 3 else stem.replace("a", "u", 1))
        for n, stem in enumerate(sorted(stems))
    ]
    path, illicit = tmp_path / "verbs.duckdb", tmp_path / "illicit.txt"
    illicit.write_text("pd\ntd\n")
    options = {"model": "albright-hayes", "illicit": illicit, "each_site": each_site}
    table = pd.DataFrame(rows, columns=["a", "b"])
    mingen_db.bases(table, path, features="none", **options).close()
    with duckdb.connect(path) as connection:
        assert connection.execute("FROM phonological_rules").fetchall()
        connection.execute(
            """DELETE FROM _store.kept_rules
            WHERE rule_id IN (SELECT rule_id FROM rules WHERE is_base)"""
        )
        measured = connection.execute(f"SELECT {', '.join(METRICS)} FROM cell_pairs").fetchall()
        inflected = connection.execute(
            """SELECT avg(is_right::INTEGER), avg(scores[1]),
                avg(scores[1] - coalesce(scores[2], 0))
            FROM (
                SELECT mapping_id, bool_or(rank = 1 AND i.output = l.output) AS is_right,
                    list(score ORDER BY rank) FILTER (rule_id IS NOT NULL) AS scores
                FROM lexemes AS l JOIN mappings AS m USING (mapping_id),
                    inflect(l.input, mapping := m.mapping) AS i
                GROUP BY mapping_id, lexeme_id
            )
            GROUP BY mapping_id ORDER BY mapping_id"""
        ).fetchall()
    assert measured == [pytest.approx(row) for row in inflected]
    assert 0 < measured[0][2] < measured[0][1]


def test_memorized_forms_earn_no_accuracy_but_stay_in_the_grammar():
    verbs = pd.DataFrame({"now": ["tal", "mur", "go"], "then": ["tald", "murd", "went"]})
    with mingen_db.bases(verbs, features="none", score="reliability") as grammar:
        assert list(grammar.bases().accuracy) == pytest.approx([2 / 3, 2 / 3])
        assert grammar.predict("go", base="now").output[0] == "went"


def test_either_of_two_forms_is_right_and_their_lexeme_counts_once():
    verbs = pd.DataFrame(
        {"now": ["tal", "mur", "pin", "sum"], "then": ["tald", "murd", "pind", "sumt / sumd"]}
    )
    with mingen_db.bases(verbs, features="none") as grammar:
        pairs = grammar.query("SELECT source, lexemes, accuracy FROM cell_pairs")
    assert records(pairs) == [("now", 4, 1.0), ("then", 4, 3.5 / 4)]


def test_a_cell_that_predicts_nothing_does_not_win_by_it():
    table = NOUNS.assign(odd=["xa", "ye", "zi", "qo", "wu", "hy", "ja", "ve", "ci", "xo"])
    with mingen_db.bases(table, features="none") as grammar:
        assert grammar.query("FROM cell_pairs WHERE target = 'odd'").margin.isna().all()
        means = grammar.query("SELECT sum(margin) / 3 AS m FROM cell_pairs WHERE source = 'gen'")
        ranking = grammar.bases().set_index("base")
    assert ranking.margin["gen"] == pytest.approx(means.m[0])
    assert list(ranking.loc["odd"]) == [0, 0, 0, 0, 0]


def test_segments_that_look_like_syntax_stay_segments():
    stems = ["'a", "[X", "#=", "-<", "a b", ">\\"]
    table = pd.DataFrame({"it's": stems, 'a "b"': [f"{stem}<'" for stem in stems]})
    with mingen_db.bases(table, features="none", spaced=False) as grammar:
        assert list(grammar.bases().accuracy) == [1, 1]
        assert list(grammar.predict("X #", base="it's").output) == ["X #<'"]


@pytest.mark.slow
def test_an_attribute_decides_what_the_form_cannot():
    stems = ["tat", "kat", "pot", "mit", "sut", "ret"]
    rows = [(s, s + ("en" if i % 2 else "o"), "mf"[i % 2]) for i, s in enumerate(stems)]
    table = pd.DataFrame(rows, columns=["sg", "pl", "Gender"])
    accuracy = "SELECT accuracy FROM cell_pairs WHERE source = 'sg'"
    with mingen_db.bases(table, features="none") as grammar:
        assert grammar.query(accuracy).accuracy[0] < 1
    with mingen_db.bases(table, features="none", attributes=["gender"]) as grammar:
        assert grammar.query(accuracy).accuracy[0] == 1
        assert list(grammar.predict("mut", base="sg", attributes=["gender=f"]).output) == ["muten"]


def test_predict_fills_a_paradigm_from_the_base(nouns, cli):
    assert list(nouns.bases().base) == ["gen", "acc", "nom"]
    filled = nouns.predict("nagis", top=1)
    assert records(filled[["mapping", "output"]]) == [
        ("gen -> nom", "nak"),
        ("gen -> acc", "nagum"),
    ]
    run = cli("predict", nouns.path, "nagum", "--base", "acc", "--top", 1)
    assert [row["output"] for row in rows_of(run.stdout)] == ["nak", "nagis"]
    assert list(nouns.predict("nagum", mapping="acc -> gen").output) == ["nagis"]
    inverted = nouns.invert("nagum")
    assert ("gen -> acc", "nagis") in records(inverted[["mapping", "input"]])
    assert inverted.mapping.str.startswith("gen").all()
    with pytest.raises(mingen_db.UsageError, match=r"no cell ac\. The nearest: acc"):
        nouns.predict("nagum", base="ac")


@both_versions
def test_the_file_alone_ranks_bases_and_fills_paradigms(nouns, version):
    queries = ["SELECT base FROM bases", "SELECT output FROM inflect('nagis') WHERE rank = 1"]
    assert run_bare(version, nouns.path, queries) == [
        [["gen"], ["acc"], ["nom"]],
        [["nak"], ["nagum"]],
    ]


@pytest.mark.slow
def test_rescoring_measures_the_pairs_again(nouns, copied, tmp_path):
    scoring = {"score": "discounted", "beta": 2}
    mingen_db.bases(NOUNS, tmp_path / "direct", features="none", **scoring).close()
    with mingen_db.open(copied(nouns.path, "rescored")) as grammar:
        before = grammar.bases()
        assert not grammar.rescore(**scoring).bases().equals(before)
    assert stored_rows(tmp_path / "rescored") == stored_rows(tmp_path / "direct")


@pytest.mark.slow
def test_an_interrupted_run_resumes(nouns, tmp_path, cli):
    table, path = tmp_path / "nouns.csv", tmp_path / "nouns.duckdb"
    as_long(NOUNS).to_csv(table, index=False)

    def interrupt(_name, done, _total):
        if done == 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        mingen_db.bases(table, path, features="none", part_size=30, progress=interrupt)
    assert not path.exists()
    # Less memory is just what a rerun is often for.
    limits = ["--threads", 1, "--memory-limit", "500MB"]
    run = cli("bases", table, "-o", path, "--features", "none", "--part-size", 30, *limits)
    assert "Resumed: 1 of 2 parts" in run.stderr
    assert run.stdout.startswith(
        "base\taccuracy\trule_confidence\twinner_confidence\tmargin\tentropy\ngen\t"
    )
    assert sorted(tmp_path.iterdir()) == [table, path]
    with mingen_db.open(path) as grammar:
        assert grammar.query("FROM rules").equals(nouns.query("FROM rules"))


def test_a_grammar_of_pairs_has_no_bases(toy):
    with pytest.raises(mingen_db.UsageError, match="has no cells"):
        toy.bases()


STEMS = ("lak", "sak", "mak", "rop", "mop")


def wide(**more):
    return pd.DataFrame({"nom[sg]": STEMS, "gen[sg]": [f"{s}is" for s in STEMS], **more})


def test_not_available_is_a_gap_and_not_two_forms():
    table = wide(acc=["n/a", "N/A", "#N/A", "ropum", "mopum"])
    with mingen_db.bases(table, features="none") as grammar:
        assert grammar.query("FROM cell_pairs WHERE target = 'acc'").lexemes.tolist() == [2, 2]


@pytest.mark.parametrize("pattern", ["*", "*[sg]"])
@pytest.mark.slow
def test_a_wildcard_takes_only_cells(pattern):
    with mingen_db.bases(wide(gender=list("mfmfm")), cells=[pattern], features="none") as grammar:
        assert set(grammar.bases().base) == {"nom[sg]", "gen[sg]"}


def test_only_names_of_the_grammar_are_evaluated(nouns):
    name, word, form = records(
        nouns.query("SELECT mapping, input, output FROM lexemes JOIN mappings USING (mapping_id)")
    )[0]
    gold = pd.DataFrame({"input": [word], "output": [form], "mapping": [name.replace(" ", "")]})
    assert dict(records(nouns.evaluate(gold)))["uncovered"] == 0
    with pytest.raises(mingen_db.DataError, match="nor any other"):
        nouns.evaluate(gold.assign(mapping="plural"))


@pytest.mark.parametrize("name", ["forms.csv", "x.package.json"])
def test_force_spares_the_files_of_a_package(tmp_path, name):
    (tmp_path / "forms.csv").write_text("form_id,lexeme,cell,phon_form\n1,a,x,t a\n2,a,y,t a s\n")
    (tmp_path / "x.package.json").write_text(
        '{"resources": [{"name": "forms", "path": "forms.csv"}]}'
    )
    with pytest.raises(mingen_db.UsageError, match="one of the inputs"):
        mingen_db.bases(tmp_path, tmp_path / name, force=True)
