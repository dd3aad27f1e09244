"""The analogical model as docs/evaluation.md defines it, with no regard for speed."""

import math
from functools import cache


def natural_classes(table, scales=()):
    """`table` has each segment's values by feature. `scales` names the features with ranges."""
    classes = {frozenset(table)}
    for name in {name for row in table.values() for name in row}:
        values = {symbol: row[name] for symbol, row in table.items() if name in row}
        for low in set(values.values()):
            for high in set(values.values()) if name in scales else [low]:
                members = {symbol for symbol, value in values.items() if low <= value <= high}
                classes |= {own & members for own in classes}
    return classes - {frozenset()}


def change(source, target):
    while source and target and source[0] == target[0]:
        source, target = source[1:], target[1:]
    while source and target and source[-1] == target[-1]:
        source, target = source[:-1], target[:-1]
    return source, target


class PlainAnalogy:
    def __init__(self, classes, pairs, weights=None, s=0.4, gap=0.6, exponent=1, decay=1):
        self.classes, self.s, self.gap, self.exponent, self.decay = classes, s, gap, exponent, decay
        self.lexemes = list(zip(pairs, weights or [1] * len(pairs), strict=True))

    def similarity(self, a, b):
        if len(self.classes) == 1:
            return float(a == b)
        both = sum(a in own and b in own for own in self.classes)
        return both / sum(a in own or b in own for own in self.classes)

    def distance(self, wug, word):
        @cache
        def between(i, j):
            factor, ways = self.decay ** (len(wug) - i), []
            if i:
                ways.append(between(i - 1, j) + self.gap * factor)
            if j:
                ways.append(between(i, j - 1) + self.gap * factor)
            if i and j:
                cost = 1 - self.similarity(wug[i - 1], word[j - 1])
                ways.append(between(i - 1, j - 1) + cost * factor)
            return min(ways, default=0)

        return between(len(wug), len(word))

    def score(self, wug, output):
        pulls = [
            (
                change(*pair),
                weight * math.exp(-(self.distance(wug, pair[0]) ** self.exponent) / self.s),
            )
            for pair, weight in self.lexemes
        ]
        own = sum(pull for made, pull in pulls if made == change(wug, output))
        return own / sum(pull for _, pull in pulls)
