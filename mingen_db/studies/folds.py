"""Deals a lexicon's lexemes into folds, and lists the grammars that a cross-validation needs."""

import hashlib
import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from mingen_db.batches.parts import split
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import some
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.tables.column_names import key
from mingen_db.studies.design import Design

_LEXEME_COLUMNS = ("lexeme", "lexeme_id", "lemma")


@dataclass(frozen=True)
class Membership:
    """For each row of the lexicon: its lexeme, that lexeme's fold, and its turn to be learned."""

    lexemes: list[str]
    folds: list[int]
    turns: list[int]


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
    count = design.folds or len(shuffled)
    if not 2 <= count <= len(shuffled):
        cause = f"{max(count, 2):,} folds need as many lexemes, and it has {len(shuffled):,}."
        advice = " Give fewer --folds, or --leave-one-out." if len(shuffled) > 1 else ""
        raise DataError(cause + advice, lexicon.name)
    available = len(shuffled) - math.ceil(len(shuffled) / count)
    if max(design.sizes, default=0) > available:
        raise UsageError(
            f"--sizes can be {available:,} at most: that many lexemes are left beside a fold."
        )
    folds = {name: place % count + 1 for place, name in enumerate(shuffled)}
    if design.order == "frequency":
        frequencies = _frequencies(lexicon, lexemes)
        shuffled.sort(key=lambda name: -frequencies[name])
    turns = {name: place for place, name in enumerate(shuffled)}
    return Membership(lexemes, [folds[name] for name in lexemes], [turns[name] for name in lexemes])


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
    if column is None or key(column) in ("none", key(lexicon.settings.get("input_column"))):
        gap = " " if lexicon.transcription.spaced else ""
        return [gap.join(row.input) for row in lexicon.lexemes]
    if key(column) not in names:
        raise UsageError(
            f"--lexeme-column {column}: {lexicon.name} has no such column. Its columns besides "
            f"forms, mapping and frequency: {some(list(lexicon.extras), 20) or 'none'}."
        )
    values = lexicon.extras[column if column in lexicon.extras else names[key(column)]]
    if None in values:
        cause = f"{column} is empty, so this row has no fold. Fill it in."
        raise DataError(cause, lexicon.name, lexicon.lexemes[values.index(None)].line)
    return [str(value) for value in values]


def _frequencies(lexicon: Lexicon, lexemes: list[str]) -> dict[str, float]:
    by_lexeme = defaultdict(list)
    for row, name in zip(lexicon.lexemes, lexemes, strict=True):
        if row.frequency is None:
            cause = "no frequency, which --order frequency needs for every row."
            raise DataError(cause, lexicon.name, row.line)
        by_lexeme[name].append(row.frequency)
    return {name: math.fsum(frequencies) for name, frequencies in by_lexeme.items()}
