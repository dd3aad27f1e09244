"""Why a word gets each of its outputs."""

from collections import defaultdict
from collections.abc import Sequence
from difflib import SequenceMatcher
from heapq import nlargest
from typing import Any

from mingen_db import resources
from mingen_db.analysis.glossing import explain_morphs
from mingen_db.analysis.prediction import Prediction, answer
from mingen_db.analysis.requests import (
    GivenAttributes,
    choose_mappings,
    macro_arguments,
    mapping_ids,
    require_count,
    typed_requests,
    with_attributes,
)
from mingen_db.analysis.rule_descriptions import Description, describe_rules
from mingen_db.errors import UsageError
from mingen_db.messages import counted
from mingen_db.models.options import refuse_pair_options
from mingen_db.models.registry import model_of
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row

EXAMPLES = 10
_WEIGHTS_LISTED = 5
COLUMNS = [
    *Prediction._fields,
    *Description._fields,
    *("underlying", "repairs", "support", "exceptions", "weights"),
]


def explain(
    connection: Connection,
    word: str,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    top: int | None = None,
    examples: int | None = None,
) -> Result:
    """The rows of `predict`, each with its rule, its repairs and the words behind it.

    A grammar without mappings gives the word's derivation instead, in `derivations.COLUMNS`,
    and one of slots gives glossed morphs, in `glossing.COLUMNS`.
    """
    model = model_of(connection)
    if not isinstance(word, str):
        raise UsageError(f"explain takes one word, not {word!r}.")
    if not model.has_mappings:
        from mingen_db.analysis.derivations import explain_derivation
        from mingen_db.analysis.solutions import explain_form

        refuse_pair_options(mapping=mapping, attributes=attributes, top=top, examples=examples)
        derive = {"words": explain_derivation, "table": explain_form}[model.learns_from]
        return derive(connection, word)
    require_count("top", top)
    require_count("examples", examples)
    requests = with_attributes(connection, typed_requests(connection, word), attributes)
    if model.rule_form == "slots":
        if examples is not None:
            raise UsageError("--examples does not apply to the slots model. See the view slots.")
        return explain_morphs(connection, requests[0], mapping, top)
    answers = answer(connection, requests, mapping, top)
    predictions = answers.predictions[0]
    rule_ids = sorted({p.rule_id for p in predictions if p.rule_id is not None})
    descriptions = describe_rules(connection, rule_ids)
    words = _nearest_words(connection, rule_ids, predictions[0].input, examples or EXAMPLES)

    parameters = macro_arguments(
        requests, choose_mappings(mapping_ids(connection), requests, mapping)
    )
    derived = connection.execute(resources.read_sql("commands/explain_repairs"), parameters)
    repairs = {(rule_id, output): rest for rule_id, output, *rest in derived.fetchall()}
    query = model.queries.get("explain_weights")
    weights = _weights(connection, query, parameters) if query else {}

    rows: list[Sequence[Any]] = [
        [*p, *Description("", [], [], None, ""), "", [], [], [], []]
        if p.rule_id is None
        else [
            *p,
            *descriptions[p.rule_id],
            *repairs[p.rule_id, p.output],
            words.get((p.rule_id, True), []),
            words.get((p.rule_id, False), []),
            weights.get((p.mapping, p.output), []),
        ]
        for p in predictions
    ]
    return Result(COLUMNS, rows, [], answers.warnings)


def _weights(
    connection: Connection, query: str, parameters: dict[str, Any]
) -> dict[tuple[str, str], list[str]]:
    """For each mapping and output, lines that add up to the harmony of its likeliest change."""
    statement = resources.read_sql(query)
    terms: dict[tuple[str, str], list[tuple[float, str]]] = defaultdict(list)
    for *key, weight, notation, hits, scope in connection.execute(statement, parameters).fetchall():
        terms[key[0], key[1]].append((weight, f"{notation} ({hits:,} of {scope:,})"))
    lines = {}
    for output, all_terms in terms.items():
        listed, others = all_terms[:_WEIGHTS_LISTED], all_terms[_WEIGHTS_LISTED:]
        if others:
            listed.append((sum(weight for weight, _ in others), counted(len(others), "other rule")))
        listed.append((sum(weight for weight, _ in all_terms), "in all"))
        lines[output] = [f"{weight:+.2f} {text}" for weight, text in listed]
    return lines


def _nearest_words(
    connection: Connection, rule_ids: list[int], word: str, most: int
) -> dict[tuple[int, bool], list[str]]:
    """Each rule's hits and misses that are most like the word; ties in the lexicon's order."""
    (is_spaced,) = first_row(connection, "SELECT spaced FROM _store.transcription")
    found = connection.execute(resources.read_sql("commands/rule_words"), {"rule_ids": rule_ids})
    pairs: dict[tuple[int, bool], list[tuple[str, str]]] = defaultdict(list)
    for rule_id, is_hit, source, target in found.fetchall():
        pairs[rule_id, is_hit].append((source, target))
    split = str.split if is_spaced else list
    matcher = SequenceMatcher(b=split(word), autojunk=False)

    def likeness(pair: tuple[str, str]) -> float:
        matcher.set_seq1(split(pair[0]))
        return matcher.ratio()

    return {
        key: [" → ".join(pair) for pair in nlargest(most, listed, key=likeness)]
        for key, listed in pairs.items()
    }
