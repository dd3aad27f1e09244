"""The step `segmentations`: splits each form into a changed stem and the morphs on both sides.

It aligns the pairs first, and then splits the prefixes and the suffixes, each side on its own.
"""

from collections.abc import Sequence, Set
from typing import Any

from mingen_db.interrupts import Each, stoppable
from mingen_db.models.slots.affixes import Affix
from mingen_db.models.slots.alignments import Alignment, alignments, as_text, choose_alignments
from mingen_db.models.slots.morphs import split_affixes
from mingen_db.store.connections import Connection
from mingen_db.store.trait_columns import TraitType

SIDES = ("prefix", "suffix")

# The SQL type of what `_segment` gives.
_SEGMENTATIONS = """STRUCT(
    start_cut VARCHAR,
    end_cut VARCHAR,
    changes STRUCT(start INTEGER, focus VARCHAR, replacement VARCHAR)[],
    morphs STRUCT(side VARCHAR, rank INTEGER, feature VARCHAR, morph VARCHAR)[],
    alignments VARCHAR
)[]"""


def outwards(text: str, side: str) -> str:
    """Reverses a prefix, so that it reads away from the stem as a suffix does, or turns it back."""
    return text if side == "suffix" else text[::-1]


def cut_and_affix(alignment: Alignment, side: str) -> tuple[str, str]:
    if side == "suffix":
        return alignment.end_cut, alignment.suffix
    return alignment.start_cut, alignment.prefix


def _segment(
    lemmas: Sequence[str],
    forms: Sequence[str],
    features: Sequence[Sequence[str]],
    parts_of_speech: Sequence[str],
    vowels: Set[str],
    each: Each = iter,
) -> list[dict[str, Any]]:
    """Empty slots are left out. A `rank` is a slot's place among all, from the stem outwards."""
    candidates = [alignments(*pair) for pair in each(zip(lemmas, forms, strict=True))]
    chosen = choose_alignments(lemmas, parts_of_speech, candidates, each)
    rows: list[dict[str, Any]] = [
        {
            "start_cut": alignment.start_cut,
            "end_cut": alignment.end_cut,
            "changes": [change._asdict() for change in alignment.changes],
            "morphs": [],
            "alignments": as_text(own),
        }
        for alignment, own in zip(chosen, candidates, strict=True)
    ]
    for side in SIDES:
        words = zip(lemmas, chosen, features, parts_of_speech, strict=True)
        order, splits = split_affixes([_affix(*word, side, vowels) for word in words], vowels, each)
        rank = {feature: place for place, feature in enumerate(order)}
        for row, morphs in zip(rows, splits, strict=True):
            row["morphs"] += [
                {"side": side, "rank": rank[slot], "feature": slot, "morph": outwards(morph, side)}
                for slot, morph in morphs
                if morph
            ]
    return rows


def _affix(
    lemma: str,
    alignment: Alignment,
    features: Sequence[str],
    part_of_speech: str,
    side: str,
    vowels: Set[str],
) -> Affix:
    cut, text = cut_and_affix(alignment, side)
    stem = outwards(lemma, side)[: len(lemma) - len(cut)]
    letter = "" if cut else "V" if stem[-1:] in vowels else stem[-1:]
    last_vowel = next(filter(vowels.__contains__, reversed(stem)), "")
    return Affix(outwards(text, side), tuple(features), part_of_speech, (cut, letter), last_vowel)


def register(connection: Connection, _trait_type: TraitType) -> None:
    """The UDF of the step `segmentations`."""
    each = stoppable()

    def segment_pairs(
        lemmas: list[str],
        forms: list[str],
        features: list[list[str]],
        parts_of_speech: list[str],
        vowels: str,
    ) -> list[dict[str, Any]]:
        return _segment(lemmas, forms, features, parts_of_speech, frozenset(vowels), each)

    texts = "VARCHAR[]"
    connection.create_function(
        "segment_pairs",
        segment_pairs,
        [texts, texts, "VARCHAR[][]", texts, "VARCHAR"],
        _SEGMENTATIONS,
    )
