import numpy as np
import pytest
from scipy import optimize, sparse, special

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
        sparse.csr_array(matches),
        lexeme,
        change,
        np.arange(len(lexeme)),
        change == winner[lexeme],
        variance,
        np.zeros(rules, np.int64),
    )
    found = contest.fit(np.ones(len(lexeme), bool), np.zeros(rules))
    assert found == pytest.approx(optimize.minimize(loss, np.zeros(rules)).x, abs=0.01)
