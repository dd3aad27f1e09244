"""The options of a cross-validation: its folds, its learning curve and its grid."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from mingen_db.engine.model import Model
from mingen_db.engine.settings import SCORING_OPTIONS, Settings
from mingen_db.errors import UsageError
from mingen_db.messages import flag
from mingen_db.studies.workspace import whole_number

ORDERS = ("random", "frequency")
BREAKDOWNS = ("fold", "mapping", "word", "output")
DEFAULT_FOLDS = 10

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

    def take(name: str, default: Any = None) -> Any:
        value = options.pop(name, None)
        return default if value is None else value

    folds, alone = take("folds"), take("leave_one_out", False)
    if alone and folds is not None:
        raise UsageError("Give --folds or --leave-one-out, not both.")
    fixed = take("fold_column")
    if fixed is not None and (alone or folds is not None):
        raise UsageError("--fold-column fixes the folds. Leave out --folds and --leave-one-out.")
    if not alone and fixed is None:
        folds = whole_number("folds", DEFAULT_FOLDS if folds is None else folds, 2)
    sizes = [
        whole_number("sizes", int(size) if str(size).isdecimal() else size, least=1)
        for size in listed(take("sizes", ()))
    ]
    order = one_of("order", take("order", ORDERS[0]), ORDERS)
    if order != ORDERS[0] and not sizes:
        raise UsageError("--order is that of a learning curve. Give its --sizes too.")
    by = {one_of("by", name, BREAKDOWNS) for name in listed(take("by", ()))}
    if by >= {"word", "output"}:
        raise UsageError("Give --by word or --by output, not both.")
    if fixed is not None and not sizes and options.get("seed") is not None:
        raise UsageError("--seed changes nothing with --fold-column, unless there are --sizes.")
    column, grid = take("lexeme_column"), _grid(take("grid", {}))
    for name in grid:
        if options.get(name) is not None:
            raise UsageError(f"Give {flag(name)} or a --grid of it, not both.")
    return Design(
        folds=folds,
        seed=whole_number("seed", take("seed", 0), least=0),
        sizes=tuple(sorted(set(sizes))),
        order=order,
        lexeme_column=None if column is None else str(column),
        fold_column=None if fixed is None else str(fixed),
        grid=grid,
        by=tuple(name for name in BREAKDOWNS if name in by),
    )


def one_of(name: str, value: Any, choices: tuple[str, ...]) -> str:
    if value not in choices:
        raise UsageError(f"{flag(name)} must be {' or '.join(choices)}, not {value!r}.")
    return str(value)


def listed(given: Any) -> list[Any]:
    """The items of a value, of a list of them, or of text with commas."""
    if isinstance(given, str):
        return [piece.strip() for piece in given.split(",")]
    if isinstance(given, Iterable):
        return [item for part in given for item in listed(part)]
    return [given]


def _grid(given: Any) -> dict[str, list[Any]]:
    """From {"alpha": [0.55, 0.75]} or ["alpha=0.55,0.75"]."""
    if isinstance(given, Mapping):
        axes = list(given.items())
    else:
        texts = given if isinstance(given, list | tuple) else [given]
        axes = [str(text).partition("=")[::2] for text in texts]
    grid: dict[str, list[Any]] = {}
    for written, text in axes:
        name, values = str(written).strip().replace("-", "_"), listed(text)
        if name not in SCORING_OPTIONS or not values or "" in values or None in values:
            names = ", ".join(SCORING_OPTIONS).replace("_", "-")
            raise UsageError(
                f"--grid takes a scoring option and its values, such as alpha=0.55,0.75, not "
                f"{written}={text}. The options: {names}."
            )
        grid.setdefault(name, []).extend(map(_typed, values))
    return grid


def _typed(value: Any) -> Any:
    """Settings refuses what is still of the wrong type."""
    if not isinstance(value, str):
        return value
    try:
        return float(value)
    except ValueError:
        return _TRUTH.get(value.lower(), value)
