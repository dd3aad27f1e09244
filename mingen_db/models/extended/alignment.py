"""Which segments of an output come from which segments of its input."""

from collections.abc import Set

# For each segment of an output, its place in the input, or None if it is new.
Origins = tuple[int | None, ...]

_CONSONANT, _VOWEL, _BREAK = 30, 20, 15
# A lone segment counts as a copy only this near to its original.
_ECHO_DISTANCE = 3

_Path = tuple[int, tuple[tuple[int, int], ...]]


def align(source: str, target: str, vowels: Set[str], *, keep_vowels: bool = True) -> Origins:
    """Keeps as much as it can in as few stretches as it can. On a tie the leftmost wins."""
    origins: list[int | None] = [None] * len(target)
    if keep_vowels and target.startswith(source):
        return (*range(len(source)), *origins[len(source) :])
    # `best[j]` is the best path within the rows so far and the first j columns.
    best: list[_Path] = [(0, ())] * (len(target) + 1)
    ending: dict[int, _Path] = {-1: (0, ())}
    for i, segment in enumerate(source):
        gain = _VOWEL if segment in vowels else _CONSONANT
        above, ending, row = ending, {}, best[:1]
        for j, other in enumerate(target):
            leader = row[j] if row[j][0] > best[j + 1][0] else best[j + 1]
            if segment == other and (keep_vowels or segment not in vowels):
                score, path = best[j][0] - _BREAK, best[j][1]
                if j - 1 in above and above[j - 1][0] >= score:
                    score, path = above[j - 1]
                # Reaching both ends saves a break, and a little less so that the left wins ties.
                score += gain + (_BREAK - 1) * (i == len(source) - 1 and j == len(target) - 1)
                ending[j] = (score, (*path, (i, j)))
                if score > leader[0]:
                    leader = ending[j]
            row.append(leader)
        best = row
    for i, j in best[-1][1]:
        origins[j] = i
    return tuple(origins)


def with_copy(source: str, target: str, origins: Origins) -> Origins | None:
    """Reads the longest new stretch that repeats a kept one as a copy of the nearest such."""
    kept = {i: j for j, i in enumerate(origins) if i is not None}
    new = {j for j, i in enumerate(origins) if i is None}
    copies = []
    for j in new:
        for i, place in kept.items():
            size = 0
            while j + size in new and i + size in kept and source[i + size] == target[j + size]:
                size += 1
            if size > 1 or (size and abs(place - j) <= _ECHO_DISTANCE):
                copies.append((-size, abs(place - j), j, i))
    if not copies:
        return None
    shortness, _, j, i = min(copies)
    return (*origins[:j], *range(i, i - shortness), *origins[j - shortness :])


def stretches(origins: Origins) -> list[range]:
    """The unbroken runs of the input that the output holds, in the output's order."""
    found: list[range] = []
    for j, i in enumerate(origins):
        if i is not None and j and origins[j - 1] == i - 1:
            found[-1] = range(found[-1].start, i + 1)
        elif i is not None:
            found.append(range(i, i + 1))
    return found
