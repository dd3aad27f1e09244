"""A beta regression with a logit link and a random intercept, by Laplace approximation."""

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import betaln, digamma, expit, logit, zeta

Floats = NDArray[np.float64]

# Beyond this precision, rounding in the density swamps a numerical gradient.
_LOG_PRECISION_BOUNDS = (-8.0, 12.0)
# The likelihood can have a peak with a small spread of intercepts and one with a large spread.
_STARTING_SHARES = (0.3, 0.9)
_FLAT_GRADIENT = 0.01
_NEWTON_STEPS = 100


class FitError(ValueError):
    """The data give no fit. The message says why, as a clause."""


class Fit(NamedTuple):
    aic: float
    # The places of the predictors that add nothing to those before them, and are not counted.
    redundant: list[int]


def fit_beta_regression(
    responses: Sequence[float], predictors: Sequence[Sequence[float]], groups: Sequence[Hashable]
) -> Fit:
    """Fits response ~ predictors + (1 | group). `predictors` are columns.

    Raises FitError rather than give the AIC of a fit that has not converged.
    """
    y = np.array(responses, dtype=float)
    if not np.all((y > 0) & (y < 1)):
        raise FitError("a beta regression needs responses strictly between 0 and 1")
    design, redundant = _design(len(y), predictors)
    parameters = design.shape[1] + 2
    if len(y) <= parameters:
        raise FitError(f"{parameters} parameters need more than {len(y)} ratings")
    numbers = {group: number for number, group in enumerate(dict.fromkeys(groups))}
    if len(numbers) < 2:
        raise FitError("a random intercept needs more than one input")
    model = _Model(y, design, np.array([numbers[group] for group in groups]))
    with np.errstate(all="ignore"):
        fits = [model.fit(share) for share in _STARTING_SHARES]
    converged = [fit.fun for fit in fits if np.all(np.abs(fit.jac) < _FLAT_GRADIENT)]
    if not converged or any(fit.fun < min(converged) - 0.01 for fit in fits):
        raise FitError("the regression does not converge")
    return Fit(2 * float(min(converged)) + 2 * parameters, redundant)


def _design(rows: int, predictors: Sequence[Sequence[float]]) -> tuple[Floats, list[int]]:
    """Orthogonal columns of one size, which give the same likelihood and are easier to fit."""
    design = np.ones((rows, 1))
    redundant = []
    for place, predictor in enumerate(predictors):
        column = np.array(predictor, dtype=float)
        rest = column - design @ (design.T @ column) / rows
        if rest.std() <= 1e-10 * np.abs(column).max():
            redundant.append(place)
        else:
            design = np.column_stack([design, (rest - rest.mean()) / rest.std()])
    return design, redundant


class _Model:
    """The parameters are the coefficients, the intercepts' spread and the log of the precision.

    An intercept is the spread times a standard normal, so a spread of 0 is an ordinary point.
    """

    def __init__(self, y: Floats, design: Floats, groups: NDArray[np.int64]) -> None:
        self._y, self._design, self._groups = y, design, groups
        self._log_y, self._log_rest = np.log(y), np.log1p(-y)

    def fit(self, share: float) -> Any:
        """Starts from least squares, with this share of the residual spread in the intercepts."""
        coefficients = self._design.T @ logit(self._y) / len(self._y)
        residual = max(float(np.std(logit(self._y) - self._design @ coefficients)), 0.02)
        log_precision = np.log(4 / (residual**2 * (1 - share**2)))
        start = [*coefficients, share * residual, np.clip(log_precision, *_LOG_PRECISION_BOUNDS)]
        return minimize(
            self._negative_log_likelihood,
            start,
            method="L-BFGS-B",
            jac="3-point",
            bounds=[(None, None)] * (len(start) - 1) + [_LOG_PRECISION_BOUNDS],
            options={"ftol": 1e-14, "gtol": 1e-4, "maxiter": 200},
        )

    def _negative_log_likelihood(self, parameters: Floats) -> float:
        fixed = self._design @ parameters[:-2]
        spread, precision = parameters[-2], np.exp(parameters[-1])

        def joint(modes: Floats) -> Floats:
            eta = fixed + spread * modes[self._groups]
            a, b = expit(eta) * precision, expit(-eta) * precision
            density = (a - 1) * self._log_y + (b - 1) * self._log_rest - betaln(a, b)
            return self._by_group(density) - modes**2 / 2

        modes = np.zeros(self._groups.max() + 1)
        height = joint(modes)
        for _ in range(_NEWTON_STEPS):
            slopes, bends = self._derivatives(fixed + spread * modes[self._groups], precision)
            curvature = 1 + spread**2 * self._by_group(bends)
            step = (spread * self._by_group(slopes) - modes) / np.maximum(curvature, 0.5)
            if not np.abs(step).max() > 1e-9:
                break
            for _ in range(40):
                reached = joint(modes + step)
                overshoots = ~(reached >= height - 1e-7)
                if not overshoots.any():
                    break
                step[overshoots] /= 2
            modes, height = modes + step, reached
        else:
            return np.inf
        value = float(np.sum(np.log(curvature) / 2 - height))
        return value if np.isfinite(value) else np.inf

    def _derivatives(self, eta: Floats, precision: float) -> tuple[Floats, Floats]:
        """Of each row's log density by its linear predictor: the first, and minus the second."""
        mean, rest = expit(eta), expit(-eta)
        a, b, rate = mean * precision, rest * precision, mean * rest * precision
        slopes = rate * (self._log_y - self._log_rest - digamma(a) + digamma(b))
        return slopes, rate**2 * (zeta(2, a) + zeta(2, b)) - slopes * (rest - mean)

    def _by_group(self, values: Floats) -> Floats:
        return np.asarray(np.bincount(self._groups, values), dtype=np.float64)
