"""Whole paradigms, from a wide table, a long one or a Paralex package."""

from collections import Counter, defaultdict
from collections.abc import Set
from dataclasses import dataclass, field, replace

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import at_lines, counted, flag, once, quoted, skipped, some
from mingen_db.readers.lexicons.entries import Entries, after_drops
from mingen_db.readers.lexicons.forms import Forms, read_forms
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.lexicons.mappings import mistagged_cells
from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.lexicons.roles import Roles
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms import paralex
from mingen_db.readers.paradigms.analyses import one_analysis
from mingen_db.readers.paradigms.long_table import (
    CELL,
    FORM,
    LEXEME,
    LongTable,
    ParadigmOptions,
    as_long,
)
from mingen_db.readers.paradigms.series import Series, as_variants, if_linking, read_series
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.labels import label_column
from mingen_db.readers.tables.numbers import Value
from mingen_db.readers.tables.raw_table import texts
from mingen_db.readers.tables.reading import read_training_table
from mingen_db.readers.tables.sources import Input, Source

# Joins two cells into the name of their mapping.
ARROW = " -> "

_EITHER_IS_RIGHT = "Each is learned from, and either is right."
_ONE_IS_DERIVED = "Any that the rules do not give is an exception."

_PAIR_OPTIONS = {
    "input_column": "lexeme_column",
    "output_column": "form_column",
    "mapping_column": "cell_column",
}


@dataclass(frozen=True)
class ParadigmLexicon(Lexicon):
    """`series` says of each form which of its lexeme's other forms it belongs with."""

    series: list[Series] = field(default_factory=list)


def read_paradigms(
    source: Input,
    reading: ReadOptions,
    options: ParadigmOptions,
    attributes: tuple[str | int, ...],
    analysis: str | None = None,
    *,
    in_pairs: bool = True,
) -> ParadigmLexicon:
    """A lexicon with a row for each form, whose mapping is its cell.

    A row's input and output are that one form, as preprocessing leaves it in either role.
    The extras are `lexeme` and the `attributes`. Unless the cells are learned `in_pairs`, a lexeme
    may have a single form, each of its variants is a lexeme of its own, and the extra `cell_number`
    gives the order of the cells.
    """
    for name, instead in _PAIR_OPTIONS.items():
        if getattr(reading, name) is not None:
            raise UsageError(f"Paradigms have no {flag(name)}. Use {flag(instead)}.")
    notes: list[str] = []
    package = paralex.find_package(source, reading.encoding)
    if package:
        reading, options = package.defaults(reading, options, notes)
    reader = _Reader(options, attributes, analysis, package, in_pairs)
    forms = package.forms.source if package else source
    lexicon = read_lexicon(forms, reading, reader.entries, can_rewrite=in_pairs)
    settings = {name: v for name, v in lexicon.settings.items() if name not in _PAIR_OPTIONS}
    if package:
        notes += package.unlisted_sounds(lexicon, options)
        if package.sounds and isinstance(reading.features, Source):
            settings["features_sha256"] = package.sounds.source.sha256()
        if package.lexemes and attributes:
            settings["lexemes_sha256"] = package.lexemes.source.sha256()
    lexicon = replace(lexicon, settings=settings | reader.settings, notes=notes + lexicon.notes)
    return ParadigmLexicon(**vars(lexicon), series=reader.series)


@dataclass
class _Reader:
    options: ParadigmOptions
    attributes: tuple[str | int, ...]
    analysis: str | None
    package: paralex.Package | None
    in_pairs: bool

    def entries(
        self,
        source: Source,
        reading: ReadOptions,
        decoding: Decoding,
        symbols: Set[str],
        notes: list[str],
    ) -> Entries:
        if self.package and reading.sheet is None and reading.table is None:
            raw = self.package.raw_forms(decoding, notes)
        else:
            raw = read_training_table(source, reading, decoding, notes)
        described = self.package.lexeme_columns() if self.package and self.attributes else {}
        long = as_long(
            raw,
            reading,
            self.options,
            self.attributes,
            described,
            symbols,
            notes,
            in_pairs=self.in_pairs,
        )
        table, analysis = one_analysis(long, self.analysis, notes)
        self.settings = long.settings | {"analysis": analysis}
        roles = Roles(FORM, FORM, CELL)
        forms = read_forms(table, roles, notes)
        _check_cells(forms, notes)
        forms = after_drops(forms, reading, notes)
        lexemes, cells = (texts(forms.table.column(index)) for index in (LEXEME, CELL))
        notes += mistagged_cells(table.name, lexemes, cells, forms.inputs)
        if self.in_pairs:
            forms, series = _distinct(forms, long, notes)
            _note_doublets(forms, _EITHER_IS_RIGHT, notes)
            kept = _paired(forms, notes)
            forms = forms.keeping(kept)
            self.series = if_linking(forms, [series[place] for place in kept], notes)
            extras = _extras(forms, long)
        else:
            forms = as_variants(*_distinct(forms, long, notes), notes)
            _note_doublets(forms, _ONE_IS_DERIVED, notes)
            self.series = []
            numbers = {cell: number for number, cell in enumerate(long.cells)}
            extras = _extras(forms, long)
            extras["cell_number"] = [numbers[str(cell)] for cell in forms.table.column(CELL)]
        return Entries(
            replace(forms, outputs=[]),
            roles,
            [str(cell) for cell in forms.mappings],
            [long.frequencies[line] for line in forms.table.lines],
            extras,
            None,
            [long.weights[line] for line in forms.table.lines],
            long.column_numbers,
        )


