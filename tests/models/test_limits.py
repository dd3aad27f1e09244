"""A runaway job stops early and names the option that allows it. An honest one runs."""

import random

import pandas as pd
import pytest

import mingen_db
from mingen_db.engine import runner
from mingen_db.models.classic import runaway
from mingen_db.studies.cells import Cells
from tests.helpers import TOY, build_pairs
from tests.random_languages import Language


def random_language(segments, features, change, size=200):
    language, rng = Language(1, segments=segments, features=features), random.Random(1)
    language.table = {s: {n: rng.choice("+-") for n in row} for s, row in language.table.items()}
    language.pairs = [change(*rng.choices(language.symbols, k=2)) for _ in range(size)]
    return language


def stop(*_):
    """As `progress`, it ends a job that has been allowed to begin."""
    raise KeyboardInterrupt


def suffix(first, last):
    return (first, last), (first, last, "unseen")


def infix(first, last):
    return (first, last), (first, "unseen", last)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("segments", "features", "change", "model", "sign"),
    [
        (40, 100, suffix, "wilson-li", "natural classes"),
        (60, 60, suffix, "albright-hayes", "natural classes"),
        (16, 100, infix, "wilson-li", "32 of the lexemes"),
    ],
)
def test_random_features_stop_a_build_before_it_generalizes(
    segments, features, change, model, sign
):
    with pytest.raises(mingen_db.MingenError, match=f"{sign}.*--max-rules"):
        random_language(segments, features, change).build(model=model, memory_limit="200MB")


@pytest.mark.slow
def test_the_extended_model_takes_random_features():
    random_language(40, 100, suffix).build(model="extended").close()


def test_a_given_rule_limit_allows_what_looks_like_a_runaway(monkeypatch):
    monkeypatch.setattr(runaway, "MOST_CLASSES", 10)
    language = random_language(16, 4, suffix, size=60)
    with pytest.raises(mingen_db.MingenError, match="more than 10 natural classes"):
        language.build()
    language.build(max_rules=1000).close()


def test_the_default_rule_limit_grows_with_the_lexicon(monkeypatch):
    monkeypatch.setattr(runner, "LEAST_RULE_LIMIT", 2)
    pairs = [("ab", "abs"), ("cb", "cbs")]
    with build_pairs(pairs) as grammar:
        assert len(grammar.rescore(alpha=0.9).query("FROM rules")) == 3
    monkeypatch.setattr(runner, "RULES_PER_LEXEME", 1)
    with pytest.raises(mingen_db.MingenError, match=r"more than 2 rules\. Raise --max-rules"):
        build_pairs(pairs)


def test_bases_counts_its_mappings_before_it_lists_them(monkeypatch):
    monkeypatch.delattr(Cells, "pair_sizes")
    table = pd.DataFrame({f"cell{n}": ["pat", "lom"] for n in range(2000)})
    with pytest.raises(mingen_db.MingenError, match=r"3,998,000 mappings.*--max-mappings"):
        mingen_db.bases(table, features="none")


def test_cells_that_share_no_lexeme_count_for_no_mapping():
    table = pd.DataFrame({"sg": ["pat", ""], "pl": ["pata", "loma"], "du": ["", "lomu"]})
    with pytest.raises(mingen_db.MingenError, match="make 4 mappings"):
        mingen_db.bases(table, features="none", max_mappings=3)
    with pytest.raises(KeyboardInterrupt):
        mingen_db.bases(table, features="none", max_mappings=4, progress=stop)


def test_crossval_has_the_same_limit(cli):
    run = cli("crossval", TOY / "lexicon.tsv", "--folds", 4, "--sizes", "2,3", "--max-mappings", 7)
    assert run.exit_code == 1
    assert "4 folds make 8 mappings" in run.stderr


def test_a_real_table_of_many_cells_needs_no_option(shared, caplog):
    with pytest.raises(KeyboardInterrupt):
        mingen_db.bases(shared / "paradigms" / "georgian", progress=stop)
    assert "Learning 116,476 mappings between 405 cells" in caplog.text
