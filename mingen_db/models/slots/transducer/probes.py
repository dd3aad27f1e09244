"""Each kind of environment as a search for some text in one tier of a word."""

from typing import Literal, NamedTuple

from mingen_db.errors import GrammarFileError

# "kitab" is "CVCVC" in the shape, "ia" in the melody and "VV" in the count.
Tier = Literal["letters", "shape", "melody", "count"]

# An environment is about the whole lemma, about the stem beside a cut, or about what stands to
# the left or the right of a change.
Scope = Literal["word", "edge", "left", "right"]

# These need no probe. A weighted lemma is listed, and the others are weights of links.
_UNPROBED = frozenset({"lemma", "morph", "skeleton", "change"})


class Probe(NamedTuple):
    """Holds if `text` is found in the tier, which has < before it and > after it."""

    tier: Tier
    text: str


def probes(environment: str, side: str) -> dict[Scope, Probe]:
    """What sql/slots/predict/*_environments.sql ask. `side` is that of the cut, for an edge."""
    kind, _, value = environment.partition(":")
    if kind in _UNPROBED:
        return {}
    if kind == "between":
        return {"left": Probe("letters", value[0] + ">"), "right": Probe("letters", "<" + value[1])}
    whole = f"<{value}>"
    count = f"<{'V' * int(value)}>" if value.isascii() and value.isdigit() else ""
    known: dict[str, tuple[Scope, Tier, str]] = {
        "": ("word", "letters", ""),
        "shape": ("word", "shape", whole),
        "melody": ("word", "melody", whole),
        "start": ("word", "letters", "<" + value),
        "end": ("word", "letters", value + ">"),
        "first_vowel": ("word", "melody", _outermost(value, "prefix", 1)),
        "last_vowel": ("word", "melody", _outermost(value, "suffix", 1)),
        "last_vowels": ("word", "melody", _outermost(value, "suffix", 2)),
        "has_vowel": ("word", "melody", value or whole),
        "cut": ("edge", "letters", ""),
        "cut_edge": ("edge", "letters", _outermost(value.partition("|")[2], side, 1)),
        "edge": ("edge", "letters", _outermost(value, side, 1)),
        "edge_pair": ("edge", "letters", _outermost(value, side, 2)),
        "edge_class": ("edge", "shape", _outermost(value, side, 1)),
        "edge_vowel": ("edge", "melody", _outermost(value, side, 1)),
        "after": ("left", "letters", value + ">"),
        "after_shape": ("left", "shape", whole),
        "after_melody": ("left", "melody", whole),
        "after_vowels": ("left", "count", count),
        "before": ("right", "letters", "<" + value),
        "before_shape": ("right", "shape", whole),
        "before_melody": ("right", "melody", whole),
        "before_vowels": ("right", "count", count),
    }
    if kind not in known:
        raise GrammarFileError(f"Transducers cannot hold this grammar's weights on {kind}.")
    scope, tier, text = known[kind]
    return {scope: Probe(tier, text)}


def suits_cut(environment: str, focus: str) -> bool:
    """An environment such as `cut:en` or `cut_edge:en|g` is offered by one cut only."""
    kind, _, value = environment.partition(":")
    return kind not in ("cut", "cut_edge") or value.partition("|")[0] == focus


def _outermost(value: str, side: str, length: int) -> str:
    """A value that is shorter than was asked for must be all that there is."""
    if len(value) < length:
        return f"<{value}>"
    return value + ">" if side == "suffix" else "<" + value
