"""Which column holds the inputs, the outputs, the mapping, the frequency and the weight."""

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import flag, quoted, some
from mingen_db.readers.options import Column, ReadOptions, each_column
from mingen_db.readers.tables import column_names as names
from mingen_db.readers.tables.column_names import holds_numbers, holds_tags, key
from mingen_db.readers.tables.joined_labels import LabelPart, joined_labels, label_parts
from mingen_db.readers.tables.raw_table import filled, texts
from mingen_db.readers.tables.table import Table

_ROLES = ("input", "output", "mapping", "frequency", "weight")
_OPTIONAL = ("mapping", "frequency", "weight")
_CLDF_COLUMNS = ("language_id", "parameter_id", "doculect")
_NOT_RIVALS = names.NOT_FORMS.union(names.MAPPING, names.FREQUENCY)

# The columns of each role that is settled so far. A role that the user set to none has no column.
Found = dict[str, list[int]]


@dataclass(frozen=True)
class Remembered:
    """What a grammar's lexicon called the column of each role, and the keys of all its columns.

    Mappings that were joined from several columns have `joined` and `parts` in place of a role.
    """

    by_role: Mapping[str, str]
    keys: Set[str]
    joined: Sequence[str | int] = ()
    parts: Sequence[LabelPart] = ()


@dataclass(frozen=True)
class Roles:
    """Column indexes, counted from 0.

    If several columns are `joined` to name the mapping, `with_joined_mapping` adds its column.
    """

    input: int
    output: int | None = None
    mapping: int | None = None
    frequency: int | None = None
    weight: int | None = None
    joined: tuple[int, ...] = ()
    parts: Sequence[LabelPart] = ()

    def by_index(self) -> dict[int, str]:
        return {index: role for role in _ROLES if (index := getattr(self, role)) is not None}


def wanted_names(options: ReadOptions) -> list[str]:
    """The column names among the options."""
    values = (v for role in _ROLES for v in each_column(getattr(options, f"{role}_column")))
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
    found["reserved"] = list(reserved)
    if remembered:
        if "mapping" not in found:
            _joined_as_in_the_lexicon(table, found, roles, remembered)
        _as_in_the_lexicon(table, found, roles, remembered)
    _by_name(table, found, [role for role in roles if role != "weight"])
    lacks_words = "output" not in roles and "input" not in found
    if lacks_words and (words := _listed_words(table, found, prefers_segments=not remembered)):
        found["input"] = words
    _by_content(table, found, roles)
    if "mapping" not in chosen and len(found.get("mapping", ())) == 1:
        _with_part_of_speech(table, found, remembered)
    _by_position(table, found, roles)
    columns = {role: found[role] for role in roles if found.get(role)}
    guessed = [r for r in columns if r not in chosen and _is_guess(table, found, r, remembered)]
    if guessed and len(table.used_columns()) > 1:
        flags = ", ".join(flag(f"{role}_column") for role in guessed)
        notes.append(f"{table.name}: read {described(table, columns)}. Change this with {flags}.")
    joined = tuple(columns.pop("mapping")) if len(columns.get("mapping", ())) > 1 else ()
    first = {role: indexes[0] for role, indexes in columns.items()}
    output, mapping, frequency, weight = map(first.get, _ROLES[1:])
    return Roles(first["input"], output, mapping, frequency, weight, joined)


def described(table: Table, found: Found) -> str:
    """Such as: "lemma" as the input, "upos" and "feats" as the mapping."""
    labels = {role: " and ".join(map(table.label, indexes)) for role, indexes in found.items()}
    return ", ".join(f"{label} as the {role}" for role, label in labels.items())


def with_joined_mapping(
    table: Table, roles: Roles, remembered: Remembered | None = None
) -> tuple[Table, Roles]:
    """Adds a last column of mappings, if several columns name them."""
    if not roles.joined:
        return table, roles
    indexes, earlier = list(roles.joined), remembered.parts if remembered else ()
    if len(earlier) != len(indexes):
        earlier = ()
    order = [part.name for part in earlier]
    if sorted(order) == sorted(key(table.names[index]) for index in indexes):
        indexes.sort(key=lambda index: order.index(key(table.names[index])))
    labels = joined_labels(table, indexes, earlier)
    rows = [[*row, label] for row, label in zip(table.rows, labels, strict=True)]
    parts = label_parts(table, indexes, earlier)
    joined = replace(table, names=[*table.names, ""], rows=rows)
    return joined, replace(roles, mapping=len(table.names), parts=parts)


