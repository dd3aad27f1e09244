"""Times whole processes against one baseline, prints tables, and finds the reference data."""

import argparse
import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
MINGEN_DB = [sys.executable, "-m", "mingen_db"]
BASELINE = '`python -c "import duckdb, pandas"`'
BASELINE_COMMAND = [sys.executable, "-c", "import duckdb, pandas"]

Jobs = dict[str, Sequence[object]]
Row = dict[str, object]


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


def shared_data() -> Path:
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        sys.exit("This benchmark needs the reference data in ../shared/data.")
    return folder


def mingen_db_at(commit: str, folder: Path) -> list[object]:
    """Like MINGEN_DB, for an earlier commit, which is unpacked in the folder."""
    archive, tree = folder / "commit.zip", folder / "commit"
    subprocess.run(["git", "archive", "-o", archive, commit], cwd=ROOT, check=True)
    shutil.unpack_archive(archive, tree)
    compileall.compile_dir(tree / "mingen_db", quiet=1)
    start = "import runpy, sys; sys.path.insert(0, sys.argv.pop(1)); "
    return [sys.executable, "-c", start + "runpy.run_module('mingen_db', None, '__main__')", tree]


def run_once(command: Sequence[object]) -> Cost:
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        words = [str(word) for word in command]
        process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=log, cwd=ROOT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            sys.exit(f"{' '.join(words)} failed:\n{log.read().decode()}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(seconds, usage.ru_utime + usage.ru_stime, peak / 1e6)


def measure(jobs: Jobs, repeats: int) -> dict[str, Cost]:
    """Median times and the highest peak, of the baseline and of each job.

    They take turns, so that noise hits all alike.
    """
    commands = {BASELINE: BASELINE_COMMAND, **jobs}
    # An installed package is compiled, and so are the libraries of the baseline.
    compileall.compile_dir(ROOT / "mingen_db", quiet=1)
    rounds = [{name: run_once(c) for name, c in commands.items()} for _ in range(repeats)]
    return {
        name: Cost(
            statistics.median(costs[name].seconds for costs in rounds),
            statistics.median(costs[name].cpu_seconds for costs in rounds),
            max(costs[name].megabytes for costs in rounds),
        )
        for name in commands
    }


def baseline_cpu_seconds() -> float:
    """For a benchmark that times work inside its own process."""
    return measure({}, repeats=5)[BASELINE].cpu_seconds


def time_row(job: str, seconds: float, baseline: Cost) -> Row:
    ratio = seconds / baseline.seconds
    return {"Job": job, "Seconds": f"{seconds:.2f}", "× baseline": f"{ratio:.1f}"}


def cost_rows(costs: dict[str, Cost]) -> list[Row]:
    return [
        time_row(job, cost.seconds, costs[BASELINE])
        | {"CPU seconds": f"{cost.cpu_seconds:.2f}", "Peak MB": f"{cost.megabytes:,.0f}"}
        for job, cost in costs.items()
    ]


def print_table(rows: Iterable[Row]) -> None:
    """In Markdown, for docs/performance.md. A field that a row lacks is left empty."""
    rows = list(rows)
    columns = list(dict.fromkeys(column for row in rows for column in row))
    print(f"| {' | '.join(columns)} |\n|---|{'--:|' * (len(columns) - 1)}")
    for row in rows:
        print(f"| {' | '.join(str(row.get(column, '')) for column in columns)} |")
    print(flush=True)


def command_line(description: str | None, repeats: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--repeats", type=int, default=repeats)
    return parser


def time_jobs(
    jobs: Callable[[Path], Jobs],
    description: str | None,
    large: Callable[[Path], Jobs] | None = None,
) -> None:
    """The command line of a benchmark whose `jobs` need a scratch folder."""
    parser = command_line(description, repeats=5)
    parser.set_defaults(jobs=jobs)
    if large:
        described = "time just the large jobs"
        parser.add_argument(
            "--large", dest="jobs", action="store_const", const=large, help=described
        )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        print_table(cost_rows(measure(arguments.jobs(Path(folder)), arguments.repeats)))
