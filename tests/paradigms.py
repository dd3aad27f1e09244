"""Made-up paradigms, and a way to compare two grammar files row for row."""

import random
from statistics import fmean

import pandas as pd
import pytest

from mingen_db.store.files import reading
from tests.random_languages import Language

# The genitive shows the stem's last consonant, and every other cell follows from it.
NOUNS = pd.DataFrame(
    [
        (stem + "-", stem.translate(str.maketrans("bdg", "ptk")), stem + "is", stem + "um")
        for stem in ("lag", "sag", "rob", "mub", "fid", "nad", "lok", "sip", "mat", "rut")
    ],
    columns=["lexeme", "nom", "gen", "acc"],
)


def as_long(wide):
    """Lexeme by lexeme, as a wide table is read."""
    rows = [(r["lexeme"], c, r[c]) for r in wide.to_dict("records") for c in wide.columns[1:]]
    return pd.DataFrame(rows, columns=["lexeme", "cell", "form"])


def random_paradigms(seed, cells="abc", features=3):
    """A long table with gaps and genders, and its features."""
    language, rng = Language(seed, features=features), random.Random(seed)
    rows = []
    for number, (stem, changed) in enumerate(language.pairs):
        forms = [stem, changed, *((*changed, rng.choice(language.symbols[:2])) for _ in cells[2:])]
        gender = rng.choice("fmn")
        rows += [
            (f"l{number}", cell, " ".join(form), gender)
            for cell, form in zip(cells, forms, strict=True)
            if number == 0 or cell < "c" or rng.random() < 0.8
        ]
    table = pd.DataFrame([{"segment": s, **row} for s, row in language.table.items()])
    return pd.DataFrame(rows, columns=["lexeme", "cell", "form", "gender"]), table


def assert_ranked_as_defined(grammar, long):
    """The view `bases` from its definition, form by form, given the table and `cell_pairs`."""
    filled = long.dropna(subset="form")
    filled = filled[filled.groupby("lexeme").cell.transform("nunique") > 1]
    forms = set(zip(filled.lexeme, filled.cell, strict=True))
    pairs = grammar.query("FROM cell_pairs").fillna(0).set_index(["source", "target"])
    ranking = grammar.query("FROM bases")
    assert sorted(ranking.base) == sorted({cell for _, cell in forms})
    for row in ranking.to_dict("records"):
        base = row["base"]
        others = [(lexeme, cell) for lexeme, cell in forms if cell != base]
        tested = [cell for lexeme, cell in others if (lexeme, base) in forms]
        assert row["coverage"] == len(tested) / len(others)
        assert row["targets"] == len(set(tested))
        for metric in ("accuracy", "rule_confidence", "winner_confidence", "margin"):
            mean = fmean(pairs[metric][base, cell] for cell in set(tested))
            assert row[metric] == pytest.approx(mean * row["coverage"], abs=1e-12)
    assert ranking.margin.round(10).is_monotonic_decreasing
    assert list(ranking["rank"]) == list(range(1, len(ranking) + 1))


def stored_rows(path, without=()):
    with reading(path) as connection:
        tables = "SELECT table_name FROM duckdb_tables() WHERE schema_name = '_store'"
        return {
            name: connection.execute(f"FROM _store.{name} ORDER BY ALL").fetchall()
            for (name,) in connection.execute(tables).fetchall()
            if name not in without
        }
