"""Induces a grammar into a file, which is also the checkpoint; or scores one that a user wrote."""

import hashlib
import json
import logging
import math
import time
from collections.abc import Callable, Iterable
from contextlib import closing
from pathlib import Path
from typing import Any

from mingen_db import interrupts
from mingen_db.batches import BatchOptions
from mingen_db.errors import DataError, GrammarFileError, MingenError, UsageError
from mingen_db.messages import Listener, Progress, counted, flag, quoted, some
from mingen_db.models.induction import restarts, storing
from mingen_db.models.induction.bits import Metric
from mingen_db.models.induction.checkpoint import Checkpoint, Fill
from mingen_db.models.induction.corpus import Corpus, read_corpus
from mingen_db.models.induction.grammar_reader import read_grammar
from mingen_db.models.induction.model import INDUCED
from mingen_db.models.induction.options import READING_OPTIONS, SEARCH_OPTIONS, InduceOptions
from mingen_db.models.induction.parsing import score
from mingen_db.models.induction.search.annealing import Search, begin
from mingen_db.models.induction.search.finishing import finish
from mingen_db.models.induction.search.problem import Problem
from mingen_db.models.options import refuse_own_input, refuse_unknown, take_options
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.tables.decoding import Decoding, decode
from mingen_db.readers.tables.sources import load
from mingen_db.store import files
from mingen_db.store.connections import Connection
from mingen_db.version import __version__

CHECKPOINT_SECONDS = 30.0
_PROGRESS_SECONDS = 0.2
_MANY_STEPS = 1000

_log = logging.getLogger("mingen_db")

Tell = Callable[[Iterable[str]], None]


def induce_file(
    source: Any,
    path: Path,
    listener: Listener,
    *,
    force: bool = False,
    progress: Progress | None = None,
    **options: Any,
) -> None:
    reading, chosen = _sort_options(source, options)
    refuse_own_input(path, [source, reading.features, chosen.grammar])
    files.check_target(path, force=force or chosen.grammar is None)
    corpus = read_corpus(source, reading)
    tell = listener.tell
    tell(corpus.notes)
    alphabet = corpus.spelling.alphabet
    metric = Metric(alphabet, chosen.data_weight, chosen.lexicon_weight, chosen.word_boundary)
    if chosen.grammar is not None:
        _score_file(corpus, metric, chosen.grammar, reading.encoding, path, tell, force=force)
        return
    if not alphabet.conditions:
        tell(["No rules can be found without features, only morphemes."])
    run = _Run(corpus, metric, chosen, path, force=force)
    if path.exists() and not force:
        tell([run.resume()])
    listener.announce(_size(len(corpus.words), chosen), is_long=chosen.budget >= _MANY_STEPS)
    run.search(progress, tell)


def _size(words: int, options: InduceOptions) -> str:
    bounds = [] if math.isinf(options.budget) else [counted(int(options.budget), "step")]
    if options.time_limit:
        bounds.append(f"{options.time_limit:g} s")
    times = f" {options.restarts:,} times" if options.restarts > 1 else ""
    return f"Searching {counted(words, 'word')}{times}, for up to {' or '.join(bounds)}."


def _sort_options(source: Any, options: dict[str, Any]) -> tuple[ReadOptions, InduceOptions]:
    reading = {name: options.pop(name, None) for name in READING_OPTIONS}
    given = take_options(options, InduceOptions)
    refuse_unknown(options, "induce")
    chosen = InduceOptions(**given)
    BatchOptions(chosen.scheduler)
    for name in SEARCH_OPTIONS if chosen.grammar is not None else ():
        if name in given:
            raise UsageError(f"{flag(name)} is for a search, and --grammar only scores.")
    inputs = (source, reading["features"])
    if chosen.grammar == "-" and any(isinstance(one, str) and one == "-" for one in inputs):
        raise UsageError("Only one input can come from standard input. Give the other as a file.")
    return ReadOptions(**reading), chosen


