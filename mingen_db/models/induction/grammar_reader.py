"""Reads the file that `--grammar` names: a line for each state, and one for each rule, in order.

start → stem
stem → suffix, end: dog, kat
suffix → end: z
rule: [-son] → [-voice] / [-voice] _

The solution to a table has other lines for its morphemes, and shares `GrammarText` and `RuleLines`.
"""

import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from mingen_db.errors import DataError
from mingen_db.messages import once, quoted, some
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.cases import cases_of
from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis, Rule, Rules
from mingen_db.models.induction.notation import NOTHING, Notation, Spelling
from mingen_db.models.induction.rule_reader import (
    ARROW,
    NotationError,
    means_nothing,
    read_rule,
    refuse_look_alike,
    split_at_commas,
)
from mingen_db.readers.lexicons.forms import clean_forms
from mingen_db.readers.tables.decoding import Decoding, decode
from mingen_db.readers.tables.sources import load

# Its groups are the rule's number, if it has one, and its text.
RULE_LINE = re.compile(r"rule\s*(\d{0,9})\s*:(.*)", re.IGNORECASE)
_STATE = re.compile(rf"(\w[\w.-]*?)\s*{ARROW}([^:\[\]/]*)(?::(.*))?")
_HAS_ARROW = re.compile(rf"(?<!\\){ARROW}")
_BLANK = re.compile(r"(?:^|,)\s*,")
_SHAPES = 'Write a state as "stem → suffix, end: dog, kat", and put "rule:" before a rule.'


class GrammarText:
    """The decoded file, with the settings that record where it came from."""

    def __init__(self, path: str | Path, alphabet: Alphabet, encoding: str | None) -> None:
        source = load(path)
        if not source.is_text:
            raise DataError("a grammar is plain text. Save it as a text file.", source.name)
        self.name = source.name
        self.notes: list[str] = []
        self.text, _ = decode(source, Decoding(None, alphabet.codes.keys(), encoding), self.notes)
        self.settings = {"grammar": source.name, "grammar_sha256": source.sha256()}


class RuleLines:
    """Collects the rules in the order of their lines."""

    def __init__(self, alphabet: Alphabet, notation: Notation = Notation.FULL) -> None:
        self._alphabet = alphabet
        self._notation = notation
        self._by_line: dict[int, Rule] = {}
        self._last_label = -1

    @property
    def in_order(self) -> Rules:
        return tuple(self._by_line.values())

    def read(self, line: int, label: str, text: str) -> Rule:
        if label:
            if int(label) <= self._last_label:
                raise NotationError(
                    f"rule {label} stands below rule {self._last_label}. Rules apply in the "
                    "order of their lines, so move the line or renumber it."
                )
            self._last_label = int(label)
        self._by_line[line] = read_rule(self._alphabet, text, self._notation)
        return self._by_line[line]

    def warnings(self, source: str) -> list[str]:
        """About rules that could change no form at all."""
        idle = {
            f"line {line}": f"Warning: {source}, line {line}: the rule does nothing, as {reason}. "
            "It is still paid for."
            for line, rule in self._by_line.items()
            if (reason := _why_idle(self._alphabet, rule))
        }
        return once(idle, "rule")


def _why_idle(alphabet: Alphabet, rule: Rule) -> str | None:
    if not alphabet.members(rule.focus or rule.change):
        return "no segment has these features"
    needed = (item for item in rule.left + rule.right if not item.star and not item.or_edge)
    if not all(alphabet.members(item.bundle) for item in needed):
        return "a class in its context holds no segment"
    if rule.focus and not rule.change_variables and not alphabet.rewrites(rule):
        images = alphabet.images(rule.change)
        stuck = "".join(
            segment for segment in alphabet.members(rule.focus) if segment not in images
        )
        return f"the change would turn {some(alphabet.decode(stuck))} into no segment of the table"
    if alphabet.lenient and not cases_of(alphabet, rule):
        return "it would turn no segment into another of the table"
    return None


class _State(NamedTuple):
    line: int
    successors: list[str]
    morphemes: dict[str, None]


def read_grammar(
    text: str, source: str, spelling: Spelling, notes: list[str], *, word_boundary: bool
) -> Hypothesis:
    reader = _Reader(spelling, word_boundary)
    written = unicodedata.normalize("NFC", text).split("\n")
    numbers = range(1, len(written) + 1)
    for number, line in zip(numbers, clean_forms(source, written, numbers, notes), strict=True):
        try:
            reader.read(number, line)
        except NotationError as error:
            raise DataError(str(error), source, number) from None
    hypothesis = _connected(reader.states, reader.rules.in_order, source)
    unreached = {
        name: f"Warning: {source}, line {reader.states[name].line}: no word can reach the state "
        f"{name} from start. It is still paid for."
        for name in _unreachable(reader.states)
    }
    notes += reader.rules.warnings(source) + once(unreached, "state")
    return hypothesis


