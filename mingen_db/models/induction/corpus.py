"""A list of bare words, read as a lexicon is and encoded for the search."""

from collections.abc import Iterable, Set
from dataclasses import dataclass, replace
from typing import Any

from mingen_db.errors import DataError
from mingen_db.messages import counted, quoted, skipped, some
from mingen_db.models.induction.metrics import metric_type
from mingen_db.models.induction.notation import Spelling
from mingen_db.readers.lexicons.entries import DEFAULT_MAPPING, Entries
from mingen_db.readers.lexicons.forms import read_forms
from mingen_db.readers.lexicons.java_files import is_learner_file
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.lexicons.notation import without_enclosures
from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.lexicons.roles import find_roles, wanted_names
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.conditions import rows_where
from mingen_db.readers.tables.decoding import Decoding
from mingen_db.readers.tables.raw_table import filled
from mingen_db.readers.tables.reading import read_raw_table
from mingen_db.readers.tables.sources import Source
from mingen_db.readers.tables.table import Table, make_table


@dataclass(frozen=True)
class Corpus:
    """`words` are distinct and sorted, so that the order of the list changes no result."""

    lexicon: Lexicon
    spelling: Spelling
    words: list[str]
    lines: list[int]
    notes: list[str]


def read_corpus(source: Any, options: ReadOptions, *, exact: bool = False) -> Corpus:
    """From a path, "-" for standard input, a DataFrame, or the words themselves."""
    lexicon = read_lexicon(_as_input(source), options, _read_words, can_rewrite=False)
    spelling = metric_type(exact=exact).spelling(lexicon.features, lexicon.transcription)
    lines: dict[str, int] = {}
    repeats = []
    for lexeme in lexicon.lexemes:
        if (word := spelling.alphabet.encode(lexeme.input)) in lines:
            repeats.append(lexeme.line)
        lines.setdefault(word, lexeme.line)
    notes = list(lexicon.notes)
    if repeats:
        notes.append(skipped(lexicon.name, repeats, "repeating an earlier word"))
    words = sorted(lines)
    return Corpus(lexicon, spelling, words, [lines[word] for word in words], notes)


def _as_input(source: Any) -> Any:
    if isinstance(source, str) or hasattr(source, "columns") or not isinstance(source, Iterable):
        return source
    import pandas as pd

    return pd.DataFrame({"input": list(source)}, dtype=object)


def _read_words(
    source: Source, options: ReadOptions, decoding: Decoding, symbols: Set[str], notes: list[str]
) -> Entries:
    if is_learner_file(source):
        raise DataError("this is a file of pairs. induce reads one word a line.", source.name)
    raw = read_raw_table(source, decoding, notes, sheet=options.sheet, one_column=True)
    table = make_table(raw, notes, options.header, wanted_names(options), (options.input_column,))
    has_several = len(table.used_columns()) > 1
    try:
        roles = find_roles(table, options, [], ("input",))
    except DataError as error:
        if has_several:
            raise DataError(f"{error} If the table holds paradigms, give --paradigms.") from None
        raise
    if has_several:
        notes.append(
            f"{source.name}: only {table.label(roles.input)} was read; --input-column names "
            "another. If the table holds paradigms, give --paradigms. To learn from the forms of "
            "several columns as bare words, list them in one."
        )
    forms = read_forms(rows_where(table, options.where, notes, roles.by_index()), roles, notes)
    notes += _on_languages(forms.table)
    forms = replace(forms, inputs=without_enclosures(forms.inputs, symbols, notes))
    count = len(forms.inputs)
    return Entries(forms, roles, [DEFAULT_MAPPING] * count, [None] * count, {}, None)


def _on_languages(table: Table) -> list[str]:
    """A CLDF table often holds the word lists of a whole family."""
    for index, name in enumerate(table.names):
        if key(name) in ("language_id", "language", "doculect"):
            languages = list(dict.fromkeys(filled(table.column(index))))
            if len(languages) > 1:
                return [
                    f"{table.name}: the words of {counted(len(languages), 'language')} were read "
                    f"as one list: {some(list(map(quoted, languages)))}. To take one, pass "
                    f"--where \"{name} = '{languages[0]}'\"."
                ]
    return []
