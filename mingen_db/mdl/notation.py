"""Writes rules as a textbook does, and whole grammars as `induce --grammar` reads them."""

import re

from mingen_db.mdl.alphabet import Alphabet
from mingen_db.mdl.hypothesis import START, Bundle, Hypothesis, Item, Rule

NOTHING = "∅"
# What has a meaning in the notation. In a segment or a feature's name, a backslash goes before it.
_SYNTAX = re.compile(r"[\\\[\],:*#_/∅→>=()%\s]")
_NAME_SYNTAX = re.compile(r"[\\\[\],%=]")


def write_rule(alphabet: Alphabet, rule: Rule) -> str:
    focus, change = (_bundle(alphabet, bundle) for bundle in (rule.focus, rule.change))
    parts = [focus, "→", change]
    if rule.left or rule.right or rule.at_end:
        left, right = ([_item(alphabet, item) for item in side] for side in (rule.left, rule.right))
        parts += ["/", *left, "_", *right, *["#"] * rule.at_end]
    return " ".join(parts + ["(optional)"] * rule.optional)


def write_grammar(alphabet: Alphabet, hypothesis: Hypothesis, *, spaced: bool) -> str:
    """`spaced` puts a space between the segments of a morpheme."""
    hmm, lines = hypothesis.hmm, []
    for state, following in hmm.successors.items():
        line = f"{hypothesis.name(state)} → {', '.join(map(hypothesis.name, following))}"
        if state != START:
            morphemes = (_morpheme(alphabet, form, spaced) for form in hmm.emissions[state])
            line += f": {', '.join(morphemes)}"
        lines.append(line)
    lines += [f"rule: {write_rule(alphabet, rule)}" for rule in hypothesis.rules]
    return "\n".join(lines) + "\n"


def _morpheme(alphabet: Alphabet, form: str, spaced: bool) -> str:
    symbols = (_SYNTAX.sub(r"\\\g<0>", symbol) for symbol in alphabet.decode(form))
    return (" " if spaced else "").join(symbols) or NOTHING


def _item(alphabet: Alphabet, item: Item) -> str:
    return _bundle(alphabet, item.bundle) + "*" * item.star


def _bundle(alphabet: Alphabet, bundle: Bundle) -> str:
    labels = []
    for feature, value in bundle:
        name = _NAME_SYNTAX.sub(r"\\\g<0>", alphabet.names[feature])
        labels.append(f"{'-+'[value]}{name}" if alphabet.signed else f"{name}={value}")
    return f"[{', '.join(labels)}]" if labels else NOTHING
