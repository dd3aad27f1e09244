"""Natural classes, each held as the traits that its members share."""

from collections.abc import Collection, Iterable, Iterator

from mingen_db.phonetics.traits import EDGE


class TooManyClassesError(Exception):
    """The classes of a set of segments passed the limit."""


def meet(first: int, second: int) -> int:
    """The narrowest class that holds both. 0 is no class: it holds everything."""
    shared = first & second
    return 0 if shared == EDGE else shared


def set_bits(bitmap: int) -> Iterator[int]:
    """The places of a bitmap's ones, lowest first."""
    digits = bin(bitmap)[:1:-1]
    place = digits.find("1")
    while place >= 0:
        yield place
        place = digits.find("1", place + 1)


def close_under_meet(groups: Iterable[Collection[int]], limit: int) -> set[int]:
    """Every class that some segments of one group make together."""
    classes: set[int] = set()
    closed: list[frozenset[int]] = []
    for group in sorted(set(map(frozenset, groups)), key=len, reverse=True):
        if any(group <= larger for larger in closed):
            continue
        closed.append(group)
        found: set[int] = set()
        for segment in group:
            found |= {segment & known for known in found}
            found.add(segment)
            if len(found) > limit:
                raise TooManyClassesError
        classes |= found
        if len(classes) > limit:
            raise TooManyClassesError
    return classes - {EDGE}


class ClassIndex:
    """Numbers classes from the widest, 0, and finds the ones that hold a segment or a class."""

    def __init__(self, classes: Iterable[int]) -> None:
        self.classes = sorted({0, *classes}, key=lambda traits: (traits.bit_count(), traits))
        self.ids = {traits: class_id for class_id, traits in enumerate(self.classes)}
        self._every_class = (1 << len(self.classes)) - 1
        self._lacking = [
            int("".join("10"[traits >> place & 1] for traits in reversed(self.classes)), 2)
            for place in range(max(self.classes).bit_length())
        ]

    def holding(self, traits: int) -> int:
        """A bitmap of the classes that require nothing beyond these traits."""
        classes = self._every_class
        for place, lacking in enumerate(self._lacking):
            if not traits >> place & 1:
                classes &= lacking
        return classes
