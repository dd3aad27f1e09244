"""Named figures, for all the rows of a file and for each group of them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from mingen_db.messages import once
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
    by_kind: dict[str, dict[str, str]] = {}
    for group, own in members.items():
        metrics = measure(own)
        result.rows += [(f"{name}[{group}]", value) for name, value in metrics.values.items()]
        label = group or "[]"
        for warning in metrics.warnings:
            # Warnings of one kind differ only in their numbers, and the lines that they cite.
            kind = re.sub(r"\d+|\(.*\)", "", warning)
            by_kind.setdefault(kind, {})[label] = f"Group {label}: {warning}"
    for warnings in by_kind.values():
        result.warnings += once(warnings, "group")
    return result
