"""Stops the work on Ctrl-C or SIGTERM, whatever it is doing, and lets it tidy up.

Python's own KeyboardInterrupt is not enough. DuckDB sees it only between tasks, which can last
minutes, and turns it into other errors. An import that it cuts short leaves a broken module, a
`__del__` drops it, and a second one cuts the tidy-up short.
"""

from mingen_db.interrupts.scopes import (
    Each,
    Interruptible,
    Stopped,
    as_command,
    held,
    is_interrupt,
    raise_if_stopped,
    stoppable,
)

__all__ = [
    "Each",
    "Interruptible",
    "Stopped",
    "as_command",
    "held",
    "is_interrupt",
    "raise_if_stopped",
    "stoppable",
]
