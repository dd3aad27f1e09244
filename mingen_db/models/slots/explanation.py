"""An output of the slots model, split into glossed morphs, with the reasons for each choice."""

import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from types import SimpleNamespace
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.engine.asking import Prediction, Question
from mingen_db.engine.rule_explanations import paragraphs
from mingen_db.messages import counted
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row

COLUMNS = [*Prediction._fields, "morphs", "glosses", "unmarked", "harmony", "reasons"]

# The outputs explained by default: for one tag, and for each of a whole paradigm.
_OUTPUTS, _OUTPUTS_A_CELL = 3, 1
_REASONS = 3


class _Choice(NamedTuple):
    kind: str
    side: str
    feature: str | None
    kept: str
    focus: str
    text: str
    trailing_word: str
    features: list[str]
    # Each weight in hundredths, as text, and its notation.
    reasons: list[list[str]]

    @property
    def weight(self) -> float:
        return sum(int(weight) for weight, _ in self.reasons) / 100


def explain(connection: Connection, question: Question) -> Result:
    """The rows of `predict`, each with its best derivation. The reasons add up to its harmony."""
    usual = _OUTPUTS_A_CELL if question.mapping is None else _OUTPUTS
    answers = question.predict(question.top or usual)
    outputs = [prediction.output for prediction in answers.predictions[0]]
    parameters = answers.asked.arguments_with_tags() | {"outputs": outputs}
    found = connection.execute(resources.read_sql("slots/commands/explain_choices"), parameters)
    derivations: dict[tuple[str, str], list[_Choice]] = defaultdict(list)
    for tag, output, *choice in found.fetchall():
        derivations[tag, output].append(_Choice(*choice))
    (is_spaced,) = first_row(connection, "SELECT spaced FROM _store.transcription")
    rows: list[Sequence[Any]] = []
    for prediction in answers.predictions[0]:
        choices = derivations[prediction.mapping, prediction.output]
        morphs, glosses = _glossed(choices, prediction.input, " " if is_spaced else "")
        unmarked = [f for choice in choices[:1] for f in choice.features if f not in glosses]
        harmony = round(sum(choice.weight for choice in choices), 2)
        reasons = [line for choice in choices for line in _reasons(choice)]
        rows.append([*prediction, morphs, glosses, unmarked, harmony, reasons])
    return Result(COLUMNS, rows, [], answers.warnings, layout=partial(paragraphs, _fields))


def _glossed(choices: list[_Choice], lemma: str, gap: str) -> tuple[list[str], list[str]]:
    """The morphs and their glosses, such as carri-es and carry-PL.

    The stem counts as one morph, together with its changes and whatever replaces its cuts.
    """
    pieces: list[tuple[str, list[str]]] = []
    for choice in choices:
        if choice.feature:
            pieces.append((choice.feature, [choice.text]))
        elif choice.kind != "stop":
            if not pieces or pieces[-1][0]:
                pieces.append(("", []))
            pieces[-1][1].extend([choice.kept, choice.text])
    morphs = [unicodedata.normalize("NFC", gap.join(filter(None, texts))) for _, texts in pieces]
    trailing = [choice.trailing_word.strip() for choice in choices[:1] if choice.trailing_word]
    lemma = lemma.removesuffix(trailing[0]).strip() if trailing else lemma
    return morphs + trailing, [feature or lemma for feature, _ in pieces] + trailing


def _reasons(choice: _Choice) -> list[str]:
    """A line for the choice, and indented ones for its heaviest weights."""
    if not choice.reasons and not choice.focus + choice.text:
        return []
    end = "start" if choice.side == "prefix" else "end"
    name = {
        "morph": f"{choice.feature or 'stem'} {choice.side} {choice.text}",
        "stop": f"no further {choice.side}",
        "cut": f"{choice.focus or 'nothing'} cut from the {end}",
        "change": f"{choice.focus or '∅'} → {choice.text or '∅'} in the stem",
    }[choice.kind]
    terms = [(int(weight), notation) for weight, notation in choice.reasons]
    listed, others = terms[:_REASONS], terms[_REASONS:]
    if others:
        listed.append((sum(weight for weight, _ in others), counted(len(others), "other weight")))
    return [f"{choice.weight:+.2f} {name}", *(f"  {w / 100:+.2f} {text}" for w, text in listed)]


def _fields(row: SimpleNamespace) -> dict[str, list[str]]:
    return {
        "probability": [f"{row.probability:.4f}"],
        "morphs": ["-".join(row.morphs)],
        "glosses": ["-".join(row.glosses)],
        "unmarked": [", ".join(row.unmarked)],
        "reasons": [*row.reasons, f"{row.harmony:+.2f} in all"],
    }
