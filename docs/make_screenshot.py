"""Remakes docs/report.png. From the project's root: python -m docs.make_screenshot"""

import tempfile
from pathlib import Path

import mingen_db
from tests.browser import chromium
from tests.helpers import EXAMPLE, ROOT


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        with mingen_db.build(EXAMPLE / "lexicon.tsv", features=EXAMPLE / "features.tsv") as grammar:
            report = grammar.report(Path(folder) / "english.html", title="English past tense")
        page = browser.new_page(viewport={"width": 1100, "height": 1060})
        page.goto(report.as_uri())
        page.fill("[type=search]", "ɪ → ʌ")
        page.locator("#rules .row").nth(2).click()
        page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
        page.mouse.move(0, 0)
        page.screenshot(path=ROOT / "docs" / "report.png")


if __name__ == "__main__":
    main()
