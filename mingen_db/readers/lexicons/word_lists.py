"""Test words, as clean text for a grammar to segment."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from mingen_db.errors import DataError, UsageError
from mingen_db.readers.lexicons.forms import read_forms
from mingen_db.readers.lexicons.java_files import is_learner_file, read_learner_file
from mingen_db.readers.lexicons.notation import (
    without_enclosures,
)
from mingen_db.readers.lexicons.roles import (
    Remembered,
    attribute_indexes,
    find_roles,
    remembered_header,
    wanted_names,
    with_joined_mapping,
)
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.spacing import count_letters, looks_like_segments
from mingen_db.readers.tables.column_names import (
    INPUT,
    NOT_FORMS,
    OUTPUT,
    holds_numbers,
    holds_tags,
    key,
)
from mingen_db.readers.tables.conditions import rows_where
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.numbers import Value, as_value
from mingen_db.readers.tables.raw_table import filled
from mingen_db.readers.tables.reading import read_raw_table
from mingen_db.readers.tables.sources import Input, load
from mingen_db.readers.tables.table import Table, make_table


@dataclass(frozen=True)
class WordList:
    """Words in the order given, duplicates too. A mapping is None where the list names none."""

    name: str
    words: list[str]
    lines: list[int]
    mappings: list[str | None]
    notes: list[str]
    named_columns: dict[str, list[Value]] = field(default_factory=dict)


@dataclass(frozen=True)
class Selection:
    """A table with the options for reading it, for code that hands a source on without them."""

    source: Input
    reading: Mapping[str, Any]


def read_words(
    source: "Input | Selection",
    *,
    symbols: Set[str] = frozenset(),
    remembered: Remembered | None = None,
    attribute_columns: Mapping[str, Column] | None = None,
    is_dictionary: bool = False,
    **reading: Any,
) -> WordList:
    """One word a line, a table's input column, or the test forms of a `.in` file.

    `symbols`, the grammar's inventory, settle a legacy encoding. `reading` holds ReadOptions.
    A dictionary may give its words in several spellings, and the one like the grammar's is read.
    """
    if isinstance(source, Selection):
        reading |= source.reading
        source = source.source
    options = ReadOptions(**reading)
    loaded = load(source)
    notes: list[str] = []
    is_learners = is_learner_file(loaded)
    decoding = Decoding(options.encoding, symbols)
    raw = read_raw_table(loaded, decoding, notes, sheet=options.sheet, one_column=not is_learners)
    if is_learners:
        if options.where or attribute_columns:
            option = "--where" if options.where else "--attribute-column"
            raise UsageError(
                f"{option} needs a table, and the test forms of {loaded.name} are not one."
            )
        file = read_learner_file(raw, notes)
        if not file.test_forms:
            raise DataError('has no test forms. List them under "Test forms:".', loaded.name)
        unnamed: list[str | None] = [None] * len(file.test_forms)
        return WordList(loaded.name, file.test_forms, file.test_lines, unnamed, notes)
    wanted = wanted_names(options) or remembered_header(remembered, ["input"])
    table = make_table(raw, notes, options.header, wanted, (options.input_column,))
    if is_dictionary and options.input_column is None:
        options = replace(options, input_column=_like_the_grammar(table, symbols, options, notes))
    attributes = attribute_indexes(table, attribute_columns)
    roles = find_roles(table, options, notes, ("input", "mapping"), remembered, attributes.values())
    indexes = {name.lower(): index for index, name in enumerate(table.names) if name} | attributes
    table, roles = with_joined_mapping(table, roles, remembered)
    forms = read_forms(rows_where(table, options.where, notes, roles.by_index()), roles, notes)
    named = {name: list(map(as_value, forms.table.column(i))) for name, i in indexes.items()}
    words = without_enclosures(forms.inputs, symbols, notes)
    return WordList(loaded.name, words, forms.table.lines, forms.mappings, notes, named)


class _Likeness(NamedTuple):
    """How a column is like the grammar's forms. An earlier field outweighs all the later ones."""

    is_mostly_known: bool
    is_segmented: bool
    has_special_letters: bool
    is_best_known: bool
    is_spaced_alike: bool


def _like_the_grammar(
    table: Table, symbols: Set[str], options: ReadOptions, notes: list[str]
) -> int | None:
    """The number of the one column that is most like the grammar's forms, as WikiPron's second is.

    The letters of "sheep" may all be symbols of IPA too, so spaces and letters such as ʃ count.
    """
    keys, known = list(map(key, table.names)), set("".join(symbols))
    samples = {
        index: words
        for index in table.used_columns()
        if keys[index] not in NOT_FORMS
        and 2 * len(set(words := filled(table.sample(index)))) > len(words)
        and not (holds_numbers(words) or holds_tags(words))
    }
    if len(samples) < 2 or "input" in keys:
        return None
    letters = {i: list(filter(count_letters, "".join(words))) for i, words in samples.items()}
    shares = {i: sum(c in known for c in own) / max(len(own), 1) for i, own in letters.items()}

    def likeness(index: int) -> _Likeness:
        words, share = samples[index], shares[index]
        is_spaced = 2 * sum(" " in word for word in words) > len(words)
        is_segmented = bool(options.spaced) and is_spaced and looks_like_segments(words, symbols)
        special = sum(any(c in known and not c.isascii() for c in word) for word in words)
        return _Likeness(
            is_mostly_known=share >= 0.8,
            is_segmented=is_segmented,
            has_special_letters=is_segmented or 3 * special > len(words),
            is_best_known=share >= max(shares.values()) - 0.03,
            is_spaced_alike=options.spaced == is_spaced,
        )

    best, second, *_ = sorted(samples, key=likeness, reverse=True)
    is_output = keys[best] in OUTPUT and any(name in INPUT for name in keys)
    if shares[best] < 0.8 or likeness(best) == likeness(second) or is_output:
        return None
    notes.append(
        f"{table.name}: read {table.label(best)}, which is written most like the lexicon. "
        "Change this with --input-column."
    )
    return best + 1
