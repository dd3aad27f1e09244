"""The path from which release 0.1 imported the API."""

from mingen_db import Grammar, bases, build, crossval, induce, open  # noqa: F401