class _Reader:
    def __init__(self, spelling: Spelling, word_boundary: bool) -> None:
        self.states: dict[str, _State] = {}
        self.rules = RuleLines(spelling.alphabet, spelling.notation)
        self._spelling = spelling
        self._word_boundary = word_boundary
        # The state whose list of morphemes a further line would continue.
        self._open: _State | None = None

    def read(self, number: int, line: str) -> None:
        if not line or line.startswith("#"):
            return
        has_arrow = _HAS_ARROW.search(line)
        if (rule := RULE_LINE.fullmatch(line)) and (has_arrow or not self._open):
            self._read_rule(number, *rule.groups())
        elif state := _STATE.fullmatch(line):
            self._read_state(number, *state.groups(""))
        elif self._open and not has_arrow:
            self._read_morphemes(self._open, line)
        else:
            raise NotationError(f"{quoted(line)} is neither a state nor a rule. {_SHAPES}")

    def _read_rule(self, number: int, label: str, text: str) -> None:
        self._open = None
        if self.rules.read(number, label, text).at_end and not self._word_boundary:
            raise NotationError("# needs --word-boundary, which also counts in every rule's bits.")

    def _read_state(self, number: int, name: str, following: str, morphemes: str) -> None:
        successors = following.replace(",", " ").split()
        if name in self.states:
            raise NotationError(f"the state {name} is already on line {self.states[name].line}.")
        if name == "end" or "start" in successors:
            raise NotationError("nothing can follow end, or lead to start.")
        if not successors or len(set(successors)) < len(successors):
            raise NotationError("after the arrow, name each state that may follow once, or end.")
        if name == "start" and morphemes.strip():
            raise NotationError("start emits nothing. Give these morphemes a state of their own.")
        self.states[name] = _State(number, successors, {})
        self._open = None if name == "start" else self.states[name]
        self._read_morphemes(self.states[name], morphemes)

    def _read_morphemes(self, state: _State, text: str) -> None:
        if _BLANK.search(re.sub(r"\\.", "x", text)):
            raise NotationError(
                f"a comma has no morpheme before it. Remove it, or write {NOTHING} for the empty "
                "morpheme."
            )
        for written in split_at_commas(text):
            morpheme = self._morpheme(written)
            if morpheme in state.morphemes:
                raise NotationError(f"the state lists {quoted(written)} twice.")
            state.morphemes[morpheme] = None

    def _morpheme(self, written: str) -> str:
        alphabet = self._spelling.alphabet
        if means_nothing(alphabet, written):
            return ""
        symbols = self._spelling.symbols(written)
        for symbol in symbols:
            if symbol not in alphabet.codes:
                refuse_look_alike(alphabet, symbol)
                raise NotationError(
                    f"{quoted(written)} holds {quoted(symbol)}, which is not a segment of the "
                    "feature table. Put commas between morphemes, or list the segment in a table "
                    "given with --features."
                )
        return alphabet.encode(symbols)


def _connected(states: dict[str, _State], rules: tuple[Rule, ...], source: str) -> Hypothesis:
    if "start" not in states:
        raise DataError('no line says where words begin. Add one such as "start → stem".', source)
    inner = [name for name in states if name != "start"]
    numbers = {"start": START, "end": END} | {name: n for n, name in enumerate(inner, start=1)}
    for name, state in states.items():
        if name != "start" and not state.morphemes:
            raise DataError(
                f"the state {name} has no morphemes; an empty one is {NOTHING}. {_SHAPES}",
                source,
                state.line,
            )
        for successor in state.successors:
            if successor not in numbers:
                raise DataError(
                    f"there is no state {quoted(successor)}. The states: {some([*inner, 'end'])}.",
                    source,
                    state.line,
                )
    hmm = Hmm(
        {numbers[name]: list(states[name].morphemes) for name in inner},
        {numbers[n]: [numbers[s] for s in states[n].successors] for n in ["start", *inner]},
    )
    return Hypothesis(hmm, rules, {numbers[name]: name for name in inner})


def _unreachable(states: dict[str, _State]) -> list[str]:
    reached, waiting = {"start", "end"}, ["start"]
    while waiting:
        new = set(states[waiting.pop()].successors) - reached
        reached |= new
        waiting += new
    return [name for name in states if name not in reached]
