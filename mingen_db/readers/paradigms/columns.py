"""Which columns of a table of paradigms hold the lexeme, the cell and the forms."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from statistics import fmean

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import counted, some
from mingen_db.readers.lexicons.notation import is_gap
from mingen_db.readers.lexicons.roles import (
    Found,
    described,
    free_columns,
    is_feats,
    option_index,
    with_upos,
)
from mingen_db.readers.tables import column_names as names
from mingen_db.readers.tables.column_names import holds_numbers, holds_tags, key
from mingen_db.readers.tables.headers import SAMPLE
from mingen_db.readers.tables.raw_table import RawTable, texts
from mingen_db.readers.tables.table import Table, make_table

_LONG_ROLES = ("lexeme", "form", "cell")
_USUAL_NAMES = {
    "lexeme": ("lexeme", "lexeme_id", "lemma"),
    "cell": ("cell", "cell_id", "slot", *names.MAPPING),
    "form": ("phon_form", "form", "orth_form", "inflected_form", "wordform", "word_form"),
    "frequency": names.FREQUENCY,
}

# Paralex's columns that say which forms belong together.
FLEXEME = ("flexeme", "flexeme_id", "flexemes")
OVERABUNDANCE = ("overabundance_tag", "overabundance_tags")
ANALYSIS = ("analysis_tag",)

_NOT_CELLS = names.NOT_FORMS | {
    *FLEXEME,
    *OVERABUNDANCE,
    *ANALYSIS,
    "remark",
    "remarks",
    "declension",
    "conjugation",
    "inflection_class",
}
_GLOSSES = ("gloss", "meaning", "translation")

# The columns that the options give for each role. Only the cell may have several.
Wanted = Mapping[str, Sequence[str | int]]

# Fewer rows than this say nothing by repeating a form.
_ENOUGH_ROWS = 4
# Fewer rows than this need not repeat a change.
_ROWS_THAT_REPEAT = 12
# Two forms of a lexeme share half of their letters, or else this much more than strangers do.
_ALIKE, _MORE_ALIKE = 0.5, 0.2
# Doublets aside, a long table has one row for each lexeme and cell.
_NEARLY_ALL = 0.9


@dataclass(frozen=True)
class Columns:
    """A long table has one column of `forms`, and one or more that together name the `cell`.

    A wide one has a column of `forms` for each cell.
    """

    lexeme: int | None
    cell: list[int]
    forms: list[int]
    frequency: int | None
    weight: int | None

    def by_index(self) -> dict[int, str]:
        roles = {"lexeme": self.lexeme}
        if self.cell:
            roles |= {"cell": self.cell[0], "form": self.forms[0]}
        return {index: role for role, index in roles.items() if index is not None}


def paradigm_table(raw: RawTable, header: bool | None, wanted: Wanted, notes: list[str]) -> Table:
    """Only a header can name a wide table's cells, so it is guessed at only for a long one."""
    given = [str(column) for own in wanted.values() for column in own if key(column) != "none"]
    rows = raw.rows[:SAMPLE]
    columns = ([row[i] for row in rows if i < len(row)] for i in range(max(map(len, rows))))
    is_numbered = bool(wanted["cell"]) and str(wanted["cell"][0]).isdecimal()
    may_lack_header = is_numbered or any(map(holds_tags, columns))
    if header is None and not may_lack_header:
        header = True
    named = [column for role in _LONG_ROLES for column in wanted[role] or (None,)]
    return make_table(raw, notes, header, [name for name in given if not name.isdecimal()], named)


