"""How a lexicon writes its forms, so that test words are read the same way."""

from dataclasses import dataclass

Form = tuple[str, ...]


@dataclass(frozen=True)
class Transcription:
    """What turns written text into segments.

    `pattern` matches one segment of an unspaced NFC form, and means the same to Python's
    `regex` and to DuckDB's RE2. `rewrites` apply in order, each in one left-to-right pass;
    then the prefix, if the form starts with it, is stripped.
    """

    spaced: bool
    pattern: str
    rewrites: tuple[tuple[Form, Form], ...] = ()
    input_prefix: Form = ()
    output_prefix: Form = ()
