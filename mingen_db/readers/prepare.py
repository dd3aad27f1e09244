"""From a lexicon file to segmented, checked lexemes."""

import hashlib
import unicodedata
from pathlib import Path
from typing import Any

from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.transcription import Transcription
from mingen_db.readers.lexicon import Lexeme, Lexicon
from mingen_db.readers.options import ReadOptions


def is_learner_file(source: object) -> bool:
    return isinstance(source, str | Path) and Path(source).suffix.lower() == ".in"


def rows_of(source: Any) -> list[list[str]]:
    if not isinstance(source, str | Path):
        return [list(source.columns), *source.astype(str).values.tolist()]
    text = unicodedata.normalize("NFC", Path(source).read_text("utf-8"))
    return [line.split("\t") for line in text.splitlines()]


def read_lexicon(source: Any, options: ReadOptions) -> Lexicon:
    rows = rows_of(source)
    spaced = any(" " in row[0] for row in rows)
    split = (lambda form: tuple(form.split())) if spaced else tuple
    lexemes = [
        Lexeme(line, "default", split(row[0]), split(row[1]), row[0], row[1])
        for line, row in enumerate(rows[1:], 2)
    ]
    if options.features is None or str(options.features) == "none":
        features = FeatureTable((), {s: () for x in lexemes for s in x.input + x.output})
    else:
        names, *table = rows_of(options.features)
        signs = {"+": 1, "-": 0}
        vectors = {row[0]: tuple(signs.get(v) for v in row[1:]) for row in table}
        features = FeatureTable(tuple(names[1:]), vectors)
    digest = hashlib.sha256(repr(rows).encode()).hexdigest()
    name = Path(source).name if isinstance(source, str | Path) else "the DataFrame"
    return Lexicon(
        name,
        lexemes,
        features,
        Transcription(spaced, "(?s:.)"),
        settings={"lexicon_sha256": digest},
    )
