"""Writes forms as the word list does, and rules and grammars as a textbook does."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import EDGE, JOIN, START, Hypothesis, Item, Rule
from mingen_db.phonetics.transcription import Transcription

NOTHING = "∅"
# Stands for a space that is a segment.
SPACE = "␣"
# The names of variables.
LETTERS = "αβγδεζηθικλμνξπρστυφχψω"
_LINE_WIDTH = 96

# These take a backslash where they are part of a rule's segment, a feature's name or a morpheme.
_SEGMENT_SYNTAX = re.compile(r"[\\\[\]{}()_/*₀#+,∅␣→⟶>]")
_NAME_SYNTAX = re.compile(r"[\\\[\],]")
_MORPHEME_SYNTAX = re.compile(r"[\\,#∅␣→>]")


class Notation(Enum):
    """What a rule can say, and how it is written."""

    # Bundles, stars and the end of the word: [-syl] → [-voi] / _ #.
    PAPER = auto()
    # Also C and V, variables, both edges, + and a direction: C → [αvoi] / _ + [αvoi].
    FULL = auto()


@dataclass(frozen=True)
class Spelling:
    """How the forms and rules of one grammar are written."""

    alphabet: Alphabet
    transcription: Transcription
    notation: Notation = Notation.FULL

    def plain(self, form: str) -> str:
        return (" " if self.transcription.spaced else "").join(self.alphabet.decode(form))

    def escaped(self, form: str) -> str:
        """For a grammar's text. Segments that would be read as one are kept apart by spaces."""
        symbols = self.alphabet.decode(form)
        apart = self.transcription.spaced or self.transcription.split("".join(symbols)) != symbols
        written = (
            _MORPHEME_SYNTAX.sub(r"\\\g<0>", symbol).replace(" ", SPACE) for symbol in symbols
        )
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
    for rule in hypothesis.rules:
        lines.append(f"rule: {write_rule(spelling.alphabet, rule, spelling.notation)}")
    return "\n".join(lines) + "\n"


def write_rule(alphabet: Alphabet, rule: Rule, notation: Notation = Notation.FULL) -> str:
    """As rule_reader.py reads it."""
    return _RuleWriter(alphabet, rule, notation).write()


class _RuleWriter:
    def __init__(self, alphabet: Alphabet, rule: Rule, notation: Notation) -> None:
        self._alphabet = alphabet
        self._rule = rule
        self._is_full = notation is Notation.FULL
        self._letters = dict(zip(rule.variables, LETTERS, strict=False))

    def write(self) -> str:
        rule, focus, change = self._rule, NOTHING, NOTHING
        if rule.focus:
            focus = self._item(Item(rule.focus, variables=rule.focus_variables))
        if self._is_full and (result := self._alphabet.sole_result(rule)):
            change = self._segment(result)
        elif not rule.deletes:
            change = self._bundle(Item(rule.change, variables=rule.change_variables))
        left, right = map(self._item, rule.left), map(self._item, rule.right)
        context = [*[EDGE] * rule.at_start, *left, "_", *right, *[EDGE] * rule.at_end]
        context = ["/", *context] if len(context) > 1 else []
        remarks = ["(right to left)"] * rule.leftward + ["(optional)"] * rule.optional
        return " ".join([focus, "→", change, *context, *remarks])

    def _item(self, item: Item) -> str:
        if item.is_boundary:
            return JOIN
        text = self._shorthand(item) or self._bundle(item)
        return f"{{{text}, {EDGE}}}" if item.or_edge else text + "*" * item.star

    def _shorthand(self, item: Item) -> str | None:
        """A segment, C or V, where the paper would write a bundle."""
        alphabet = self._alphabet
        if not self._is_full or item.variables or not item.bundle:
            return None
        if segment := alphabet.sole_member(item.bundle):
            return self._segment(segment)
        letter = {alphabet.vowel: "V", alphabet.consonant: "C"}.get(item.bundle)
        return None if letter in alphabet.codes else letter

    def _segment(self, segment: str) -> str:
        symbol = self._alphabet.symbols[segment]
        return _SEGMENT_SYNTAX.sub(r"\\\g<0>", symbol).replace(" ", SPACE)

    def _bundle(self, item: Item) -> str:
        alphabet = self._alphabet

        def name(feature: int) -> str:
            return _NAME_SYNTAX.sub(r"\\\g<0>", alphabet.names[feature])

        # A reader looks first for whether the class is of vowels or consonants.
        major = alphabet.major_classes if self._is_full else ()
        labels = [
            f"{'-+'[value]}{name(feature)}"
            if feature in alphabet.signed
            else f"{name(feature)}={value}"
            for feature, value in sorted(item.bundle, key=lambda condition: condition not in major)
        ]
        groups = {group: group_name for group_name, group in reversed(alphabet.groups.items())}
        labels += [self._letters[v] + (groups.get(v) or name(v[0])) for v in item.variables]
        return f"[{', '.join(labels)}]"