def _check_cells(forms: Forms, notes: list[str]) -> None:
    spellings: dict[str, dict[str, int]] = defaultdict(dict)
    for cell, line in zip(forms.mappings, forms.table.lines, strict=True):
        if cell is None:
            raise DataError("this form has no cell. Fill it in.", forms.table.name, line)
        if ARROW.strip() in cell:
            cause = f"the cell {quoted(cell)} holds {ARROW.strip()}, which joins cells. Rename it."
            raise DataError(cause, forms.table.name, line)
        spellings[key(cell)].setdefault(cell, line)
    alike = {}
    for lines in spellings.values():
        if len(lines) > 1:
            listing = some([f"{quoted(cell)} (line {line})" for cell, line in lines.items()])
            note = f"{forms.table.name}: these are different cells, though alike: {listing}."
            alike[" and ".join(map(quoted, lines))] = note
    notes += once(alike, "set")


def _distinct(forms: Forms, long: LongTable, notes: list[str]) -> tuple[Forms, list[Series]]:
    """Each form of a lexeme's cell once, with the series of all the rows that give it."""
    lines = forms.table.lines
    series = read_series(long, lines)
    slots = zip(forms.table.column(LEXEME), forms.mappings, forms.inputs, strict=True)
    places: dict[object, int] = {}
    repeats = []
    for place, slot in enumerate(slots):
        if (first := places.setdefault(slot, place)) != place:
            if series[first] == series[place]:
                repeats.append(lines[place])
            series[first] = series[first].joined(series[place])
    if repeats:
        notes.append(skipped(forms.table.name, repeats, "repeating a form of the same cell"))
    return forms.keeping(list(places.values())), [series[place] for place in places.values()]


def _note_doublets(forms: Forms, consequence: str, notes: list[str]) -> None:
    slots = list(zip(forms.table.column(LEXEME), forms.mappings, strict=True))
    sizes, lines = Counter(slots), zip(forms.table.lines, slots, strict=True)
    if doubled := sorted({line for line, slot in lines if sizes[slot] > 1}):
        notes.append(
            f"{forms.table.name}: several forms share a lexeme's cell ({at_lines(doubled)}). "
            + consequence
        )


def _paired(forms: Forms, notes: list[str]) -> list[int]:
    """The places of all forms but those of lexemes that fill only one cell, and are in no pair."""
    name, lexemes = forms.table.name, forms.table.column(LEXEME)
    filled = Counter(lexeme for lexeme, _ in set(zip(lexemes, forms.mappings, strict=True)))
    kept = [place for place, lexeme in enumerate(lexemes) if filled[lexeme] > 1]
    if not kept:
        raise DataError(
            "no lexeme has forms in two cells, so there is nothing to learn. Check the columns "
            "(--lexeme-column, --cell-column) and any --cell.",
            name,
        )
    if alone := sum(count == 1 for count in filled.values()):
        notes.append(f"{name}: left out {counted(alone, 'lexeme')} with only one cell filled.")
    if lost := sorted(map(str, set(forms.mappings) - {forms.mappings[place] for place in kept})):
        notes.append(f"{name}: no other cell shares a lexeme with {some(lost)}.")
    return kept


def _extras(forms: Forms, long: LongTable) -> dict[str, list[Value]]:
    """An attribute that a lexeme has one value of holds for its rows that leave it empty."""
    table = forms.table
    lexemes = [str(lexeme) for lexeme in table.column(LEXEME)]
    extras: dict[str, list[Value]] = {"lexeme": list(lexemes)}
    for name, index in long.attributes.items():
        values = label_column(table.column(index), parse=not table.raw.typed)
        given = defaultdict(set)
        for lexeme, value in zip(lexemes, values, strict=True):
            if value is not None:
                given[lexeme].add(value)
        extras[name] = [
            next(iter(given[lexeme])) if len(given[lexeme]) == 1 else value
            for lexeme, value in zip(lexemes, values, strict=True)
        ]
    return extras
