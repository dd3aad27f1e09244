"""Whether pairs share their changes, judged from the forms alone and so before any learning."""

from collections.abc import Iterable, Sequence

from mingen_db.phonetics.transcription import Form
from mingen_db.readers.lexicons.lexicon import Lexeme

NEARLY_ALL = 0.8


def distinct(pairs: Iterable[Lexeme]) -> list[Lexeme]:
    first: dict[tuple[str, Form, Form], Lexeme] = {}
    for pair in pairs:
        first.setdefault((pair.mapping, pair.input, pair.output), pair)
    return list(first.values())


def shared_start(one: Sequence[str], other: Sequence[str]) -> int:
    differences = (place for place, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differences, min(len(one), len(other)))


def are_scattered(pairs: Sequence[tuple[str, Form, Form]]) -> bool:
    """Whether there are nearly as many changes as pairs. Each pair comes with its mapping."""
    changes = set()
    for number, (mapping, source, target) in enumerate(pairs, start=1):
        changes.add((mapping, _change(source, target)))
        if number - len(changes) > (1 - NEARLY_ALL) * len(pairs):
            return False
    return len(pairs) > 1


def _change(source: Form, target: Form) -> tuple[Form, Form]:
    """What is left of each form without the start and the end that they share."""
    start = shared_start(source, target)
    source, target = source[start:], target[start:]
    end = shared_start(source[::-1], target[::-1])
    return source[: len(source) - end], target[: len(target) - end]
