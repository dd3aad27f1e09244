"""What is shown of an extended grammar: the engine's account of its rules, and their weights."""

from collections import defaultdict

from mingen_db import resources
from mingen_db.engine.asking import Asked, Question
from mingen_db.engine.pages import Page, PageRequest
from mingen_db.engine.rule_explanations import explain_by_rules
from mingen_db.engine.rule_reports import rule_page, summarize_rules
from mingen_db.messages import counted
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row

_WEIGHTS_LISTED = 5


def summarize(connection: Connection, name: str) -> str:
    (changes,) = first_row(connection, "SELECT count(*) FROM _store.pattern_changes")
    return summarize_rules(connection, name, changes)


def page(connection: Connection, request: PageRequest) -> Page:
    return rule_page(
        connection,
        request,
        "extended/commands",
        note_on_changes=" A lexeme can count for several.",
        note_on_rules=" The weights of the rules that hold for a word add up. Rules that several "
        "mappings share are listed under the largest. C is a consonant, V a vowel and ⁺ a run of "
        "them.",
    )


def explain(connection: Connection, question: Question) -> Result:
    return explain_by_rules(connection, question, _weights)


def _weights(connection: Connection, asked: Asked) -> dict[tuple[str, str], list[str]]:
    """For each mapping and output, lines that add up to the harmony of its likeliest change."""
    found = connection.execute(
        resources.read_sql("extended/commands/explain_weights"), asked.arguments()
    )
    terms: dict[tuple[str, str], list[tuple[float, str]]] = defaultdict(list)
    for *key, weight, notation, hits, scope in found.fetchall():
        terms[key[0], key[1]].append((weight, f"{notation} ({hits:,} of {scope:,})"))
    lines = {}
    for output, all_terms in terms.items():
        listed, others = all_terms[:_WEIGHTS_LISTED], all_terms[_WEIGHTS_LISTED:]
        if others:
            listed.append((sum(weight for weight, _ in others), counted(len(others), "other rule")))
        listed.append((sum(weight for weight, _ in all_terms), "in all"))
        lines[output] = [f"{weight:+.2f} {text}" for weight, text in listed]
    return lines
