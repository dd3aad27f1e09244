"""Student's t, which DuckDB lacks."""


def student_t(scopes: list[int], alpha: float) -> list[float]:
    """The one-sided quantile for each scope, at scope - 1 degrees of freedom and at least 1."""
    from scipy.special import stdtrit

    quantiles: list[float] = stdtrit([max(scope - 1, 1) for scope in scopes], alpha).tolist()
    return quantiles
