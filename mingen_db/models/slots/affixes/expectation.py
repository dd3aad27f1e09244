"""Finds the morphs by forward-backward EM, in which each slot of a tag writes one span in turn."""

import math
from collections import Counter
from itertools import pairwise

import numpy as np

from mingen_db.models.slots.affixes.spans import STEM, Morphs, Spans
from mingen_db.models.slots.arrays import Floats, Integers, numbered, paired

_ROUNDS = 15
# What other pairs of the same tag count for. Were it 1, the dative plural could be one morph of
# the dative. As it is, a morph must recur in other tags, which is what an unseen tag needs.
_SAME_TAG = 0.1
# How strongly a long morph with little support is doubted.
_LENGTH_PENALTY = 3
# The pseudo-count of morphs that were never seen.
_NOVELTY = 0.5


class _Arcs:
    """An arc is one slot of one affix writing one span. Arcs are sorted by the slot's depth."""

    def __init__(self, spans: Spans, order: list[str]) -> None:
        rank = {feature: place for place, feature in enumerate(order)}
        self.slots = [(STEM, *sorted(a.features, key=rank.__getitem__)) for a in spans.affixes]
        depths = np.array(list(map(len, self.slots)))
        widths = np.array([len(affix.text) + 1 for affix in spans.affixes])
        # A state is an affix, the number of slots passed and the number of letters written.
        offsets = np.concatenate([[0], np.cumsum(widths * (depths + 1))])
        self.first, self.last = offsets[:-1], offsets[1:] - 1

        # An emitter is a feature, or else the stem's slot after one kind of edge.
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
        # For each emitter, the weight of the affixes that have it.
        self.uses = np.bincount(stem_emitter, spans.weight)
        self.uses[: len(number)] = (spans.has.T * spans.weight).sum(axis=1)

    def posterior(self, chance: Floats) -> Floats:
        forward, backward = np.zeros((2, self.last[-1] + 1))
        forward[self.first] = backward[self.last] = 1
        for layer in self.layers:
            np.add.at(forward, self.target[layer], forward[self.source[layer]] * chance[layer])
        for layer in reversed(self.layers):
            np.add.at(backward, self.source[layer], backward[self.target[layer]] * chance[layer])
        total = np.maximum(forward[self.last], 1e-300)
        shares: Floats = forward[self.source] * chance * backward[self.target] / total[self.affix]
        return shares

    def best(self, chance: Floats, texts: list[str]) -> list[Morphs]:
        """The Viterbi cut of each affix. On a tie the slot nearer to the stem takes more."""
        gain, worth = np.log(chance + 1e-300).round(9), np.full(self.last[-1] + 1, -np.inf)
        worth[self.last] = 0
        for layer in reversed(self.layers):
            np.maximum.at(worth, self.source[layer], worth[self.target[layer]] + gain[layer])
        winners = np.flatnonzero(worth[self.source] == worth[self.target] + gain)
        onward = np.zeros(len(worth), np.int64)
        np.maximum.at(onward, self.source[winners], winners)
        cut = []
        for state, slots in zip(self.first, self.slots, strict=True):
            morphs = []
            for slot in slots:
                morphs.append((slot, texts[self.text[onward[state]]]))
                state = self.target[onward[state]]
            cut.append(tuple(morphs))
        return cut


def find_morphs(spans: Spans, order: list[str]) -> list[Morphs]:
    """An arc's chance rests on the counts of its morph and of its skeleton in the other pairs."""
    arcs = _Arcs(spans, order)
    weight, is_feature = spans.weight[arcs.affix], arcs.emitter < len(spans.features)
    tag, _ = numbered(affix.features for affix in spans.affixes)
    discount = is_feature * (1 - _SAME_TAG)
    of_own_tag = np.bincount(tag, spans.weight)[tag[arcs.affix]]
    others = arcs.uses[arcs.emitter] - (1 - discount) * weight - discount * of_own_tag

    def groups(kind: Integers) -> tuple[Integers, Integers, Integers]:
        everywhere = paired(arcs.emitter, kind)
        return everywhere, paired(arcs.affix, everywhere), paired(tag[arcs.affix], everywhere)

    def elsewhere(counts: Floats, grouped: tuple[Integers, Integers, Integers]) -> Floats:
        in_all, in_pair, in_tag = (np.bincount(group, counts)[group] for group in grouped)
        left: Floats = np.maximum(in_all - in_pair - discount * (in_tag - in_pair), 0)
        return left

    by_morph, by_skeleton = groups(arcs.text), groups(spans.skeleton_of[arcs.text])
    unseen, harmony = _spelling_chances(spans)[arcs.text], _vowel_chances(spans)[arcs.span]
    association = is_feature * spans.association[arcs.text, arcs.emitter * is_feature]
    chance = unseen + association**2 * 0.5**arcs.length
    for done in range(_ROUNDS):
        # The first rounds are flattened, so that no early guess takes hold.
        counts = weight * arcs.posterior(chance ** min(1, 0.6 + 0.4 * done / (0.7 * _ROUNDS)))
        as_it_is, as_skeleton = elsewhere(counts, by_morph), elsewhere(counts, by_skeleton)
        doubt = np.exp(-_LENGTH_PENALTY * arcs.length / (as_skeleton + 1))
        seen = (as_it_is + as_skeleton * harmony) / 2 * doubt
        chance = (seen + _NOVELTY * unseen) / (others + _NOVELTY)
    return arcs.best(chance, spans.texts)


def _spelling_chances(spans: Spans) -> Floats:
    """For each text, its chance as a new morph: a half for ∅, and then letter by letter."""
    letters = Counter("".join(affix.text for affix in spans.affixes))
    chance = {letter: count / letters.total() / 2 for letter, count in letters.items()}
    return np.array([math.prod(map(chance.__getitem__, text)) / 2 for text in spans.texts])


def _vowel_chances(spans: Spans) -> Floats:
    """For each span, the chance of its vowels, each given the one before it in the word."""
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
