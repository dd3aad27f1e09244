"""The options of a cross-validation: its folds, its learning curve and its grid."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from mingen_db.engine.model import Model
from mingen_db.engine.settings import Settings
from mingen_db.errors import UsageError
from mingen_db.messages import flag
from mingen_db.options import declarations as o
from mingen_db.options.commands import SCORING
from mingen_db.options.kinds import listed

_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(frozen=True)
class Design:
    """`grid` holds the values to try, by scoring option.

    `folds` is None for a fold a lexeme, or for a fold for each value of `fold_column`.
    """

    folds: int | None
    seed: int
    sizes: tuple[int, ...]
    order: str
    lexeme_column: str | None
    fold_column: str | None
    grid: dict[str, list[Any]]
    by: tuple[str, ...]

    def points(self, model: Model, settings: Settings) -> list[Settings]:
        """Every combination of the grid's values, the last option changing fastest."""
        combinations = product(*self.grid.values())
        points = (
            settings.changed(model, **dict(zip(self.grid, c, strict=True))) for c in combinations
        )
        return list(dict.fromkeys(points))


def take_design(options: dict[str, Any]) -> Design:
    """Removes the design from a command's keywords. One that is None has its default."""
    folds = options.pop("folds", None)
    alone, fixed = o.LEAVE_ONE_OUT.take(options), o.FOLD_COLUMN.take(options)
    if alone and folds is not None:
        raise UsageError("Give --folds or --leave-one-out, not both.")
    if fixed is not None and (alone or folds is not None):
        raise UsageError("--fold-column fixes the folds. Leave out --folds and --leave-one-out.")
    if not alone and fixed is None:
        folds = folds or o.FOLDS.default
    sizes, order = o.SIZES.take(options) or (), o.ORDER.take(options)
    if order != o.ORDER.default and not sizes:
        raise UsageError("--order is that of a learning curve. Give its --sizes too.")
    by = o.CROSSVAL_BY.take(options) or ()
    if "word" in by and "output" in by:
        raise UsageError("Give --by word or --by output, not both.")
    if fixed is not None and not sizes and options.get("seed") is not None:
        raise UsageError("--seed changes nothing with --fold-column, unless there are --sizes.")
    column, grid = o.FOLDED_LEXEMES.take(options), _grid(o.GRID.take(options))
    for name in grid:
        if options.get(name) is not None:
            raise UsageError(f"Give {flag(name)} or a --grid of it, not both.")
    return Design(
        folds=folds,
        seed=o.SEED.take(options),
        sizes=tuple(sorted(set(sizes))),
        order=order,
        lexeme_column=None if column is None else str(column),
        fold_column=None if fixed is None else str(fixed),
        grid=grid,
        by=tuple(name for name in o.BREAKDOWNS if name in by),
    )


def _grid(given: Any) -> dict[str, list[Any]]:
    """From {"alpha": [0.55, 0.75]} or ["alpha=0.55,0.75"]."""
    if isinstance(given, Mapping):
        axes = list(given.items())
    else:
        texts = given if isinstance(given, list | tuple) else [] if given is None else [given]
        axes = [str(text).partition("=")[::2] for text in texts]
    scoring = {option.name: option for option in SCORING}
    grid: dict[str, list[Any]] = {}
    for written, text in axes:
        name, values = str(written).strip().replace("-", "_"), listed(text)
        if name not in scoring or not values or "" in values or None in values:
            names = ", ".join(scoring).replace("_", "-")
            raise UsageError(
                f"--grid takes a scoring option and its values, such as alpha=0.55,0.75, not "
                f"{written}={text}. The options: {names}."
            )
        grid.setdefault(name, []).extend(scoring[name].check(_typed(value)) for value in values)
    return grid


def _typed(value: Any) -> Any:
    """The option's check refuses what is still of the wrong type."""
    if not isinstance(value, str):
        return value
    try:
        return float(value)
    except ValueError:
        return _TRUTH.get(value.lower(), value)
