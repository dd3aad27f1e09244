"""Cuts every affix of one side. EM sees as many as it can afford, and the others follow those."""

import math
from collections import Counter
from collections.abc import Callable, Sequence, Set
from functools import cache

from mingen_db.interrupts import Each
from mingen_db.models.slots.affixes.expectation import find_morphs
from mingen_db.models.slots.affixes.ordering import final_order, first_order
from mingen_db.models.slots.affixes.spans import LONGEST_MORPH, STEM, Affix, Morphs, Spans

# The time and the memory of EM grow with its arcs. This is about 1,000 Turkish verb forms.
_MOST_ARCS = 1_000_000
# Each feature's first few pairs are taken before any others.
_PAIRS_A_FEATURE = 5
# What a morph costs that EM did not find, and each of its letters, in nats.
_NEW_MORPH, _NEW_LETTER = 8, 3


def cut_affixes(
    affixes: Sequence[Affix], vowels: Set[str], each: Each = iter
) -> tuple[list[str], list[Morphs]]:
    """The order of the slots, and each affix's morphs in that order."""
    order, found = [], {}
    if sample := _sample(affixes):
        spans = Spans([affixes[number] for number in sample], vowels)
        order = first_order(spans)
        cut = find_morphs(spans, order)
        order, found = final_order(spans, order, cut), dict(zip(sample, cut, strict=True))
    left_out = {feature for affix in affixes for feature in affix.features} - set(order)
    order = [STEM, *order, *sorted(left_out)]
    rank = {slot: place for place, slot in enumerate(order)}
    follow = _follower([(affixes[number], morphs) for number, morphs in found.items()], rank)
    return order, [
        tuple(sorted(found.get(number) or follow(affix), key=lambda morph: rank[morph[0]]))
        for number, affix in each(enumerate(affixes))
    ]


def _sample(affixes: Sequence[Affix]) -> list[int]:
    """The numbers of the affixes for EM: one of each tag, then a second of each, and so on."""
    seen: Counter[object] = Counter()
    turns = {}
    for number, affix in enumerate(affixes):
        if affix.features and len(affix.text) <= LONGEST_MORPH * len(affix.features):
            is_common = all(seen[feature] >= _PAIRS_A_FEATURE for feature in affix.features)
            turns[number] = is_common, seen[affix.features]
            seen.update([affix.features, *affix.features])
    arcs, sample = 0, []
    for number in sorted(turns, key=turns.__getitem__):
        letters = len(affixes[number].text)
        spans = sum(min(left, LONGEST_MORPH) + 1 for left in range(letters + 1))
        arcs += spans * len(affixes[number].features)
        if arcs > _MOST_ARCS:
            break
        sample.append(number)
    return sorted(sample)


def _follower(found: list[tuple[Affix, Morphs]], rank: dict[str, int]) -> Callable[[Affix], Morphs]:
    """Cuts a further affix into the commonest morphs found, and into new ones only if it must."""
    counts = Counter(
        (slot or affix.stem_edge, morph) for affix, morphs in found for slot, morph in morphs
    )
    uses = Counter(slot or affix.stem_edge for affix, morphs in found for slot, _ in morphs)
    costs = {key: math.log(uses[key[0]] / count) for key, count in counts.items()}

    def cheapest(affix: Affix, *, may_invent: bool) -> Morphs | None:
        text = affix.text
        # The cheapest way to write each beginning of the affix with the slots so far.
        best: dict[int, tuple[float, Morphs]] = {0: (0, ())}
        for slot in (STEM, *sorted(affix.features, key=rank.__getitem__)):
            before, best = best, {}
            for start, (so_far, morphs) in before.items():
                last = len(text) if may_invent else min(len(text), start + LONGEST_MORPH)
                for stop in range(start, last + 1):
                    cost = costs.get((slot or affix.stem_edge, text[start:stop]))
                    if cost is None and may_invent:
                        cost = _NEW_MORPH + _NEW_LETTER * (stop - start)
                    if cost is not None and (stop not in best or so_far + cost < best[stop][0]):
                        best[stop] = (so_far + cost, (*morphs, (slot, text[start:stop])))
        return best[len(text)][1] if len(text) in best else None

    @cache
    def follow(affix: Affix) -> Morphs:
        return cheapest(affix, may_invent=False) or cheapest(affix, may_invent=True) or ()

    return follow
