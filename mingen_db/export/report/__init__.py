"""One HTML page about a grammar, which needs nothing but a browser."""

from pathlib import Path
from statistics import correlation
from typing import Any

from mingen_db.analysis.paradigms import changed_base
from mingen_db.analysis.rating import answer_pairs
from mingen_db.engine.pages import PageRequest, Section
from mingen_db.engine.requests import GivenAttributes, read_test_pairs
from mingen_db.errors import DataError, UsageError
from mingen_db.export.report.page import ASSETS, write_page
from mingen_db.export.report.paradigm import paradigm_sections
from mingen_db.messages import counted
from mingen_db.models.registry import model_of
from mingen_db.options.commands import options_of
from mingen_db.options.kinds import is_left_out
from mingen_db.results import Result
from mingen_db.store import files
from mingen_db.store.connections import Connection
from mingen_db.studies.evaluation import columns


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
    """Returns only notes and warnings. `rating_options` are those of `_ratings_section`."""
    for role, source in (("grammar", grammar), ("file of ratings", ratings)):
        if isinstance(source, str | Path) and path.resolve() == Path(source).resolve():
            raise UsageError(f"{path} is the {role} itself. Name another file to write.")
    for name, value in rating_options.items():
        if ratings is None and not is_left_out(value):
            raise UsageError(f"{options_of('report')[name].flag} applies only with --ratings.")
    files.check_target(path, force=force)
    model = model_of(connection)
    model.refuse_options(mapping=mapping, top=top, ratings=ratings)
    told = Result([], [], warnings=changed_base(connection))
    # Read first, so that a fault in the file is told before the slow part.
    rated = (
        []
        if ratings is None
        else [_ratings_section(connection, ratings, told, mapping=mapping, **rating_options)]
    )
    page = model.page(connection, PageRequest(mapping, top, rated, told))
    sections = [*paradigm_sections(connection), *page.sections, _settings_section(connection)]
    write_page(path, title or grammar.stem, page._replace(sections=sections), force=force)
    return told


def _settings_section(connection: Connection) -> Section:
    rows = connection.execute("SELECT name, value FROM settings WHERE value IS NOT NULL").fetchall()
    return Section(ASSETS / "settings.js", "Settings", "", rows)


def _ratings_section(
    connection: Connection,
    source: Any,
    told: Result,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    rating_column: str | None = None,
    **reading: Any,
) -> Section:
    """Sets the model's scores against people's ratings."""
    pairs = read_test_pairs(connection, source, **reading).one_a_row()
    told.notes += pairs.notes
    column = columns.usual_column(pairs, rating_column, "rating", told.notes)
    if column is None:
        raise DataError("has no column of ratings. Name it with --rating-column.", pairs.name)
    ratings = columns.numbers(pairs, column)
    answers = answer_pairs(connection, pairs, mapping, attributes)
    found = answers.found
    points: list[dict[str, Any]] = [
        {
            "pair": f"{pairs.inputs[row]} → {pairs.outputs[row]}",
            "rating": ratings[row],
            "score": best.score if (best := found[row]) else 0.0,
        }
        for row in columns.answered_rows(pairs, ratings, "rating", told.notes)
    ]
    told.notes += answers.notes
    told.warnings += answers.warnings
    scores, given = ([point[name] for point in points] for name in ("score", "rating"))
    fit = "With so few pairs or so little spread, there is no correlation to give."
    if len(points) > 2 and len(set(scores)) > 1 and len(set(given)) > 1:
        fit = f"Pearson's r = {correlation(scores, given):.3f}."
    introduction = f"{counted(len(points), 'rated pair')}. {fit} No rule means a score of 0."
    return Section(ASSETS / "ratings.js", "Model against human", introduction, points)
