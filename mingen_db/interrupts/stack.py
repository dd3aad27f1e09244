"""What the main thread is doing, as its call stack shows."""

import sys
from contextlib import suppress
from types import FrameType
from typing import Any

# Cut short, these would leave a half-made module or a temporary folder. They soon return.
_RUN_TO_THE_END = {"importlib._bootstrap", "tempfile", "weakref"}
# These call the work too, so only their own lines are spared: they begin and end a `with` block.
_BRACKETS = ("contextlib", __package__)


def frames_within(frame: FrameType | None, boundary: FrameType | None) -> list[FrameType]:
    """From the innermost call out to the boundary. Empty if the boundary is not among them."""
    frames = []
    while frame is not None:
        frames.append(frame)
        if frame is boundary:
            return frames
        frame = frame.f_back
    return []


def can_raise(frames: list[FrameType]) -> bool:
    """Whether an exception raised here would be neither dropped nor harmful."""
    modules = [str(frame.f_globals.get("__name__")) for frame in frames]
    return (
        bool(frames)
        and not modules[0].startswith(_BRACKETS)
        and _RUN_TO_THE_END.isdisjoint(modules)
        and all(frame.f_code.co_name != "__del__" for frame in frames)
    )


def connections_in(frames: list[FrameType]) -> list[Any]:
    """The DuckDB connections in the variables of these calls.

    A list of all open connections would also hold those that other threads are using.
    """
    kind = getattr(sys.modules.get("duckdb"), "DuckDBPyConnection", None)
    values = [value for frame in frames for value in list(frame.f_locals.values())]
    return [value for value in values if type(value) is kind]


def stop_queries(connections: list[Any]) -> None:
    for connection in connections:
        with suppress(sys.modules["duckdb"].Error):  # It may be closed.
            connection.interrupt()


def exception_handled_by(thread: int) -> object:
    """The exception whose `except`, `finally` or `__exit__` the thread is in, or None."""
    handled: object = sys._current_exceptions().get(thread)
    # Python 3.11 gives the type, the exception and the traceback.
    return handled[1] if isinstance(handled, tuple) else handled
