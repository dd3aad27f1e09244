"""Reads a solution that a user wrote: a line for each stem and affix, and the rules in order.

stem dog: dog
suffix plural: z
rule: [-sonorant] → [-voice] / [-voice] _
"""

import re
import unicodedata
from difflib import get_close_matches

from mingen_db.errors import DataError
from mingen_db.messages import counted, quoted, some
from mingen_db.models.induction.grammar_reader import RULE_LINE, RuleLines
from mingen_db.models.induction.notation import NOTHING
from mingen_db.models.induction.rule_reader import NotationError, means_nothing, refuse_look_alike
from mingen_db.models.induction.tables.reading import Paradigms
from mingen_db.models.induction.tables.table import Solution
from mingen_db.phonetics.transcription import normalize
from mingen_db.readers.lexicons.forms import clean_forms

_MORPHEME = re.compile(r"(stem|prefix|suffix) (.*:.*)", re.IGNORECASE)
_SHAPES = '"stem LEXEME: FORM", "prefix CELL: FORM", "suffix CELL: FORM" or "rule: A → B / C _ D"'
# A phonologist writes /lab/ and -z, and a word processor may turn the hyphen into a dash.
_PUNCTUATION = "/-‐‑–"


def read_solution(text: str, source: str, paradigms: Paradigms, notes: list[str]) -> Solution:
    """An affix that has no line is empty, and a stem that has none is taken from the table."""
    reader = _Reader(paradigms)
    written = unicodedata.normalize("NFC", text).split("\n")
    numbers = range(1, len(written) + 1)
    for number, line in enumerate(clean_forms(source, written, numbers, notes), start=1):
        try:
            reader.read(number, line)
        except NotationError as error:
            raise DataError(str(error), source, number) from None
    if not reader.rules.in_order and not any(reader.morphemes.values()):
        raise DataError(f"holds no solution. Write lines such as {_SHAPES}.", source)
    prefixes, suffixes = (
        tuple(reader.morphemes[kind].get(cell, "") for cell in range(paradigms.table.cells))
        for kind in ("prefix", "suffix")
    )
    given = reader.morphemes["stem"]
    stems = _surface_stems(paradigms, prefixes, suffixes) | given
    if lacking := [name for name, lexeme in paradigms.lexemes.items() if lexeme not in stems]:
        raise DataError(
            f"no stem is given for {some(lacking)}, and no form shows one between its affixes. "
            f'Add a line such as "stem {lacking[0]}: FORM".',
            source,
        )
    notes += reader.rules.warnings(source)
    taken = [
        f"{name} /{paradigms.spelling.plain(stems[lexeme])}/"
        for name, lexeme in paradigms.lexemes.items()
        if lexeme not in given
    ]
    if taken:
        notes.append(
            f"{source}: no stem is given for {counted(len(taken), 'lexeme')}. Each gets that of "
            f"its first form in which the affixes are unchanged: {some(taken)}."
        )
    in_order = tuple(stems[lexeme] for lexeme in range(paradigms.table.lexemes))
    return Solution(reader.rules.in_order, prefixes, suffixes, in_order)


def _surface_stems(
    paradigms: Paradigms, prefixes: tuple[str, ...], suffixes: tuple[str, ...]
) -> dict[int, str]:
    """From each lexeme's first form in which the affixes stand unchanged, if it has one."""
    stems: dict[int, str] = {}
    for index in paradigms.entries_in_order():
        lexeme, cell, surface = paradigms.table.entries[index]
        stem = surface.removeprefix(prefixes[cell]).removesuffix(suffixes[cell])
        if stem and prefixes[cell] + stem + suffixes[cell] == surface:
            stems.setdefault(lexeme, stem)
    return stems


def _as_typed(numbers: dict[str, int]) -> dict[str, int]:
    """Adds each name without its invisible marks and doubled spaces, as a line is read so."""
    visible = ("".join(c for c in name if unicodedata.category(c) != "Cf") for name in numbers)
    return dict(zip(map(normalize, visible), numbers.values(), strict=True)) | numbers


class _Reader:
    def __init__(self, paradigms: Paradigms) -> None:
        self.rules = RuleLines(paradigms.table.alphabet)
        self.morphemes: dict[str, dict[int, str]] = {"stem": {}, "prefix": {}, "suffix": {}}
        self._spelling = paradigms.spelling
        self._lexemes, self._cells = _as_typed(paradigms.lexemes), _as_typed(paradigms.cells)
        self._alphabet = paradigms.table.alphabet
        self._lines: dict[tuple[str, str], int] = {}
        in_segments = "".join(self._alphabet.codes)
        self._punctuation = " " + "".join(mark for mark in _PUNCTUATION if mark not in in_segments)

    def read(self, number: int, line: str) -> None:
        if rule := RULE_LINE.fullmatch(line):
            self.rules.read(number, *rule.groups())
        elif morpheme := _MORPHEME.fullmatch(line):
            self._read_morpheme(number, morpheme[1].lower(), morpheme[2])
        elif line and not line.startswith("#"):
            raise NotationError(f"{quoted(line)} is no stem, affix or rule. Write {_SHAPES}.")

    def _read_morpheme(self, number: int, kind: str, text: str) -> None:
        is_stem = kind == "stem"
        known = self._lexemes if is_stem else self._cells
        # Both a name and a form may hold a colon, as in "N:PL: o:".
        cuts = [(text[: at.start()].strip(), text[at.end() :]) for at in re.finditer(":", text)]
        name, written = next((cut for cut in reversed(cuts) if cut[0] in known), cuts[0])
        if name not in known:
            nearest = ", ".join(get_close_matches(name, known, n=3, cutoff=0))
            noun = "lexeme" if is_stem else "cell"
            raise NotationError(f"the table has no {noun} {quoted(name)}. The nearest: {nearest}.")
        if (first := self._lines.setdefault((kind, name), number)) != number:
            raise NotationError(
                f"the {kind} of {quoted(name)} is already on line {first}. A morpheme has one "
                "underlying form."
            )
        self.morphemes[kind][known[name]] = self._form(written.strip(self._punctuation))

    def _form(self, written: str) -> str:
        if not written:
            raise NotationError(f"no form follows the colon. Write {NOTHING} for an empty one.")
        if means_nothing(self._alphabet, written):
            return ""
        symbols = self._spelling.symbols(written)
        if unknown := [symbol for symbol in symbols if symbol not in self._alphabet.codes]:
            refuse_look_alike(self._alphabet, unknown[0])
            raise NotationError(
                f"{quoted(written)} holds {quoted(unknown[0])}, which is not a segment of the "
                "feature table. Give one form on a line. To use a segment that no word has, list "
                "it in a table given with --features."
            )
        return self._alphabet.encode(symbols)
