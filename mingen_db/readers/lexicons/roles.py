"""Which column holds the inputs, the outputs, the mapping, the frequency and the weight."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import flag, quoted, some
from mingen_db.readers.options import Column, ReadOptions
from mingen_db.readers.tables import column_names as names
from mingen_db.readers.tables.column_names import holds_numbers, holds_tags, key
from mingen_db.readers.tables.table import Table

_ROLES = ("input", "output", "mapping", "frequency", "weight")
_OPTIONAL = ("mapping", "frequency", "weight")


@dataclass(frozen=True)
class Remembered:
    """What a grammar's lexicon called the column of each role, and the keys of all its columns."""

    by_role: Mapping[str, str]
    keys: Set[str]


@dataclass(frozen=True)
class Roles:
    """Column indexes, counted from 0."""

    input: int
    output: int | None = None
    mapping: int | None = None
    frequency: int | None = None
    weight: int | None = None

    def by_index(self) -> dict[int, str]:
        return {index: role for role in _ROLES if (index := getattr(self, role)) is not None}


def wanted_names(options: ReadOptions) -> list[str]:
    """The column names among the options."""
    values = (getattr(options, f"{role}_column") for role in _ROLES)
    return [v for v in values if isinstance(v, str) and not v.isdecimal() and key(v) != "none"]


def remembered_header(remembered: Remembered | None, roles: Sequence[str]) -> list[str]:
    """The lexicon's names for these columns, which together mark a test file's header."""
    own = [remembered.by_role[role] for role in roles if remembered and role in remembered.by_role]
    # A lone name such as "present" is as likely to be the first word of a list.
    return own if len(own) == len(roles) and not all(map(names.is_term, own)) else []


def find_roles(
    table: Table,
    options: ReadOptions,
    notes: list[str],
    roles: Sequence[str] = _ROLES,
    remembered: Remembered | None = None,
    reserved: Iterable[int] = (),
) -> Roles:
    """By option, else by name, else by content and position. Only `roles` are looked for.

    A column is taken for the weights only if an option names it. The `reserved` ones, which the
    user has put to another use, are not guessed at.
    """
    found = _by_option(table, options, roles)
    chosen = set(found)
    found |= {f"reserved {index}": index for index in reserved}
    if remembered:
        _as_in_the_lexicon(table, found, roles, remembered)
    _by_name(table, found, [role for role in roles if role != "weight"])
    _by_content(table, found, roles)
    _by_position(table, found, roles)
    columns = {role: index for role in roles if (index := found.get(role)) is not None}
    guessed = [r for r, i in columns.items() if r not in chosen and key(table.names[i]) != r]
    if guessed and len(table.used_columns()) > 1:
        parts = ", ".join(f"{table.label(index)} as the {role}" for role, index in columns.items())
        flags = ", ".join(flag(f"{role}_column") for role in guessed)
        notes.append(f"{table.name}: read {parts}. Change this with {flags}.")
    return Roles(columns["input"], *(columns.get(role) for role in _ROLES[1:]))


def _by_option(table: Table, options: ReadOptions, roles: Sequence[str]) -> dict[str, int | None]:
    found: dict[str, int | None] = {}
    for role in roles:
        wanted = getattr(options, f"{role}_column")
        if wanted is None:
            continue
        index = option_index(table, role, wanted)
        for other, taken in found.items():
            if index is not None and taken == index:
                raise UsageError(f"--{other}-column and --{role}-column name the same column.")
        found[role] = index
    return found


def option_index(table: Table, role: str, wanted: Column) -> int | None:
    if isinstance(wanted, str):
        exact = [i for i, name in enumerate(table.names) if name == wanted.strip()]
        alike = [i for i, name in enumerate(table.names) if key(name) == key(wanted) != ""]
        if matches := exact or alike:
            return _only(table, role, matches)
        if role in _OPTIONAL and key(wanted) == "none":
            return None
    if str(wanted).isdecimal() and 1 <= int(str(wanted)) <= len(table.names):
        return int(str(wanted)) - 1
    choices = some([table.label(index) for index in table.used_columns()], 20)
    raise DataError(
        f"has no column {quoted(wanted)}. Give --{role}-column the name or number of one of "
        f"{choices}.",
        table.name,
    )


def attribute_indexes(table: Table, wanted: Mapping[str, Column] | None) -> dict[str, int]:
    """The column that --attribute-column gives each attribute."""
    found = {name: option_index(table, "attribute", own) for name, own in (wanted or {}).items()}
    return {name: index for name, index in found.items() if index is not None}


def _only(table: Table, role: str, matches: list[int]) -> int:
    if len(matches) > 1:
        raise DataError(
            f"columns {some([index + 1 for index in matches])} could each be the {role}. "
            f"Rename one, or give its number with --{role}-column.",
            table.name,
        )
    return matches[0]


