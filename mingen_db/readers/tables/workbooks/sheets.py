"""A sheet, as the reader of each kind of workbook gives it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from mingen_db.errors import DataError
from mingen_db.readers.tables.raw_table import Row

# A row and a column, counted from 0.
Place = tuple[int, int]


@dataclass(frozen=True)
class Sheet:
    """Rows start at A1, and None is an empty cell.

    `glance` is for choosing among sheets and checks nothing. `read` gives an error cell as its
    text, such as #NAME?, and refuses a formula that has no value.
    """

    title: str
    is_visible: bool
    glance: Callable[[], Iterable[Sequence[object]]]
    read: Callable[[], list[Row]]


def uncalculated(name: str, place: Place, formula: str = "a formula") -> DataError:
    """A formula that no spreadsheet has calculated would pass for an empty cell."""
    return DataError(
        f"cell {cell_name(place)} holds {formula} and no value. "
        "Open and save the workbook in a spreadsheet, or store the cell as text.",
        name,
        place[0] + 1,
    )


def cell_name(place: Place) -> str:
    row, column = place
    return f"{_letters(column)}{row + 1}"


def _letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)
