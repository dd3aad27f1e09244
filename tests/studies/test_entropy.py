"""Entropy and inflection classes against their definitions in plain Python."""

import gzip
import random
from collections import Counter, defaultdict
from itertools import permutations
from math import log2
from statistics import fmean

import duckdb
import pandas as pd
import pytest

import mingen_db
from tests.bare_duckdb import both_versions, run_bare
from tests.full_learner import SWITCHES, FullLearner
from tests.helpers import records
from tests.paradigms import NOUNS, random_paradigms
from tests.store.formats.kinds import paradigms_with_gaps
from tests.store.formats.make import sample_path

pytestmark = pytest.mark.filterwarnings("ignore:.*(tie for the best margin|The base is now)")


def with_variants(seed):
    """Some cells have a second form, and every form has a weight, which may be 0."""
    long, features = random_paradigms(seed)
    rng = random.Random(seed)
    second = long.sample(8, random_state=seed)
    second = second.assign(
        form=second.form + " a", weight=[rng.choice([0, 1, 3]) for _ in range(8)]
    )
    return pd.concat([long.assign(weight=1), second]).drop(columns="gender"), features


class Pair:
    """One pair of cells. A row is a lexeme with one of its inputs and one of its outputs."""

    def __init__(self, long, features, source, target, switches):
        long = long[long.weight > 0]
        rows = long[long.cell == source].merge(long[long.cell == target], on="lexeme")
        forms = [
            (tuple(row.form_x.split()), tuple(row.form_y.split())) for row in rows.itertuples()
        ]
        values = {
            row.pop("segment"): {name: int(v == "+") for name, v in row.items() if v != "0"}
            for row in features.to_dict("records")
        }
        learner = FullLearner(values, forms, [], **switches)
        self.rows = [
            (lexeme, base[:3], self._possible(learner, form), weight)
            for lexeme, base, (form, _), weight in zip(
                rows.lexeme,
                learner.bases,
                learner.forms,
                rows.weight_x * rows.weight_y,
                strict=True,
            )
        ]

    @staticmethod
    def _possible(learner, form):
        """Where any rule of a change matches, so does its broadest."""
        return frozenset(rule[:3] for rule in learner.rules if learner.sites(rule, form))

    def entropy(self):
        totals, joint, groups = Counter(), Counter(), Counter()
        for lexeme, *_, weight in self.rows:
            totals[lexeme] += weight
        for lexeme, own, possible, weight in self.rows:
            joint[possible, own] += weight / totals[lexeme]
            groups[possible] += weight / totals[lexeme]
        return sum(n * log2(groups[group] / n) for (group, _), n in joint.items()) / len(totals)


@pytest.mark.parametrize(
    ("seed", "on", "is_weighted"),
    [
        (1, ("edge_classes", "positions", "each_site", "cross_context"), True),
        (2, (), False),
        (3, ("positions",), False),
        (4, ("cross_context",), True),
    ],
)
@pytest.mark.slow
def test_entropy_and_classes_are_as_defined(seed, on, is_weighted):
    long, features = with_variants(seed)
    switches = {name: name in on for name in SWITCHES}
    long = long if is_weighted else long.assign(weight=1)
    weights = {"weight_column": "weight"} if is_weighted else {}
    with mingen_db.bases(long, features=features, **switches, **weights) as grammar:
        found = grammar.query("SELECT source, target, entropy FROM cell_pairs")
        ranking = grammar.bases()
        classes = grammar.query("FROM inflection_classes")
    pairs = {cells: Pair(long, features, *cells, switches) for cells in permutations("abc", 2)}
    expected = {cells: pair.entropy() for cells, pair in pairs.items()}
    assert {(s, t): bits for s, t, bits in records(found)} == pytest.approx(expected, abs=1e-9)
    assert max(expected.values()) > 0.1
    for base, bits in zip(ranking.base, ranking.entropy, strict=True):
        assert bits == pytest.approx(fmean(e for (s, _), e in expected.items() if s == base))

    changes, members = defaultdict(set), defaultdict(set)
    for (source, target), pair in pairs.items():
        for lexeme, own, *_ in pair.rows if source == ranking.base[0] else ():
            changes[lexeme].add((target, own))
    for lexeme, own in changes.items():
        members[frozenset(own)].add(lexeme)
    grouped = classes.groupby("inflection_class").lexeme.apply(sorted)
    assert list(grouped) == sorted(map(sorted, members.values()), key=lambda m: (-len(m), m))
    assert list(classes.lexemes) == [len(own) for own in grouped for _ in own]


