import numpy as np
import pytest
from scipy import optimize, special, stats

from mingen_db.studies.evaluation.beta_regression import FitError, fit_beta_regression


def simulated(seed, spread, groups=30, each=3, precision=25):
    rng = np.random.default_rng(seed)
    group = np.repeat(np.arange(groups), each)
    x = rng.random(len(group))
    mean = special.expit(-1 + 2 * x + spread * rng.normal(size=groups)[group])
    return rng.beta(mean * precision, (1 - mean) * precision), x, group


@pytest.mark.parametrize(("seed", "spread", "each"), [(1, 0, 3), (2, 0.5, 3), (3, 0.3, 6)])
@pytest.mark.slow
def test_agrees_with_a_laplace_approximation_by_finite_differences(seed, spread, each):
    y, x, group = simulated(seed, spread, each=each)

    def deviance(p):
        def joint(z):
            mean, precision = special.expit(p[0] + p[1] * x + p[2] * z[group]), np.exp(p[3])
            density = stats.beta.logpdf(y, mean * precision, (1 - mean) * precision)
            return np.bincount(group, density) - z**2 / 2

        z, h = np.zeros(group.max() + 1), 0.01
        for _ in range(8):
            low, middle, high = joint(z - h), joint(z), joint(z + h)
            curvature = (2 * middle - low - high) / h**2
            z += np.clip((high - low) / (2 * h) / np.maximum(curvature, 1), -1.5, 1.5)
        return np.sum(np.log(curvature) - 2 * middle)

    options = {"eps": 1e-5, "ftol": 1e-8}
    bounds = [(-1.5, -0.5), (1.5, 2.5), (0, 0.8), (2.5, 4)]
    least = optimize.minimize(deviance, [-1, 2, 0.4, 3], bounds=bounds, options=options).fun
    assert fit_beta_regression(y, [x], group).aic == pytest.approx(least + 8, abs=0.005)


def test_units_do_not_matter_and_redundant_predictors_are_not_counted():
    y, x, group = simulated(4, 0.5)
    fit = fit_beta_regression(y, [1e9 + 1e6 * x, np.full(len(x), 0.1), 1 - x], group)
    assert fit.aic == pytest.approx(fit_beta_regression(y, [x], group).aic, abs=1e-4)
    assert fit.redundant == [1, 2]


def test_a_likelihood_with_no_peak_gives_no_aic():
    _, x, group = simulated(5, 0, groups=8)
    with pytest.raises(FitError, match="does not converge"):
        fit_beta_regression(special.expit(x), [x], group)


@pytest.mark.parametrize(
    ("y", "group", "cause"),
    [
        ([0.2, 0.5, 0.4, 0.3, 1.0], "aabbc", "strictly between"),
        ([0.2, 0.5, 0.4, 0.3], "aabb", "4 parameters"),
        ([0.2, 0.5, 0.4, 0.3, 0.6], "aaaaa", "more than one input"),
    ],
)
def test_refuses_data_that_cannot_be_fitted(y, group, cause):
    with pytest.raises(FitError, match=cause):
        fit_beta_regression(y, [range(len(y))], group)
