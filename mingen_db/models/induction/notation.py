"""Writes forms as the word list does, and rules and grammars as a textbook does."""

import re
from dataclasses import dataclass

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import (
    EDGE,
    JOIN,
    START,
    Hypothesis,
    Item,
    Rule,
    Variable,
)
from mingen_db.phonetics.transcription import Transcription

NOTHING = "∅"
# Stands for a space that is a segment.
SPACE = "␣"
# The names of variables.
LETTERS = "αβγδεζηθικλμνξπρστυφχψω"

# These take a backslash where they are part of a segment, or of a feature's name.
_SEGMENT_SYNTAX = re.compile(r"[\\\[\]{}()_/*₀#+,∅␣→⟶>]")
_NAME_SYNTAX = re.compile(r"[\\\[\],]")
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


def unescaped(text: str) -> str:
    return re.sub(rf"\\(.)|{SPACE}", lambda found: found[1] or " ", text)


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


def write_rule(alphabet: Alphabet, rule: Rule) -> str:
    """The paper's notation has only bundles. The exact one also has segments, C and V."""
    letters = dict(zip(rule.variables, LETTERS, strict=False))
    focus, change = NOTHING, NOTHING
    if rule.focus:
        focus = _item(alphabet, Item(rule.focus, variables=rule.focus_variables), letters)
    if alphabet.exact and (result := alphabet.sole_result(rule)):
        change = _segment(alphabet, result)
    elif not rule.deletes:
        change = _bundle(alphabet, Item(rule.change, variables=rule.change_variables), letters)
    left, right = ([_item(alphabet, i, letters) for i in side] for side in (rule.left, rule.right))
    context = [*[EDGE] * rule.at_start, *left, "_", *right, *[EDGE] * rule.at_end]
    remarks = ["(right to left)"] * rule.leftward + ["(optional)"] * rule.optional
    return " ".join([focus, "→", change, *(["/", *context] if len(context) > 1 else []), *remarks])


def _item(alphabet: Alphabet, item: Item, letters: dict[Variable, str]) -> str:
    if item.is_boundary:
        return JOIN
    text = _shorthand(alphabet, item) or _bundle(alphabet, item, letters)
    return f"{{{text}, {EDGE}}}" if item.or_edge else text + "*" * item.star


def _shorthand(alphabet: Alphabet, item: Item) -> str | None:
    if not alphabet.exact or item.variables or not item.bundle:
        return None
    if segment := alphabet.sole_member(item.bundle):
        return _segment(alphabet, segment)
    letter = {alphabet.vowel: "V", alphabet.consonant: "C"}.get(item.bundle)
    return None if letter in alphabet.codes else letter


def _segment(alphabet: Alphabet, segment: str) -> str:
    return _SEGMENT_SYNTAX.sub(r"\\\g<0>", alphabet.symbols[segment]).replace(" ", SPACE)


def _bundle(alphabet: Alphabet, item: Item, letters: dict[Variable, str]) -> str:
    def name(feature: int) -> str:
        return _NAME_SYNTAX.sub(r"\\\g<0>", alphabet.names[feature])

    # A reader looks first for whether the class is of vowels or consonants.
    major = alphabet.major_classes if alphabet.exact else ()
    labels = [
        f"{'-+'[value]}{name(feature)}"
        if feature in alphabet.signed
        else f"{name(feature)}={value}"
        for feature, value in sorted(item.bundle, key=lambda condition: condition not in major)
    ]
    groups = {group: group_name for group_name, group in reversed(alphabet.groups.items())}
    labels += [letters[v] + (groups.get(v) or name(v[0])) for v in item.variables]
    return f"[{', '.join(labels)}]"
