"""The text of the file that `--grammar` names."""

from pathlib import Path

from mingen_db.errors import DataError
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.readers.tables.decoding import Decoding, decode
from mingen_db.readers.tables.sources import load


class OwnGrammar:
    def __init__(self, path: str | Path, alphabet: Alphabet, encoding: str | None) -> None:
        source = load(path)
        if not source.is_text:
            raise DataError("a grammar is plain text. Save it as a text file.", source.name)
        self.name = source.name
        self.notes: list[str] = []
        self.text, _ = decode(source, Decoding(None, alphabet.codes.keys(), encoding), self.notes)
        self.settings = {"grammar": source.name, "grammar_sha256": source.sha256()}
