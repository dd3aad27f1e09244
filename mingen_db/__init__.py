"""Learn morphological rules by minimal generalization."""

from typing import TYPE_CHECKING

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
    "compare",
    "copy_example",
    "crossval",
    "induce",
    "open",
]

if TYPE_CHECKING:
    from mingen_db.api.functions import bases, build, compare, copy_example, crossval, induce, open
    from mingen_db.api.grammar import Grammar
else:
    # The command line starts faster without these, so they are imported on first use.
    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from mingen_db.api import functions

        return getattr(functions, name)

    def __dir__():
        return sorted({*globals(), *__all__})
