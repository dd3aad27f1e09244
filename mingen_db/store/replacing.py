"""Moves finished files into place: all of them, or none."""

import errno
import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from mingen_db import interrupts


def replace_file(draft: Path, path: Path) -> None:
    """Does so in one step, from any file system."""
    path = path.resolve()
    interrupts.raise_if_stopped()
    if not _moved(draft, path):
        try:
            _copy_beside(draft, path).replace(path)
        finally:
            _beside(path, "part").unlink(missing_ok=True)


def replace_files(drafts: Mapping[Path, Path]) -> None:
    """Takes the draft for each path. After a failure, every path is as it was.

    All that needs time or space is done first, so that only renaming can be left half done.
    """
    drafts = {path.resolve(): draft for path, draft in drafts.items()}
    try:
        for path, draft in drafts.items():
            if not _moved(draft, _beside(path, "part")):
                _copy_beside(draft, path)
        interrupts.raise_if_stopped()
        with interrupts.held():
            _swap_in(list(drafts))
    finally:
        for path in drafts:
            _beside(path, "part").unlink(missing_ok=True)


def _swap_in(paths: list[Path]) -> None:
    """Renames each path's part to the path, and undoes that if any renaming fails."""
    begun: dict[Path, bool] = {}
    try:
        for path in paths:
            begun[path] = existed = path.exists()
            if existed:
                path.replace(_beside(path, "old"))
            _beside(path, "part").replace(path)
    except BaseException:
        for path, existed in begun.items():
            if not existed:
                path.unlink(missing_ok=True)
            elif _beside(path, "old").exists():
                _beside(path, "old").replace(path)
        raise
    for path in paths:
        _beside(path, "old").unlink(missing_ok=True)


def _beside(path: Path, suffix: str) -> Path:
    return path.with_name(f".{path.name}.{os.getpid()}.{suffix}")


def _moved(draft: Path, path: Path) -> bool:
    """False if the two are on different file systems."""
    try:
        draft.replace(path)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        return False
    return True


def _copy_beside(draft: Path, path: Path) -> Path:
    # Copies that a killed process left behind go first.
    for stale in path.parent.iterdir():
        if stale.name.startswith(f".{path.name}.") and stale.suffix == ".part":
            with suppress(OSError):
                stale.unlink()
    part = _beside(path, "part")
    with draft.open("rb") as source, part.open("wb") as target:
        shutil.copyfileobj(source, target)
        target.flush()
        os.fsync(target.fileno())
    shutil.copymode(draft, part)
    return part
