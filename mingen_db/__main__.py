"""The program's entry point, which takes charge of Ctrl-C before it imports anything slow."""

import gc
import os

from mingen_db.interrupts import Stopped, as_command


def main() -> None:
    # Modules and rows last to the end, so looking for garbage among them is mostly wasted time.
    gc.set_threshold(100_000)
    # Our matrices are small. On a busy machine, waking threads for them slows a regression down.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        with as_command(ends_process=True):
            from mingen_db import cli

            cli.main(prog_name="mingen-db")
    except Stopped:
        # Results that are still in the buffer would wait for a reader, or fail for want of one.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        raise
    finally:
        # This spares Python's exit one more search of them all.
        gc.freeze()


if __name__ == "__main__":
    main()
