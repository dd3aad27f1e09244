"""The shortest feature description of a natural class."""

from dataclasses import dataclass
from functools import cache

from mingen_db.phonetics.traits import EDGE, Traits

# Finding the shortest description is set cover. Real feature systems need far fewer tries.
MAX_TRIES = 2000


@dataclass(frozen=True)
class ClassDescription:
    at_edge: bool
    members: list[str]
    description: str
    features: str


class Describer:
    """Describes classes against the segments that a table lists."""

    def __init__(self, traits: Traits) -> None:
        table = traits.table
        self._traits = traits
        self._symbols = sorted(table.vectors)
        self._segments = [traits.of(table.vectors[symbol]) for symbol in self._symbols]
        self._excluded_by = cache(self._find_excluded)

    def describe(self, traits: int) -> ClassDescription:
        """Of equally short descriptions, gives the one found first, the same on every run."""
        excluded = {
            label: self._excluded_by(bits)
            for label, bits in self._traits.conditions(traits).items()
        }
        outsiders = 0
        for segments in excluded.values():
            outsiders |= segments
        members = [symbol for i, symbol in enumerate(self._symbols) if not outsiders >> i & 1]
        chosen = smallest_cover(outsiders, list(excluded.values()), MAX_TRIES)
        labels = list(excluded)
        # A class of all segments still differs from X, which also matches a boundary.
        shortest = [labels[place] for place in sorted(chosen)] or labels[:1]
        return ClassDescription(
            bool(traits & EDGE), members, _brackets(shortest), _brackets(labels)
        )

    def _find_excluded(self, bits: int) -> int:
        return sum(1 << i for i, segment in enumerate(self._segments) if segment & bits != bits)


def _brackets(labels: list[str]) -> str:
    return f"[{', '.join(labels)}]" if labels else ""


def smallest_cover(wanted: int, sets: list[int], max_tries: float) -> list[int]:
    """The places of the fewest sets that cover `wanted`, or the best found in `max_tries`."""
    best = list(range(len(sets))) if wanted else []
    tries = 0

    def search(missing: int, chosen: list[int], allowed: list[int]) -> None:
        nonlocal best, tries
        if not missing:
            best = chosen
            return
        tries += 1
        if len(chosen) + 1 >= len(best) or tries > max_tries:
            return
        once = twice = 0
        for place in allowed:
            twice |= once & sets[place]
            once |= sets[place]
        # Branch on a segment that only one set excludes, if there is one.
        pivot = missing & ~twice or missing
        pivot &= -pivot
        options = [place for place in allowed if sets[place] & pivot]
        options.sort(key=lambda place: -(sets[place] & missing).bit_count())
        for place in options:
            if len(chosen) + 1 < len(best):
                allowed = [other for other in allowed if other != place]
                search(missing & ~sets[place], [*chosen, place], allowed)

    search(wanted, [], best)
    return best
