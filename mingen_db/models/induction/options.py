"""The options of `induce`, other than those that say how the words are read."""

import math
from dataclasses import dataclass
from pathlib import Path

from mingen_db.errors import UsageError
from mingen_db.messages import flag

DEFAULT_DATA_WEIGHT = 10
DEFAULT_STEPS = 10_000
# The defaults for a table of paradigms, whose steps are far longer.
TABLE_STEPS = 300
TABLE_RESTARTS = 2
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
    optional: bool = True
    data_weight: float | None = None
    lexicon_weight: float = 1
    word_boundary: bool = False
    grammar: str | Path | None = None
    seed: int = 0
    steps: int | None = None
    time_limit: float | None = None
    restarts: int | None = None
    threads: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        for name in ("data_weight", "lexicon_weight", "time_limit"):
            value = getattr(self, name)
            is_number = isinstance(value, int | float) and not isinstance(value, bool)
            valid = value is None or (is_number and 1e-9 <= value <= 1e9)
            self._require(name, valid, "a number above 0, and at most 1e9")
        for name, least in (("seed", 0), ("steps", 0), ("restarts", 1), ("threads", 1)):
            value = getattr(self, name)
            valid = value is None or (type(value) is int and value >= least)
            self._require(name, valid, f"a whole number, {least} or more")
        for name in ("paradigms", "optional", "word_boundary"):
            self._require(name, isinstance(getattr(self, name), bool), "True or False")
        self._require("metric", self.metric in (None, "paper", "exact"), "paper or exact")
        self._require("grammar", isinstance(self.grammar, str | Path | None), "a file")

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
        return self.restarts or (TABLE_RESTARTS if self.paradigms else 1)

    def _require(self, name: str, valid: bool, expected: str) -> None:
        if not valid:
            raise UsageError(f"{flag(name)} must be {expected}, not {getattr(self, name)!r}.")
