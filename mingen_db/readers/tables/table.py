"""A raw table with its title set aside and its columns named."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from mingen_db.errors import DataError
from mingen_db.messages import counted, quoted, skipped
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.spacing import looks_like_segments
from mingen_db.readers.tables.column_names import holds_numbers, holds_tags
from mingen_db.readers.tables.headers import SAMPLE, has_header, is_plain, title_rows
from mingen_db.readers.tables.overlong_rows import without_further_fields
from mingen_db.readers.tables.raw_table import RawTable, Row, filled, text_of, texts

_NOTES_ADVICE = " If the further fields are notes, name the forms' columns with --...-column."


@dataclass(frozen=True)
class Table:
    """Every row has a field for each of the `names`, which are empty where no header gives one.

    In a text file, None stands for a field that the line stopped short of.
    """

    raw: RawTable
    names: list[str]
    rows: list[Row]
    lines: list[int]

    @property
    def name(self) -> str:
        return self.raw.name

    @property
    def has_header(self) -> bool:
        return any(self.names)

    def column(self, index: int) -> Row:
        return [row[index] for row in self.rows]

    def sample(self, index: int) -> Row:
        return [row[index] for row in self.rows[:: max(1, len(self.rows) // SAMPLE)]]

    def used_columns(self) -> list[int]:
        return [
            index
            for index, name in enumerate(self.names)
            if name or any(text_of(row[index]) for row in self.rows)
        ]

    def label(self, index: int) -> str:
        return quoted(self.names[index]) if self.names[index] else f"column {index + 1}"


def make_table(
    raw: RawTable,
    notes: list[str],
    header: bool | None = None,
    wanted: Collection[str] = (),
    forms: Sequence[str | int | None] = (),
) -> Table:
    """`wanted` are the column names that the user gave, which mark the header.

    `forms` are the options for the columns that must be read. If the user gave them all, a row
    may have further fields.
    """
    if raw.names is not None:
        return _table(raw, [normalize(name) for name in raw.names], raw.rows, raw.lines, notes)
    start = 0 if header is False or raw.typed else title_rows(raw, wanted)
    if start:
        title = quoted(" ".join(filled(raw.rows[0])))
        notes.append(skipped(raw.name, raw.lines[:start], f"above the table, from {title}"))
    if header is None:
        header = has_header(raw, start, wanted)
        if not is_plain(raw, start, wanted, header):
            notes.append(_guess(raw, start, header))
    names = [normalize(text) for text in texts(raw.rows[start])] if header else []
    rows, lines = raw.rows[start + header :], raw.lines[start + header :]
    if not rows:
        raise DataError("there is a header and no rows below it.", raw.name, raw.lines[start])
    if names and _has_row_names(names, rows):
        names.insert(0, "")
    rows, lines = _without_asides(raw, rows, lines, raw.rows[start] if header else None, notes)
    width = len(names) or Counter(map(len, rows)).most_common(1)[0][0]
    names = names or [""] * width
    given = [column for column in forms if column is not None]
    if given and len(given) == len(forms):
        rows = without_further_fields(raw, names, rows, lines, given, notes)
    advice = _NOTES_ADVICE if forms else ""
    return _table(raw, names, fitted(raw, rows, lines, width, advice), lines, notes)


def _table(
    raw: RawTable, names: list[str], rows: list[Row], lines: list[int], notes: list[str]
) -> Table:
    sample = rows[:: max(1, len(rows) // SAMPLE)]
    return Table(raw, names, _with_one_spelling_of_tags(raw.name, rows, sample, notes), lines)


def fitted(
    raw: RawTable, rows: list[Row], lines: list[int], width: int, advice: str = ""
) -> list[Row]:
    """Rows of one width. A field beyond it means that a stray delimiter has shifted the row."""
    for row, line in zip(rows, lines, strict=True):
        if len(row) > width and filled(row[width:]):
            raise DataError(
                f"has {counted(len(row), 'field')} in a table of {counted(width, 'column')}. "
                "Remove the stray separator, quote the field, or name every column in a header."
                + advice,
                raw.name,
                line,
            )
    return [row if len(row) == width else (row + [None] * width)[:width] for row in rows]


def unique_names(table: Table, indexes: list[int], given: dict[int, str]) -> list[str]:
    """Names that SQL can tell apart, with `given` ones for columns that have none."""
    names: list[str] = []
    taken: set[str] = set()
    for index in indexes:
        name = stem = table.names[index] or given.get(index) or f"column_{index + 1}"
        copies = 1
        while name.casefold() in taken:
            copies += 1
            name = f"{stem}_{copies}"
        taken.add(name.casefold())
        names.append(name)
    return names


def _guess(raw: RawTable, start: int, header: bool) -> str:
    fields = filled(raw.rows[start])
    place = f"{raw.name}: line {raw.lines[start]}, {quoted(', '.join(fields))}, was read as"
    if len(fields) == 1 and header:
        return f"{place} a heading. If it is a word, put the line input above it."
    if len(fields) == 1:
        return f"{place} a word. If it is a heading, pass --header."
    if header:
        return f"{place} the header. If it is data, pass --no-header."
    return f"{place} data. If it names the columns, pass --header."


def _has_row_names(names: list[str], rows: list[Row]) -> bool:
    """R's write.table numbers the rows, and gives that column no field in the header."""
    return all(len(row) == len(names) + 1 and text_of(row[-1]) for row in rows) and holds_numbers(
        row[0] for row in rows[:SAMPLE]
    )


