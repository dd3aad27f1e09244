"""Runs the searches of one command, and saves them as they go so that they can resume."""

import hashlib
import json
import logging
import math
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Generic, NamedTuple

from mingen_db import interrupts
from mingen_db.errors import GrammarFileError, MingenError
from mingen_db.messages import Listener, Progress, counted
from mingen_db.models.induction import restarts, storing
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Rules
from mingen_db.models.induction.options import InduceOptions
from mingen_db.models.induction.restarts import S, Searcher
from mingen_db.store import files
from mingen_db.store.connections import Connection, LockedError
from mingen_db.store.tables import read_settings

CHECKPOINT_SECONDS = 30.0
_PROGRESS_SECONDS = 0.2

_log = logging.getLogger("mingen_db")

Tell = Callable[[Iterable[str]], None]
Settings = dict[str, str | None]


class Outcome(NamedTuple):
    """A search's best grammar: its rules, and a function that writes all of it to a file."""

    rules: Rules
    write: Callable[[Connection], None]


@dataclass(frozen=True)
class Job(Generic[S]):
    """All that differs between searching a word list and searching a table."""

    searcher: Searcher[S]
    # Such as "32 words".
    size: str
    # From this many steps on, the user is told that the search will take a while.
    many_steps: int
    # The model, the metric and a hash of the data. A search resumes only if they are the same.
    identity: Settings
    # Finishes the best search, which is to be stored with these settings and searches.
    result: Callable[[S, Settings, list[bytes]], Outcome]


def data_hash(forms: object, alphabet: Alphabet) -> Settings:
    data = json.dumps([forms, alphabet.symbols, alphabet.names, alphabet.vectors])
    return {"segmented_sha256": hashlib.sha256(data.encode()).hexdigest()}


class Run(Generic[S]):
    """Starts or resumes the restarts, shows their progress, and keeps the best result."""

    def __init__(self, job: Job[S], options: InduceOptions, path: Path, *, force: bool) -> None:
        self._job = job
        self._options = options
        self._resumes = path.exists() and not force
        self._searches: list[S] = []
        # All that a search depends on, but for how long it goes on.
        self._identity = job.identity | {
            "seed": str(options.seed),
            "restarts": str(options.searches),
        }
        self._checkpoint = _Checkpoint(path, self._identity, force=force)

    def search(
        self, listener: Listener, progress: Progress | None, started: float | None = None
    ) -> Rules:
        """Returns the rules found. The time limit counts from `started`, or the first step."""
        job, options = self._job, self._options
        if self._resumes:
            listener.tell([self._resume()])
        else:
            seeds = [f"{options.seed}/{restart}" for restart in range(options.searches)]
            self._searches = job.searcher.begin(seeds)
        listener.announce(self._announcement(), is_long=options.budget >= job.many_steps)
        return self._search(progress, listener.tell, started or time.monotonic())

    def _announcement(self) -> str:
        options = self._options
        bounds = [] if math.isinf(options.budget) else [counted(int(options.budget), "step")]
        if options.time_limit:
            bounds.append(f"{options.time_limit:g} s")
        times = f" {options.searches:,} times" if options.searches > 1 else ""
        return f"Searching {self._job.size}{times}, for up to {' or '.join(bounds)}."

    def _resume(self) -> str:
        """Takes up the searches in the file, and says so."""
        path, states = self._checkpoint.path, self._checkpoint.resume()
        self._searches = list(map(self._job.searcher.from_bytes, states))
        if self._steps >= self._options.budget:
            raise GrammarFileError(
                f"{path} exists, and its search has had {counted(self._steps, 'step')}. "
                "Give --force to replace it, or more --steps to go on."
            )
        return f"Resumed the search in {path} after {counted(self._steps, 'step')}."

    def _search(self, progress: Progress | None, tell: Tell, began: float) -> Rules:
        saved = shown = time.monotonic()
        before = self._searches
        rounds = restarts.advancing(self._job.searcher, before, self._options, began)
        try:
            with closing(rounds):
                for self._searches in rounds:
                    now = time.monotonic()
                    if progress and now - shown >= _PROGRESS_SECONDS:
                        self._show(progress, now - began)
                        shown = now
                    if now - saved >= CHECKPOINT_SECONDS:
                        self._save_or_warn(tell)
                        saved = time.monotonic()
            return self._save_last().rules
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
    def _best_search(self) -> S:
        """Of equally good ones, the first."""
        return min(self._searches, key=lambda search: self._job.searcher.best(search)[0])

    def _show(self, progress: Progress, seconds: float) -> None:
        (bits, rules), limit = self._job.searcher.best(self._best_search), self._options.time_limit
        share = max(self._steps / self._options.budget, seconds / limit if limit else 0)
        found = f"{bits:,.0f} bits, {counted(len(rules), 'rule')}"
        progress(f"step {self._steps:,}: {found}", min(int(100 * share), 99), 100)

    def _save_or_warn(self, tell: Tell) -> None:
        try:
            self._checkpoint.save(*self._contents())
        except GrammarFileError as error:
            tell([f"Warning: {error} The search goes on, and will try to save again."])

    def _save_last(self) -> Outcome:
        """If the file cannot be written, saves beside it and still fails.

        Otherwise a script would go on to read the older grammar as if it were the result.
        """
        states, outcome = self._contents()
        try:
            self._checkpoint.save(states, outcome)
        except GrammarFileError as error:
            try:
                sibling = self._checkpoint.save_beside(outcome)
            except GrammarFileError:
                raise error from None
            raise GrammarFileError(f"{error} The search was saved in {sibling} instead.") from None
        return outcome

    def _contents(self) -> tuple[list[bytes], Outcome]:
        limit = self._options.time_limit
        settings = self._identity | {
            "steps": str(self._steps),
            "time_limit": None if limit is None else repr(float(limit)),
        }
        states = list(map(self._job.searcher.to_bytes, self._searches))
        return states, self._job.result(self._best_search, settings, states)


