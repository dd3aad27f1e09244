"""Named figures, for all the rows of a file and for each group of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from mingen_db.results import Result


@dataclass
class Metrics:
    """A figure that cannot be computed is None, and a warning says why."""

    values: dict[str, float | None]
    warnings: list[str] = field(default_factory=list)

    def __or__(self, other: "Metrics") -> "Metrics":
        return Metrics(self.values | other.values, self.warnings + other.warnings)


def tabulate(
    measure: Callable[[Sequence[int]], Metrics], rows: Sequence[int], groups: Sequence[str] | None
) -> Result:
    """`measure` takes the places of some rows. A group's metrics are named `metric[group]`."""
    overall = measure(rows)
    result = Result(["metric", "value"], list(overall.values.items()), [], overall.warnings)
    members: dict[str, list[int]] = {}
    if groups is not None:
        for row in rows:
            members.setdefault(groups[row], []).append(row)
    for group, own in members.items():
        metrics = measure(own)
        result.rows += [(f"{name}[{group}]", value) for name, value in metrics.values.items()]
        result.warnings += [f"Group {group or '[]'}: {warning}" for warning in metrics.warnings]
    return result
