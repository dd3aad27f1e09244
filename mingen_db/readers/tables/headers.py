"""Tell a title and a header from the first rows of data."""

from collections import Counter
from collections.abc import Collection
from itertools import combinations, zip_longest

from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.readers.spacing import looks_like_segments
from mingen_db.readers.tables import column_names as names
from mingen_db.readers.tables.column_names import holds_numbers, holds_tags, is_tag, is_term, key
from mingen_db.readers.tables.numbers import is_missing, is_number
from mingen_db.readers.tables.raw_table import Grid, Row, filled, texts

SAMPLE = 200
_TITLE_ROWS = 10
# As likely to be the first word of a list as its heading.
_ORDINARY_WORDS = ("present", "base", "root")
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


def title_rows(grid: Grid, wanted: Collection[str]) -> int:
    """How many rows stand above the table. `wanted` are column names that the user gave."""
    rows = grid.rows
    usual = Counter(len(filled(row)) for row in reversed(rows[:SAMPLE])).most_common(1)[0][0]
    if all(len(filled(row)) == 1 for row in rows[1:SAMPLE]) and usual == 1:
        return _list_title_rows(rows)
    for position in range(min(len(rows), _TITLE_ROWS)):
        if _is_known_header(rows, position, wanted):
            return position
        if len(filled(rows[position])) == usual and holds_a_pair(rows[position]):
            break
    position = 0
    while position < len(rows) - 1 and _is_title(grid, position, usual):
        position += 1
    return position


def has_header(grid: Grid, start: int, wanted: Collection[str]) -> bool:
    """Whether the row at `start` names the columns. Raises where it could well be either."""
    first, body = grid.rows[start], grid.rows[start + 1 : start + SAMPLE]
    if _is_known_header(grid.rows, start, wanted):
        return True
    if len(filled(first)) == 1 and all(len(filled(row)) == 1 for row in body):
        return _heads_list(first)
    columns = list(zip_longest(texts(first), *map(texts, body), fillvalue=""))
    forms = []
    for head, *cells in columns:
        if holds_numbers(cells):
            if not is_number(head) and not is_missing(head):
                return True
        elif holds_tags(cells):
            if is_term(head) and not is_tag(head):
                return True
        elif head and not is_tag(head) and not (is_term(head) and head in cells):
            forms.append((head, cells))
    if any(is_tag(head) and (holds_tags(cells) or not body) for head, *cells in columns):
        return False
    if len(forms) < 2:
        return any(key(head) == "input" for head, _ in forms) and len(filled(first)) == 1
    (left, lefts), (right, rights) = forms[:2]
    if is_term(left) and is_term(right) and not _is_suffixed(left, right):
        return True
    if _spaced(lefts + rights) and not _spaced([left, right]) and min(len(left), len(right)) > 3:
        return True
    return not related(left, right) and _unrelated_is_header(grid, start, forms[0], forms[1])


def _unrelated_is_header(
    grid: Grid, start: int, first: tuple[str, list[str]], second: tuple[str, list[str]]
) -> bool:
    """Two cells with little in common are a header, or a pair such as go and went."""
    (left, lefts), (right, rights) = first, second
    if any(is_term(cell) and len(cell) > 2 for cell in (left, right)):
        return True
    others = lefts + rights
    if others and left[0].isupper() and right[0].isupper() and all(map(_is_lower, others)):
        return True
    alike = sum(map(related, lefts, rights))
    if min(len(left), len(right)) > 4 and not _spaced([left]) and alike > 0.75 * len(lefts):
        raise DataError(
            f"cannot tell whether {quoted(left)} and {quoted(right)} name the columns or are "
            "a pair of forms. Pass --header or --no-header, or head the columns input and output.",
            grid.name,
            grid.lines[start],
        )
    return False


def holds_a_pair(row: Row) -> bool:
    """Whether a row has two forms that look related, and so is no title and no heading."""
    cells = [cell for cell in filled(row) if not _is_prose(cell) and not is_number(cell)]
    pairs = combinations(cells[:3], 2)
    return any(related(a, b) and not (is_term(a) and is_term(b)) for a, b in pairs)


def _is_lower(cell: str) -> bool:
    return not cell[:1].isupper()


def related(left: str, right: str) -> bool:
    """Whether two forms begin alike or share three letters."""
    left, right = (cell.replace(" ", "").casefold() for cell in (left, right))
    run = min(3, len(left), len(right))
    shared = any(left[i : i + run] in right for i in range(len(left) - run + 1))
    return shared or left[:1] == right[:1]


def _spaced(cells: list[str]) -> bool:
    with_space = [cell for cell in cells if " " in cell]
    return 2 * len(with_space) > len(cells) and looks_like_segments(with_space)


def _is_suffixed(left: str, right: str) -> bool:
    """As in word and words, but not in word and word_ipa."""
    return key(right).startswith(key(left)) and key(right).isalpha()


def _is_known_header(rows: list[Row], position: int, wanted: Collection[str]) -> bool:
    row = rows[position]
    if _holds_names(row, wanted):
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
    keys = {key(cell) for cell in row}
    if any(keys.issuperset(pair) for pair in names.PAIRS):
        return True
    others = (*names.OUTPUT, *names.MAPPING, *names.FREQUENCY)
    first_two = [key(cell) for cell in filled(row)[:2]]
    # Later cells may be glosses, so a name must be among the first two.
    return (
        not keys.isdisjoint(names.INPUT)
        and not keys.isdisjoint(others)
        and any(map(is_term, first_two))
        and not _is_suffixed(first_two[0], first_two[-1])
    )


def _holds_names(row: Row, wanted: Collection[str]) -> bool:
    return bool(wanted) and {key(name) for name in wanted} <= {key(cell) for cell in row}


def _is_title(grid: Grid, position: int, usual: int) -> bool:
    cells = filled(grid.rows[position])
    if len(cells) == 1:
        # A header may leave every column but one unnamed.
        return key(cells[0]) != "input"
    set_apart = grid.lines[position + 1] > grid.lines[position] + 1 or cells[0].startswith("#")
    return set_apart and len(cells) != usual and _is_prose(" ".join(cells)) and " " in cells[0]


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
