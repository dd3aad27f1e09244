"""A Paralex package: a JSON file that names tables of forms, sounds and lexemes."""

import csv
import io
import os
import re
from dataclasses import dataclass, replace
from pathlib import Path

from mingen_db.errors import DataError
from mingen_db.messages import at_lines, counted, quoted, some
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.features.layout import find_features, find_symbols
from mingen_db.readers.lexicons import inventory
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.lexicons.roles import option_index
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.data_package import Resource, read_resources
from mingen_db.readers.paradigms.long_table import Described, ParadigmOptions
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.raw_table import RawTable, text_of, texts
from mingen_db.readers.tables.sources import Input, Source
from mingen_db.readers.tables.table import Table, make_table

_NO_VALUE = ("", "#DEF#", "#MISSING#")
_DECIMAL = re.compile(r"[0-9]+\.[0-9]+")


@dataclass(frozen=True)
class Package:
    path: Path
    forms: Resource
    sounds: Resource | None
    lexemes: Resource | None
    encoding: str | None

    def files(self) -> list[Path | None]:
        tables = filter(None, (self.forms, self.sounds, self.lexemes))
        return [self.path, *(part.path for table in tables for part in table.parts)]

    def defaults(
        self, reading: ReadOptions, options: ParadigmOptions, notes: list[str]
    ) -> tuple[ReadOptions, ParadigmOptions]:
        """The options that the standard settles, where the user has not."""
        forms = self._table(self.forms)
        column = options.form_column or ("phon_form" if _given(forms, "phon_form") else "orth_form")
        column = forms.names[option_index(forms, "form", column) or 0] or column
        options = replace(
            options,
            lexeme_column=options.lexeme_column or "lexeme",
            cell_column=options.cell_column or "cell",
            form_column=column,
        )
        notes.append(f"Paralex: the forms are {column} of {forms.name}.")
        if unused := sorted(_given(forms, "defectiveness_tag") & _given(forms, str(column))):
            notes.append(
                f"{forms.name}: learned from {counted(len(unused), 'form')} with a "
                f"defectiveness_tag ({at_lines(unused)}). Write #DEF# for one not in use."
            )
        features = reading.features
        if features is None and key(column) == "orth_form":
            features = "none"
        elif features is None and key(column) == "phon_form" and self.sounds:
            features = _feature_file(self._table(self.sounds), notes)
        spaced = {"phon_form": True, "orth_form": False}.get(key(column))
        spaced = spaced if reading.spaced is None else reading.spaced
        # The standard gives each variant a row of its own.
        separator = reading.variant_separator or "none"
        reading = replace(reading, features=features, spaced=spaced, variant_separator=separator)
        return reading, options

    def raw_forms(self, decoding: Decoding, notes: list[str]) -> RawTable:
        """In a package's frequencies a point is a decimal point, so `1.234` is not in doubt."""
        raw = self.forms.raw(decoding, notes)
        if "frequency" in (names := texts(raw.rows[0])) and raw.delimiter == ",":
            index = names.index("frequency")
            for row in raw.rows[1:]:
                text = text_of(row[index]) if index < len(row) else ""
                if text and (text in _NO_VALUE or _DECIMAL.fullmatch(text)):
                    row[index] = "" if text in _NO_VALUE else float(text)
        return raw

    def lexeme_columns(self) -> Described:
        if self.lexemes is None:
            return {}
        table = self._table(self.lexemes)
        rows: dict[str, list[object]] = {}
        for lexeme, row, line in zip(
            _ids(table, "lexeme_id"), table.rows, table.lines, strict=True
        ):
            if rows.setdefault(lexeme, row) != row:
                cause = f"{quoted(lexeme)} has another row above. Remove one of the two."
                raise DataError(cause, table.name, line)
        return {
            name.lower(): {
                lexeme: row[index]
                for lexeme, row in rows.items()
                if text_of(row[index]) not in _NO_VALUE
            }
            for index, name in enumerate(table.names)
        }

    def unlisted_sounds(self, lexicon: Lexicon, options: ParadigmOptions) -> list[str]:
        """A note on the segments that the sounds table lacks, which are often slips."""
        is_transcribed = key(options.form_column) == "phon_form"
        if not self.sounds or not is_transcribed or lexicon.transcription.rewrites:
            return []
        sounds = self._table(self.sounds)
        unlisted = set(inventory.symbols_of(lexicon.lexemes)) - set(_ids(sounds, "sound_id"))
        lines = inventory.first_lines(lexicon.lexemes, unlisted)
        listing = some([f"{quoted(symbol)} (line {line})" for symbol, line in lines.items()])
        return [f"{lexicon.name}: not in {sounds.name}: {listing}."] if unlisted else []

    def _table(self, resource: Resource) -> Table:
        return make_table(resource.raw(Decoding(self.encoding), []), [], header=True)


def _ids(table: Table, name: str) -> list[str]:
    if name not in table.names:
        raise DataError(f"has no column {name}, which Paralex requires.", table.name)
    return [normalize(text_of(field)) for field in table.column(table.names.index(name))]


def _given(table: Table, name: str) -> set[int]:
    """The lines on which a column has a value. The table need not have the column."""
    keys = [key(own) for own in table.names]
    fields = texts(table.column(keys.index(key(name)))) if key(name) in keys else []
    return {line for line, text in zip(table.lines, fields, strict=False) if text not in _NO_VALUE}


def _feature_file(sounds: Table, notes: list[str]) -> Source | None:
    """A column that only marks a few sounds, such as the stressed ones, is no feature system."""
    columns = find_features(sounds, find_symbols(sounds, is_fea=False)).values()
    described = sum(map(any, zip(*columns, strict=True)))
    if 2 * described < len(sounds.rows):
        share = f"features to only {described:,} of them" if described else "them no features"
        notes.append(f"{sounds.name} lists {counted(len(sounds.rows), 'sound')} and gives {share}.")
        return None
    notes.append(f"Features: {sounds.name}, the package's sounds table.")
    # Each row keeps its line, for the messages.
    rows = dict(zip(sounds.lines, sounds.rows, strict=True))
    below = (rows.pop(line, []) for line in range(2, sounds.lines[-1] + 1))
    csv.writer(text := io.StringIO()).writerows([sounds.names, *below, *rows.values()])
    return Source(sounds.name, text.getvalue().encode())


def find_package(source: Input, encoding: str | None) -> Package | None:
    """The package that a JSON file or its folder is. Anything else is a table."""
    if not isinstance(source, str | os.PathLike):
        return None
    path = Path(source)
    if path.is_dir():
        found = sorted(path.glob("*package.json")) or sorted(path.glob("*.json"))
        if len(found) != 1:
            raise DataError(
                "this is a folder, and not one with a single Paralex package. Name a table or "
                "a .package.json file in it.",
                str(path),
            )
        path = found[0]
    if path.suffix.lower() != ".json":
        return None
    tables = read_resources(path, ("forms", "paradigms", "sounds", "lexemes"))
    # Early versions of the standard called the forms `paradigms`.
    if not (forms := tables.get("forms") or tables.get("paradigms")):
        raise DataError("names no resource called forms, which Paralex requires.", path.name)
    return Package(path, forms, tables.get("sounds"), tables.get("lexemes"), encoding)
