"""The commands that learn, or that write files. Each imports its work only when it runs."""

import shutil
from pathlib import Path
from typing import Any

from mingen_db import interrupts, resources
from mingen_db.api.arguments import as_path, as_table, prepared
from mingen_db.api.types import Options, PathLike, Table, Words
from mingen_db.errors import MingenError, UsageError
from mingen_db.messages import Listener
from mingen_db.results import Result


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


def build(lexicon: Table, output: PathLike, listener: Listener, options: Options) -> None:
    from mingen_db.models.building import build_file

    build_file(as_table(lexicon), as_path(output), listener, **prepared("build", options))


def bases(paradigms: Table, output: PathLike, listener: Listener, options: Options) -> None:
    from mingen_db.studies.bases import bases_file

    bases_file(as_table(paradigms), as_path(output), listener, **prepared("bases", options))


def induce(words: Table | Words, output: PathLike, listener: Listener, options: Options) -> None:
    from mingen_db.models.induction.inducing import induce_file

    induce_file(as_table(words), as_path(output), listener, **prepared("induce", options))


def rescore(grammar: PathLike, options: Options) -> list[str]:
    """Returns the names of the steps that had to run again."""
    from mingen_db.models.building import rescore_file

    return rescore_file(as_path(grammar), **prepared("rescore", options))


def crossval(lexicon: Table, listener: Listener, options: Options) -> Result:
    from mingen_db.studies.crossval import crossval

    return crossval(as_table(lexicon), listener, **prepared("crossval", options))


def compare(
    lexicon: Table,
    responses: Table,
    output: PathLike | None,
    listener: Listener,
    options: Options,
    *,
    typed: bool,
) -> Result:
    """With `typed`, the user's columns of numbers come back as numbers."""
    from mingen_db.studies.comparison import tables
    from mingen_db.studies.comparison.running import run_models

    given, sources = prepared("compare", options), (as_table(lexicon), as_table(responses))
    force, path = given.pop("force"), None if output is None else as_path(output)
    if path:
        _check_page(path, [*sources, *given.values()], force)
    comparison = run_models(*sources, listener, given, has_page=path is not None)
    by = comparison.plan.by or ("model" if comparison.study.responses else "item")
    metrics = tables.by_model(comparison) if path or by == "model" else Result([], [])
    if path:
        from mingen_db.export.report.comparison import write_comparison

        write_comparison(comparison, metrics, path, force=force)
    result = metrics
    if by == "item":
        result = tables.by_item(comparison, typed=typed)
    elif by == "neighbour":
        result = tables.by_neighbour(comparison)
    result.warnings = comparison.warnings + metrics.warnings
    return result


def _check_page(path: Path, inputs: list[Any], force: bool) -> None:
    from mingen_db.store import files

    files.refuse_own_input(path, inputs)
    if path.suffix.lower() not in (".html", ".htm"):
        raise UsageError(
            f"--output writes a page, so {path} must end in .html. The table goes to standard "
            "output, which > saves."
        )
    files.check_target(path, force=force)
