"""Induces a grammar into a file, which is also the checkpoint; or scores one that a user wrote."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import Listener, Progress, counted, flag, quoted, some
from mingen_db.models.induction import storing
from mingen_db.models.induction.corpus import Corpus, read_corpus
from mingen_db.models.induction.grammar_reader import GrammarText, read_grammar
from mingen_db.models.induction.metrics import ExactMetric, Metric, metric_type
from mingen_db.models.induction.model import INDUCED
from mingen_db.models.induction.options import (
    DEFAULT_DATA_WEIGHT,
    READING_OPTIONS,
    SEARCH_OPTIONS,
    SHORT_LIST_OPTIONS,
    SHORT_LIST_WEIGHT,
    InduceOptions,
)
from mingen_db.models.induction.parsing import score
from mingen_db.models.induction.running import Job, Outcome, Run, Settings, Tell, data_hash
from mingen_db.models.induction.search.annealing import Search
from mingen_db.models.induction.search.data_weight import chosen_weight
from mingen_db.models.induction.search.searcher import ListSearcher, finish
from mingen_db.models.induction.tables.options import take_table_options
from mingen_db.options.commands import refuse_unknown, take_options
from mingen_db.readers.lexicons.inventory import OverLimitError
from mingen_db.readers.options import ReadOptions
from mingen_db.store import files
from mingen_db.version import __version__

_MANY_STEPS = 1000
_SHORT_LIST = 100


def induce_file(
    source: Any,
    path: Path,
    listener: Listener,
    *,
    force: bool = False,
    progress: Progress | None = None,
    **options: Any,
) -> None:
    table_options = take_table_options(options)
    reading, chosen = _sort_options(source, options)
    files.refuse_own_input(path, [source, reading.features, chosen.grammar])
    files.check_target(path, force=force or chosen.grammar is None)
    try:
        if chosen.paradigms:
            from mingen_db.models.induction.tables.inducing import induce_table

            induce_table(
                source, path, listener, reading, chosen, table_options, progress, force=force
            )
            return
        corpus = read_corpus(source, reading, exact=chosen.is_exact)
    except OverLimitError as error:
        unit = "form in each field" if chosen.paradigms else "word on each line"
        advice = f"induce learns from single words, not from running text: give one {unit}."
        raise DataError(f"{error.fault} {advice}") from None
    tell = listener.tell
    tell(corpus.notes)
    alphabet = corpus.spelling.alphabet
    metric = metric_for(corpus, chosen, tell)
    if chosen.grammar is not None:
        _score_file(corpus, metric, chosen.grammar, reading.encoding, path, tell, force=force)
        return
    if not alphabet.conditions:
        tell(["No rules can be found without features, only morphemes."])
    rules = Run(_job(corpus, metric), chosen, path, force=force).search(listener, progress)
    if alphabet.conditions and not rules:
        tell([_why_no_rule(len(corpus.words), metric)])


def _sort_options(source: Any, options: dict[str, Any]) -> tuple[ReadOptions, InduceOptions]:
    reading = {name: options.pop(name, None) for name in READING_OPTIONS}
    given = take_options(options, InduceOptions)
    refuse_unknown(options, "induce")
    chosen = InduceOptions(**given)
    for name in SEARCH_OPTIONS if chosen.grammar is not None else ():
        if name in given:
            raise UsageError(f"{flag(name)} is for a search, and --grammar only scores.")
    inputs = (source, reading["features"])
    if chosen.grammar == "-" and any(isinstance(one, str) and one == "-" for one in inputs):
        raise UsageError("Only one input can come from standard input. Give the other as a file.")
    return ReadOptions(**reading), chosen


def metric_for(corpus: Corpus, options: InduceOptions, tell: Tell) -> Metric:
    """The metric that the options ask for. If it chooses the data weight, it tells the user."""
    metric = metric_type(exact=options.is_exact)(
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


def _metric_settings(metric: Metric) -> Settings:
    return {
        "model": INDUCED.name,
        "version": __version__,
        "metric": metric.name,
        "data_weight": repr(float(metric.data_weight)),
        "lexicon_weight": repr(float(metric.lexicon_weight)),
        "word_boundary": json.dumps(metric.word_boundary),
    }


def _score_file(
    corpus: Corpus,
    metric: Metric,
    grammar: str | Path,
    encoding: str | None,
    path: Path,
    tell: Tell,
    *,
    force: bool,
) -> None:
    own = GrammarText(grammar, metric.alphabet, encoding)
    hypothesis = read_grammar(
        own.text, own.name, corpus.spelling, own.notes, word_boundary=metric.word_boundary
    )
    tell(own.notes)
    scored = score(metric, hypothesis, corpus.words)
    if scored.underived:
        missing = sorted((corpus.lines[place], corpus.words[place]) for place in scored.underived)
        listed = [f"{quoted(corpus.spelling.plain(word))} (line {line})" for line, word in missing]
        raise DataError(
            f"the grammar cannot derive {counted(len(listed), 'word')} of {corpus.lexicon.name}, "
            f"so it has no description length: {some(listed)}.",
            own.name,
        )
    settings = _metric_settings(metric) | own.settings
    with files.creating(path, force=force) as connection:
        storing.save(connection, corpus, metric, scored, settings)


def _why_no_rule(words: int, metric: Metric) -> str:
    cause = "No rule was found: none that the search tried saves more bits than it costs."
    is_exact = isinstance(metric, ExactMetric)
    if words >= _SHORT_LIST:
        remedy = "more --steps or another --seed" if is_exact else "--metric exact"
        return f"{cause} If you expected one, search again with {remedy}."
    cause += f" A list of {counted(words, 'word')} is often too short for a rule to pay for itself."
    if is_exact and metric.lexicon_weight >= SHORT_LIST_WEIGHT:
        return f"{cause} Give more words, or score the rule that you expected with --grammar."
    return (
        f"{cause} Give more words, or make rules cheaper with {SHORT_LIST_OPTIONS} --force. A "
        "chance pattern can then pass for a rule, so test what you get on further words."
    )


def _job(corpus: Corpus, metric: Metric) -> Job[Search]:
    searcher = ListSearcher(metric, corpus.words)

    def result(search: Search, settings: Settings, states: list[bytes]) -> Outcome:
        scored = finish(searcher.problem, search.best)
        return Outcome(
            scored.hypothesis.rules,
            lambda connection: storing.save(connection, corpus, metric, scored, settings, states),
        )

    identity = _metric_settings(metric) | data_hash(corpus.words, metric.alphabet)
    identity["optional"] = json.dumps(metric.allows_optional)
    return Job(searcher, counted(len(corpus.words), "word"), _MANY_STEPS, identity, result)
