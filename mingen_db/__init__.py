"""Learn morphological rules by minimal generalization."""

from mingen_db.api.examples import copy_example
from mingen_db.api.grammar import Grammar, bases, build, crossval, induce, open
from mingen_db.errors import (
    DataError,
    GrammarFileError,
    MingenError,
    MingenWarning,
    QueryError,
    UsageError,
)
from mingen_db.version import __version__

__all__ = [
    "DataError",
    "Grammar",
    "GrammarFileError",
    "MingenError",
    "MingenWarning",
    "QueryError",
    "UsageError",
    "__version__",
    "bases",
    "build",
    "copy_example",
    "crossval",
    "induce",
    "open",
]
