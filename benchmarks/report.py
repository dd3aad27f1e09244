"""Writing the German report, and using it in Chromium: python -m benchmarks.report"""

import statistics
import tempfile
from pathlib import Path

from benchmarks.measure import (
    BASELINE,
    MINGEN_DB,
    command_line,
    cost_rows,
    measure,
    print_table,
    run_once,
    shared_data,
    time_row,
)
from tests.browser import chromium

# Reading offsetHeight makes the browser lay the page out before the clock stops.
TIMED = """() => {
    const start = performance.now();
    %s;
    document.body.offsetHeight;
    return performance.now() - start;
}"""
ACTIONS = {
    "sort": "document.querySelectorAll('#rules th button')[2].click()",
    "open a rule": "document.querySelector('#rules .row').click()",
    "search": "const box = document.querySelector('[type=search]'); box.value = 'gə'; "
    "box.dispatchEvent(new Event('input'))",
    "choose a change": "document.querySelectorAll('#changes .row')[2].click()",
}


def main() -> None:
    repeats = command_line(__doc__, repeats=3).parse_args().repeats
    german = shared_data() / "sigmorphon2021" / "german"
    with tempfile.TemporaryDirectory() as folder:
        grammar, report = Path(folder) / "german.duckdb", Path(folder) / "german.html"
        lexicon = [german / "lexicon.tsv", "--features", german / "features.tsv"]
        run_once([*MINGEN_DB, "build", *lexicon, "-o", grammar])
        options = ["-o", report, "--force", "--ratings", german / "wugs.tsv"]
        write = [*MINGEN_DB, "report", grammar, *options]
        costs = measure({"Write the German report": write}, repeats)
        print(f"The page takes {report.stat().st_size / 1e6:.1f} MB.\n")
        times: dict[str, list[float]] = {name: [] for name in ("load", *ACTIONS)}
        with chromium() as browser:
            for _ in range(repeats):
                page = browser.new_page()
                page.goto(report.as_uri())
                times["load"].append(page.evaluate("document.body.offsetHeight, performance.now()"))
                for name, action in ACTIONS.items():
                    times[name].append(page.evaluate(TIMED % action))
                page.close()
    in_browser = [
        time_row(f"In Chromium: {name}", statistics.median(milliseconds) / 1000, costs[BASELINE])
        for name, milliseconds in times.items()
    ]
    print_table([*cost_rows(costs), *in_browser])


if __name__ == "__main__":
    main()
