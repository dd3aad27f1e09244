"""A Paralex package: a JSON file that names tables of forms, sounds and lexemes."""

import json
import os
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from mingen_db.errors import DataError
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers import inventory
from mingen_db.readers.column_names import key
from mingen_db.readers.decoding import Decoding, decode
from mingen_db.readers.grid import text_of
from mingen_db.readers.layouts import Described, ParadigmOptions
from mingen_db.readers.lexicon import Lexicon
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.sources import Input, Source, load
from mingen_db.readers.table import Table, make_table
from mingen_db.readers.tabular import read_grid
from mingen_db.readers.wording import quoted, some

_NOT_FEATURES = {"sound_id", "label", "comment", "tier", "value", "clts_id", "phoible_id", "source"}


@dataclass(frozen=True)
class Package:
    path: Path
    forms: Source
    sounds: Source | None
    lexemes: Source | None
    encoding: str | None

    def defaults(
        self, reading: ReadOptions, options: ParadigmOptions, notes: list[str]
    ) -> tuple[ReadOptions, ParadigmOptions]:
        """The options that the standard settles, where the user has not."""
        forms = self._table(self.forms)
        has_sounds = "phon_form" in forms.names and any(
            map(text_of, forms.column(forms.names.index("phon_form")))
        )
        column = options.form_column or ("phon_form" if has_sounds else "orth_form")
        options = replace(
            options,
            lexeme_column=options.lexeme_column or "lexeme",
            cell_column=options.cell_column or "cell",
            form_column=column,
        )
        notes.append(f"Paralex: the forms are {column} of {self.forms.name}.")
        features = reading.features
        if features is None and column == "orth_form":
            features = "none"
        elif features is None and column == "phon_form" and self.sounds:
            sounds = self._table(self.sounds)
            if {key(sounds.names[index]) for index in sounds.used_columns()} - _NOT_FEATURES:
                features = self.sounds.path or features
                notes.append(f"Features: {self.sounds.name}, the package's sounds table.")
            else:
                notes.append(f"{self.sounds.name} lists sounds and gives them no features.")
        spaced = {"phon_form": True, "orth_form": False}.get(str(column))
        spaced = spaced if reading.spaced is None else reading.spaced
        return replace(reading, features=features, spaced=spaced), options

    def lexeme_columns(self) -> Described:
        if self.lexemes is None:
            return {}
        table = self._table(self.lexemes)
        lexemes = self._ids(table, "lexeme_id")
        return {
            name.lower(): dict(zip(lexemes, table.column(index), strict=True))
            for index, name in enumerate(table.names)
        }

    def unlisted_sounds(self, lexicon: Lexicon, options: ParadigmOptions) -> list[str]:
        """A note on the segments that the sounds table lacks, which are often slips."""
        if not self.sounds or options.form_column != "phon_form" or lexicon.transcription.rewrites:
            return []
        listed = set(self._ids(self._table(self.sounds), "sound_id"))
        unlisted = set(inventory.symbols_of(lexicon.lexemes)) - listed
        lines = inventory.first_lines(lexicon.lexemes, unlisted)
        listing = some([f"{quoted(symbol)} (line {line})" for symbol, line in lines.items()])
        return [f"{lexicon.name}: not in {self.sounds.name}: {listing}."] if unlisted else []

    def _table(self, source: Source) -> Table:
        return make_table(read_grid(source, Decoding(self.encoding), []), [], header=True)

    def _ids(self, table: Table, name: str) -> list[str]:
        if name not in table.names:
            raise DataError(f"has no column {name}, which Paralex requires.", table.name)
        return [normalize(text_of(cell)) for cell in table.column(table.names.index(name))]


def find_package(source: Input, encoding: str | None) -> Package | None:
    """The package that a JSON file or its folder is. Anything else is a table."""
    if not isinstance(source, str | os.PathLike):
        return None
    path = Path(os.path.expanduser(source))  # noqa: PTH111 (Path's raises on "~$book.xlsx")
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
    resources = _resources(load(path))
    forms, older_name, sounds, lexemes = (
        _load_table(path, resources[name]) if name in resources else None
        for name in ("forms", "paradigms", "sounds", "lexemes")
    )
    if not (forms := forms or older_name):
        raise DataError("names no resource called forms, which Paralex requires.", path.name)
    return Package(path, forms, sounds, lexemes, encoding)


def _resources(metadata: Source) -> dict[str, Any]:
    try:
        package = json.loads(decode(metadata, Decoding(), [])[0])
        return {resource["name"]: resource.get("path") for resource in package["resources"]}
    except json.JSONDecodeError as error:
        raise DataError(f"is not valid JSON: {error.msg}.", metadata.name, error.lineno) from None
    except (KeyError, TypeError):
        cause = "is not a Paralex package: it needs a list of resources, each with a name."
        raise DataError(cause, metadata.name) from None


def _load_table(metadata: Path, given: Any) -> Source:
    """A table in several files is read as one, with its lines counted through."""
    parts = []
    for name in given if isinstance(given, list) and given else [given]:
        path = PureWindowsPath(name) if isinstance(name, str) and name else None
        if path is None or path.anchor or ".." in path.parts or "://" in name:
            raise DataError(
                f"the path {quoted(name)} is not that of a file within the package's folder. "
                "Put the table there, and give its relative path.",
                metadata.name,
            )
        parts.append(load(metadata.parent.joinpath(*path.parts)))
    if len(parts) == 1:
        return parts[0]
    data = b"".join(part.data.removeprefix(b"\xef\xbb\xbf").rstrip() + b"\n" for part in parts)
    return Source(" + ".join(part.name for part in parts), data)
