"""Writing the German report, and using it in Chromium: python -m benchmarks.report"""

import statistics
import tempfile
from pathlib import Path

from benchmarks.measure import BASELINE, MINGEN_DB, measure, print_costs, run_once, shared_data
from tests.browser import chromium

REPEATS = 3

# Reading offsetHeight makes the browser lay the page out before the clock stops.
TIMED = """() => {
    const start = performance.now();
    %s;
    document.body.offsetHeight;
    return performance.now() - start;
}"""
ACTIONS = {
    "Sort": "document.querySelectorAll('#rules th button')[2].click()",
    "Open a rule": "document.querySelector('#rules .row').click()",
    "Search": "const box = document.querySelector('[type=search]'); box.value = 'gə'; "
    "box.dispatchEvent(new Event('input'))",
    "Choose a change": "document.querySelectorAll('#changes .row')[2].click()",
}


def main() -> None:
    german = shared_data() / "sigmorphon2021" / "german"
    with tempfile.TemporaryDirectory() as folder:
        grammar, report = Path(folder) / "german.duckdb", Path(folder) / "german.html"
        lexicon = [german / "lexicon.tsv", "--features", german / "features.tsv"]
        run_once([*MINGEN_DB, "build", *lexicon, "-o", grammar])
        options = ["-o", report, "--force", "--ratings", german / "wugs.tsv"]
        jobs = {"Baseline": BASELINE, "German report": [*MINGEN_DB, "report", grammar, *options]}
        print_costs(measure(jobs, REPEATS))
        print(f"\nThe page takes {report.stat().st_size / 1e6:.1f} MB.\n")
        times: dict[str, list[float]] = {name: [] for name in ("Load", *ACTIONS)}
        with chromium() as browser:
            for _ in range(REPEATS):
                page = browser.new_page()
                page.goto(report.as_uri())
                times["Load"].append(page.evaluate("document.body.offsetHeight, performance.now()"))
                for name, action in ACTIONS.items():
                    times[name].append(page.evaluate(TIMED % action))
                page.close()
    print("| In Chromium | Milliseconds |\n|---|--:|")
    for name, taken in times.items():
        print(f"| {name} | {statistics.median(taken):.0f} |")


if __name__ == "__main__":
    main()
