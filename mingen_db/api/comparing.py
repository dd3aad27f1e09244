"""The command that compares models. It writes no grammar, and at most a page."""

from pathlib import Path
from typing import Any

from mingen_db.api.arguments import as_path, as_table, prepared
from mingen_db.api.types import Options, PathLike, Table
from mingen_db.engine.options import refuse_own_input
from mingen_db.errors import UsageError
from mingen_db.messages import Listener
from mingen_db.results import Result
from mingen_db.store import files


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

    given, sources = prepared(options), (as_table(lexicon), as_table(responses))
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
    refuse_own_input(path, inputs)
    if path.suffix.lower() not in (".html", ".htm"):
        raise UsageError(
            f"--output writes a page, so {path} must end in .html. The table goes to standard "
            "output, which > saves."
        )
    files.check_target(path, force=force)