def _is_guess(table: Table, found: Found, role: str, remembered: Remembered | None) -> bool:
    """It is none if the column has a usual name, and no column left over could take its place."""
    own = [key(table.names[index]) for index in found[role]]
    usual = _usual_names(table, role)
    if own == [role]:
        return False
    earlier = (remembered.by_role.get(role), *remembered.joined) if remembered else ()
    is_known = all(own) and set(own) <= set(map(key, earlier))
    if not is_known and (len(own) > 1 or own[0] not in usual):
        return True
    if not is_known and own == ["feats"] and not holds_tags(table.sample(found[role][0])):
        return True  # It may hold a word's own features, such as its animacy.

    def is_rival(index: int) -> bool:
        name = key(table.names[index])
        if is_known and remembered and name in remembered.keys:
            return False  # The lexicon had this column too, and passed it over.
        if not set(name.split("_")).isdisjoint(usual):
            return True
        if role == "mapping":
            return holds_tags(table.sample(index))
        # Beside "lemma" and "past", a "gerund" might be the form that is meant.
        return role != "frequency" and names.is_term(name) and name not in _NOT_RIVALS

    return any(map(is_rival, _suited(table, found, role)))


def _by_option(table: Table, options: ReadOptions, roles: Sequence[str]) -> Found:
    found: Found = {}
    for role in roles:
        wanted = each_column(getattr(options, f"{role}_column"))
        indexes = list(dict.fromkeys(option_index(table, role, column) for column in wanted))
        if None in indexes and len(indexes) > 1:
            raise UsageError(f"Give --{role}-column either none or columns, not both.")
        for other in found:
            if set(found[other]).intersection(indexes):
                raise UsageError(f"--{other}-column and --{role}-column name the same column.")
        if wanted:
            found[role] = [index for index in indexes if index is not None]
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
    table: Table, found: Found, roles: Sequence[str], remembered: Remembered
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
        matches = [index for index in free_columns(table, found) if keys[index] == name]
        if matches and (not usual or keys[usual[0]] in remembered.keys):
            found[role] = [_only(table, role, matches)]


def _joined_as_in_the_lexicon(
    table: Table, found: Found, roles: Sequence[str], remembered: Remembered
) -> None:
    """Numbers carry over only to a file of pairs that has no header either."""
    if not remembered.joined:
        return
    by_number = "output" in roles and not table.has_header
    places: dict[str | int, int] = {
        index + 1 if by_number else key(table.names[index]): index
        for index in range(len(table.names))
        if not _is_taken(index, found)
    }
    wanted = {own: own if isinstance(own, int) else key(own) for own in remembered.joined}
    lacking = [own for own in wanted if wanted[own] not in places]
    if not lacking:
        found["mapping"] = [places[name] for name in wanted.values()]
        return
    if not table.has_header:
        return
    others = [index for name, index in places.items() if name not in wanted.values()]
    if whole := _with_usual_name(table, "mapping", others):
        found["mapping"] = whole[:1]
    elif len(lacking) < len(wanted):
        raise DataError(
            f"has no column {quoted(lacking[0])}, and the grammar's mappings are made of "
            f"{some(list(map(quoted, wanted)))}. Add it, or pass --mapping-column with the "
            "columns to use or with none.",
            table.name,
        )


def _with_part_of_speech(table: Table, found: Found, remembered: Remembered | None) -> None:
    """Where the mapping is UD's upos or feats, it may be both. A test file follows its lexicon."""
    (own,), free = found["mapping"], free_columns(table, found)
    features = [i for i in (own, *free) if is_feats(table, i)]
    classes = [i for i in (own, *free) if i not in features and _is_upos(table, i)]
    if not features or not classes or own not in (features[0], classes[0]):
        return
    if remembered and key(remembered.by_role.get("mapping")) == key(table.names[own]) != "":
        return
    found["reserved"].append(classes[0])
    if remembered:
        found["mapping"] = [classes[0], features[0]] if remembered.joined else [features[0]]
    else:
        found["mapping"] = with_upos(table, features[0], classes)


