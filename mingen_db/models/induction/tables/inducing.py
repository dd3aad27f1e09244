"""Solves a table of paradigms into a file; or scores the solution that a user wrote."""

import time
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from mingen_db.errors import DataError
from mingen_db.messages import Listener, Progress, counted
from mingen_db.models.induction.grammar_reader import GrammarText
from mingen_db.models.induction.model import SOLVED
from mingen_db.models.induction.options import SHORT_LIST_OPTIONS, InduceOptions
from mingen_db.models.induction.rewriting import TooAmbiguousError
from mingen_db.models.induction.running import Job, Outcome, Run, Settings, data_hash
from mingen_db.models.induction.tables import storing
from mingen_db.models.induction.tables.reading import Paradigms, read_table
from mingen_db.models.induction.tables.scoring import Scored, score
from mingen_db.models.induction.tables.search.evaluation import Found
from mingen_db.models.induction.tables.search.solving import Search, TableSearcher
from mingen_db.models.induction.tables.solution_reader import read_solution
from mingen_db.options.commands import take_options
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.paralex import find_package
from mingen_db.store import files
from mingen_db.version import __version__

_MANY_STEPS = 20
_SETTINGS: Settings = {"model": SOLVED.name, "version": __version__, "metric": "exact"}
_NO_RULE = (
    "No rule was found. A table shows a rule only where a stem or an affix alternates, and one "
    "form is cheaper to list as an exception, so add lexemes that alternate. For allophones, give "
    f"the forms as a word list, without --paradigms and with {SHORT_LIST_OPTIONS}."
)


def induce_table(
    source: Any,
    path: Path,
    listener: Listener,
    reading: ReadOptions,
    chosen: InduceOptions,
    table_options: dict[str, Any],
    progress: Progress | None,
    *,
    force: bool,
) -> None:
    started = time.monotonic()
    layout = ParadigmOptions(**take_options(table_options, ParadigmOptions))
    analysis = table_options.pop("analysis", None)
    if package := find_package(source, reading.encoding):
        files.refuse_own_input(path, package.files())
    paradigms = read_table(source, replace(reading, **table_options), layout, analysis)
    listener.tell(paradigms.lexicon.notes)
    alphabet = paradigms.table.alphabet
    if chosen.grammar is not None:
        own = GrammarText(chosen.grammar, alphabet, reading.encoding)
        _score_file(paradigms, own, path, listener, force=force)
        return
    if not alphabet.conditions:
        listener.tell(["No rules can be found without features, only stems and affixes."])
    rules = Run(_job(paradigms), chosen, path, force=force).search(listener, progress, started)
    if alphabet.conditions and not rules:
        listener.tell([_NO_RULE])


def _score_file(
    paradigms: Paradigms, own: GrammarText, path: Path, listener: Listener, *, force: bool
) -> None:
    solution = read_solution(own.text, own.name, paradigms, own.notes)
    listener.tell(own.notes)
    try:
        scored = score(paradigms.table, solution)
    except TooAmbiguousError:
        raise DataError(
            "a rule leaves one form too many ways to come out. Narrow any rule that is optional, "
            "or that inserts a whole class of segments.",
            own.name,
        ) from None
    with files.creating(path, force=force) as connection:
        storing.save(connection, paradigms, scored, _SETTINGS | own.settings)


def _job(paradigms: Paradigms) -> Job[Search]:
    table = paradigms.table
    searcher = TableSearcher(table)

    # The best solution is often the same from one checkpoint to the next.
    @lru_cache(1)
    def finished(best: Found) -> Scored:
        return score(table, searcher.finish(best))

    def result(search: Search, settings: Settings, states: list[bytes]) -> Outcome:
        scored = finished(search.best)
        return Outcome(
            scored.solution.rules,
            lambda connection: storing.save(connection, paradigms, scored, settings, states),
        )

    size = f"{counted(len(table.entries), 'form')} of {counted(table.lexemes, 'lexeme')}"
    if (sampled := searcher.sample.lexemes) < table.lexemes:
        size = f"a sample of {sampled:,} of the {counted(table.lexemes, 'lexeme')}"
    identity = _SETTINGS | data_hash(table.entries, table.alphabet)
    return Job(searcher, size, _MANY_STEPS, identity, result)