@pytest.fixture(scope="module")
def nouns(built):
    with mingen_db.open(built(NOUNS, mingen_db.bases, features="none")) as grammar:
        yield grammar


@both_versions
def test_the_file_alone_has_entropies_and_classes(nouns, version):
    """Of the nominatives, p hides b in two nouns of three, and t hides d in two of four. The k that
    hides g follows a, and the other k does not."""
    queries = [
        "SELECT entropy FROM cell_pairs WHERE source = 'gen' AND target = 'acc'",
        "SELECT entropy FROM cell_pairs WHERE source = 'nom' AND target = 'gen'",
        "SELECT lexeme, lexemes, changes FROM inflection_classes WHERE inflection_class = 2",
    ]
    [[regular]], [[devoiced]], second = run_bare(version, nouns.path, queries)
    assert regular == 0
    assert devoiced == pytest.approx(0.3 * (log2(3) - 2 / 3) + 0.4)
    changes = ["nom: dis → t", "acc: is → um"]
    assert second == [["fid-", 2, changes], ["nad-", 2, changes]]


def test_a_grammar_of_pairs_has_no_classes(toy):
    assert toy.query("FROM inflection_classes").empty


@pytest.mark.parametrize("version", [1, 2, 3])
@pytest.mark.slow
def test_an_old_file_has_its_classes_and_gets_its_entropy_from_rescore(version, tmp_path):
    path = tmp_path / "old.duckdb"
    saved = sample_path(version, "paradigms-with-gaps", "duckdb")
    path.write_bytes(gzip.decompress(saved.read_bytes()))
    with mingen_db.open(path) as old, paradigms_with_gaps() as new:
        assert old.query("FROM inflection_classes").to_csv() == (
            new.query("FROM inflection_classes").to_csv()
        )
        assert old.query("FROM cell_pairs").entropy.isna().all()
        assert old.bases().entropy.isna().all()
        assert '"entropy"]' not in old.report(tmp_path / "old.html").read_text(encoding="utf-8")
        assert old.rescore().query("FROM cell_pairs").equals(new.query("FROM cell_pairs"))


def with_repairs(tmp_path, rows, illicit, **options):
    (tmp_path / "illicit.ill").write_text("\n".join(illicit.split()), encoding="utf-8")
    table = pd.DataFrame(rows, columns=["lexeme", "sg", "pl"])
    return mingen_db.bases(
        table, tmp_path / "g.duckdb", illicit=tmp_path / "illicit.ill", features="none", **options
    )


def plurals(stems, suffix):
    return [(stem, stem, stem + suffix) for stem in stems.split()]


VOICED, VOICELESS = plurals("lab mig ran tol", "z"), plurals("lap mik rup tok", "s")


def test_a_suffix_that_repairs_settle_has_no_entropy(tmp_path):
    with with_repairs(tmp_path, VOICED + VOICELESS, "pz kz", model="albright-hayes") as grammar:
        assert list(grammar.bases().entropy) == [0, 0]


@pytest.mark.slow
def test_what_repairs_do_not_settle_is_still_uncertain(tmp_path):
    rows = VOICED + VOICELESS + plurals("sab nik fen gop dul ket bim wos", "i")
    with with_repairs(tmp_path, rows, "pz kz", model="albright-hayes") as grammar:
        sql = "SELECT entropy FROM cell_pairs WHERE source = 'sg'"
        assert (
            records(grammar.query(sql)) == records(grammar.rescore(alpha=0.9).query(sql)) == [(1,)]
        )


@pytest.mark.slow
@both_versions
def test_a_repair_may_join_changes_of_different_segments(tmp_path, version):
    """Final devoicing makes "gi → k" and "bi → p" cases of "i → ∅"."""
    stems = ["lag", "mig", "rob", "sub", "tan", "mol", "pur", "dem"]
    rows = [(s, s + "i", s[:-1] + s[-1].translate(str.maketrans("gb", "kp"))) for s in stems]
    with with_repairs(tmp_path, rows, "g⋉ b⋉") as grammar:
        assert list(grammar.query("FROM cell_pairs WHERE source = 'sg'").entropy) == [0]
    sql = "SELECT DISTINCT lexemes, changes FROM inflection_classes"
    assert run_bare(version, tmp_path / "g.duckdb", [sql]) == [[[8, ["pl: i → ∅"]]]]
    # A file that was measured without the repairs keeps its classes.
    with duckdb.connect(tmp_path / "g.duckdb") as connection:
        connection.execute("DELETE FROM _store.settings WHERE name = 'repaired_changes'")
        sizes = connection.execute("SELECT DISTINCT lexemes FROM inflection_classes").fetchall()
        assert sorted(sizes) == [(2,), (4,)]
