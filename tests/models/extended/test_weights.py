import numpy as np
import pytest
from scipy import optimize, sparse, special

from mingen_db.interrupts.threads import thread_pool
from mingen_db.models.extended.matches import Matches
from mingen_db.models.extended.weights import Contest


def test_the_fit_is_the_one_that_scipy_finds_from_the_definition():
    rng = np.random.default_rng(0)
    lexemes, changes, rules = 80, 3, 12
    matches = (rng.random((lexemes * changes, rules)) < 0.3).astype(float)
    truth = (matches @ rng.normal(size=rules)).reshape(lexemes, changes)
    winner = (truth + rng.gumbel(size=truth.shape)).argmax(axis=1)
    lexeme, change = np.divmod(np.arange(lexemes * changes), changes)
    variance = rng.uniform(0.2, 1, rules)

    def loss(weights):
        odds = special.log_softmax((matches @ weights).reshape(lexemes, changes), axis=1)
        return -odds[np.arange(lexemes), winner].sum() + contest.prior(weights)[0]

    contest = Contest(
        Matches([sparse.csr_array(matches)]),
        lexeme,
        change,
        np.arange(len(lexeme)),
        change == winner[lexeme],
        variance,
        np.zeros(rules, np.int64),
    )
    found = contest.fit(np.ones(len(lexeme), bool), np.zeros(rules))
    assert found == pytest.approx(optimize.minimize(loss, np.zeros(rules)).x, abs=0.01)


def test_a_matrix_in_pieces_gives_the_very_sums_of_a_whole_one(monkeypatch):
    monkeypatch.setattr("mingen_db.models.extended.matches._ENTRIES_IN_A_PIECE", 40)
    rng = np.random.default_rng(0)
    shapes = [(9, 7), (0, 3), (30, 12), (4, 0), (5, 5), (20, 9), (1, 1)]
    blocks = [sparse.csr_array(rng.random(shape) < 0.5) for shape in shapes]
    whole = sparse.block_diag(blocks, format="csr").astype(float)
    of_sites, of_rules = (rng.normal(size=size) for size in whole.shape)
    with thread_pool(2) as pool:
        matches = Matches(blocks, pool.map)
        assert list(matches.sum_by_site(of_rules)) == list(whole @ of_rules)
        assert list(matches.sum_by_rule(of_sites)) == list(whole.T @ of_sites)
