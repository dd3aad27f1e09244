"""Reads one rule in textbook notation: `[-son] → [-voice] / [-voice] _ # (optional)`."""

import re
from difflib import get_close_matches

from mingen_db.messages import quoted, some
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Bundle, Condition, Item, Rule
from mingen_db.models.induction.notation import NOTHING, SPACE
from mingen_db.readers.features.values import MINUS

ARROW = r"(?:→|⟶|[-–—]+>)"

_TOKEN = re.compile(
    rf"\[(?:\\.|[^\\\[\]])*\]|{ARROW}|_+|[/*#]|(?:\\.|(?!{ARROW})[^\s\\\[\]_/*#])+|\S"
)
_OPTIONAL = re.compile(r"\(\s*optional\s*\)\s*$", re.IGNORECASE)
_SHAPE = "Write FOCUS → CHANGE / LEFT _ RIGHT, with one bundle or segment as focus and as change."


class NotationError(Exception):
    """What is wrong with a line. The caller knows which line it is."""


def unescaped(text: str) -> str:
    return re.sub(rf"\\(.)|{SPACE}", lambda found: found[1] or " ", text)


def split_at_commas(text: str) -> list[str]:
    """The pieces that hold anything, with their backslashes still in place."""
    pieces = (piece.strip() for piece in re.findall(r"(?:\\.?|[^\\,])+", text))
    return [piece for piece in pieces if piece]


def means_nothing(alphabet: Alphabet, text: str) -> bool:
    return text == NOTHING or (text in ("Ø", "0") and text not in alphabet.codes)


def read_rule(alphabet: Alphabet, text: str) -> Rule:
    text, optional = _OPTIONAL.subn("", text)
    tokens = ["_" if set(token) == {"_"} else token for token in _TOKEN.findall(text)]
    if "[" in tokens or "]" in tokens:
        raise NotationError("a square bracket has no partner.")
    rewrite, context = tokens[:3], tokens[3:] or ["/", "_"]
    is_rewrite = len(rewrite) == 3 and re.fullmatch(ARROW, rewrite[1])
    if not is_rewrite or context[0] != "/" or context.count("_") != 1:
        raise NotationError(f"{quoted(text.strip())} is not a rule. {_SHAPE}")
    left, right = context[1 : context.index("_")], context[context.index("_") + 1 :]
    at_end = right[-1:] == ["#"]
    focus = () if means_nothing(alphabet, rewrite[0]) else _class(alphabet, rewrite[0])
    change = () if means_nothing(alphabet, rewrite[2]) else _change(alphabet, focus, rewrite[2])
    if not focus and not change:
        raise NotationError(f"the focus and the change are both {NOTHING}.")
    sides = _context(alphabet, left), _context(alphabet, right[:-1] if at_end else right)
    return Rule(focus, change, *sides, at_end, bool(optional))


def _context(alphabet: Alphabet, tokens: list[str]) -> tuple[Item, ...]:
    items: list[Item] = []
    for token in tokens:
        if token != "*":
            items.append(Item(_class(alphabet, token)))
        elif items and not items[-1].star:
            items[-1] = items[-1]._replace(star=True)
        else:
            raise NotationError("a * must follow a bundle or a segment of the context.")
    return tuple(items)


def _change(alphabet: Alphabet, focus: Bundle, token: str) -> Bundle:
    """A segment stands for the values that the focus needs in order to become it."""
    if token.startswith("[") or not focus:
        return _class(alphabet, token)
    target, sources = _segment(alphabet, token), alphabet.members(focus)
    change = tuple(sorted({c for source in sources for c in alphabet.difference(source, target)}))
    if not change or any(alphabet.images(change).get(source) != target for source in sources):
        raise NotationError(
            f"no change of features turns the focus into {quoted(token)}. Write it as a bundle."
        )
    return change


def _class(alphabet: Alphabet, token: str) -> Bundle:
    """A segment stands for a shortest bundle that holds it alone."""
    if token.startswith("["):
        return _bundle(alphabet, token)
    segment = _segment(alphabet, token)
    bundle = alphabet.shortest(segment)
    if others := alphabet.members(bundle).replace(segment, ""):
        raise NotationError(
            f"no features tell {quoted(token)} from {some(alphabet.decode(others))}, and rules are "
            "stated in features. Write a bundle, or give a finer table with --features."
        )
    if not bundle:
        raise NotationError(f"{quoted(token)} has no features. Give a table with --features.")
    return bundle


def _segment(alphabet: Alphabet, token: str) -> str:
    if token == "#":
        raise NotationError("# is the end of the word, so it can stand only last in a rule.")
    if token == NOTHING or unescaped(token) not in alphabet.codes:
        raise NotationError(
            f"{quoted(token)} is not a segment of the feature table. Write a class as a bundle "
            "in square brackets, and put spaces between segments."
        )
    return alphabet.codes[unescaped(token)]


def _bundle(alphabet: Alphabet, token: str) -> Bundle:
    values: dict[int, int] = {}
    for piece in split_at_commas(token[1:-1]):
        whole = unescaped(piece)
        # Spaces may part features as commas do, unless they are in a feature's name.
        is_one = whole[1:] in alphabet.names or whole.rpartition("=")[0] in alphabet.names
        for label in [whole] if is_one else re.split(r"\s+(?=[-+−–])|(?<=\d)\s+", whole):
            feature, value = _condition(alphabet, label)
            if feature in values:
                raise NotationError(f"{quoted(token)} has {alphabet.names[feature]} twice.")
            values[feature] = value
    if not values:
        raise NotationError(f"a bundle needs a feature. For no segment, write {NOTHING}.")
    return tuple(sorted(values.items()))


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
    nearest = get_close_matches(name, alphabet.names, n=3, cutoff=0)
    raise NotationError(f"there is no feature {quoted(name)}. The nearest: {', '.join(nearest)}.")
