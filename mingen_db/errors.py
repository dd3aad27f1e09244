"""The errors and warnings that users are meant to read."""


class MingenError(Exception):
    """Something that the user can put right. The command line exits with 1."""


class DataError(MingenError):
    """An input cannot be used. The message names the file, the line and the cause."""

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        place = source if line is None else f"{source}, line {line}"
        super().__init__(cause if source is None else f"{place}: {cause}")


class GrammarFileError(MingenError):
    """A grammar file cannot be opened or written."""


class QueryError(MingenError):
    """A user's SQL is wrong, or does more than read."""


class UsageError(MingenError):
    """An option is wrong or contradicts another. The command line exits with 2."""


class MingenWarning(UserWarning):
    """A result was computed, but from input that deserves a second look."""
