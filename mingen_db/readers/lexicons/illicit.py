"""Sequences that the language forbids, from which the learner finds its repairs."""

import re
from collections.abc import Iterable, Set

from mingen_db.messages import counted, quoted, some
from mingen_db.phonetics.transcription import EDGES, Form, Transcription, normalize
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.decoding import Decoding, refuse_lost_symbols
from mingen_db.readers.tables.raw_table import filled
from mingen_db.readers.tables.reading import read_raw_table
from mingen_db.readers.tables.sources import Source


def read_illicit(source: Source, decoding: Decoding, notes: list[str]) -> list[str]:
    """One sequence a line, without the Java learner's first and last lines."""
    if source.is_text and not source.data.strip():
        return []
    raw = read_raw_table(source, decoding, notes, one_column=True)
    sequences = [normalize(" ".join(filled(row))) for row in raw.rows]
    refuse_lost_symbols(source.name, sequences, raw.lines)
    if key(sequences[0]) in ("illicit_sequences", "illicit"):
        del sequences[0]
    return sequences[:-1] if sequences and sequences[-1].lower() == "end" else sequences


def segment_illicit(
    written: Iterable[str], transcription: Transcription, symbols: Set[str], notes: list[str]
) -> list[Form]:
    """Each sequence once, as segments. One that no form could hold is left out and reported."""
    sequences: dict[Form, None] = {}
    impossible = []
    for text in dict.fromkeys(written):
        form = transcription.letters(transcription.rewrite(_segments(text, transcription)))
        if form and all(segment in symbols or segment in EDGES for segment in form):
            sequences[form] = None
        else:
            impossible.append(quoted(text))
    if impossible:
        notes.append(
            f"Left out {counted(len(impossible), 'illicit sequence')} with a symbol that is in "
            f"neither the lexicon nor its features: {some(impossible, 20)}."
        )
    return list(sequences)


def _segments(text: str, transcription: Transcription) -> Form:
    pieces = re.sub("[⋊⋉]", r" \g<0> ", text).split()
    if transcription.spaced and " " in text.strip("⋊⋉ "):
        return tuple(pieces)
    return tuple(segment for piece in pieces for segment in transcription.split(piece))
