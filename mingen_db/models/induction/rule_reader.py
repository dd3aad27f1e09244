"""Reads one rule in textbook notation: `[-son] → [-voice] / [-voice] _ # (optional)`."""

import re
from difflib import get_close_matches

from mingen_db.messages import code_points, quoted, some
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.cases import fault_of
from mingen_db.models.induction.hypothesis import (
    BOUNDARY,
    EDGE,
    JOIN,
    Bundle,
    Condition,
    Item,
    Rule,
    Variable,
)
from mingen_db.models.induction.notation import LETTERS, NOTHING, Notation, unescaped
from mingen_db.readers.features.values import MINUS
from mingen_db.readers.lexicons.inventory import LOOK_ALIKES

ARROW = r"(?:→|⟶|[-–—]+>)"

_BUNDLE = r"\[(?:\\.|[^\\\[\]])*\]"
_PAPER_TOKEN = re.compile(rf"{_BUNDLE}|{ARROW}|_+|[/*#]|(?:\\.|(?!{ARROW})[^\s\\\[\]_/*#])+|\S")
# The paper's notation has no braces, + or ₀, so there they may be part of a segment.
_FULL_TOKEN = re.compile(
    rf"{_BUNDLE}|\{{(?:{_BUNDLE}|\\.|[^\\\[\]{{}}])*\}}|{ARROW}|_+|[/*#+₀]"
    rf"|(?:\\.|(?!{ARROW})[^\s\\\[\]{{}}_/*#+₀])+|\S"
)
_REMARK = re.compile(r"\(\s*(optional|right[\s-]+to[\s-]+left)\s*\)\s*$", re.IGNORECASE)
_BETWEEN_LABELS = rf"\s+(?=[-+−–{LETTERS}])|(?<=\d)\s+"
_SHAPE = "Write FOCUS → CHANGE / LEFT _ RIGHT, with one bundle or segment as focus and as change."

# What textbooks call the features that the built-in table, like many others, cuts short.
_SHORT_NAMES = {
    **{"syllabic": "syl", "sonorant": "son", "consonantal": "cons", "continuant": "cont"},
    **{"delayed release": "delrel", "lateral": "lat", "nasal": "nas", "strident": "strid"},
    **{"voice": "voi", "voiced": "voi", "spread glottis": "sg", "constricted glottis": "cg"},
    **{"anterior": "ant", "coronal": "cor", "distributed": "distr", "labial": "lab"},
    **{"high": "hi", "low": "lo"},
}


class NotationError(Exception):
    """What is wrong with a line. The caller knows which line it is."""


def split_at_commas(text: str) -> list[str]:
    """The pieces that hold anything, with their backslashes still in place."""
    pieces = (piece.strip() for piece in re.findall(r"(?:\\.?|[^\\,])+", text))
    return [piece for piece in pieces if piece]


def means_nothing(alphabet: Alphabet, text: str) -> bool:
    return text == NOTHING or (text in ("Ø", "0") and text not in alphabet.codes)


def refuse_look_alike(alphabet: Alphabet, symbol: str) -> None:
    """For a symbol that is no segment. A user cannot see the difference between g and ɡ."""
    if (twin := LOOK_ALIKES.get(symbol)) in alphabet.codes:
        raise NotationError(
            f"{quoted(symbol)} ({code_points(symbol)}) is not a segment of the feature table, but "
            f"{quoted(twin)} ({code_points(twin)}) is. Write that."
        )


def read_rule(alphabet: Alphabet, text: str, notation: Notation = Notation.FULL) -> Rule:
    return _RuleReader(alphabet, notation).read(text)


