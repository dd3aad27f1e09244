r"""The changes that a pair could be an instance of, and the one that the lexicon favours.

A change is a pattern for the whole input and a template for the output, such as `(X)a(C+)` and
`\1ä\2e`. X is any stretch, C a consonant and V a vowel. Stored segments are never ASCII.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Set
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

from mingen_db.interrupts import Each, stoppable
from mingen_db.models.extended.alignment import Origins, align, stretches, with_copy
from mingen_db.store.connections import Connection
from mingen_db.store.trait_columns import TraitType

# A pair with no analysis in common with another is tried against this many common changes.
_COMMON_CHANGES = 200
# RE2 can refer back to no more groups.
_MOST_GROUPS = 9
# X takes all that it can, so a run just after it is one segment.
_RUN_AFTER_X = re.compile(r"\+(?:(?<=X\)[CV]\+)|(?<=X\)\([CV]\+))")


class Change(NamedTuple):
    pattern: str
    template: str


def choose_changes(
    inputs: list[str], outputs: list[str], vowel_class: str, each: Each = iter
) -> list[Change]:
    """Each pair's best analysis: the one that most pairs share. On a tie it is the most literal
    that has a variable, so that "balar → balarás" adds -ás even if no other pair does."""
    vowels = frozenset(re.findall(f"[{vowel_class}]", "".join(inputs + outputs)))
    slots = {ord("X"): ".*", ord("C"): f"[^V{''.join(vowels)}]", ord("V"): f"[V{''.join(vowels)}]"}
    compiled = cache(lambda pattern: re.compile(pattern.translate(slots)))
    # `Match.expand` would parse the template again for every word.
    filler = cache(lambda template: re.sub(r"\\(\d)", r"{0[\1]}", template, flags=re.A).format)

    def yields(change: Change, pair: tuple[str, str]) -> bool:
        match = compiled(change.pattern).fullmatch(pair[0])
        return match is not None and filler(change.template)(match) == pair[1]

    pairs = list(zip(inputs, outputs, strict=True))
    rivals = {pair: analyses(*pair, vowels) for pair in each(dict.fromkeys(pairs))}
    support = Counter(change for changes in rivals.values() for change in changes)

    @cache
    def merit(change: Change) -> tuple[object, ...]:
        pattern = change.pattern
        literals = len(pattern) - len(pattern.encode("ascii", "ignore"))
        # Runs fit more new words than slots do, but only a copy of slots is finite-state.
        copies = change.template.count("\\") > pattern.count("(")
        shape = "(" not in pattern, -literals, "X" not in pattern, ("+" in pattern) == copies
        return -support[change], *shape, change

    chosen = {
        pair: next(change for change in sorted(changes, key=merit) if yields(change, pair))
        for pair, changes in each(rivals.items())
    }
    common = sorted({c for c in chosen.values() if support[c] > 1}, key=merit)[:_COMMON_CHANGES]
    for pair, own in each(chosen.items()):
        if support[own] == 1:
            chosen[pair] = next((change for change in common if yields(change, pair)), own)
    return [chosen[pair] for pair in pairs]


def analyses(source: str, target: str, vowels: Set[str]) -> set[Change]:
    """Matching is greedy, so some may fail on the pair itself. The one of literals cannot."""
    origins = align(source, target, vowels)
    readings = {origins, with_copy(source, target, origins)}
    if len(stretches(origins)) > 1:
        readings.add(align(source, target, vowels, keep_vowels=False))
    shape = "".join("V" if segment in vowels else "C" for segment in source)
    found = {c for r in readings if r for c in _generalizations(source, target, shape, r)}
    return found | {Change(source, target)}


def _generalizations(source: str, target: str, shape: str, origins: Origins) -> Iterator[Change]:
    """One kept piece may be X. The others are runs, slots or literals, all alike."""
    cuts = {0, len(source)}.union(*((run.start, run.stop) for run in stretches(origins)))
    pieces = list(pairwise(sorted(cuts)))
    kept = [piece for piece in pieces if piece[0] in origins]
    if not 1 <= len(kept) <= _MOST_GROUPS:
        return
    longest = max(kept, key=lambda piece: piece[1] - piece[0])
    has_parts = len(kept) > 1
    variables = {kept[0], kept[-1], longest, None} if has_parts else {longest}
    styles: list[Callable[[str], str] | None] = [_as_runs, str, None] if has_parts else [None]
    lost = (shape[start:stop] for start, stop in pieces if (start, stop) not in kept)
    loses_vowels = has_parts and any("C" not in slots for slots in lost)
    described = [(p, source[p[0] : p[1]], shape[p[0] : p[1]], p in kept) for p in pieces]
    # The output as its new segments, and the starts of the pieces that it keeps.
    outline = [
        target[j] if i is None else i for j, i in enumerate(origins) if i is None or i in cuts
    ]
    for variable, style, any_vowel in product(variables, styles, {False, loses_vowels}):
        if variable is None and style is None:
            continue
        pattern, groups = "", 0
        written: dict[int, str] = {}
        for piece, text, slots, is_kept in described:
            if not is_kept:
                pattern += "V+" if any_vowel and "C" not in slots else text
            elif piece == variable or style:
                groups += 1
                pattern += f"({style(slots)})" if style and piece != variable else "(X)"
                written[piece[0]] = f"\\{groups}"
            else:
                pattern += text
                written[piece[0]] = text
        parts = [part if isinstance(part, str) else written[part] for part in outline]
        yield Change(_RUN_AFTER_X.sub("", pattern), "".join(parts))


@cache
def _as_runs(slots: str) -> str:
    return re.sub(r"(.)\1*", r"\1+", slots)


def register(connection: Connection, trait_type: TraitType) -> None:
    """The UDFs of the model's steps."""
    each = stoppable()

    def analyse_pairs(inputs: list[str], outputs: list[str], vowels: str) -> list[list[str]]:
        return [list(change) for change in choose_changes(inputs, outputs, vowels, each)]

    def single_traits(segments: list[str]) -> list[str]:
        """No trait, then one for each set of several segments, but not all, that one picks out."""
        traits = list(map(trait_type.read, segments))
        bits = (1 << place for place in reversed(range(trait_type.width)))
        by_members = {tuple(bool(bit & held) for held in traits): bit for bit in bits}
        useful = [bit for members, bit in by_members.items() if 1 < sum(members) < len(traits)]
        return [trait_type.write(bit) for bit in (0, *sorted(useful))]

    texts = "VARCHAR[]"
    connection.create_function(
        "analyse_pairs", analyse_pairs, [texts, texts, "VARCHAR"], "VARCHAR[][]"
    )
    connection.create_function("single_traits", single_traits, [texts], texts)
