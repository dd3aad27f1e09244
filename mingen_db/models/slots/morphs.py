"""Splits each affix into a morph, or none, for each feature: "lerde" is PL ler and LOC de.

The model is a hidden semi-Markov one, in which the slots of a tag each emit one span in turn. It is
trained by EM on as many affixes as time allows. The others are split into the morphs that EM found.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence, Set
from functools import cache
from itertools import pairwise

import numpy as np

from mingen_db.interrupts import Each
from mingen_db.models.slots.affixes import (
    LONGEST_MORPH,
    STEM,
    Affix,
    Morphs,
    Spans,
    final_order,
    first_order,
)
from mingen_db.models.slots.arrays import Floats, Integers, numbered, paired

# The time and the memory of EM grow with its arcs. This is about 1,000 Turkish verb forms.
_MOST_ARCS = 1_000_000
# EM's sample takes each feature's first few pairs before any others.
_PAIRS_A_FEATURE = 5

_ROUNDS = 15
# What another pair of the same tag counts for, against 1 for a pair of another tag. Were it 1 too,
# "lerde" could stay one morph of LOC. As it is, "ler" wins because it recurs in other tags.
_SAME_TAG = 0.1
# The penalty on each letter of a morph, which fades as the morph's count grows.
_LENGTH_PENALTY = 3
# The pseudo-count that is shared among all possible morphs, by their spelling.
_PSEUDO_COUNT = 0.5

# Outside the sample, what a morph costs that EM did not find, and each of its letters, in nats.
_NEW_MORPH, _NEW_LETTER = 8, 3


def split_affixes(
    affixes: Sequence[Affix], vowels: Set[str], each: Each = iter
) -> tuple[list[str], list[Morphs]]:
    """The order of the slots, and each affix's morphs in that order."""
    order, found = [], {}
    if sample := _sample(affixes):
        spans = Spans([affixes[number] for number in sample], vowels)
        order = first_order(spans)
        splits = _split_by_em(spans, order)
        order, found = final_order(spans, order, splits), dict(zip(sample, splits, strict=True))
    left_out = {feature for affix in affixes for feature in affix.features} - set(order)
    order = [STEM, *order, *sorted(left_out)]
    rank = {slot: place for place, slot in enumerate(order)}
    split = _splitter([(affixes[number], morphs) for number, morphs in found.items()], rank)
    return order, [
        tuple(sorted(found.get(number) or split(affix), key=lambda morph: rank[morph[0]]))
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


class _Trellis:
    """All the ways to split all the affixes, as arrays with an entry for each arc.

    An arc is one slot of one affix emitting one span, such as PL emitting the "le" of "lerde".
    The arcs are in layers: those of every affix's first slot, then those of its second, and so on.
    """

    def __init__(self, spans: Spans, order: list[str]) -> None:
        rank = {feature: place for place, feature in enumerate(order)}
        self.slots = [(STEM, *sorted(a.features, key=rank.__getitem__)) for a in spans.affixes]
        depths = np.array(list(map(len, self.slots)))
        widths = np.array([len(affix.text) + 1 for affix in spans.affixes])
        # A state is an affix, the number of slots passed and the number of letters emitted.
        offsets = np.concatenate([[0], np.cumsum(widths * (depths + 1))])
        self.first, self.last = offsets[:-1], offsets[1:] - 1

        # An emitter has its own distribution over morphs. Each feature is one, and so is the stem's
        # slot with each `stem_edge`.
        number = {feature: n for n, feature in enumerate(spans.features)}
        stem_emitter = len(number) + numbered(affix.stem_edge for affix in spans.affixes)[0]
        ends_affix = spans.start + spans.length == widths[spans.affix] - 1
        layers, emitters = [], []
        for depth in range(depths.max()):
            remaining = depths[spans.affix] - depth
            is_possible = (remaining > 1) | ((remaining == 1) & ends_affix)
            layers.append(np.flatnonzero(is_possible & ((spans.start == 0) | (depth > 0))))
            own = [number[slots[depth]] if 0 < depth < len(slots) else -1 for slots in self.slots]
            emitters.append((np.array(own) if depth else stem_emitter)[spans.affix[layers[-1]]])
        sizes = list(map(len, layers))
        self.layers = [slice(*ends) for ends in pairwise(np.cumsum([0, *sizes]))]
        self.span, self.emitter = np.concatenate(layers), np.concatenate(emitters)
        self.affix, self.length = spans.affix[self.span], spans.length[self.span]
        self.text = spans.text[self.span]
        passed = np.repeat(np.arange(len(sizes)), sizes) * widths[self.affix]
        self.source = self.first[self.affix] + passed + spans.start[self.span]
        self.target = self.source + widths[self.affix] + self.length
        # For each emitter, the summed weight of the affixes that have it.
        self.uses = np.bincount(stem_emitter, spans.weight)
        self.uses[: len(number)] = (spans.has.T * spans.weight).sum(axis=1)

    def posterior(self, emission: Floats) -> Floats:
        """Each arc's probability given its affix, by the forward-backward algorithm."""
        forward, backward = np.zeros((2, self.last[-1] + 1))
        forward[self.first] = backward[self.last] = 1
        for layer in self.layers:
            np.add.at(forward, self.target[layer], forward[self.source[layer]] * emission[layer])
        for layer in reversed(self.layers):
            np.add.at(backward, self.source[layer], backward[self.target[layer]] * emission[layer])
        total = np.maximum(forward[self.last], 1e-300)
        shares: Floats = forward[self.source] * emission * backward[self.target] / total[self.affix]
        return shares

    def viterbi(self, emission: Floats, texts: list[str]) -> list[Morphs]:
        """The likeliest split of each affix. On a tie the slot nearer to the stem takes more."""
        logs, best = np.log(emission + 1e-300).round(9), np.full(self.last[-1] + 1, -np.inf)
        best[self.last] = 0
        for layer in reversed(self.layers):
            np.maximum.at(best, self.source[layer], best[self.target[layer]] + logs[layer])
        winners = np.flatnonzero(best[self.source] == best[self.target] + logs)
        next_arc = np.zeros(len(best), np.int64)
        np.maximum.at(next_arc, self.source[winners], winners)
        splits = []
        for state, slots in zip(self.first, self.slots, strict=True):
            morphs = []
            for slot in slots:
                morphs.append((slot, texts[self.text[next_arc[state]]]))
                state = self.target[next_arc[state]]
            splits.append(tuple(morphs))
        return splits


def _split_by_em(spans: Spans, order: list[str]) -> list[Morphs]:
    """EM with leave-one-out counts, so that no pair is evidence for its own morphs.

    The probability that PL emits "ler" mixes two estimates. One is from the count of "ler" itself.
    The other is from that of its skeleton "lVr", times the probability of e after the vowel before.
    """
    arcs = _Trellis(spans, order)
    weight, is_feature = spans.weight[arcs.affix], arcs.emitter < len(spans.features)
    tag, _ = numbered(affix.features for affix in spans.affixes)
    discount = is_feature * (1 - _SAME_TAG)
    of_own_tag = np.bincount(tag, spans.weight)[tag[arcs.affix]]
    # For each arc, how often its emitter emits anything in the other pairs.
    others = arcs.uses[arcs.emitter] - (1 - discount) * weight - discount * of_own_tag

    def groups(kind: Integers) -> tuple[Integers, Integers, Integers]:
        """Numbers the arcs that emit the same from one emitter: anywhere, by pair and by tag."""
        everywhere = paired(arcs.emitter, kind)
        return everywhere, paired(arcs.affix, everywhere), paired(tag[arcs.affix], everywhere)

    def in_other_pairs(counts: Floats, grouped: tuple[Integers, Integers, Integers]) -> Floats:
        """Each arc's count without its own pair, and with the rest of its tag discounted."""
        in_all, in_pair, in_tag = (np.bincount(group, counts)[group] for group in grouped)
        left: Floats = np.maximum(in_all - in_pair - discount * (in_tag - in_pair), 0)
        return left

    by_morph, by_skeleton = groups(arcs.text), groups(spans.skeleton_of[arcs.text])
    prior, vowel_chance = _letter_unigrams(spans)[arcs.text], _vowel_bigrams(spans)[arcs.span]
    # How well each text goes with its feature, as ΔP. It is 0 in the stem's slot.
    association = is_feature * spans.association[arcs.text, arcs.emitter * is_feature]
    # The first guess favours short texts that go strongly with their feature.
    emission = prior + association**2 * 0.5**arcs.length
    for done in range(_ROUNDS):
        # The expectation step. The first ones are annealed, so that no early guess takes hold: the
        # exponent rises from 0.6 to 1 over the first 70% of the rounds.
        counts = weight * arcs.posterior(emission ** min(1, 0.6 + 0.4 * done / (0.7 * _ROUNDS)))
        # The maximization step.
        morph_count = in_other_pairs(counts, by_morph)
        skeleton_count = in_other_pairs(counts, by_skeleton)
        penalty = np.exp(-_LENGTH_PENALTY * arcs.length / (skeleton_count + 1))
        seen = (morph_count + skeleton_count * vowel_chance) / 2 * penalty
        emission = (seen + _PSEUDO_COUNT * prior) / (others + _PSEUDO_COUNT)
    return arcs.viterbi(emission, spans.texts)


def _letter_unigrams(spans: Spans) -> Floats:
    """Each text's probability if letters are drawn by frequency, stopping half of the time."""
    letters = Counter("".join(affix.text for affix in spans.affixes))
    chance = {letter: count / letters.total() / 2 for letter, count in letters.items()}
    return np.array([math.prod(map(chance.__getitem__, text)) / 2 for text in spans.texts])


def _vowel_bigrams(spans: Spans) -> Floats:
    """For each span, the probability of its vowels, each given the one before it in the word."""
    melodies = [
        [affix.last_vowel, *filter(spans.vowels.__contains__, affix.text)]
        for affix in spans.affixes
    ]
    pairs = Counter(pair for melody in melodies for pair in pairwise(melody))
    firsts = Counter(vowel for melody in melodies for vowel in melody[:-1])
    offsets, logs = [], [0.0]
    for affix, melody in zip(spans.affixes, melodies, strict=True):
        offsets.append(len(logs) - 1)
        steps = (math.log(pairs[pair] / firsts[pair[0]]) for pair in pairwise(melody))
        logs += [next(steps) if letter in spans.vowels else 0 for letter in affix.text]
    so_far, start = np.cumsum(logs), np.array(offsets)[spans.affix] + spans.start
    chances: Floats = np.exp(so_far[start + spans.length] - so_far[start])
    return chances


def _splitter(found: list[tuple[Affix, Morphs]], rank: dict[str, int]) -> Callable[[Affix], Morphs]:
    """Viterbi for an affix outside the sample, by the frequencies of the morphs that EM found.

    New morphs are allowed only if those cannot spell the affix.
    """
    counts = Counter(
        (slot or affix.stem_edge, morph) for affix, morphs in found for slot, morph in morphs
    )
    uses = Counter(slot or affix.stem_edge for affix, morphs in found for slot, _ in morphs)
    costs = {key: math.log(uses[key[0]] / count) for key, count in counts.items()}

    def cheapest(affix: Affix, *, may_invent: bool) -> Morphs | None:
        text = affix.text
        # `best[n]` is the cheapest way to write the affix's first n letters with the slots so far.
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
    def split(affix: Affix) -> Morphs:
        return cheapest(affix, may_invent=False) or cheapest(affix, may_invent=True) or ()

    return split