class _RuleReader:
    def __init__(self, alphabet: Alphabet, notation: Notation) -> None:
        self._alphabet = alphabet
        self._is_full = notation is Notation.FULL
        self._letters: dict[str, Variable] = {}

    def read(self, text: str) -> Rule:
        optional = leftward = False
        while remark := _REMARK.search(text):
            if remark[1].lower() == "optional":
                optional = True
            else:
                leftward = True
            text = text[: remark.start()]
        rule = self._without_remarks(text)
        if leftward:
            self._require_full("a rule that goes from right to left")
        return rule._replace(optional=optional, leftward=leftward)

    def _require_full(self, what: str) -> None:
        if not self._is_full:
            raise NotationError(f"{what} needs --metric exact.")

    def _without_remarks(self, text: str) -> Rule:
        alphabet = self._alphabet
        found = (_FULL_TOKEN if self._is_full else _PAPER_TOKEN).findall(text)
        tokens = ["_" if set(token) == {"_"} else token for token in found]
        if "[" in tokens or "]" in tokens:
            raise NotationError("a square bracket has no partner.")
        rewrite, context = tokens[:3], tokens[3:] or ["/", "_"]
        is_rewrite = len(rewrite) == 3 and re.fullmatch(ARROW, rewrite[1])
        if not is_rewrite or context[0] != "/" or context.count("_") != 1:
            raise NotationError(f"{quoted(text.strip())} is not a rule. {_SHAPE}")
        left, right = context[1 : context.index("_")], context[context.index("_") + 1 :]
        at_start, at_end = left[:1] == [EDGE], right[-1:] == [EDGE]
        if at_start:
            self._require_full("# at the start of the word")
        focus = self._focus(rewrite[0])
        change = self._change(focus.bundle, rewrite[2])
        rule = Rule(
            focus.bundle,
            change.bundle,
            self._context(left[at_start:]),
            self._context(right[:-1] if at_end else right),
            at_end=at_end,
            at_start=at_start,
            focus_variables=focus.variables,
            change_variables=change.variables,
        )
        if fault := fault_of(alphabet, rule):
            raise NotationError(fault)
        return rule

    def _focus(self, token: str) -> Item:
        if means_nothing(self._alphabet, token):
            return Item(())
        if not (focus := self._class(token)).bundle:
            raise NotationError(f"the focus needs a feature with a value, and {token} has none.")
        return focus

    def _change(self, focus: Bundle, token: str) -> Item:
        """A segment stands for the values that the focus lacks: d → t is d → [-voice]."""
        alphabet = self._alphabet
        if means_nothing(alphabet, token):
            return Item(())
        if token.startswith("[") or not focus:
            if (item := self._class(token)) == Item(()):
                raise NotationError(f"the change needs a feature. For no segment, write {NOTHING}.")
            return item
        target, sources = _segment(alphabet, token), alphabet.members(focus)
        change = tuple(sorted({c for one in sources for c in alphabet.difference(one, target)}))
        # In a lenient alphabet the difference alone may lead to another segment than the target.
        # All of the target's values are then tried.
        for bundle in (change, alphabet.conditions_of(target)) if change else ():
            if all(alphabet.images(bundle).get(source) == target for source in sources):
                return Item(bundle)
        raise NotationError(
            f"no change of features turns the focus into {quoted(token)}. Write it as a bundle."
        )

    def _context(self, tokens: list[str]) -> tuple[Item, ...]:
        items: list[Item] = []
        for token in tokens:
            if token == "*" or (token == "₀" and self._is_full):
                if not items or items[-1].star or items[-1].or_edge or items[-1].is_boundary:
                    raise NotationError("a * must follow a bundle or a segment of the context.")
                items[-1] = items[-1]._replace(star=True)
            elif token == JOIN and (self._is_full or token not in self._alphabet.codes):
                self._require_full("the morpheme boundary +")
                items.append(BOUNDARY)
            elif token[0] == "{" and (self._is_full or token not in self._alphabet.codes):
                self._require_full("a choice such as {C, #}")
                items.append(self._class_or_edge(token))
            else:
                items.append(self._class(token))
        return tuple(items)

    def _class_or_edge(self, token: str) -> Item:
        found = re.fullmatch(r"\{\s*#\s*,\s*(.+?)\s*\}|\{\s*(.+?)\s*,\s*#\s*\}", token)
        inner = (found[1] or found[2]) if found else ""
        if _FULL_TOKEN.findall(inner) != [inner] or re.match(r"[^\[\\]*,", inner):
            raise NotationError(
                f"braces hold one class and the edge, as in {{C, #}}, which {quoted(token)} does "
                "not. Write a set of segments as a bundle of features."
            )
        return self._class(inner)._replace(or_edge=True)

    def _class(self, token: str) -> Item:
        """A segment stands for a shortest bundle that holds it alone."""
        alphabet = self._alphabet
        if token.startswith("["):
            return self._bundle(token)
        if self._is_full and token in ("C", "V") and token not in alphabet.codes:
            if not alphabet.vowel:
                raise NotationError(f"{token} needs a feature named syllabic, syl or vowel.")
            return Item(alphabet.vowel if token == "V" else alphabet.consonant)
        segment = _segment(alphabet, token)
        bundle = alphabet.shortest(segment)
        if others := alphabet.members(bundle).replace(segment, ""):
            raise NotationError(
                f"no features tell {quoted(token)} from {some(alphabet.decode(others))}, and rules "
                "are stated in features. Write a bundle, or give a finer table with --features."
            )
        if not bundle:
            raise NotationError(f"{quoted(token)} has no features. Give a table with --features.")
        return Item(bundle)

    def _bundle(self, token: str) -> Item:
        alphabet = self._alphabet
        values: dict[int, int] = {}
        variables = set()
        for piece in split_at_commas(token[1:-1]):
            whole = unescaped(piece)
            # Spaces may part features as commas do, unless they are in a feature's name.
            is_one = whole[1:] in alphabet.names or whole.rpartition("=")[0] in alphabet.names
            for label in [whole] if is_one else re.split(_BETWEEN_LABELS, whole):
                if label[0] in LETTERS and label.rpartition("=")[0].strip() not in alphabet.names:
                    variables.add(self._variable(label[0], label[1:].strip()))
                    continue
                if (
                    label[1:2] in tuple(LETTERS)
                    and label[1:] not in alphabet.names
                    and "=" not in label
                ):
                    raise NotationError(
                        f"{quoted(label)} asks for the opposite of a variable, which a rule cannot "
                        "say. Write one rule for each value."
                    )
                feature, value = _condition(alphabet, label)
                if feature in values:
                    raise NotationError(f"{quoted(token)} has {alphabet.names[feature]} twice.")
                values[feature] = value
        if not values and not self._is_full:
            raise NotationError(f"a bundle needs a feature. For no segment, write {NOTHING}.")
        return Item(tuple(sorted(values.items())), variables=tuple(sorted(variables)))

    def _variable(self, letter: str, name: str) -> Variable:
        alphabet = self._alphabet
        self._require_full(f"the variable {letter}")
        variable = alphabet.groups.get(name.lower()) or (_feature(alphabet, name),)
        if self._letters.setdefault(letter, variable) != variable or any(
            other != letter and set(held) & set(variable) for other, held in self._letters.items()
        ):
            raise NotationError(
                "each letter stands for one feature or group throughout a rule, and each feature "
                "has one letter, as in [αback, βround]."
            )
        return variable


