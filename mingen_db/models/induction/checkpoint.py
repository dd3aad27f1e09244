"""The output file of a search, which others may open, add to or replace while it runs."""

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from pathlib import Path

from mingen_db import interrupts
from mingen_db.errors import GrammarFileError
from mingen_db.models.induction import storing
from mingen_db.store import files
from mingen_db.store.connections import Connection, LockedError
from mingen_db.store.tables import read_settings

Fill = Callable[[Connection], None]


class Checkpoint:
    """Knows its own file by the searches in it, since a user's tables change all else."""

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

    def save(self, states: Sequence[bytes], fill: Fill) -> None:
        # A query that Ctrl-C stopped would make the file look like someone else's.
        with interrupts.held():
            is_own = self._is_own()
        if self.path.exists() and not is_own and not self._force:
            raise GrammarFileError(f"{self.path} now holds a file that this search did not write.")
        # Before the write, so that Ctrl-C just after it does not disown the file.
        self._own.add(hash(tuple(states)))
        path, force = self.path, self._force
        with files.editing(path) if is_own else files.creating(path, force=force) as connection:
            storing.clear(connection)
            fill(connection)

    def save_beside(self, fill: Fill) -> Path:
        names = (f"{self.path.stem}.{number}{self.path.suffix}" for number in count(1))
        sibling = next(path for path in map(self.path.with_name, names) if not path.exists())
        with files.creating(sibling, force=False) as connection:
            fill(connection)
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
