"""Writes forms as the word list does, rules as a textbook does, and grammars as they are read."""

import re
from dataclasses import dataclass

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import START, Bundle, Hypothesis, Item, Rule
from mingen_db.phonetics.transcription import Transcription

NOTHING = "∅"
# Stands for a space that is a segment.
SPACE = "␣"

_LINE_WIDTH = 96
# These take a backslash where they are part of a segment, or of a feature's name.
_SYNTAX = re.compile(r"[\\,#∅␣→>]")
_NAME_SYNTAX = re.compile(r"[\\\[\],]")


@dataclass(frozen=True)
class Spelling:
    alphabet: Alphabet
    transcription: Transcription

    def plain(self, form: str) -> str:
        return (" " if self.transcription.spaced else "").join(self.alphabet.decode(form))

    def escaped(self, form: str) -> str:
        """For a grammar's text. Segments that would be read as one are kept apart by spaces."""
        symbols = self.alphabet.decode(form)
        apart = self.transcription.spaced or self.transcription.split("".join(symbols)) != symbols
        written = (_SYNTAX.sub(r"\\\g<0>", symbol).replace(" ", SPACE) for symbol in symbols)
        return (" " if apart else "").join(written) or NOTHING


def write_rule(alphabet: Alphabet, rule: Rule) -> str:
    focus, change = (_bundle(alphabet, bundle) for bundle in (rule.focus, rule.change))
    parts = [focus, "→", change]
    if rule.left or rule.right or rule.at_end:
        left, right = ([_item(alphabet, item) for item in side] for side in (rule.left, rule.right))
        parts += ["/", *left, "_", *right, *["#"] * rule.at_end]
    return " ".join(parts + ["(optional)"] * rule.optional)


def write_grammar(spelling: Spelling, hypothesis: Hypothesis) -> str:
    hmm, lines = hypothesis.hmm, []
    for state, following in hmm.successors.items():
        lines.append(f"{hypothesis.name(state)} → {', '.join(map(hypothesis.name, following))}")
        if state == START:
            continue
        for place, morpheme in enumerate(map(spelling.escaped, hmm.emissions[state])):
            lines[-1] += "," if place else ":"
            if place and len(lines[-1]) + len(morpheme) > _LINE_WIDTH:
                lines.append("   ")
            lines[-1] += f" {morpheme}"
    lines += [f"rule: {write_rule(spelling.alphabet, rule)}" for rule in hypothesis.rules]
    return "\n".join(lines) + "\n"


def _item(alphabet: Alphabet, item: Item) -> str:
    return _bundle(alphabet, item.bundle) + "*" * item.star


def _bundle(alphabet: Alphabet, bundle: Bundle) -> str:
    labels = []
    for feature, value in bundle:
        name = _NAME_SYNTAX.sub(r"\\\g<0>", alphabet.names[feature])
        is_sign = feature in alphabet.signed
        labels.append(f"{'-+'[value]}{name}" if is_sign else f"{name}={value}")
    return f"[{', '.join(labels)}]" if labels else NOTHING
