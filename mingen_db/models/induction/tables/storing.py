"""Puts the solution to a table into a grammar file, and takes it out again."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from mingen_db.engine.loading import load_alphabet
from mingen_db.models.induction.hypothesis import JOIN
from mingen_db.models.induction.model import SOLVED
from mingen_db.models.induction.notation import Spelling, write_rule
from mingen_db.models.induction.rule_reader import read_rule
from mingen_db.models.induction.storing import load_spelling
from mingen_db.models.induction.tables.reading import Paradigms
from mingen_db.models.induction.tables.scoring import Scored
from mingen_db.models.induction.tables.table import Solution
from mingen_db.store import definitions
from mingen_db.store.connections import Connection
from mingen_db.store.tables import insert, save_settings

_COLUMNS = {
    "mdl_stems": "lexeme_id lexeme underlying",
    "mdl_affixes": "cell_id cell prefix suffix",
    "mdl_rules": "position notation optional",
    "mdl_forms": "form_id lexeme_id cell_id surface underlying derived rules stages choice_bits "
    "correction_bits silent_bits",
    "mdl_table_bits": "lexicon_bits rule_bits data_bits weighted_total",
    "mdl_searches": "restart state",
}

Row = tuple[object, ...]


def save(
    connection: Connection,
    paradigms: Paradigms,
    scored: Scored,
    settings: Mapping[str, str | None],
    searches: Sequence[bytes] = (),
) -> None:
    """Fills a grammar that is empty, but for any earlier solution."""
    load_alphabet(connection, paradigms.lexicon)
    save_settings(connection, paradigms.lexicon.settings | dict(settings))
    alphabet, (rules, prefixes, suffixes, stems) = paradigms.table.alphabet, scored.solution

    def symbols(morpheme: str) -> list[str]:
        return list(alphabet.decode(morpheme))

    cells = paradigms.cells.items()
    rows: dict[str, Sequence[Row]] = {
        "mdl_stems": _numbered(
            [(name, symbols(stems[n])) for name, n in paradigms.lexemes.items()]
        ),
        "mdl_affixes": _numbered(
            [(c, symbols(prefixes[n]), symbols(suffixes[n])) for c, n in cells]
        ),
        "mdl_rules": _numbered([(write_rule(alphabet, rule), rule.optional) for rule in rules]),
        "mdl_forms": _numbered(_forms(paradigms, scored)),
        "mdl_table_bits": [(scored.lexicon_bits, scored.rule_bits, scored.data_bits, scored.total)],
        "mdl_searches": list(enumerate(search.decode() for search in searches)),
    }
    for table, names in _COLUMNS.items():
        connection.execute(f"DELETE FROM _store.{table}")
        columns = {name: [row[n] for row in rows[table]] for n, name in enumerate(names.split())}
        insert(connection, table, columns)
    definitions.install(connection, SOLVED.sql_folder)


def _numbered(rows: Sequence[Row]) -> list[Row]:
    return [(number, *row) for number, row in enumerate(rows, start=1)]


def _forms(paradigms: Paradigms, scored: Scored) -> list[Row]:
    spelling = paradigms.spelling
    boundary = f" {JOIN} " if spelling.transcription.spaced else JOIN
    lexeme_ids, cell_ids = (
        {number: rank for rank, number in enumerate(names.values(), start=1)}
        for names in (paradigms.lexemes, paradigms.cells)
    )

    def spelled(form: str) -> str:
        text = boundary.join(map(spelling.plain, filter(None, form.split(JOIN))))
        return unicodedata.normalize("NFC", text)

    rows: list[Row] = []
    for index in paradigms.entries_in_order():
        (lexeme, cell, surface), derivation = paradigms.table.entries[index], scored.derived[index]
        stages = derivation.stages
        changing = [n for n, (old, new) in enumerate(pairwise(stages), start=1) if old != new]
        rows.append(
            (
                lexeme_ids[lexeme],
                cell_ids[cell],
                *map(spelled, (surface, stages[0], derivation.form)),
                changing,
                [spelled(stages[position]) for position in changing],
                list(map(float, derivation.rule_bits)) if any(derivation.rule_bits) else [],
                float(derivation.correction_bits),
                derivation.silent_bits,
            )
        )
    return rows


@dataclass(frozen=True)
class Solved:
    """The solution has its stems in the order of `lexemes`, and its affixes in that of `cells`."""

    spelling: Spelling
    lexemes: tuple[str, ...]
    cells: tuple[str, ...]
    solution: Solution


def load(connection: Connection) -> Solved:
    def columns(sql: str) -> list[tuple[str, ...]]:
        return list(zip(*connection.execute(sql).fetchall(), strict=True))

    spelling = load_spelling(connection, exact=True)
    lexemes, stems = columns("SELECT lexeme, underlying FROM _store.mdl_stems ORDER BY lexeme_id")
    cells, *affixes = columns(
        "SELECT cell, prefix, suffix FROM _store.mdl_affixes ORDER BY cell_id"
    )
    notations = connection.execute("SELECT notation FROM mdl_rules").fetchall()
    rules = tuple(read_rule(spelling.alphabet, notation) for (notation,) in notations)
    morphemes = (tuple(map(spelling.alphabet.encode, listed)) for listed in (*affixes, stems))
    return Solved(spelling, lexemes, cells, Solution(rules, *morphemes))


def as_text(connection: Connection) -> str:
    """In the notation that `induce --grammar` reads."""
    return write_solution(load(connection))


def write_solution(solved: Solved) -> str:
    """An empty affix gets no line."""
    spelling, (rules, prefixes, suffixes, stems) = solved.spelling, solved.solution
    stem_lines = [
        f"stem {lexeme}: {spelling.escaped(stem)}"
        for lexeme, stem in zip(solved.lexemes, stems, strict=True)
    ]
    affix_lines = [
        f"{kind} {cell}: {spelling.escaped(affix)}"
        for cell, prefix, suffix in zip(solved.cells, prefixes, suffixes, strict=True)
        for kind, affix in (("prefix", prefix), ("suffix", suffix))
        if affix
    ]
    rule_lines = [f"rule: {write_rule(spelling.alphabet, rule)}" for rule in rules]
    return (
        "\n\n".join("\n".join(part) for part in (stem_lines, affix_lines, rule_lines) if part)
        + "\n"
    )
