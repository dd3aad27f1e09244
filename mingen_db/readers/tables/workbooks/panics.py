"""Keeps the report of a panic in calamine's Rust from the user, who gets an error of ours."""

import os
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from mingen_db import interrupts

_STANDARD_ERROR = 2
_one_at_a_time = threading.Lock()


@contextmanager
def panics_unprinted() -> Iterator[None]:
    """Rust writes to standard error itself. Unless it panics, what came there is passed on."""
    with _one_at_a_time, interrupts.held(), ExitStack() as stack:
        try:
            real = stack.enter_context(os.fdopen(os.dup(_STANDARD_ERROR), "wb"))
            spool = stack.enter_context(tempfile.TemporaryFile())
        except OSError:  # There may be no standard error, or nowhere to keep it.
            spool = None
        if spool is None:
            yield
            return
        os.dup2(spool.fileno(), _STANDARD_ERROR)
        try:
            yield
        finally:
            os.dup2(real.fileno(), _STANDARD_ERROR)
            spool.seek(0)
            if b"panicked at" not in (written := spool.read()):
                real.write(written)
