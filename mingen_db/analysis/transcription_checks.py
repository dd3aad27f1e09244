"""Slips in the transcription of test items, which would pass for failures of the grammar."""

from collections.abc import Sequence

from mingen_db import resources
from mingen_db.analysis.automata.equivalence import bearers, marks_among
from mingen_db.analysis.requests import ReadWord, Request
from mingen_db.messages import at_lines, named_symbol, once, quoted, some
from mingen_db.phonetics.transcription import hangul_letters
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.store.connections import Connection, first_row


def unseen_segments(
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
