"""Deals a lexicon's lexemes into folds, and lists the grammars that a cross-validation needs."""

import hashlib
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

from mingen_db.batches.parts import split
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import quoted, some
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.numbers import Value, as_numbers
from mingen_db.studies.design import Design

_LEXEME_COLUMNS = ("lexeme", "lexeme_id", "lemma")


@dataclass(frozen=True)
class Membership:
    """For each row of the lexicon: its lexeme, its fold, and its lexeme's turn to be learned.

    The folds are numbered from 1, and `fold_names` has what each is called.
    """

    lexemes: list[str]
    folds: list[int]
    turns: list[int]
    fold_names: Sequence[Value]


class Run(NamedTuple):
    """One mapping, learned from the first `size` lexemes outside a fold and tested on the fold."""

    size: int | None
    fold: int
    mapping: str


def deal(lexicon: Lexicon, design: Design, notes: list[str]) -> Membership:
    """The shuffle is by a hash of the seed and the lexeme, so the order of rows has no say."""
    lexemes = _lexemes(lexicon, design.lexeme_column, notes)
    shuffled = sorted(
        set(lexemes), key=lambda name: hashlib.sha256(f"{design.seed}\n{name}".encode()).digest()
    )
    # A lexeme whose rows all have weight 0 comes last, so that it moves no other's fold or turn.
    in_use = {name for name, row in zip(lexemes, lexicon.lexemes, strict=True) if row.weight != 0}
    shuffled.sort(key=lambda name: name not in in_use)
    if design.fold_column is None:
        folds, names = _dealt_folds(lexicon, lexemes, shuffled, design.folds)
    else:
        folds, names = _fixed_folds(lexicon, design.fold_column)
    available = _fewest_left(lexemes, folds)
    if max(design.sizes, default=0) > available:
        raise UsageError(
            f"--sizes can be {available:,} at most: that many lexemes are left beside a fold."
        )
    if design.order == "frequency":
        frequencies = _frequencies(lexicon, lexemes)
        shuffled.sort(key=lambda name: (name not in in_use, -frequencies[name]))
    turns = {name: place for place, name in enumerate(shuffled)}
    return Membership(lexemes, folds, [turns[name] for name in lexemes], names)


def _dealt_folds(
    lexicon: Lexicon, lexemes: list[str], shuffled: list[str], wanted: int | None
) -> tuple[list[int], Sequence[Value]]:
    count = wanted or len(shuffled)
    if not 2 <= count <= len(shuffled):
        cause = f"{max(count, 2):,} folds need as many lexemes, and it has {len(shuffled):,}."
        advice = " Give fewer --folds, or --leave-one-out." if len(shuffled) > 1 else ""
        raise DataError(cause + advice, lexicon.name)
    folds = {name: place % count + 1 for place, name in enumerate(shuffled)}
    return [folds[name] for name in lexemes], range(1, count + 1)


def _fixed_folds(lexicon: Lexicon, column: str) -> tuple[list[int], Sequence[Value]]:
    values = _values(lexicon, "--fold-column", column)
    names = sorted(set(values))
    if places := as_numbers(names):
        # Though they are text, 2.1 comes before 10.1.
        names = [name for _, name in sorted(zip((n or 0 for n in places), names, strict=True))]
    if len(names) < 2:
        cause = f"--fold-column needs two folds or more, and every row has {quoted(names[0])}."
        raise DataError(cause, lexicon.name)
    numbers = {name: number for number, name in enumerate(names, start=1)}
    return [numbers[value] for value in values], names


def _fewest_left(lexemes: list[str], folds: list[int]) -> int:
    """How many lexemes there are to learn from, beside the fold that keeps most to itself."""
    placed = set(zip(lexemes, folds, strict=True))
    spread = Counter(lexeme for lexeme, _ in placed)
    alone = Counter(fold for lexeme, fold in placed if spread[lexeme] == 1)
    return len(spread) - max(alone.values(), default=0)


