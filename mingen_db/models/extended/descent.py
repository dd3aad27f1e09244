"""Limited-memory BFGS (Nocedal 1980).

SciPy's L-BFGS-B cannot take its place. It stops at another point, which moves about one weight in
twenty of the German nouns' grammar, by up to 0.09. It also calls BLAS on every step, whose threads
make a fit several times slower on a busy machine, and let the last digits depend on the number of
cores. This one uses no BLAS.
"""

from collections import deque
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_MEMORY = 8
_MOST_STEPS = 300
_MOST_HALVINGS = 40


def dot(one: Floats, other: Floats) -> float:
    return float(np.einsum("i,i", one, other))


def minimize(
    loss: Callable[[Floats], tuple[float, Floats]], point: Floats, tolerance: float
) -> Floats:
    """`loss` gives a value and its gradient. Stops when two steps gain only `tolerance` of it."""
    value, gradient = loss(point)
    history: deque[tuple[Floats, Floats, float]] = deque(maxlen=_MEMORY)
    earlier = np.inf
    for _ in range(_MOST_STEPS):
        step = -_newton_step(gradient, history)
        for _ in range(_MOST_HALVINGS):
            new_value, new_gradient = loss(point + step)
            if new_value < value + 1e-4 * dot(gradient, step):
                break
            step /= 2
        else:
            break
        turn = new_gradient - gradient
        if (curvature := dot(step, turn)) > 0:
            history.append((step, turn, curvature))
        point = point + step
        if earlier - new_value <= tolerance * abs(value):
            break
        earlier, value, gradient = value, new_value, new_gradient
    return point


def _newton_step(gradient: Floats, history: deque[tuple[Floats, Floats, float]]) -> Floats:
    """The gradient times the inverse Hessian that the past steps imply."""
    if not history:
        return gradient / max(1.0, float(np.abs(gradient).max()))
    result, amounts = gradient.copy(), []
    for step, turn, curvature in reversed(history):
        amounts.append(dot(step, result) / curvature)
        result -= amounts[-1] * turn
    _, turn, curvature = history[-1]
    result *= curvature / dot(turn, turn)
    for step, turn, curvature in history:
        result += (amounts.pop() - dot(turn, result) / curvature) * step
    return result
