"""What the parts of a batch share, and the scratch grammar in which each is learned."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from mingen_db import resources
from mingen_db.batches import BatchOptions
from mingen_db.engine.learning import prepare, run_learning
from mingen_db.engine.model import Model
from mingen_db.engine.runner import RunOptions
from mingen_db.engine.settings import Settings
from mingen_db.errors import MingenError, UsageError
from mingen_db.models.building import BuildOptions
from mingen_db.models.registry import model_named
from mingen_db.options.commands import take_options
from mingen_db.options.declarations import MAX_MAPPINGS, PART_SIZE
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.store import files
from mingen_db.store.connections import Connection


@dataclass(frozen=True)
class Workspace:
    """Every part loads the whole lexicon, so that all give a segment the same code."""

    lexicon: Lexicon
    settings: Settings
    running: RunOptions

    @classmethod
    def of(cls, lexicon: Lexicon, chosen: BuildOptions) -> "Workspace":
        if chosen.running.keep_steps:
            raise UsageError("--keep-steps is for build: a batch keeps no working tables.")
        return cls(lexicon, chosen.settings, replace(chosen.running, progress=None))

    @property
    def model(self) -> Model:
        return model_named(self.settings.model)

    def without_reserve(self) -> "Workspace":
        """For work that meets no new word. To load every segment of the IPA takes long."""
        features = replace(self.lexicon.features, reserve={})
        return replace(self, lexicon=replace(self.lexicon, features=features))

    @contextmanager
    def open(self, path: Path) -> Iterator[Connection]:
        """A grammar with no mappings yet, and the lexicon in the temporary table `entries`."""
        with files.creating(path, force=False) as connection:
            self.load(connection)
            yield connection

    def load(self, connection: Connection) -> list[str]:
        notes = prepare(connection, self.model, self.lexicon, self.settings, self.running)
        connection.execute(resources.read_sql("studies/set_aside"))
        return notes

    def check(self) -> list[str]:
        """Raises what every part would, before any has run. Returns notes for the user."""
        with files.temporary() as connection:
            return self.load(connection)

    def learn(self, connection: Connection) -> None:
        run_learning(connection, self.model, self.settings, self.running)


@dataclass(frozen=True)
class BatchSize:
    """How much a batch learns at once, in pairs of forms, and how much it may learn in all."""

    part_size: int = PART_SIZE.default
    max_mappings: int = MAX_MAPPINGS.default

    def allow(self, mappings: int, cause: str, advice: str) -> None:
        if mappings > self.max_mappings:
            raise MingenError(
                f"{cause} {mappings:,} mappings to learn, and the limit is "
                f"{self.max_mappings:,}. {advice}, or raise --max-mappings."
            )


def take_batching(options: dict[str, Any]) -> tuple[BatchOptions, BatchSize]:
    """Removes the options of a batch from a command's keywords."""
    size = BatchSize(**take_options(options, BatchSize))
    return BatchOptions(**take_options(options, BatchOptions)), size
