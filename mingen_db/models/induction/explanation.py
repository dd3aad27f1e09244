"""A word's cheapest derivation in an induced grammar, morpheme by morpheme and rule by rule."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from mingen_db.engine.asking import Question
from mingen_db.errors import DataError
from mingen_db.messages import quoted
from mingen_db.models.induction import storing
from mingen_db.models.induction.hypothesis import START
from mingen_db.models.induction.metrics import ExactMetric, visit_bits
from mingen_db.models.induction.notation import Spelling, write_rule
from mingen_db.models.induction.parsing import Parser
from mingen_db.phonetics.transcription import normalize
from mingen_db.results import Result
from mingen_db.store.connections import Connection

COLUMNS = ["step", "form", "changed", "bits", "source"]


def explain(connection: Connection, question: Question) -> Result:
    """The word need not be one of the list. Its bits are the sum of the column."""
    induced = storing.load(connection)
    spelling, metric, hypothesis = induced.spelling, induced.metric, induced.hypothesis
    word = question.word
    derivation = Parser(metric, hypothesis).parse(_encoded(spelling, word))
    if derivation is None:
        raise DataError(f"The grammar cannot derive {quoted(word)}.")
    visits = visit_bits(hypothesis.hmm, metric.choice_bits)
    forms = list(map(spelling.plain, derivation.stages))
    rows: list[Sequence[Any]] = []
    for state, morpheme in derivation.path:
        bits = visits[state] + (0 if rows else visits[START])
        rows.append(("morpheme", spelling.plain(morpheme), None, bits, hypothesis.name(state)))
    rows.append(("underlying", forms[0], None, 0, ""))
    steps = zip(hypothesis.rules, pairwise(derivation.stages), derivation.rule_bits, strict=True)
    for position, (rule, (before, after), bits) in enumerate(steps, start=1):
        notation = write_rule(spelling.alphabet, rule, spelling.notation)
        rows.append((f"rule {position}", forms[position], before != after, bits, notation))
    rows.append(("surface", forms[-1], None, 0, ""))
    if isinstance(metric, ExactMetric):
        # The column has one type, though a rule that leaves no choice costs a whole 0.
        rows = [(*row[:3], float(row[3]), row[4]) for row in rows]
    return Result(COLUMNS, rows)


def _encoded(spelling: Spelling, word: str) -> str:
    codes, text = spelling.alphabet.codes, normalize(word)
    symbols = spelling.transcription.split(text)
    if " " not in codes:
        symbols = tuple(symbol for symbol in symbols if symbol != " ")
    for symbol in symbols:
        if symbol not in codes:
            raise DataError(f"{quoted(word)} holds {quoted(symbol)}, which the grammar lacks.")
    return spelling.alphabet.encode(symbols)
