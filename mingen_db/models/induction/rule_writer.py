"""Writes a rule as a textbook does, and as rule_reader.py reads it."""

import re

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import EDGE, JOIN, Item, Rule, Variable

NOTHING = "∅"
# Stands for a space that is a segment.
SPACE = "␣"
# The names of variables.
LETTERS = "αβγδεζηθικλμνξπρστυφχψω"

# These take a backslash where they are part of a segment, or of a feature's name.
_SEGMENT_SYNTAX = re.compile(r"[\\\[\]{}()_/*₀#+,∅␣→⟶>]")
_NAME_SYNTAX = re.compile(r"[\\\[\],]")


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
    major = alphabet.vowel + alphabet.consonant if alphabet.exact else ()
    labels = [
        f"{'-+'[value]}{name(feature)}"
        if feature in alphabet.signed
        else f"{name(feature)}={value}"
        for feature, value in sorted(item.bundle, key=lambda condition: condition not in major)
    ]
    groups = {group: group_name for group_name, group in reversed(alphabet.groups.items())}
    labels += [letters[v] + (groups.get(v) or name(v[0])) for v in item.variables]
    return f"[{', '.join(labels)}]"
