"""Give every symbol of a lexicon its features, or say which have none."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from mingen_db.errors import DataError
from mingen_db.messages import code_points, counted, quoted, some
from mingen_db.options.declarations import SEGMENT_CEILING
from mingen_db.phonetics.features import FeatureTable, Vector
from mingen_db.phonetics.ipa_chart import feature_names
from mingen_db.readers.features.reading import FeatureFile
from mingen_db.readers.lexicons.lexicon import Lexeme
from mingen_db.readers.spacing import count_letters

_LETTERS_IN_A_SEGMENT = 3
LOOK_ALIKES = {"g": "ɡ", "ɡ": "g", ":": "ː", "ː": ":", "'": "ˈ", "’": "ʼ", "ε": "ɛ", "ǝ": "ə"}


class OverLimitError(DataError):
    """Keeps the fault apart from the advice, for a command that has no option to raise a limit."""

    def __init__(self, fault: str, advice: str, source: str, line: int | None = None) -> None:
        super().__init__(f"{fault} {advice}", source, line)
        self.fault = DataError(fault, source, line)


def symbols_of(lexemes: Sequence[Lexeme]) -> list[str]:
    symbols: set[str] = set()
    for lexeme in lexemes:
        symbols.update(lexeme.input, lexeme.output)
    return sorted(symbols)


def first_lines(lexemes: Sequence[Lexeme], symbols: Iterable[str]) -> dict[str, int]:
    """Where each of the symbols first occurs, in that order."""
    wanted = set(symbols)
    lines: dict[str, int] = {}
    for lexeme in lexemes:
        for symbol in lexeme.input + lexeme.output:
            if symbol in wanted:
                lines.setdefault(symbol, lexeme.line)
    return lines


def from_file(file: FeatureFile, symbols: Sequence[str], notes: list[str]) -> FeatureTable:
    for symbol in symbols:
        if symbol in file.conflicts:
            first, second = file.conflicts[symbol]
            raise DataError(
                f"{quoted(symbol)} has other values on line {first}. Remove one of the two rows.",
                file.name,
                second,
            )
    if file.conflicts:
        notes.append(
            f"{file.name}: the first row counts for {some(list(file.conflicts))}, which the "
            "lexicon does not use and the table lists with different values."
        )
    table = file.table
    if " " in symbols:
        # No table can list the space, as its fields are trimmed.
        return replace(table, vectors=table.vectors | {" ": (None,) * len(table.names)})
    return table


def refuse_featureless(
    name: str,
    lexemes: Sequence[Lexeme],
    symbols: Sequence[str],
    table: FeatureTable,
    origin: str,
    *,
    can_rewrite: bool,
) -> None:
    missing = [symbol for symbol in symbols if symbol not in table.vectors]
    if not missing:
        return
    listing = "".join(
        f"\n  {symbol} ({code_points(symbol)}), first on line {line}{_hint(symbol, table)}"
        for symbol, line in first_lines(lexemes, missing).items()
    )
    rewriting = "change them with --rewrites, " if can_rewrite else ""
    raise DataError(
        f"no features in {origin} for {counted(len(missing), 'symbol')}:{listing}\n"
        "Correct the forms, list the symbols in a table given with --features, "
        f"{rewriting}or pass --features none.",
        name,
    )


def refuse_large_inventory(name: str, size: int, limit: int) -> None:
    if size > limit:
        raise OverLimitError(
            f"there are {size:,} distinct segments, over the limit of {limit:,}. If whole words "
            "were taken for segments, pass --unspaced.",
            f"Otherwise raise the limit with --max-segments (at most {SEGMENT_CEILING:,}).",
            name,
        )


def note_odd_symbols(
    name: str, lexemes: Sequence[Lexeme], symbols: Sequence[str], notes: list[str]
) -> None:
    """With no table to check them against, point out the symbols that suggest a fault."""
    words = [symbol for symbol in symbols if count_letters(symbol) > _LETTERS_IN_A_SEGMENT]
    if words:
        listing = [f"{quoted(word)} (line {n})" for word, n in first_lines(lexemes, words).items()]
        notes.append(f"{name}: these are each one segment, though long: {some(listing)}.")
    if "?" in symbols:
        notes.append(
            f'{name}: "?" is a segment, first on line {first_lines(lexemes, "?")["?"]}. If it is '
            "not meant, symbols were lost by saving in a legacy encoding: save the original "
            "as UTF-8."
        )


def note_equal_vectors(symbols: Sequence[str], table: FeatureTable, notes: list[str]) -> None:
    """Names the segments with equal features, and any features added to tell others apart."""
    if table.reserve and (added := table.names[len(feature_names()) :]):
        notes.append(
            "PanPhon gives some segments the same features with and without a diacritic, so "
            f"these features were added: {some(added, 12)}."
        )
    groups: dict[Vector, list[str]] = defaultdict(list)
    for symbol in symbols:
        groups[table.vectors[symbol]].append(quoted(symbol) if symbol == " " else symbol)
    twins = [" = ".join(group) for group in groups.values() if len(group) > 1]
    if table.names and twins:
        notes.append(
            f"Some segments have the same features: {some(twins, 12)}. They stay distinct, "
            "but no class holds one without the other."
        )


def _hint(symbol: str, table: FeatureTable) -> str:
    twin = LOOK_ALIKES.get(symbol)
    if twin and (twin in table.vectors or table.reserve):
        return f"; is it meant for {twin} ({code_points(twin)})?"
    return ""
