"""Tell a title and a header from the first rows of data."""

import re
from collections import Counter
from collections.abc import Collection
from itertools import combinations, zip_longest

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.phonetics.transcription import change_between
from mingen_db.readers.spacing import looks_like_segments
from mingen_db.readers.tables import column_names as names
from mingen_db.readers.tables.column_names import holds_numbers, holds_tags, is_tag, is_term, key
from mingen_db.readers.tables.numbers import is_missing, is_number
from mingen_db.readers.tables.raw_table import RawTable, Row, filled, texts

SAMPLE = 200
_TITLE_ROWS = 10
# As likely to be the first word of a list as its heading.
_ORDINARY_WORDS = ("present", "base", "root")
# Unlike "word" or "stem", these are hardly ever among the words that someone inflects.
_PLAIN_HEADINGS = ("input", "inputs", "lemma", "lexeme", "test_forms", "test_words", "nonce_words")
_LIST_HEADINGS = (
    "test_forms",
    "test_words",
    "nonce",
    "nonce_words",
    "item",
    "items",
    "stimuli",
    "ipa",
)


def title_rows(raw: RawTable, wanted: Collection[str]) -> int:
    """How many rows stand above the table. `wanted` are column names that the user gave."""
    rows = raw.rows
    usual = Counter(len(filled(row)) for row in reversed(rows[:SAMPLE])).most_common(1)[0][0]
    if all(len(filled(row)) == 1 for row in rows[1:SAMPLE]) and usual == 1:
        return _list_title_rows(rows)
    for position in range(min(len(rows), _TITLE_ROWS)):
        if _is_known_header(rows, position, wanted):
            return position
        if len(filled(rows[position])) == usual and holds_a_pair(rows[position]):
            break
    position = 0
    while position < len(rows) - 1 and _is_title(raw, position, usual):
        position += 1
    return position


def has_header(raw: RawTable, start: int, wanted: Collection[str]) -> bool:
    """Whether the row at `start` names the columns. Raises where it could well be either."""
    first, body = raw.rows[start], raw.rows[start + 1 : start + SAMPLE]
    if _is_known_header(raw.rows, start, wanted):
        return True
    if len(filled(first)) == 1 and all(len(filled(row)) == 1 for row in body):
        return _heads_list(first)
    columns = list(zip_longest(texts(first), *map(texts, body), fillvalue=""))
    forms = []
    for head, *fields in columns:
        if holds_numbers(fields):
            if not is_number(head) and not is_missing(head):
                return True
        elif holds_tags(fields):
            if is_term(head) and not is_tag(head):
                return True
        elif head and not is_tag(head) and not (is_term(head) and head in fields):
            forms.append((head, fields))
    if _has_a_tag(columns):
        return False
    if len(forms) < 2:
        return any(key(head) == "input" for head, _ in forms) and len(filled(first)) == 1
    (left, lefts), (right, rights) = forms[:2]
    if is_term(left) and is_term(right) and not _is_suffixed(left, right):
        return True
    if _spaced(lefts + rights) and not _spaced([left, right]) and min(len(left), len(right)) > 3:
        return True
    return not related(left, right) and _unrelated_is_header(raw, start, forms[0], forms[1])


def is_plain(raw: RawTable, start: int, wanted: Collection[str], header: bool) -> bool:
    """Whether nobody would doubt what `has_header` said of the row at `start`."""
    first, body = raw.rows[start], raw.rows[start + 1 : start + SAMPLE]
    columns = list(zip_longest(texts(first), *map(texts, body), fillvalue=""))
    heads = filled(first)
    if header:
        if _is_known_header(raw.rows, start, wanted):
            return True
        if len(heads) == 1:
            return key(heads[0]) in _PLAIN_HEADINGS or _spaced([*columns[0][1:]])
        return all(map(is_term, heads[:2])) or any(
            is_term(head) and (holds_numbers(fields) or holds_tags(fields))
            for head, *fields in columns
        )
    if len(heads) == 1:
        return not is_term(heads[0])
    if _has_a_tag(columns) or any(_is_transcribed(head, fields) for head, *fields in columns):
        return True
    forms = [column for column in columns if column[0] and not is_number(column[0])]
    if len(forms) < 2:
        return bool(forms) and not is_term(forms[0][0]) and not any(map(str.isalpha, heads[1:]))
    (left, *lefts), (right, *rights) = forms[:2]
    if is_term(left) or is_term(right) or not related(left, right):
        return False
    # The first row changes as another does, or it takes a short ending, or it is in IPA.
    return bool(
        re.fullmatch(rf"{re.escape(left)}[a-z]{{0,3}}", right)
        or re.search("[\u0250-\u02d0]", left + right)
        or change_between(left, right) in map(change_between, lefts, rights)
    )


def _has_a_tag(columns: list[tuple[str, ...]]) -> bool:
    """Whether the first row has a tag, or UD's _, in a column of tags."""
    return any(
        (is_tag(head) and not fields) or ((is_tag(head) or head == "_") and holds_tags(fields))
        for head, *fields in columns
    )


def _is_transcribed(head: str, fields: list[str]) -> bool:
    """Whether it is spaced like the forms below it. Headings such as "1 sg" and "m pl" are not."""
    is_spaced = " " in head and looks_like_segments([head], most=1.4)
    return is_spaced and not re.search(r"\d", head) and (not fields or _spaced(fields))


