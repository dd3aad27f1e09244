"""A sheet, as each workbook's reader gives it, and the faults for which it is refused."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.readers.tables.raw_table import Row

# A row and a column, counted from 0.
Place = tuple[int, int]

# Any sheet may span so many cells, and a larger one so many for each that the file stores.
_ALWAYS_ALLOWED, _FOR_EACH_STORED = 10_000_000, 20
_LAST_ROW, _LAST_COLUMN = 2**24, 2**14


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


class Extent:
    """The rectangle from A1 to a sheet's farthest cells.

    Sheets are read as whole rectangles, so one stray cell at XFD1048576 would need 17 billion.
    """

    def __init__(self, name: str, sheet: str | int) -> None:
        self._name = name
        self._sheet = f"sheet {sheet}" if isinstance(sheet, int) else f"the sheet {quoted(sheet)}"
        self._height = self._width = self._stored = 0

    def add(self, place: Place, stored: int = 1) -> None:
        """Counts so many cells that hold something, of which the last is at `place`."""
        row, column = place
        self._height, self._width = max(self._height, row + 1), max(self._width, column + 1)
        self._stored += stored
        if row >= _LAST_ROW or column >= _LAST_COLUMN:
            raise self.damaged()
        if self._height * self._width > max(_ALWAYS_ALLOWED, _FOR_EACH_STORED * self._stored):
            raise DataError(
                f"{self._sheet} reaches as far as "
                f"{cell_name((self._height - 1, self._width - 1))}, but is nearly empty or repeats "
                "itself. Delete the rows and columns beyond the table, or save the table as CSV.",
                self._name,
                row + 1,
            )

    def damaged(self) -> DataError:
        return DataError(
            f"{self._sheet} is damaged: it has cells beyond the last row or "
            "column that a sheet can have. Save it again as .xlsx or CSV.",
            self._name,
        )
