"""The explanation of an output by its best rule, for models whose rules have hits and scope."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from functools import partial
from heapq import nlargest
from types import SimpleNamespace
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.engine.asking import Asked, Prediction, Question
from mingen_db.options.declarations import EXAMPLES
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row

_MAPPINGS = """SELECT min(mapping_id), max(mapping_id) FROM _store.rule_counts
    WHERE rule_id IN (SELECT unnest(?::INTEGER[]))"""


class Description(NamedTuple):
    notation: str
    left_members: list[str]
    right_members: list[str]
    impugned_by: int | None
    impugnment: str


_COLUMNS = [
    *Prediction._fields,
    *Description._fields,
    *("underlying", "repairs", "support", "exceptions", "weights"),
]


def explain_by_rules(
    connection: Connection,
    question: Question,
    weigh: Callable[[Connection, Asked], Mapping[tuple[str, str], list[str]]] | None = None,
) -> Result:
    """The rows of `predict`, each with its rule, its repairs and the words behind it.

    `weigh` gives the lines of the column `weights`, by mapping and output.
    """
    answers = question.predict(question.top)
    predictions = answers.predictions[0]
    rule_ids = sorted({p.rule_id for p in predictions if p.rule_id is not None})
    descriptions = describe_rules(connection, rule_ids)
    most = question.examples or EXAMPLES.default
    words = _nearest_words(connection, rule_ids, predictions[0].input, most)
    sql = resources.read_sql("commands/explain_repairs")
    derived = connection.execute(sql, answers.asked.arguments()).fetchall()
    repairs = {(rule_id, output): rest for rule_id, output, *rest in derived}
    weights = weigh(connection, answers.asked) if weigh else {}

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
    return Result(_COLUMNS, rows, [], answers.warnings, layout=partial(paragraphs, _fields))


def describe_rules(connection: Connection, rule_ids: Iterable[int]) -> dict[int, Description]:
    statement = resources.read_sql("commands/described_rules")
    ids = list(rule_ids)
    first, last = first_row(connection, _MAPPINGS, [ids])
    rows = connection.execute(statement, {"rule_ids": ids, "first": first, "last": last}).fetchall()
    descriptions = {}
    for rule_id, notation, left, right, confidence, by, narrower, *residue, limit in rows:
        impugnment = ""
        if by is not None:
            impugnment = (
                f"Outside rule {by} ({narrower}) it gets {_right(*residue)}, "
                f"so its confidence falls from {confidence:.4f} to {limit:.4f}."
            )
        descriptions[rule_id] = Description(notation, left, right, by, impugnment)
    return descriptions


def _right(hits: int, scope: int, weighted_hits: float | None, weighted_scope: float | None) -> str:
    plain = f"{hits:,} of {scope:,} right"
    if weighted_scope is None:
        return plain
    return f"{plain}, or {weighted_hits:,.6g} of {weighted_scope:,.6g} by weight"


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


def paragraphs(
    fields: Callable[[SimpleNamespace], dict[str, list[str]]], result: Result
) -> Iterator[str]:
    """A paragraph for each output, whose columns are too many and too wide to stand side by side.

    `fields` gives a row's lines, by their label.
    """
    for place, values in enumerate(result.rows):
        row = SimpleNamespace(**dict(zip(result.columns, values, strict=True)))
        if place:
            yield ""
        tag = "" if row.mapping == "default" else f"{row.mapping}: "
        if row.rule_id is None:
            yield f"{tag}{row.input}: no rule applies."
            continue
        yield f"{tag}{row.input} → {row.output}{' (attested)' if row.attested else ''}"
        for label, lines in fields(row).items():
            for number, line in enumerate(filter(None, lines)):
                yield f"  {'' if number else label:<12}{line}"


def _fields(row: SimpleNamespace) -> dict[str, list[str]]:
    steps = f"{row.underlying} becomes {row.output} by {', then '.join(row.repairs)}"
    counts = f"{row.hits:,} of {row.scope:,}"
    if hasattr(row, "weighted_scope"):
        counts += f", or {row.weighted_hits:,.6g} of {row.weighted_scope:,.6g} by weight"
    return {
        "score": [f"{row.score:.4f}, probability {row.probability:.4f}"],
        "rule": [row.notation, f"rule {row.rule_id}: right for {counts}"],
        "left class": [" ".join(row.left_members)],
        "right class": [" ".join(row.right_members)],
        "repairs": [steps] if row.repairs else [],
        "impugned": [row.impugnment],
        "weights": row.weights,
        "support": _counted_off(row.support, row.hits),
        "exceptions": _counted_off(row.exceptions, row.scope - row.hits),
    }


def _counted_off(shown: list[str], total: int) -> list[str]:
    if total > len(shown):
        return [*shown, f"and {total - len(shown):,} more"]
    return shown or ["none"]
