"""Writes the solution to a table as solution_reader.py reads it."""

from mingen_db.models.induction.rule_writer import write_rule
from mingen_db.models.induction.tables.storing import Solved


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
