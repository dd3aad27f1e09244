"""One HTML page about a grammar, which needs nothing but a browser."""

from pathlib import Path
from typing import Any

from mingen_db.analysis.paradigms import changed_base
from mingen_db.analysis.requests import default_mappings, find_mapping, mapping_ids, require_count
from mingen_db.errors import UsageError
from mingen_db.export.report.induced import induced_overview, induced_section
from mingen_db.export.report.overview import overview, repairs_section, settings_section
from mingen_db.export.report.page import render
from mingen_db.export.report.paradigm import paradigm_sections
from mingen_db.export.report.ratings import ratings_section
from mingen_db.export.report.rules import MOST_RULES, rule_sections
from mingen_db.export.report.slots import MOST_WEIGHTS, slots_overview, slots_sections
from mingen_db.export.report.solution import solution_section
from mingen_db.messages import flag
from mingen_db.models.options import refuse_pair_options
from mingen_db.models.registry import model_of
from mingen_db.results import Result
from mingen_db.store import files
from mingen_db.store.connections import Connection

_INDUCED = {
    "words": ("bare words", induced_section),
    "table": ("a table of paradigms", solution_section),
}


def write_report(
    connection: Connection,
    grammar: Path,
    path: Path,
    *,
    force: bool,
    title: str | None = None,
    mapping: str | None = None,
    top: int | None = None,
    ratings: Any = None,
    **rating_options: Any,
) -> Result:
    """Returns only notes and warnings. `rating_options` are those of `ratings_section`."""
    require_count("top", top)
    for role, source in (("grammar", grammar), ("file of ratings", ratings)):
        if isinstance(source, str | Path) and path.resolve() == Path(source).resolve():
            raise UsageError(f"{path} is the {role} itself. Name another file to write.")
    for name, value in rating_options.items():
        if ratings is None and value not in (None, ()):
            raise UsageError(f"{flag(name)} applies only with --ratings.")
    files.check_target(path, force=force)
    if not model_of(connection).has_mappings:
        refuse_pair_options(mapping=mapping, top=top, ratings=ratings)
        origin, section = _INDUCED[model_of(connection).learns_from]
        sections = [section(connection), settings_section(connection)]
        head = induced_overview(connection, origin)
        _write(render(title or grammar.stem, head, sections), path, force)
        return Result([], [])
    has_slots = model_of(connection).rule_form == "slots"
    shown = default_mappings(connection)
    if mapping is not None and not has_slots:
        shown = [find_mapping(mapping_ids(connection), mapping)]
    elif mapping is not None and ratings is None:
        raise UsageError("All tags share the slots, so --mapping applies only with --ratings.")

    told = Result([], [], warnings=changed_base(connection))
    # Read first, so that a fault in the file is told before the slow part.
    rated = (
        []
        if ratings is None
        else [ratings_section(connection, ratings, told, mapping=mapping, **rating_options)]
    )
    if has_slots:
        head = slots_overview(connection)
        sections = [*slots_sections(connection, top or MOST_WEIGHTS), *rated]
    else:
        head = overview(connection, shown)
        sections = [
            *paradigm_sections(connection),
            *rule_sections(connection, shown, top or MOST_RULES, told),
            *rated,
            *repairs_section(connection, shown),
        ]
    page = render(title or grammar.stem, head, [*sections, settings_section(connection)])
    _write(page, path, force)
    return told


def _write(page: str, path: Path, force: bool) -> None:
    with files.writing(path, force=force) as draft:
        draft.write_text(page, encoding="utf-8", errors="replace", newline="\n")
