"""Whether pairs share their changes, judged from the forms alone and so before any learning."""

from collections.abc import Iterable, Sequence

from mingen_db.phonetics.transcription import Form, change_between
from mingen_db.readers.lexicons.lexicon import Lexeme

NEARLY_ALL = 0.8


def distinct(pairs: Iterable[Lexeme]) -> list[Lexeme]:
    first: dict[tuple[str, Form, Form], Lexeme] = {}
    for pair in pairs:
        first.setdefault((pair.mapping, pair.input, pair.output), pair)
    return list(first.values())


def are_scattered(pairs: Sequence[tuple[str, Form, Form]]) -> bool:
    """Whether there are nearly as many changes as pairs. Each pair comes with its mapping."""
    changes = set()
    for number, (mapping, source, target) in enumerate(pairs, start=1):
        changes.add((mapping, change_between(source, target)))
        if number - len(changes) > (1 - NEARLY_ALL) * len(pairs):
            return False
    return len(pairs) > 1
