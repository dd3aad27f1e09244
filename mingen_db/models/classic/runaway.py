"""Foresees a runaway of rules from a small part of the work.

Each round of generalization can multiply the rules a hundredfold, and the limit on rules is
tested only between rounds. By then minutes and gigabytes are spent.
"""

import random
from collections.abc import Iterable, Sequence

from mingen_db import resources
from mingen_db.errors import MingenError
from mingen_db.phonetics.traits import EDGE
from mingen_db.store.connections import Connection, first_row

# English has about 13,000 natural classes, and 200 segments of the IPA have about 47,000.
MOST_CLASSES = 100_000
# A sample of the widest German frame gives about 5,000 rules. A frame has many times the rules
# of its sample, and pruning compares them in pairs.
SAMPLE_SIZE, MOST_SAMPLE_RULES = 32, 100_000

# The traits of a word's left neighbour, right neighbour and attributes.
Context = tuple[int, ...]


def refuse_runaway(connection: Connection) -> None:
    frames = _widest_frames(connection)
    if _has_too_many_classes(frames):
        cause = f"The features give more than {MOST_CLASSES:,} natural classes"
    elif any(map(_has_too_many_rules, frames)):
        cause = f"Just {SAMPLE_SIZE} of the lexemes give more than {MOST_SAMPLE_RULES:,} rules"
    else:
        return
    raise MingenError(
        f"{cause}, so learning could take hours. Use fewer features, or --model extended. "
        "To go on regardless, give --max-rules a number, such as 5000000."
    )


def _widest_frames(connection: Connection) -> list[list[Context]]:
    (kind,) = first_row(connection, "SELECT typeof(traits) FROM _store.neighbours LIMIT 1")
    base = 2 if kind == "BIT" else 10
    frames = connection.execute(resources.read_sql("classic/limits/widest_frames")).fetchall()
    return [
        sorted({tuple(int(traits, base) for traits in context) for context in contexts})
        for (contexts,) in frames
    ]


def _has_too_many_classes(frames: Sequence[Sequence[Context]]) -> bool:
    classes: set[int] = set()
    for contexts in frames:
        for side in (0, 1):
            segments = {context[side] & ~EDGE for context in contexts}
            classes |= _generalize(segments, MOST_CLASSES)
            if len(classes) > MOST_CLASSES:
                return True
    return False


def _has_too_many_rules(contexts: Sequence[Context]) -> bool:
    """Where both sides vary, even few classes combine into many rules."""
    if len(contexts) < 2 * SAMPLE_SIZE:
        return False
    width = max(map(max, contexts)).bit_length()
    sample = random.Random(0).sample(contexts, SAMPLE_SIZE)
    packed = ((left << width | right) << width | attributes for left, right, attributes in sample)
    return len(_generalize(packed, MOST_SAMPLE_RULES)) > MOST_SAMPLE_RULES


def _generalize(members: Iterable[int], limit: int) -> set[int]:
    """The traits that any one or more of the members share. It stops once past the limit."""
    shared: set[int] = set()
    for traits in members:
        shared |= {traits & earlier for earlier in shared}
        shared.add(traits)
        if len(shared) > limit:
            break
    return shared
