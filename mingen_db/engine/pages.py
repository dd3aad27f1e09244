"""What a model gives to a report."""

from pathlib import Path
from typing import Any, NamedTuple

from mingen_db.results import Result


class Section(NamedTuple):
    """The script NAME.js defines `sections.NAME(element, data)`, which draws the section.

    It may call the functions of export/report/assets/page.js, such as `searchable`.
    """

    script: Path
    heading: str
    introduction: str
    data: Any


class PageRequest(NamedTuple):
    """`mapping` and `top` are the user's options."""

    mapping: str | None
    top: int | None
    # The section on the user's ratings, if there are any, for the model to put among its own.
    rated: list[Section]
    # Collects notes and warnings for the user.
    told: Result


class Page(NamedTuple):
    subtitle: str
    sections: list[Section]
    # The mappings among which a reader can choose, each with its counts.
    mappings: tuple[dict[str, Any], ...] = ()