def fixed_fold_warnings(lexicon: Lexicon, membership: Membership, design: Design) -> list[str]:
    """On what would make an accuracy from the user's own folds mislead."""
    warnings = []
    first: dict[tuple[str, str], int] = {}
    for place, row in enumerate(lexicon.lexemes):
        earlier = first.setdefault((membership.lexemes[place], row.mapping), place)
        if membership.folds[earlier] != membership.folds[place]:
            warnings.append(
                f"{lexicon.name}: lines {lexicon.lexemes[earlier].line} and {row.line} put "
                f"{quoted(membership.lexemes[place])} in two folds, so it is tested after it has "
                "been learned."
            )
            break
    training = [name for name in membership.fold_names if key(name) in ("train", "training")]
    if training and not {"fold", "word", "output"}.intersection(design.by):
        warnings.append(
            f"Every fold is tested on what the others teach, {quoted(training[0])} too. For the "
            "accuracy of one fold alone, pass --by fold."
        )
    return warnings


def count_runs(
    lexicon: Lexicon, membership: Membership, design: Design, *, is_separable: bool
) -> tuple[int, int]:
    """How many runs `plan_parts` would list, and about how many pairs they learn from in all."""
    mappings = [row.mapping for row in lexicon.lexemes]
    rows = Counter(mappings)
    folds, lexemes = len(set(membership.folds)), len(set(membership.lexemes))
    if is_separable:
        runs = Counter(mapping for _, mapping in set(zip(membership.folds, mappings, strict=True)))
    else:
        runs = Counter(dict.fromkeys(rows, folds))
    sizes = design.sizes or (lexemes - lexemes / folds,)
    pairs = sum(runs[mapping] * rows[mapping] for mapping in rows) * sum(sizes) / lexemes
    return runs.total() * len(sizes), round(pairs)


def plan_parts(
    lexicon: Lexicon, membership: Membership, design: Design, part_size: int | None
) -> list[list[Run]]:
    """The runs that have something to test, in parts of about `part_size` pairs.

    Without a size, a part is one fold with all its mappings, just as a build would see them.
    A model whose mappings learn from each other would else see the words that it is tested on.
    """
    mappings = [row.mapping for row in lexicon.lexemes]
    rows = Counter(mappings)
    sizes: tuple[int | None, ...] = design.sizes or (None,)
    if part_size is None:
        folds = product(sizes, sorted(set(membership.folds)))
        return [[Run(size, fold, mapping) for mapping in sorted(rows)] for size, fold in folds]
    tested = sorted(Counter(zip(membership.folds, mappings, strict=True)).items())
    lexemes = len(set(membership.lexemes))
    pairs = {
        Run(size, fold, mapping): held_out + rows[mapping] * (size or lexemes) // lexemes
        for size in sizes
        for (fold, mapping), held_out in tested
    }
    return split(pairs, part_size)


def _lexemes(lexicon: Lexicon, column: str | None, notes: list[str]) -> list[str]:
    """By a column of the lexicon's own, or else by the input after preprocessing."""
    names = {key(name): name for name in lexicon.extras}
    if column is None:
        column = next((names[name] for name in _LEXEME_COLUMNS if name in names), None)
        if column:
            notes.append(
                f"{lexicon.name}: rows with the same {column} stay in one fold. To go by the "
                "input instead, pass --lexeme-column none."
            )
    own = key(lexicon.settings.get("input_column")), str(lexicon.input_number)
    if column is None or key(column) in ("none", *own):
        gap = " " if lexicon.transcription.spaced else ""
        return [normalize(gap.join(row.input)) for row in lexicon.lexemes]
    return [str(value) for value in _values(lexicon, "--lexeme-column", column)]


def _values(lexicon: Lexicon, option: str, column: str) -> list[Any]:
    """A column of the lexicon's own, which every row must fill."""
    name = lexicon.extra_named(column)
    if name is None:
        raise UsageError(
            f"{option} {column}: {lexicon.name} has no such column. Its columns besides "
            f"forms, mapping and frequency: {some(list(lexicon.extras), 20) or 'none'}."
        )
    values = lexicon.extras[name]
    if None in values:
        cause = f"{name} is empty, so this row has no fold. Fill it in."
        raise DataError(cause, lexicon.name, lexicon.lexemes[values.index(None)].line)
    return values


def _frequencies(lexicon: Lexicon, lexemes: list[str]) -> dict[str, float]:
    by_lexeme = defaultdict(list)
    for row, name in zip(lexicon.lexemes, lexemes, strict=True):
        if row.frequency is None:
            cause = "no frequency, which --order frequency needs for every row."
            raise DataError(cause, lexicon.name, row.line)
        by_lexeme[name].append(0 if row.weight == 0 else row.frequency)
    return {name: math.fsum(frequencies) for name, frequencies in by_lexeme.items()}