def find_columns(
    table: Table,
    wanted: Wanted,
    attributes: Collection[int],
    chosen_cells: Collection[str],
    notes: list[str],
    *,
    in_pairs: bool = True,
) -> Columns:
    """By option, else by name, else by content and position.

    Unless the cells are learned `in_pairs`, a wide table may have just one.
    """
    found = {role: _by_option(table, role, own) for role, own in wanted.items() if own}
    given = [index for indexes in found.values() for index in indexes]
    if len(set(given)) < len(given):
        raise UsageError("Two of the --...-column options name the same column.")

    def free() -> list[int]:
        return [index for index in free_columns(table, found) if index not in attributes]

    for role, usual in _USUAL_NAMES.items():
        matches = [i for name in usual for i in free() if key(table.names[i]) == name]
        if role == "frequency":
            matches = [index for index in matches if holds_numbers(table.sample(index))]
        if matches:
            found.setdefault(role, matches[:1])
    if tags := [index for index in free() if holds_tags(table.sample(index))]:
        found.setdefault("cell", tags[:1])
    if not wanted["cell"] and "cell" in found and is_feats(table, found["cell"][0]):
        found["cell"] = with_upos(table, found["cell"][0], free())
    if not found.get("cell") and ("cell" in found or not found.get("form")):
        if wanted["form"]:
            raise UsageError("--form-column is for a long table, which has a --cell-column.")
        found.pop("form", None)
        unchosen = [index for index in free() if table.names[index] not in chosen_cells]
        found.setdefault("lexeme", _naming_column(table, unchosen, in_pairs=in_pairs))
        # A wildcard ranges over the cells, and must not take in a gloss or a gender.
        has_chosen_cells = bool(chosen_cells) and not any("*" in cell for cell in chosen_cells)
        return _wide(table, found, free(), has_chosen_cells, in_pairs, notes)
    return _long(table, found, free(), wanted, notes)


def _by_option(table: Table, role: str, columns: Sequence[str | int]) -> list[int]:
    indexes = (option_index(table, role, column) for column in columns if key(column) != "none")
    return [index for index in indexes if index is not None]


def _naming_column(table: Table, free: list[int], *, in_pairs: bool) -> list[int]:
    """A gloss, or the row names that R and pandas write. Row numbers name least."""
    glosses = [index for index in free if key(table.names[index]) in _GLOSSES]
    rows = [0] if free[:1] == [0] and key(table.names[0]) in ("", "index", "unnamed_0") else []
    rows_first = in_pairs and not holds_numbers(table.sample(0))
    return (rows + glosses if rows_first else glosses + rows)[:1]


def _long(table: Table, found: Found, free: list[int], wanted: Wanted, notes: list[str]) -> Columns:
    needed = [role for role in _LONG_ROLES if not found.get(role)]
    linking = (*OVERABUNDANCE, *ANALYSIS, *(() if "lexeme" in needed else FLEXEME))
    words = [index for index in free if not holds_numbers(table.sample(index))]
    words = [index for index in words if key(table.names[index]) not in linking]
    if len(words) < len(needed) or (table.has_header and len(words) > len(needed) > 0):
        raise DataError(
            f"cannot tell which column holds the {' and which the '.join(needed)}. Pass "
            f"{' and '.join(f'--{role}-column' for role in needed)}; or, if each column is a "
            "cell, --cell-column none. Repeat --cell-column if several together name the cell.",
            table.name,
        )
    found = {role: indexes for role, indexes in found.items() if indexes}
    found |= {role: [index] for role, index in zip(needed, words, strict=False)}

    def is_obvious(role: str) -> bool:
        usual = [index for index, name in enumerate(table.names) if key(name) in _USUAL_NAMES[role]]
        return key(table.names[found[role][0]]) == role or usual == found[role][:1]

    if not all(wanted[role] or is_obvious(role) for role in _LONG_ROLES):
        notes.append(
            f"{table.name}: read {described(table, found)}. Change this with --lexeme-column, "
            "--cell-column and --form-column."
        )
    return _columns(found, found["form"])


def _wide(
    table: Table,
    found: Found,
    free: list[int],
    has_chosen_cells: bool,
    in_pairs: bool,
    notes: list[str],
) -> Columns:
    if not table.has_header:
        raise DataError(
            "has neither a header that names the cells nor a column of them. Add a header, or "
            "pass --cell-column.",
            table.name,
        )
    cells = [index for index in free if table.names[index]]
    lexeme = found["lexeme"][0] if found["lexeme"] else None
    if not has_chosen_cells:
        cells = [i for i in cells if key(table.names[i]) not in _NOT_CELLS]
        cells = [index for index in cells if not holds_numbers(table.sample(index))]
        others = [index for index in free if index not in cells]
        _refuse_labels(table, cells, others, lexeme, notes, has_attributes=in_pairs)
        note = f"{table.name}: read {counted(len(cells), 'column')} as cells: "
        note += some([table.names[index] for index in cells], 12)
        if unused := [table.label(i) for i in table.used_columns() if i not in cells]:
            note += f"; and not {some(unused, 12)}"
        notes.append(f"{note}. Choose them with --cell.")
    # With no column of lexemes, a single cell would be a word list less its first word.
    if len(cells) < (2 if in_pairs or lexeme is None else 1):
        raise DataError(
            "needs a column for each of two or more cells, or the columns lexeme, cell and form, "
            "separated by tabs, commas or semicolons.",
            table.name,
        )
    name, uses = Counter(table.names[index] for index in cells).most_common(1)[0]
    if uses > 1:
        raise DataError(f"{uses} columns are called {name}. Give each cell its own.", table.name)
    return _columns(found, cells)