def _segment(alphabet: Alphabet, token: str) -> str:
    if token == "#":
        raise NotationError("# is the edge of the word, so nothing can stand beyond it.")
    if token == NOTHING or unescaped(token) not in alphabet.codes:
        refuse_look_alike(alphabet, token)
        raise NotationError(
            f"{quoted(token)} is not a segment of the feature table. Write a class as a bundle "
            "in square brackets, and put spaces between segments."
        )
    return alphabet.codes[unescaped(token)]


def _condition(alphabet: Alphabet, label: str) -> Condition:
    if not alphabet.names:
        raise NotationError("the segments have no features. Give a table with --features.")
    sign, name = label[0].translate(MINUS), label[1:].strip()
    scale, _, number = (part.strip() for part in label.rpartition("="))
    has_scales = len(alphabet.signed) < len(alphabet.names)
    if has_scales and scale and re.fullmatch(r"-?[0-9]{1,9}", number):
        if (feature := _feature(alphabet, scale)) not in alphabet.signed:
            return feature, int(number)
    elif not alphabet.signed or (sign in "+-" and _feature(alphabet, name) not in alphabet.signed):
        raise NotationError(f"the table holds numbers, so write {quoted(label)} as NAME=NUMBER.")
    elif sign in "+-":
        return _feature(alphabet, name), int(sign == "+")
    raise NotationError(f"{quoted(label)} needs + or - before it.")


def _feature(alphabet: Alphabet, name: str) -> int:
    if name in alphabet.names:
        return alphabet.names.index(name)
    alike = [n for n, known in enumerate(alphabet.names) if known.casefold() == name.casefold()]
    if len(alike) == 1:
        return alike[0]
    if not alike and (short := _SHORT_NAMES.get(name.casefold())) in alphabet.names:
        return alphabet.names.index(short)
    nearest = get_close_matches(name, alphabet.names, n=3, cutoff=0)
    raise NotationError(f"there is no feature {quoted(name)}. The nearest: {', '.join(nearest)}.")
