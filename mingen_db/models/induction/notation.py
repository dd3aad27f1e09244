"""Writes forms as the word list does, and grammars as they are read."""

import re
from dataclasses import dataclass

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import START, Hypothesis
from mingen_db.models.induction.rule_reader import unescaped
from mingen_db.models.induction.rule_writer import NOTHING, SPACE, write_rule
from mingen_db.phonetics.transcription import Transcription

_LINE_WIDTH = 96
# These take a backslash where they are part of a segment.
_SYNTAX = re.compile(r"[\\,#∅␣→>]")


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

    def symbols(self, written: str) -> list[str]:
        """Reads what `escaped` writes. The symbols need not be in the alphabet."""
        codes, split = self.alphabet.codes, self.transcription.split
        pieces = map(unescaped, written.split())
        return [one for piece in pieces for one in ([piece] if piece in codes else split(piece))]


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