def _as_in_the_lexicon(
    table: Table, found: dict[str, int | None], roles: Sequence[str], remembered: Remembered
) -> None:
    """A usual name comes first, unless the lexicon had that column too and passed it over.

    After a lexicon of "verb" and "past", a "wug" beside its model "verb" is the input.
    """
    keys = [key(name) for name in table.names]
    own = {role: key(name) for role, name in remembered.by_role.items() if role in roles}
    has_all_forms = all(name in keys for role, name in own.items() if role != "mapping")
    # After a lexicon of "stem" and "word", the "word" beside a "result" is still an input.
    misleading = {} if has_all_forms else {"input": names.OUTPUT, "output": names.INPUT}
    for role, name in own.items():
        if role in found or name in ("", *misleading.get(role, ())):
            continue
        usual = _with_usual_name(table, role, _suited(table, found, role))
        matches = [index for index in _free(table, found) if keys[index] == name]
        if matches and (not usual or keys[usual[0]] in remembered.keys):
            found[role] = _only(table, role, matches)


def _by_name(table: Table, found: dict[str, int | None], roles: Sequence[str]) -> None:
    for role in (role for role in roles if role not in found):
        free, usual = _suited(table, found, role), _usual_names(table, role)
        # As in input_ipa, or "Frequency (per million)".
        begun = [i for i in free if key(table.names[i]).partition("_")[0] in usual]
        is_clear = len(begun) == 1 and role != "mapping"
        if matches := _with_usual_name(table, role, free) or (begun if is_clear else []):
            found[role] = _only(table, role, matches)


def _usual_names(table: Table, role: str) -> Sequence[str]:
    keys = {key(name) for name in table.names}
    pair = next((pair for pair in names.PAIRS if set(pair) <= keys), ())
    return {
        "input": ("input", *pair[:1], *names.INPUT),
        "output": ("output", *pair[1:], *names.OUTPUT),
        "mapping": names.MAPPING,
        "frequency": names.FREQUENCY,
    }[role]


def _with_usual_name(table: Table, role: str, free: list[int]) -> list[int]:
    """The columns with the most usual name that any has."""
    keys = {index: key(table.names[index]) for index in free}
    exact = ([i for i in free if keys[i] == name] for name in _usual_names(table, role))
    return next(filter(None, exact), [])


def _suited(table: Table, found: dict[str, int | None], role: str) -> list[int]:
    free = _free(table, found)
    if role == "frequency":
        return [index for index in free if holds_numbers(table.sample(index))]
    if role == "mapping" or not table.has_header:
        return free
    # `lexeme` or `word` may head a column of ids.
    return [i for i in free if key(table.names[i]) == role or not holds_numbers(table.sample(i))]


def _by_content(table: Table, found: dict[str, int | None], roles: Sequence[str]) -> None:
    free = _free(table, found)
    if "mapping" not in found and (tags := [i for i in free if holds_tags(table.sample(i))]):
        found["mapping"] = _only(table, "mapping", tags)
    if "frequency" in roles and "frequency" not in found and not table.has_header:
        numbers = [i for i in free[2:] if holds_numbers(table.sample(i))]
        words = [i for i in _free(table, found) if i not in numbers]
        if len(numbers) == 1 and not any(holds_numbers(table.sample(i)) for i in words):
            found["frequency"] = numbers[0]


def _by_position(table: Table, found: dict[str, int | None], roles: Sequence[str]) -> None:
    needed = [role for role in ("input", "output") if role in roles and role not in found]
    if not needed:
        return
    free = [i for i in _free(table, found) if key(table.names[i]) not in names.NOT_FORMS]
    free = [i for i in free if not holds_tags(table.sample(i))]
    words = [i for i in free if not holds_numbers(table.sample(i))]
    if len(words) < len(needed) and all(holds_numbers(table.sample(i)) for i in free):
        words = free if len(free) == len(table.used_columns()) else []
    flags = " and ".join(f"--{role}-column" for role in needed)
    if len(words) < len(needed):
        raise DataError(
            f"found no column for the {needed[-1]}. Give a column of {' and one of '.join(needed)}"
            f" forms, separated by tabs, commas or semicolons, or name them with {flags}.",
            table.name,
            table.lines[0],
        )
    if table.has_header and len(words) > len(needed):
        advice = f"Pass {flags}" if "output" in roles else "Head it input"
        raise DataError(
            f"cannot tell which of {some([table.label(i) for i in words], 20)} is the "
            f"{' and which the '.join(needed)}. {advice}.",
            table.name,
        )
    found.update(zip(needed, words, strict=False))


def _free(table: Table, found: dict[str, int | None]) -> list[int]:
    return [index for index in table.used_columns() if index not in found.values()]