def _is_comment(row: Row) -> bool:
    """A delimiter in its prose may have split it. `#` is also a segment, as in `# a b`."""
    first = text_of(row[0])
    if len(row) == 1:
        return first.startswith("#")
    return first.startswith("# ") and not looks_like_segments([first[2:]])


def _without_asides(
    raw: RawTable, rows: list[Row], lines: list[int], header: Row | None, notes: list[str]
) -> tuple[list[Row], list[int]]:
    """Drop the header where joined files repeat it, and # comments between rows of fields."""
    asides: dict[int, str] = {}
    has_columns = len(filled(header or rows[0])) > 1
    for row, line in zip(rows, lines, strict=True):
        if has_columns and row == header:
            asides[line] = "repeating the header"
        elif has_columns and _is_comment(row):
            asides[line] = "of comment"
    for why in dict.fromkeys(asides.values()):
        notes.append(skipped(raw.name, [line for line in asides if asides[line] == why], why))
    if len(asides) == len(rows):
        raise DataError("there is a header and no rows below it.", raw.name, lines[0])
    kept = [position for position, line in enumerate(lines) if line not in asides]
    return [rows[position] for position in kept], [lines[position] for position in kept]


def _with_one_spelling_of_tags(
    name: str, rows: list[Row], sample: list[Row], notes: list[str]
) -> list[Row]:
    """Each tag in its commonest spelling, or on a tie in its first.

    In UniMorph's segmentation files, `walk|ed` has the tag `V|PST`, and `ate` has `V;PST`. As two
    mappings, they would leave the regular rule without its exceptions.
    """
    for index, fields in enumerate(zip(*sample, strict=True)):
        if not holds_tags(fields):
            continue
        tags = [text_of(row[index]) for row in rows]
        usual: dict[str, str] = {}
        changes = {}
        for tag, _ in Counter(tags).most_common():
            if (spelling := usual.setdefault(tag.replace("|", ";"), tag)) != tag:
                changes[tag] = spelling
        if changes:
            rows = [
                [*row[:index], changes[tag], *row[index + 1 :]] if tag in changes else row
                for row, tag in zip(rows, tags, strict=True)
            ]
            old, new = next(iter(changes.items()))
            notes.append(
                f"{name}: | and ; are alike in tags, so {quoted(old)} was read as {quoted(new)} "
                f"({counted(sum(tag in changes for tag in tags), 'such row')})."
            )
    return rows
