"""A lexicon's rows as written: those that the user keeps, with their other columns."""

import re
import unicodedata
from collections.abc import Sequence, Set
from dataclasses import dataclass, field, replace

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import quoted, skipped
from mingen_db.readers.lexicons.forms import Forms, read_forms
from mingen_db.readers.lexicons.java_files import LearnerFile, is_learner_file, read_learner_file
from mingen_db.readers.lexicons.mappings import mistagged_cells, unused_cells, usual_spellings
from mingen_db.readers.lexicons.notation import with_one_pair_a_row
from mingen_db.readers.lexicons.roles import (
    Roles,
    find_roles,
    is_feats,
    wanted_names,
    with_joined_mapping,
)
from mingen_db.readers.lexicons.weights import read_frequencies, read_weights
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.tables.column_names import MAPPING, key
from mingen_db.readers.tables.conditions import rows_where
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.labels import hides_numbers, own_column
from mingen_db.readers.tables.numbers import Value
from mingen_db.readers.tables.reading import read_training_table
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.table import Table, make_table, unique_names
from mingen_db.readers.tags import has_features

DEFAULT_MAPPING = "default"


@dataclass(frozen=True)
class Entries:
    forms: Forms
    roles: Roles
    mappings: list[str]
    frequencies: list[float | None]
    extras: dict[str, list[Value]]
    learner_file: LearnerFile | None
    weights: Sequence[float | None] = ()
    column_numbers: dict[str, int] = field(default_factory=dict)


def read_entries(
    source: Source,
    options: ReadOptions,
    decoding: Decoding,
    symbols: Set[str],
    notes: list[str],
    further: Sequence[Column] = (),
) -> Entries:
    """`symbols` are those that the feature table or the rewrites make segments.

    `further` are the columns that other options name, such as those of attributes.
    """
    raw = read_training_table(source, options, decoding, notes)
    learner_file = None
    if is_learner_file(source):
        learner_file = read_learner_file(raw, notes, options.header)
        table, options = learner_file.table, as_in_the_java_learner(options)
        if options.mapping_column is None and not any(key(n) in MAPPING for n in table.names):
            # Its further columns are notes, however much they look like tags.
            options = replace(options, mapping_column="none")
    else:
        named = (options.input_column, options.output_column)
        table = make_table(raw, notes, options.header, wanted_names(options), named)
    # Without a header, a column of classes or of folds would pass for the frequencies.
    reserved = [int(n) - 1 for n in map(str, further) if n.isdecimal() and not table.has_header]
    # So would an attribute such as Gender=Fem for the tags.
    reserved += [
        index
        for index, name in enumerate(table.names)
        if name and key(name) in map(key, further) and is_feats(table, index)
    ]
    roles = find_roles(table, options, notes, reserved=reserved)
    indexes = _extra_columns(table, roles)
    table, roles = with_joined_mapping(table, roles)
    if options.drop_tag and roles.mapping is None:
        raise UsageError(
            f"--drop-tag needs a column of tags, and {source.name} has none. "
            "Name it with --mapping-column."
        )
    table = rows_where(table, options.where, notes, roles.by_index())
    table = with_one_pair_a_row(table, roles, options, symbols, notes)
    forms = after_drops(read_forms(table, roles, notes), options, notes)
    default = (learner_file and learner_file.mapping) or DEFAULT_MAPPING
    if roles.mapping is not None and None in forms.mappings:
        column = " with ".join(map(table.label, roles.joined or [roles.mapping]))
        raise DataError(
            f"{column} names the mapping, and is empty here. Fill it in, or "
            "pass --mapping-column none to learn all rows as one mapping.",
            source.name,
            forms.table.lines[forms.mappings.index(None)],
        )
    extras = _extras(forms.table, indexes, roles, further, notes)
    if set(indexes.values()) - {roles.weight} and not table.has_header and roles.mapping is None:
        notes.append(
            f"{source.name}: all rows are one mapping. If another column says which relation "
            "a row belongs to, give its number with --mapping-column."
        )
    elif roles.mapping is None and options.mapping_column is None and roles.weight is None:
        notes += unused_cells(source.name, forms.inputs, forms.outputs, extras)
    return Entries(
        forms,
        roles,
        _mapping_names(forms, default, notes),
        read_frequencies(forms.table, roles.frequency),
        extras,
        learner_file,
        read_weights(forms.table, roles.weight),
        {name: index + 1 for name, index in indexes.items()},
    )


def _extras(
    table: Table,
    indexes: dict[str, int],
    roles: Roles,
    further: Sequence[Column],
    notes: list[str],
) -> dict[str, list[Value]]:
    labels = {key(column) for column in further if column is not None}
    extras, parse = {}, not table.raw.typed
    for name, index in indexes.items():
        fields = table.column(index)
        is_label = not labels.isdisjoint((key(name), str(index + 1)))
        role = "weight" if index == roles.weight else name
        extras[name] = own_column(role, fields, parse=parse, is_label=is_label)
        if parse and not is_label and hides_numbers(role, fields, extras[name]):
            notes.append(
                f"{table.name}: {table.label(index)} was kept as text, since labels such as 1.1 "
                "and 1.10 would be one number. To calculate with it, cast it to DOUBLE."
            )
    return extras


def _mapping_names(forms: Forms, default: str, notes: list[str]) -> list[str]:
    written = [tag or default for tag in forms.mappings]
    renamed = usual_spellings(forms.table.name, written, notes)
    names = [renamed.get(tag, tag) for tag in written]
    notes += mistagged_cells(forms.table.name, forms.inputs, names, forms.outputs)
    return names


def as_in_the_java_learner(options: ReadOptions) -> ReadOptions:
    """To that program every character is a segment, and its users draw on all of ASCII."""
    return replace(options, literal=options.literal is not False)


def after_drops(forms: Forms, options: ReadOptions, notes: list[str]) -> Forms:
    for pattern in options.drop:
        search = re.compile(unicodedata.normalize("NFC", pattern)).search
        pairs = zip(forms.inputs, forms.outputs, strict=True)
        matches = [any(map(search, pair)) for pair in pairs]
        forms = _without(forms, matches, f"--drop {quoted(pattern)}", notes)
    for tag in options.drop_tag:
        dropped = {own for own in set(forms.mappings) if has_features(own or "", tag)}
        matches = [own in dropped for own in forms.mappings]
        forms = _without(forms, matches, f"--drop-tag {quoted(tag)}", notes)
    return forms


def _without(forms: Forms, matches: list[bool], option: str, notes: list[str]) -> Forms:
    name = forms.table.name
    if all(matches):
        raise DataError(f"{option} leaves no rows. Make it narrower.", name)
    dropped = [line for line, match in zip(forms.table.lines, matches, strict=True) if match]
    notes.append(
        skipped(name, dropped, f"for {option}") if dropped else f"{name}: {option} matches no row."
    )
    return forms.keeping([position for position, match in enumerate(matches) if not match])


def _extra_columns(table: Table, roles: Roles) -> dict[str, int]:
    """The weights are among them, so that the `lexemes` view shows them under their own name."""
    given = roles.by_index()
    indexes = [i for i in table.used_columns() if i not in given or i == roles.weight]
    return dict(zip(unique_names(table, indexes, given), indexes, strict=True))
