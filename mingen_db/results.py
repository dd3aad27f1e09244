"""What a command returns, before it is printed or becomes a DataFrame."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass
class Result:
    """`notes` say how the input was read; `warnings`, why a row may not be what was meant."""

    columns: list[str]
    rows: list[Sequence[Any]]
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Gives the lines for a terminal, where a plain table would not do.
    layout: Callable[[Result], Iterable[str]] | None = field(default=None, kw_only=True)

    def to_frame(self) -> DataFrame:
        import pandas as pd

        frame = pd.DataFrame(self.rows, columns=range(len(self.columns)))
        for place in range(len(self.columns)):
            values = [row[place] for row in self.rows]
            # Left alone, pandas would turn whole numbers with a gap into floats.
            if {type(value) for value in values} == {int, type(None)}:
                fits = all(value is None or -(2**63) <= value < 2**63 for value in values)
                frame[place] = pd.Series(values, dtype="Int64" if fits else object)
        frame.columns = pd.Index(self.columns)
        return frame
