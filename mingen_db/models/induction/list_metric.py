"""The metric that the options of `induce` give a word list."""

import json
from dataclasses import replace

from mingen_db.models.induction.bits import Metric
from mingen_db.models.induction.corpus import Corpus
from mingen_db.models.induction.model import INDUCED
from mingen_db.models.induction.options import DEFAULT_DATA_WEIGHT, InduceOptions
from mingen_db.models.induction.running import Settings, Tell
from mingen_db.models.induction.search.weighting import chosen_weight
from mingen_db.version import __version__


def metric_for(corpus: Corpus, options: InduceOptions, tell: Tell) -> Metric:
    """Says which data weight it took, if it chose one."""
    metric = Metric(
        corpus.spelling.alphabet,
        options.data_weight or DEFAULT_DATA_WEIGHT,
        options.lexicon_weight,
        word_boundary=options.word_boundary or options.is_exact,
        allows_optional=options.optional,
    )
    if options.is_exact and options.data_weight is None:
        metric = replace(metric, data_weight=chosen_weight(metric, corpus.words))
        tell([f"Chose a data weight of {metric.data_weight:g}. --data-weight sets another."])
    return metric


def metric_settings(metric: Metric) -> Settings:
    return {
        "model": INDUCED.name,
        "version": __version__,
        "metric": "exact" if metric.alphabet.exact else "paper",
        "data_weight": repr(float(metric.data_weight)),
        "lexicon_weight": repr(float(metric.lexicon_weight)),
        "word_boundary": json.dumps(metric.word_boundary),
    }
