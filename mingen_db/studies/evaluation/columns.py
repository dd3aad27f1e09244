"""The columns of a file of pairs that hold responses, covariates and groups."""

from collections.abc import Mapping

from mingen_db.errors import DataError
from mingen_db.messages import quoted, skipped, some
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.options import Column
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.number_columns import read_numbers

# As in rating_sd, which is about the ratings and is not them.
_SPREADS = {"sd", "se", "sem", "std", "stdev", "var", "variance", "n", "count", "time", "rt"}


def usual_column(pairs: Pairs, wanted: Column, role: str, notes: list[str]) -> int | None:
    """The column that the option names, or else the one whose name has the role as a word."""
    option = f"--{role}-column"
    if wanted is not None:
        return None if key(wanted) == "none" else pairs.place_of(wanted, option)
    keys = [key(name) for name in pairs.columns]
    # A name that is repeated in the file comes with _2.
    matches = [i for i, name in enumerate(keys) if name in (role, f"{role}_2")]
    parts = [set(name.split("_")) for name in keys]
    matches = matches or [
        i for i, words in enumerate(parts) if {role, f"{role}s"} & words and not words & _SPREADS
    ]
    if len(matches) > 1:
        names = some([quoted(pairs.columns[i]) for i in matches])
        raise DataError(f"{names} could each be the {role}. Name one with {option}.", pairs.name)
    if matches and keys[matches[0]] != role:
        name = quoted(pairs.columns[matches[0]])
        notes.append(f"{pairs.name}: read {name} as the {role}. Change this with {option}.")
    return matches[0] if matches else None


def texts(pairs: Pairs, column: int) -> list[str]:
    return ["" if row[column] is None else normalize(str(row[column])) for row in pairs.rows]


def numbers(pairs: Pairs, column: int, *, may_be_infinite: bool = False) -> dict[int, float]:
    """By the place of the row, for the rows that have a value."""
    fields, name = [row[column] for row in pairs.rows], quoted(pairs.columns[column])
    return read_numbers(pairs.name, name, fields, pairs.lines, may_be_infinite=may_be_infinite)


def counts(pairs: Pairs, column: int) -> dict[int, float]:
    values = numbers(pairs, column)
    for row, value in values.items():
        if value < 0:
            cause = f"{value:g} in {quoted(pairs.columns[column])} is not a count."
            raise DataError(cause, pairs.name, pairs.lines[row])
    return values


def answered_rows(
    pairs: Pairs, responses: Mapping[int, object], role: str, notes: list[str]
) -> list[int]:
    if not responses:
        raise DataError(f"no row has a {role}.", pairs.name)
    if gaps := [line for row, line in enumerate(pairs.lines) if row not in responses]:
        notes.append(skipped(pairs.name, gaps, f"with no {role}"))
    return list(responses)