class _Checkpoint:
    """The output file, which others may open, add to or replace while the search runs.

    We know the file for ours by the searches saved in it. Its size and date would not tell, since
    they change when a user adds a table.
    """

    def __init__(self, path: Path, identity: Mapping[str, str | None], *, force: bool) -> None:
        self.path = path
        self._identity = identity
        self._force = force
        self._own: set[int] = set()

    def resume(self) -> list[bytes]:
        """The searches in the file, which from now on is this run's."""
        states = self._read()
        self._own.add(hash(tuple(states)))
        return states

    def save(self, states: Sequence[bytes], outcome: Outcome) -> None:
        # A query that Ctrl-C stopped would make the file look like someone else's.
        with interrupts.held():
            is_own = self._is_own()
        if self.path.exists() and not is_own and not self._force:
            raise GrammarFileError(f"{self.path} now holds a file that this search did not write.")
        # Noted first, so that we still know the file if Ctrl-C comes just after the write.
        self._own.add(hash(tuple(states)))
        path, force = self.path, self._force
        with files.editing(path) if is_own else files.creating(path, force=force) as connection:
            storing.clear(connection)
            outcome.write(connection)

    def save_beside(self, outcome: Outcome) -> Path:
        names = (f"{self.path.stem}.{number}{self.path.suffix}" for number in count(1))
        sibling = next(path for path in map(self.path.with_name, names) if not path.exists())
        with files.creating(sibling, force=False) as connection:
            outcome.write(connection)
        return sibling

    def _is_own(self) -> bool:
        try:
            return hash(tuple(self._read())) in self._own
        except LockedError:
            raise
        except GrammarFileError:
            return False

    def _read(self) -> list[bytes]:
        path, refusal = self.path, "Give --force to replace it"
        try:
            with files.reading(path) as connection:
                settings, states = read_settings(connection), storing.load_searches(connection)
        except LockedError:
            raise
        except GrammarFileError:
            states = []
        if not states:
            raise GrammarFileError(f"{path} exists. {refusal}.")
        for name, value in self._identity.items():
            if settings.get(name) != value:
                other = f"{name} {settings.get(name)}"
                other = "other words or features" if name == "segmented_sha256" else other
                raise GrammarFileError(f"{path} exists, from a search with {other}. {refusal}.")
        return states
