"""Joins sections, their scripts and their data into one page.

The user's text travels as JSON, and the scripts put it only into text nodes.
"""

import base64
import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from string import Template
from typing import Any


@dataclass(frozen=True)
class Section:
    """`assets/<name>.js` defines `sections.<name>(element, data)`, which draws it."""

    name: str
    heading: str
    introduction: str
    data: Any


def render(title: str, overview: dict[str, Any], sections: Sequence[Section]) -> str:
    names = ["page", "scatter", *(section.name for section in sections)]
    script = "\n".join(_asset(f"{name}.js") for name in names) + "\nstart();\n"
    data = {"overview": overview, "sections": [vars(section) for section in sections]}
    text = json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return Template(_asset("page.html")).substitute(
        title=escape(title),
        style=_asset("page.css"),
        # No form can then end the element that holds the data.
        data=text.replace("<", "\\u003c"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _asset(name: str) -> str:
    return (files("mingen_db.export.report") / "assets" / name).read_text(encoding="utf-8")