def _metric_settings(metric: Metric) -> dict[str, str | None]:
    return {
        "model": INDUCED.name,
        "version": __version__,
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
    source = load(grammar)
    notes: list[str] = []
    if not source.is_text:
        raise DataError("a grammar is plain text. Save it as a text file.", source.name)
    text, _ = decode(source, Decoding(None, metric.alphabet.codes.keys(), encoding), notes)
    hypothesis = read_grammar(
        text, source.name, corpus.spelling, notes, word_boundary=metric.word_boundary
    )
    tell(notes)
    scored = score(metric, hypothesis, corpus.words)
    if scored.underived:
        missing = sorted((corpus.lines[place], corpus.words[place]) for place in scored.underived)
        listed = [f"{quoted(corpus.spelling.plain(word))} (line {line})" for line, word in missing]
        raise DataError(
            f"the grammar cannot derive {counted(len(listed), 'word')} of {corpus.lexicon.name}, "
            f"so it has no description length: {some(listed)}.",
            source.name,
        )
    settings = _metric_settings(metric) | {
        "grammar": source.name,
        "grammar_sha256": source.sha256(),
    }
    with files.creating(path, force=force) as connection:
        storing.save(connection, corpus, metric, scored, settings)


class _Run:
    """The searches of one command, and the file that keeps them."""

    def __init__(
        self, corpus: Corpus, metric: Metric, options: InduceOptions, path: Path, *, force: bool
    ) -> None:
        self._corpus = corpus
        self._options = options
        self._problem = Problem(metric, corpus.words)
        start = begin(self._problem, "")
        self._searches = [
            start._replace(seed=f"{options.seed}/{restart}") for restart in range(options.restarts)
        ]
        alphabet = metric.alphabet
        data = json.dumps([corpus.words, alphabet.symbols, alphabet.names, alphabet.vectors])
        # All that a search depends on, but for how long it goes on.
        self._identity = _metric_settings(metric) | {
            "seed": str(options.seed),
            "restarts": str(options.restarts),
            "segmented_sha256": hashlib.sha256(data.encode()).hexdigest(),
        }
        self._checkpoint = Checkpoint(path, self._identity, force=force)

    def resume(self) -> str:
        """Takes up the searches in the file, and says so."""
        path, states = self._checkpoint.path, self._checkpoint.resume()
        self._searches = [restarts.from_bytes(self._problem.metric, state) for state in states]
        if self._steps >= self._options.budget:
            raise GrammarFileError(
                f"{path} exists, and its search has had {counted(self._steps, 'step')}. "
                "Give --force to replace it, or more --steps to go on."
            )
        return f"Resumed the search in {path} after {counted(self._steps, 'step')}."

    def search(self, progress: Progress | None, tell: Tell) -> None:
        began = saved = shown = time.monotonic()
        before = self._searches
        try:
            with closing(restarts.advancing(self._problem, before, self._options)) as rounds:
                for self._searches in rounds:
                    now = time.monotonic()
                    if progress and now - shown >= _PROGRESS_SECONDS:
                        self._show(progress, now - began)
                        shown = now
                    if now - saved >= CHECKPOINT_SECONDS:
                        self._save_or_warn(tell)
                        saved = time.monotonic()
            self._save_last()
        except BaseException as error:
            if self._searches is not before:
                self._keep(error)
            raise

    def _keep(self, error: BaseException) -> None:
        """Saves a search that was cut short, and says how to resume it."""
        kept = (
            f"{self._checkpoint.path} holds the best grammar so far. "
            "Run the command again, without --force, to resume."
        )
        if interrupts.is_interrupt(error):
            try:
                self._save_last()
            except GrammarFileError as failure:
                kept = str(failure)
            error.add_note(kept)
        elif isinstance(error, MingenError) and not isinstance(error, GrammarFileError):
            self._save_last()
            _log.warning(kept)

    @property
    def _steps(self) -> int:
        return min(search.steps for search in self._searches)

    @property
    def _leader(self) -> Search:
        """Of equally good ones, the first."""
        return min(self._searches, key=lambda search: search.best.total)

    def _show(self, progress: Progress, seconds: float) -> None:
        best, limit = self._leader.best, self._options.time_limit
        share = max(self._steps / self._options.budget, seconds / limit if limit else 0)
        found = f"{best.total:,.0f} bits, {counted(len(best.rules), 'rule')}"
        progress(f"step {self._steps:,}: {found}", min(int(100 * share), 99), 100)

    def _save_or_warn(self, tell: Tell) -> None:
        try:
            self._checkpoint.save(*self._contents())
        except GrammarFileError as error:
            tell([f"Warning: {error} The search goes on, and will try to save again."])

    def _save_last(self) -> None:
        """Fails if the file is not the one asked for, or its old grammar would pass for the new."""
        states, fill = self._contents()
        try:
            self._checkpoint.save(states, fill)
        except GrammarFileError as error:
            try:
                sibling = self._checkpoint.save_beside(fill)
            except GrammarFileError:
                raise error from None
            raise GrammarFileError(f"{error} The search was saved in {sibling} instead.") from None

    def _contents(self) -> tuple[list[bytes], Fill]:
        problem, limit = self._problem, self._options.time_limit
        settings = self._identity | {
            "steps": str(self._steps),
            "time_limit": None if limit is None else repr(float(limit)),
        }
        states = list(map(restarts.to_bytes, self._searches))
        scored = finish(problem, self._leader.best)

        def fill(connection: Connection) -> None:
            storing.save(connection, self._corpus, problem.metric, scored, settings, states)

        return states, fill
