"""Copies a shipped example to where a user can read and change it."""

import shutil
from pathlib import Path

from mingen_db import interrupts, resources
from mingen_db.api.arguments import as_path
from mingen_db.api.types import PathLike
from mingen_db.errors import MingenError, UsageError


def copy_example(name: str, folder: PathLike | None) -> Path:
    """Writes the example's files into `folder`, by default ./NAME. Changed files stay."""
    names = sorted(path.name for path in resources.EXAMPLES.iterdir() if path.is_dir())
    if name not in names:
        raise UsageError(f"There is no example {name}. The examples: {', '.join(names)}.")
    target = as_path(folder or name)
    sources = [path for path in (resources.EXAMPLES / name).iterdir() if path.is_file()]
    missing = [source for source in sources if not (target / source.name).exists()]
    for source in set(sources).difference(missing):
        if (target / source.name).read_bytes() != source.read_bytes():
            raise MingenError(
                f"{target / source.name} exists and differs from the example. Name another folder."
            )
    # Half a file would later pass for one that the user had changed.
    with interrupts.held():
        target.mkdir(parents=True, exist_ok=True)
        for source in missing:
            shutil.copyfile(source, target / source.name)
    return target