def _columns(found: Found, forms: list[int]) -> Columns:
    lexeme, frequency, weight = (
        found[role][0] if found.get(role) else None for role in ("lexeme", "frequency", "weight")
    )
    return Columns(lexeme, found.get("cell", []), forms, frequency, weight)


def _refuse_labels(
    table: Table,
    cells: list[int],
    others: list[int],
    lexeme: int | None,
    notes: list[str],
    *,
    has_attributes: bool,
) -> None:
    """A long table with unusual headers would otherwise be learned as if it were wide.

    A cell may have few different forms, as when "lat" is the singular of "lati" and of "ladi". But
    those resemble another cell of their rows, which a tense or a gender does not. The lexemes of a
    long table do too, and are known by their having each label once. `others` are the columns that
    have no use yet.
    """
    columns = {index: texts(table.column(index)) for index in (*cells, *others)}
    repeating = [index for index, fields in columns.items() if _repeats(fields)]
    names = [] if lexeme is None else texts(table.column(lexeme))
    is_one_row_each = 0 < len(set(names)) == len(names) and not holds_numbers(names)
    for index in (index for index in cells if index in repeating):
        own = columns[index]
        labels = [columns[i] for i in repeating if i != index and not _resemble(own, columns[i])]
        is_long = len(set(zip(own, *labels, strict=True))) >= _NEARLY_ALL * len(own)
        is_form = any(_resemble(own, columns[other]) for other in cells if other != index)
        if not is_form or (is_long and not is_one_row_each):
            forms = [text for text in own if not is_gap(text)]
            otherwise = ", or name this one with --attribute" if has_attributes else ""
            raise DataError(
                f"{table.label(index)} has {counted(len(set(forms)), 'value')} in {len(forms):,} "
                "rows, so it hardly holds a cell's forms. If each row is one form, pass "
                "--lexeme-column, --cell-column and --form-column. If each column is a cell, "
                f"choose them with --cell{otherwise}.",
                table.name,
            )
    if (doubtful := [index for index in cells if index in repeating]) and not is_one_row_each:
        notes.append(
            f"{table.name}: the forms of {table.label(doubtful[0])} repeat, and were taken for a "
            "neutralizing cell. If they name the lexemes, with a row for each form, pass "
            "--lexeme-column, --cell-column and --form-column."
        )


def _repeats(fields: Sequence[str]) -> bool:
    forms = [text for text in fields if not is_gap(text)]
    return len(forms) >= max(_ENOUGH_ROWS, 2 * len(set(forms)))


def _resemble(column: Sequence[str], other: Sequence[str]) -> bool:
    """Whether the two fields of a row look like forms of one word."""
    pairs = [
        (a.replace(" ", ""), b.replace(" ", ""))
        for a, b in zip(column, other, strict=True)
        if not is_gap(a) and not is_gap(b)
    ]
    pairs = pairs[:: max(1, len(pairs) // SAMPLE)]
    if not pairs:
        return False
    matchers = [SequenceMatcher(None, a, b) for a, b in pairs]
    # An ending such as "are" resembles its words too, but leaves another stem over in each row.
    changes = {
        tuple((a[i:j], b[k:m]) for kind, i, j, k, m in matcher.get_opcodes() if kind != "equal")
        for (a, b), matcher in zip(pairs, matchers, strict=True)
    }
    if len(pairs) >= _ROWS_THAT_REPEAT and len(changes) >= _NEARLY_ALL * len(set(pairs)):
        return False
    halfway = pairs[len(pairs) // 2 :] + pairs[: len(pairs) // 2]
    strangers = [
        SequenceMatcher(None, a, b).ratio()
        for shifted in (pairs[1:], halfway)
        for (a, _), (partner, b) in zip(pairs, shifted, strict=False)
        if a != partner
    ]
    likeness = fmean(matcher.ratio() for matcher in matchers)
    return likeness >= min(_ALIKE, fmean(strangers or [1]) + _MORE_ALIKE)
