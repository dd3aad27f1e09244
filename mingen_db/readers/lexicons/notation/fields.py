"""From the text of a table's fields to the forms that each stands for, and to their pairs."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from mingen_db.errors import DataError
from mingen_db.messages import at_lines, quoted, skipped
from mingen_db.phonetics.transcription import change_between
from mingen_db.readers.lexicons.notation.evidence import Mark, Sign, Witness, is_notation, weigh_all
from mingen_db.readers.lexicons.notation.marks import (
    ENCLOSURES,
    SEPARATORS,
    SURE_GAPS,
    Gap,
    Parentheses,
    Separator,
    is_gap,
)
from mingen_db.readers.lexicons.roles import Roles
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.tables.labels import lacks_labels
from mingen_db.readers.tables.raw_table import Row
from mingen_db.readers.tables.table import Table

_MARKS = re.compile(r"\s*[][/,;~()]\s*")
# Enough fields to judge a mark by, and enough of a lexeme's other forms to judge a field by.
_SAMPLE, _RELATIVES = 5000, 4


@dataclass(frozen=True)
class Fields:
    """The fields that hold forms, each with its line and its lexeme. None is not text."""

    name: str
    texts: Sequence[str | None]
    lines: Sequence[int]
    lexemes: Sequence[Hashable]

    @cached_property
    def _by_lexeme(self) -> dict[Hashable, list[int]]:
        places = defaultdict(list)
        for place, (text, lexeme) in enumerate(zip(self.texts, self.lexemes, strict=True)):
            if text and not is_gap(text):
                places[lexeme].append(place)
        return places

    def witness(self, place: int, text: str) -> Witness:
        lexeme = self.lexemes[place]
        others = [other for other in self._by_lexeme[lexeme] if other != place]
        return Witness(text, lexeme, [str(self.texts[other]) for other in others[:_RELATIVES]])


def forms_of_fields(
    fields: Fields, options: ReadOptions, symbols: Set[str], notes: list[str]
) -> dict[int, list[str]]:
    """The forms of each field that is not simply one form, by its place. A gap has none.

    `symbols` are known to be segments. Raises DataError where a mark could well be either.
    """
    given = options.variant_separator
    separator = None if given in (None, "none") else Separator(str(given))
    notable = {
        text
        for text in set(fields.texts)
        if text is not None
        and (is_gap(text) or _MARKS.search(text) or (separator and separator.is_in(text)))
        and not _is_to_be_dropped(text, options)
    }
    forms = {place: [text] for place, text in enumerate(fields.texts) if text in notable}
    gaps = sorted(filter(is_gap, notable))
    reading = _Reading(fields, forms, notes)
    for text in gaps:
        if text in SURE_GAPS:
            reading.apply(Gap(text))
    if separator:
        reading.apply(separator)
    told = []
    for mark in _marks(options, [text for text in gaps if text not in SURE_GAPS]):
        is_read = reading.settle(mark, symbols, is_favoured=options.literal is False)
        if is_read and (places := reading.apply(mark)):
            # Parentheses have two readings, so the note shows which one was taken.
            example = f", {reading.expansion(places[0])}" if isinstance(mark, Parentheses) else ""
            told.append(f"{mark.shown} as {mark.meaning} ({reading.lines(places)}){example}")
    if told:
        notes.append(
            f"{fields.name}: read {'; '.join(told)}. To take forms as written, pass --literal."
        )
    changed = {place: found for place, found in forms.items() if found != [fields.texts[place]]}
    # A gap may be enclosed like the forms around it.
    return {place: [form for form in found if not is_gap(form)] for place, found in changed.items()}


def _marks(options: ReadOptions, gaps: list[str]) -> Iterator[Mark]:
    """In the order in which they are read: "n/a" is not two forms, and "/a/, /b/" is."""
    if options.literal:
        return
    yield from map(Gap, gaps)
    if options.variant_separator is None:
        yield from SEPARATORS
    yield from ENCLOSURES
    if options.variant_separator != "none":
        yield Parentheses()


def _is_to_be_dropped(text: str, options: ReadOptions) -> bool:
    """Whether a --drop aims at the marks themselves, and so must still find them."""
    text = unicodedata.normalize("NFC", text)
    return any(
        re.search(pattern, text) and not any(re.search(pattern, p) for p in _MARKS.split(text))
        for pattern in options.drop
    )


class _Reading:
    """The forms of the notable fields, as far as the marks have been read."""

    def __init__(self, fields: Fields, forms: dict[int, list[str]], notes: list[str]) -> None:
        self._fields, self._forms, self._notes = fields, forms, notes

    def settle(self, mark: Mark, symbols: Set[str], *, is_favoured: bool) -> bool:
        """Whether the mark is notation in this file. If it `is_favoured`, it is so in doubt."""
        held = [(p, text) for p, texts in self._forms.items() for text in texts if mark.is_in(text)]
        held = held[:: 1 + len(held) // _SAMPLE]
        signs = weigh_all(mark, [self._fields.witness(place, text) for place, text in held])
        by_place = [(place, sign) for (place, _), sign in zip(held, signs, strict=True)]
        usual = [place for place, sign in by_place if sign is Sign.NOTATION]
        odd = [place for place, sign in by_place if sign not in (Sign.NOTATION, None)]
        verdict = is_notation(signs)
        if is_favoured:
            verdict = verdict is not False or isinstance(mark, Gap)
        elif mark.is_listed(symbols):
            # Only what looks like notation deserves a note.
            verdict, odd = False, usual
        elif verdict is None:
            raise self._doubt(mark, odd[0], usual[0] if usual else None)
        if verdict and odd:
            self._note(f"check {self._example(odd)}, where {mark.shown} may mean something else.")
        elif odd:
            advice = f" To read it as {mark.meaning}, pass {mark.option}."
            can_be_forced = isinstance(mark, Gap | Separator) or odd is usual
            self._note(
                f"{mark.shown} was read as part of the form in {self._example(odd)}."
                + (advice if can_be_forced else "")
            )
        return verdict

    def apply(self, mark: Mark) -> list[int]:
        """Reads the mark as notation, and returns the places of the fields that held it."""
        places = [place for place, texts in self._forms.items() if any(map(mark.is_in, texts))]
        for place in places:
            read = (mark.read(text) if mark.is_in(text) else [text] for text in self._forms[place])
            self._forms[place] = list(dict.fromkeys(form for forms in read for form in forms))
        return places

    def expansion(self, place: int) -> str:
        forms = " and ".join(map(quoted, self._forms[place]))
        return f"so that {quoted(self._fields.texts[place])} gives {forms}"

    def _doubt(self, mark: Mark, odd: int, usual: int | None) -> DataError:
        elsewhere = "" if usual is None else f", as it seems to be in {self._example([usual])}"
        return DataError(
            f"in {quoted(self._fields.texts[odd])}, cannot tell whether {mark.shown} is part of "
            f"the form or should be read as {mark.meaning}{elsewhere}. Write the forms out in "
            "full, or pass --literal to read all forms as they are written, or --no-literal to "
            "read the mark as notation.",
            self._fields.name,
            self._fields.lines[odd],
        )

    def _example(self, places: list[int]) -> str:
        return f"{quoted(self._fields.texts[places[0]])} ({self.lines(places)})"

    def lines(self, places: list[int]) -> str:
        return at_lines(sorted({self._fields.lines[place] for place in places}))

    def _note(self, text: str) -> None:
        self._notes.append(f"{self._fields.name}: {text}")


def with_one_pair_a_row(
    table: Table, roles: Roles, options: ReadOptions, symbols: Set[str], notes: list[str]
) -> Table:
    """A row is repeated for each of its pairs. One with a gap goes."""
    assert roles.output is not None
    columns = (roles.input, roles.output)
    fields = [row[column] for row in table.rows for column in columns]
    texts = [field.strip() or None if isinstance(field, str) else None for field in fields]
    lines = [line for line in table.lines for _ in columns]
    if options.literal is None and (place := _na_as_a_word(texts)) is not None:
        texts[place] = None
        notes.append(
            f'{table.name}: "NA" was read as a word (line {lines[place]}). '
            "To read it as a gap, pass --no-literal."
        )
    forms = forms_of_fields(Fields(table.name, texts, lines, lines), options, symbols, notes)
    if roles.mapping is not None and not options.literal:
        forms |= {2 * number: [] for number in _untagged(table.column(roles.mapping))}
    if not forms:
        return table
    rows: list[Row] = []
    kept, gaps = [], []
    for number, (row, line) in enumerate(zip(table.rows, table.lines, strict=True)):
        inputs, outputs = (
            forms.get(place, [fields[place]]) for place in (2 * number, 2 * number + 1)
        )
        if not inputs or not outputs:
            gaps.append(line)
        for pair in paired_variants(inputs, outputs):
            chosen = dict(zip(columns, pair, strict=True))
            rows.append([chosen.get(index, field) for index, field in enumerate(row)])
            kept.append(line)
    if not rows:
        raise DataError("every row has a gap for a form. Check the columns.", table.name, gaps[0])
    if gaps:
        notes.append(skipped(table.name, gaps, "with a gap"))
    return replace(table, rows=rows, lines=kept)


def _na_as_a_word(texts: list[str | None]) -> int | None:
    """The place of a file's only NA, if it is an input whose output so much as begins like it."""
    if texts.count("NA") != 1:
        return None
    place = texts.index("NA")
    return place if place % 2 == 0 and (texts[place + 1] or "").startswith(("N", "n")) else None


def _untagged(tags: Row) -> list[int]:
    return [number for number, tag in enumerate(tags) if tag == "NA"] if lacks_labels(tags) else []


def paired_variants(
    inputs: Sequence[object], outputs: Sequence[object]
) -> Iterable[tuple[object, object]]:
    """Each input with each output, unless one change pairs them all off.

    So "color/colour" and "coloured/colored" give two pairs, and not four.
    """
    pairs = list(product(inputs, outputs))
    if len(inputs) == len(outputs) > 1:
        by_change = defaultdict(list)
        for source, target in pairs:
            by_change[change_between(str(source), str(target))].append((source, target))
        for parallel in by_change.values():
            if [len(set(side)) for side in zip(*parallel, strict=True)] == [len(inputs)] * 2:
                return parallel
    return pairs
