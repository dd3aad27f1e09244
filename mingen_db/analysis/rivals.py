"""The other form that a row offers beside its output, and the share between the two."""

from collections.abc import Sequence
from dataclasses import dataclass

from mingen_db.engine.requests import ReadWord, segment_words
from mingen_db.errors import DataError, UsageError
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.options import Column
from mingen_db.readers.tables.column_names import holds_numbers, key
from mingen_db.store.connections import Connection


@dataclass(frozen=True)
class Rivals:
    """A form for each row. It is empty where the row has a gap, or several forms."""

    typed: list[str]
    words: list[ReadWord]

    @property
    def spelled(self) -> list[str]:
        return [word.spelled for word in self.words]

    def against(
        self, outputs: Sequence[float], rivals: Sequence[float]
    ) -> tuple[list[float | None], list[float | None]]:
        """The columns of the rivals' scores and of the outputs' shares, empty without a rival."""
        rows = list(zip(self.typed, outputs, rivals, strict=True))
        return (
            [other if form else None for form, _, other in rows],
            [share(own, other) if form else None for form, own, other in rows],
        )


def rival_place(pairs: Pairs, wanted: Column, notes: list[str]) -> int | None:
    """The column that the option names, or else one of forms that is called `rival`."""
    if wanted is not None:
        if key(wanted) == "none":
            return None
        place = pairs.place_of(wanted, "--rival-column")
        if holds_numbers(row[place] for row in pairs.rows):
            raise UsageError("--rival-column names numbers, and must name the rivals' forms.")
        return place
    for place, name in enumerate(pairs.columns):
        is_free = place not in (pairs.input_place, pairs.output_place)
        if key(name) == "rival" and is_free and not holds_numbers(r[place] for r in pairs.rows):
            return place if _holds_forms(pairs, place, notes) else None
    return None


def _holds_forms(pairs: Pairs, place: int, notes: list[str]) -> bool:
    """A column that nobody asked about may hold anything, such as true and false."""
    try:
        pairs.without_one_form(place)
        pairs.further_forms(place, [])
    except DataError as error:
        notes.append(f"The column {pairs.columns[place]} is not scored. {error}")
        return False
    return True


def read_rivals(connection: Connection, pairs: Pairs, column: int, notes: list[str]) -> Rivals:
    if column == pairs.input_place:
        raise DataError("forced choices need a column of inputs too.", pairs.name)
    if column == pairs.output_place:
        raise DataError("name the rival's alternative with --output-column.", pairs.name)
    unfit = pairs.without_one_form(column)
    forms = zip(pairs.further_forms(column, notes), pairs.lines, strict=True)
    typed = ["" if line in unfit else form for form, line in forms]
    return Rivals(typed, segment_words(connection, typed, are_outputs=True))


def share(own: float, rival: float) -> float | None:
    """How often the output should be chosen over its rival. There is no saying if both score 0."""
    return own / (own + rival) if own + rival else None