def with_upos(table: Table, feats: int, others: Iterable[int]) -> list[int]:
    """The column of UD's features, after that of the parts of speech if the table has several.

    The features leave the part of speech out, though nouns and adjectives inflect apart.
    """
    upos = next((index for index in others if _is_upos(table, index)), None)
    if upos is not None and len(set(filled(table.column(upos)))) > 1:
        return [upos, feats]
    return [feats]


def _is_upos(table: Table, index: int) -> bool:
    return key(table.names[index]) == "upos" or names.holds_parts_of_speech(table.sample(index))


def is_feats(table: Table, index: int) -> bool:
    return key(table.names[index]) == "feats" or names.holds_ud_features(table.sample(index))


def _by_name(table: Table, found: Found, roles: Sequence[str]) -> None:
    for role in (role for role in roles if role not in found):
        free, usual = _suited(table, found, role), _usual_names(table, role)
        # As in input_ipa, or "Frequency (per million)".
        begun = [i for i in free if key(table.names[i]).partition("_")[0] in usual]
        is_clear = len(begun) == 1 and role != "mapping"
        if matches := _with_usual_name(table, role, free) or (begun if is_clear else []):
            found[role] = [_only(table, role, matches)]


def _listed_words(table: Table, found: Found, prefers_segments: bool) -> list[int]:
    """The words of a CLDF table. Its segments may be missing, or have marks such as + and a/ɑ."""
    columns = {key(table.names[index]): index for index in _suited(table, found, "input")}
    keys = set(map(key, table.names))
    if keys.isdisjoint(_CLDF_COLUMNS) and not ("id" in keys and keys & {"segments", "tokens"}):
        return []
    indexes = [columns[name] for name in names.WORDS if name in columns]
    if not prefers_segments and "form" in columns:
        return [columns["form"]]
    clean = [i for i in indexes if all(re.fullmatch("[^+_/]+", t) for t in texts(table.column(i)))]
    return clean[:1] or ([columns["form"]] if "form" in columns else indexes[:1])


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


def _suited(table: Table, found: Found, role: str) -> list[int]:
    free = free_columns(table, found)
    if role == "frequency":
        return [index for index in free if holds_numbers(table.sample(index))]
    if role == "mapping" or not table.has_header:
        return free
    # `lexeme` or `word` may head a column of ids.
    return [i for i in free if key(table.names[i]) == role or not holds_numbers(table.sample(i))]


def _by_content(table: Table, found: Found, roles: Sequence[str]) -> None:
    free = free_columns(table, found)
    if "mapping" not in found and (tags := [i for i in free if holds_tags(table.sample(i))]):
        # Beside UniMorph's tags, UD's features are what those were converted from.
        others = [index for index in tags if not is_feats(table, index)]
        found["mapping"] = [_only(table, "mapping", others or tags)]
    if "frequency" in roles and "frequency" not in found and not table.has_header:
        numbers = [i for i in free[2:] if holds_numbers(table.sample(i))]
        words = [i for i in free_columns(table, found) if i not in numbers]
        if len(numbers) == 1 and not any(holds_numbers(table.sample(i)) for i in words):
            found["frequency"] = numbers


def _by_position(table: Table, found: Found, roles: Sequence[str]) -> None:
    needed = [role for role in ("input", "output") if role in roles and role not in found]
    if not needed:
        return
    free = [i for i in free_columns(table, found) if key(table.names[i]) not in names.NOT_FORMS]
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
    found |= {role: [index] for role, index in zip(needed, words, strict=False)}


def free_columns(table: Table, found: Found) -> list[int]:
    return [index for index in table.used_columns() if not _is_taken(index, found)]


def _is_taken(index: int, found: Found) -> bool:
    return any(index in indexes for indexes in found.values())
