"""Slips in the transcription of test items, which would pass for failures of the grammar."""

import re
from collections.abc import Sequence

from mingen_db import resources
from mingen_db.engine.automata.equivalence import bearers, marks_among
from mingen_db.engine.requests import ReadWord, Request, segment_words
from mingen_db.messages import at_lines, named_symbol, once, quoted, some
from mingen_db.phonetics.transcription import hangul_letters
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.store.connections import Connection, first_row

# What spelling seldom has: the IPA's own letters and marks, SAMPA's @, { and capitals inside a word
# (splIN, s p l I N), and ARPAbet's stress (IH1). Both Python and DuckDB read this pattern.
_PHONETIC = "[ɐ-ʸˈˌːˑ˞ˠ-˩@{]|[a-z][A-Z]|(^| )[a-z] [A-Z]|[A-Z][0-2]"
# The shares of words with such a sign, above which a list is transcribed and below which it is not.
_MANY, _FEW = 0.3, 0.05


def unseen_segments(
    connection: Connection, requests: Sequence[Request]
) -> tuple[list[str], list[str]]:
    """Notes and warnings on segments that are not in the lexicon, and on why that may be."""
    notes, lookalikes = _reserve_segments(connection, requests)
    return notes, _other_notation(connection, requests) + lookalikes


def _other_notation(connection: Connection, requests: Sequence[Request]) -> list[str]:
    """A warning if the words are in spelling and the lexicon in transcription, or the reverse.

    Wugs may well avoid the lexicon's phonetic signs, or try out a foreign sound. So only one side
    may have such signs, and enough of the words must have symbols that the grammar lacks.
    """
    words = list(dict.fromkeys(request.word for request in requests))
    if len(words) < 2:
        return []
    theirs = sum(re.search(_PHONETIC, word) is not None for word in words) / len(words)
    query = resources.read_sql("commands/transcribed_share")
    ((ours, example, symbols),) = connection.execute(query, {"signs": _PHONETIC}).fetchall()
    if ours is None or min(ours, theirs) > _FEW or max(ours, theirs) < _MANY:
        return []
    # A keyboard's g and r, for ɡ and ɹ, are slips within a transcription.
    known = {*symbols, "g", "r", " "}
    strange = [set(w.segments) - known for w in segment_words(connection, words, are_outputs=False)]
    found = [word for word, own in zip(words, strange, strict=True) if own]
    kinds = sorted(set().union(*strange))
    if ours < theirs:
        # A lexicon in plain letters may be a transcription too.
        least_share, least_kinds = _MANY, 3
    elif ours > 0.5 and (1 - ours) ** len(words) < 1e-6:
        # So many words do not lack the signs by chance, and a stray c settles it.
        least_share, least_kinds = _FEW, 1
    else:
        least_share, least_kinds = _MANY, 2
    if len(found) < least_share * len(words) or len(kinds) < least_kinds:
        return []
    first = next(request for request in requests if request.word == found[0])
    notations = ["spelling", "transcription"]
    given, learned = notations if ours > theirs else reversed(notations)
    return [
        f"The words seem to be in {given}, as {first.describe()} is, and the lexicon in {learned}, "
        f"as {quoted(example)} is. {len(found):,} of {len(words):,} have symbols that the lexicon "
        f"lacks: {some([quoted(kind) for kind in kinds])}. The results then mean little. Give the "
        f"words in {learned}, or learn from a lexicon in {given}."
    ]


def _reserve_segments(
    connection: Connection, requests: Sequence[Request]
) -> tuple[list[str], list[str]]:
    """Notes and warnings on segments that have IPA features but are not in the lexicon."""
    if not first_row(connection, "SELECT bool_or(in_reserve) FROM _store.segments")[0]:
        return [], []
    words = {"words": [request.word for request in requests]}
    rows = connection.execute(resources.read_sql("commands/reserve_segments"), words).fetchall()
    warnings = {
        f"{quoted(symbol)} for {quoted(twin)}": (
            f"{named_symbol(symbol)}, first in {requests[place - 1].describe()}, is "
            f"not the lexicon's {named_symbol(twin)}, which rules may name."
        )
        for symbol, place, twin in rows
        if twin is not None
    }
    others = [quoted(symbol) for symbol, _, twin in rows if twin is None]
    note = (
        f"Not in the lexicon, and so matched only by features: {some(others, 20)}. "
        "Check that the words are transcribed as the lexicon is."
    )
    return [note] if others else [], once(warnings, "symbol")


def impossible_forms(
    connection: Connection, pairs: Pairs, segmented: Sequence[ReadWord]
) -> list[str]:
    """Warnings on segments of given outputs, such as g for ɡ, that no rule could write."""
    alphabet = set(first_row(connection, "SELECT alphabet FROM _store.transcription")[0])
    marks = marks_among(alphabet)
    lines: dict[str, list[int]] = {}
    for form, word, line in zip(segmented, pairs.inputs, pairs.lines, strict=True):
        spelled = word + hangul_letters(word)
        for segment in sorted(set(form.segments) - alphabet):
            # A rule can yield á by adding U+0301 to a.
            if not any(
                bearer in alphabet or bearer in spelled for bearer in bearers(segment, marks)
            ):
                lines.setdefault(segment, []).append(line)
    warnings = {
        named_symbol(segment): (
            f"No rule can yield {named_symbol(segment)}, which is neither in the "
            f"lexicon nor in the input ({pairs.name}, {at_lines(found)})."
        )
        for segment, found in lines.items()
    }
    return once(warnings, "segment")
