"""The words and metric of a search, with the transducers built for it so far."""

from collections.abc import Sequence
from functools import lru_cache, partial

from mingen_db.models.induction.bits import Metric
from mingen_db.models.induction.hypothesis import Rules
from mingen_db.models.induction.rewriting import Cascade, Rewriter


class Problem:
    """What is remembered here saves time, and never changes a result."""

    def __init__(self, metric: Metric, words: Sequence[str]) -> None:
        self.metric = metric
        self.alphabet = metric.alphabet
        self.words = words
        self.rewriter = lru_cache(512)(partial(Rewriter, metric.alphabet))
        self.cascade = lru_cache(32)(self._cascade)

    def _cascade(self, rules: Rules) -> Cascade:
        return Cascade([self.rewriter(rule) for rule in rules])
