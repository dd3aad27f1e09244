"""Chooses each pair's alignment, so that lemmas that end alike are cut alike."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from mingen_db.interrupts import Each
from mingen_db.models.slots.alignments import Alignment

_ROUNDS = 3
# Lemmas of one part of speech that share this many last letters choose their cuts together.
_SHARED_END = 3
# What an unusual cut costs, against 1 for each letter of the suffix.
_CUT_WEIGHT = 1.5

# For each end cut that a pair allows, its cheapest alignment and the cost of that.
_Options = dict[str, tuple[float, Alignment]]
# Where a change stands, what it removes and what it writes.
_Edit = tuple[str, str, str]


def choose_alignments(
    lemmas: Sequence[str],
    parts_of_speech: Sequence[str],
    rivals: Sequence[list[Alignment]],
    each: Each = iter,
) -> list[Alignment]:
    """By hard EM. A pair's own changes are left out of the counts that judge it."""
    words = list(zip(parts_of_speech, lemmas, strict=True))
    groups: dict[tuple[str, str], list[int]] = defaultdict(list)
    for number, (part_of_speech, lemma) in enumerate(words):
        groups[part_of_speech, lemma[-_SHARED_END:]].append(number)
    chosen = [min(own, key=_letters_written) for own in rivals]
    # At first a change counts for every pair that could have it.
    counted = [{edit for alignment in own for edit in _edits(alignment)} for own in rivals]
    edits = Counter(edit for own in counted for edit in own)
    cuts = Counter((word[0], own.end_cut) for word, own in zip(words, chosen, strict=True))
    endings = Counter((kind, ending) for kind, lemma in words for ending in _endings(lemma))

    for (part_of_speech, _), members in each([*groups.items()] * _ROUNDS):
        cuts.subtract((part_of_speech, chosen[n].end_cut) for n in members)
        options = [_options(rivals[n], edits, counted[n], len(words)) for n in members]
        inside = Counter(ending for n in members for ending in _endings(lemmas[n]))
        # How often the lemmas outside the group take each cut, of those that could.
        usual = {
            cut: (cuts[part_of_speech, cut] + 0.3 ** min(len(cut) + 1, 20))
            / (endings[part_of_speech, cut] - inside[cut] + 1)
            for own in options
            for cut in own
        }
        taken = _cut_together(options, [chosen[n].end_cut for n in members], usual)
        for n, own, cut in zip(members, options, taken, strict=True):
            chosen[n] = own[cut][1]
            cuts[part_of_speech, cut] += 1
            edits.subtract(counted[n])
            counted[n] = set(_edits(chosen[n]))
            edits.update(counted[n])
    return chosen


def _endings(lemma: str) -> list[str]:
    return [lemma[start:] for start in range(len(lemma) + 1)]


def _edits(alignment: Alignment) -> list[_Edit]:
    inner = [("inside", change.focus, change.replacement) for change in alignment.changes]
    return [("start", alignment.start_cut, alignment.prefix), *inner]


def _letters_written(alignment: Alignment) -> int:
    inner = sum(2 + len(change.replacement) for change in alignment.changes)
    return len(alignment.prefix) + inner + len(alignment.suffix)


def _options(
    rivals: list[Alignment], edits: Counter[_Edit], own: set[_Edit], pairs: int
) -> _Options:
    options: _Options = {}
    for alignment in rivals:
        cost = float(len(alignment.suffix))
        for edit in _edits(alignment):
            place, focus, replacement = edit
            unseen = 0.1 ** min(len(focus + replacement), 200)
            cost -= math.log((edits[edit] - (edit in own) + unseen) / pairs)
            if place == "inside":
                # A long insertion pays as a suffix does, or it would swallow one.
                cost += max(len(replacement), 1) - 2
        if alignment.end_cut not in options or cost < options[alignment.end_cut][0]:
            options[alignment.end_cut] = (cost, alignment)
    return options


def _cut_together(options: list[_Options], cuts: list[str], usual: dict[str, float]) -> list[str]:
    """Moves one pair at a time, and then tries each cut on the whole group.

    If most Turkish suffixes in a lexicon begin with m, no single verb gains by cutting all of -mak
    while the others keep its m. The whole group does.
    """
    taken = Counter(cuts)
    for n, own in enumerate(options):
        taken[cuts[n]] -= 1
        costs = {c: own[c][0] - _CUT_WEIGHT * math.log(taken[c] + usual[c]) for c in own}
        cuts[n] = min(costs, key=costs.__getitem__)
        taken[cuts[n]] += 1

    def cost(choice: list[str]) -> float:
        counts = Counter(choice).items()
        agreement = sum(math.lgamma(k + usual[c]) - math.lgamma(usual[c]) for c, k in counts)
        rest = sum(own[cut][0] for own, cut in zip(options, choice, strict=True))
        return rest - _CUT_WEIGHT * agreement

    possible = Counter(cut for own in options for cut in own)
    uniform = (
        [cut if cut in own else other for own, other in zip(options, cuts, strict=True)]
        for cut, pairs in possible.items()
        if pairs > 1
    )
    return min([cuts, *uniform], key=cost)