def _unrelated_is_header(
    raw: RawTable, start: int, first: tuple[str, list[str]], second: tuple[str, list[str]]
) -> bool:
    """Two fields with little in common are a header, or a pair such as go and went."""
    (left, lefts), (right, rights) = first, second
    if _is_transcribed(right, rights):
        return False
    if any(is_term(field) and len(field) > 2 for field in (left, right)):
        return True
    others = lefts + rights
    if others and left[0].isupper() and right[0].isupper() and all(map(_is_lower, others)):
        return True
    alike = sum(map(related, lefts, rights))
    if min(len(left), len(right)) > 4 and not _spaced([left]) and alike > 0.75 * len(lefts):
        raise DataError(
            f"cannot tell whether {quoted(left)} and {quoted(right)} name the columns or are "
            "a pair of forms. Pass --header or --no-header, or head the columns input and output.",
            raw.name,
            raw.lines[start],
        )
    return False


def holds_a_pair(row: Row) -> bool:
    """Whether a row has two forms that look related, and so is no title and no heading."""
    fields = [field for field in filled(row) if not _is_prose(field) and not is_number(field)]
    pairs = combinations(fields[:3], 2)
    return any(related(a, b) and not (is_term(a) and is_term(b)) for a, b in pairs)


def _is_lower(field: str) -> bool:
    return not field[:1].isupper()


def related(left: str, right: str) -> bool:
    """Whether two forms begin alike or share three letters."""
    left, right = (field.replace(" ", "").casefold() for field in (left, right))
    run = min(3, len(left), len(right))
    shared = any(left[i : i + run] in right for i in range(len(left) - run + 1))
    return shared or left[:1] == right[:1]


def _spaced(fields: list[str]) -> bool:
    with_space = [field for field in fields if " " in field]
    return 2 * len(with_space) > len(fields) and looks_like_segments(with_space)


def _is_suffixed(left: str, right: str) -> bool:
    """As in word and words, but not in word and word_ipa."""
    return key(right).startswith(key(left)) and key(right).isalpha()


def _is_known_header(rows: list[Row], position: int, wanted: Collection[str]) -> bool:
    row = rows[position]
    if _holds_names(row, wanted) or _names_ids(row):
        return True
    # Tags and names that recur from row to row, as "present" and "past" may, are data.
    others = [other for other in rows[:_TITLE_ROWS] if other != row]
    if any(is_tag(head) and [head] in (o[i : i + 1] for o in others) for i, head in enumerate(row)):
        return False
    recurs = any(
        key(head) in names.OUTPUT and [other[i : i + 1] for other in others].count([head]) > 1
        for i, head in enumerate(row)
    )
    return _names_both_forms(row) and not recurs and not any(map(_names_both_forms, others))


def _names_both_forms(row: Row) -> bool:
    """One name is not enough: `present, presented` and `input, input` are English verbs."""
    keys = {key(field) for field in row}
    if any(keys.issuperset(pair) for pair in names.PAIRS):
        return True
    others = (*names.OUTPUT, *names.MAPPING, *names.FREQUENCY)
    first_two = [key(field) for field in filled(row)[:2]]
    # Later fields may be glosses, so a name must be among the first two.
    return (
        not keys.isdisjoint(names.INPUT)
        and not keys.isdisjoint(others)
        and any(map(is_term, first_two))
        and not _is_suffixed(first_two[0], first_two[-1])
    )


def _names_ids(row: Row) -> bool:
    """As in CLDF's ID, Language_ID, Form. Ids look alike, and would pass for a pair of forms."""
    keys = {key(field) for field in row}
    has_ids = "id" in keys or any(name.endswith("_id") for name in keys)
    return has_ids and not keys.isdisjoint(names.WORDS)


def _holds_names(row: Row, wanted: Collection[str]) -> bool:
    return bool(wanted) and {key(name) for name in wanted} <= {key(field) for field in row}


def _is_title(raw: RawTable, position: int, usual: int) -> bool:
    fields = filled(raw.rows[position])
    if len(fields) == 1:
        # A header may leave every column but one unnamed.
        return key(fields[0]) != "input"
    set_apart = raw.lines[position + 1] > raw.lines[position] + 1 or fields[0].startswith("#")
    return set_apart and len(fields) != usual and _is_prose(" ".join(fields)) and " " in fields[0]


def _list_title_rows(rows: list[Row]) -> int:
    """In a single column only a comment, or prose above a heading, can be told from a word."""
    lines = [" ".join(filled(row)) for row in rows[:_TITLE_ROWS]]
    prose = next((n for n, line in enumerate(lines) if not _is_prose(line)), len(lines) - 1)
    if _heads_list(rows[prose]):
        return prose
    return next((n for n, line in enumerate(lines[:prose]) if not line.startswith("#")), prose)


def _heads_list(row: Row) -> bool:
    name = key(" ".join(filled(row)))
    return name in (*names.INPUT, *_LIST_HEADINGS) and name not in _ORDINARY_WORDS


def _is_prose(text: str) -> bool:
    return " " in text and not looks_like_segments([text.lstrip("# ")])
