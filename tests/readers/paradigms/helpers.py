"""Reads paradigms, by default without features."""

from mingen_db.api.arguments import prepared
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.reading import read_paradigms


def read(source, attributes=(), reading=None, analysis=None, **options):
    reading = ReadOptions(**({"features": "none"} if reading is None else reading))
    layout = ParadigmOptions(**prepared("bases", options))
    return read_paradigms(source, reading, layout, attributes, analysis)


def forms(lexicon):
    rows = zip(lexicon.extras["lexeme"], lexicon.lexemes, strict=True)
    return [(lexeme, row.mapping, "".join(row.input)) for lexeme, row in rows]
