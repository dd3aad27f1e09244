"""A progress bar on a terminal's standard error, and nothing elsewhere."""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from mingen_db.messages import Progress


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    # The bar is drawn on every update, so it needs no thread to watch over it.
    tqdm.monitor_interval = 0
    # Left to itself, tqdm draws nothing on a terminal that does not know its size.
    columns, rows = shutil.get_terminal_size()
    # The delay keeps it from drawing an empty bar, which the first notes would run into.
    bar = tqdm(
        bar_format="[{bar:20}] {desc}",
        ascii=" #",
        ncols=columns - 1,
        nrows=rows,
        delay=float("inf"),
    )

    def update(name: str, done: int, total: int) -> None:
        bar.n, bar.total = done, total
        bar.set_description_str(f"{done + 1}/{total} {name}")

    try:
        yield update
    finally:
        bar.clear()
        bar.close()
