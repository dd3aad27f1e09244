"""Joins sections, their scripts and their data into one page.

The user's text travels as JSON, and the scripts put it only into text nodes.
"""

import base64
import hashlib
import json
from html import escape
from pathlib import Path
from string import Template

from mingen_db.engine.pages import Page
from mingen_db.store import files

ASSETS = Path(__file__).parent / "assets"


def write_page(path: Path, title: str, page: Page, *, force: bool) -> None:
    with files.writing(path, force=force) as draft:
        draft.write_text(_render(title, page), encoding="utf-8", errors="replace", newline="\n")


def _render(title: str, page: Page) -> str:
    scripts = [ASSETS / "page.js", ASSETS / "scatter.js", *(own.script for own in page.sections)]
    script = "\n".join(map(_read, scripts)) + "\nstart();\n"
    sections = [
        {"name": own.stem, "heading": heading, "introduction": introduction, "data": data}
        for own, heading, introduction, data in page.sections
    ]
    data = {
        "overview": {"subtitle": page.subtitle, "mappings": page.mappings},
        "sections": sections,
    }
    text = json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return Template(_read(ASSETS / "page.html")).substitute(
        title=escape(title),
        style=_read(ASSETS / "page.css"),
        # No form can then end the element that holds the data.
        data=text.replace("<", "\\u003c"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _read(asset: Path) -> str:
    return asset.read_text(encoding="utf-8")
