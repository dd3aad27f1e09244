"""Student's t, which DuckDB lacks."""

import sys
from importlib import import_module
from threading import Thread


def preload() -> None:
    """Imports SciPy on a spare core while DuckDB runs the steps that come before it is needed."""
    if "scipy.special" not in sys.modules:
        Thread(target=import_module, args=["scipy.special"]).start()


def student_t(scopes: list[float], alpha: float) -> list[float]:
    """The one-sided quantile for each scope, at scope - 1 degrees of freedom and at least 1."""
    from scipy.special import stdtrit

    quantiles: list[float] = stdtrit([max(scope - 1, 1) for scope in scopes], alpha).tolist()
    return quantiles
