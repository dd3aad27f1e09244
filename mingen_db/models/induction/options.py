"""The options of `induce`, other than those that say how the words are read."""

import math
from dataclasses import dataclass
from pathlib import Path

from mingen_db.options import declarations

DEFAULT_DATA_WEIGHT: float = declarations.DATA_WEIGHT.default
DEFAULT_STEPS: int = declarations.STEPS.default
TABLE_STEPS, TABLE_RESTARTS = declarations.TABLE_STEPS, declarations.TABLE_RESTARTS
# What lets a rule of allophony pay for itself in some twenty words. A higher weight, or optional
# rules, would let in chance patterns.
SHORT_LIST_WEIGHT = 2
SHORT_LIST_OPTIONS = f"--metric exact --lexicon-weight {SHORT_LIST_WEIGHT} --no-optional"
READING_OPTIONS = (
    "features",
    "minus_one",
    "encoding",
    "sheet",
    "header",
    "input_column",
    "where",
    "spaced",
)
SEARCH_OPTIONS = ("seed", "steps", "time_limit", "restarts", "scheduler")


@dataclass(frozen=True)
class InduceOptions:
    """Each field is a keyword of `induce` and a flag of the same name."""

    paradigms: bool = False
    metric: str | None = None
    optional: bool = declarations.OPTIONAL.default
    data_weight: float | None = None
    lexicon_weight: float = declarations.LEXICON_WEIGHT.default
    word_boundary: bool = False
    grammar: str | Path | None = None
    seed: int = declarations.SEED.default
    steps: int | None = None
    time_limit: float | None = None
    restarts: int | None = None
    threads: int | None = None
    scheduler: str | None = None

    @property
    def is_exact(self) -> bool:
        return self.paradigms if self.metric is None else self.metric == "exact"

    @property
    def budget(self) -> float:
        """The steps that each search may take in all, over every run that resumes it."""
        if self.steps is not None:
            return self.steps
        if self.time_limit:
            return math.inf
        return TABLE_STEPS if self.paradigms else DEFAULT_STEPS

    @property
    def searches(self) -> int:
        usual: int = TABLE_RESTARTS if self.paradigms else declarations.RESTARTS.default
        return self.restarts or usual
