"""Times whole processes, and finds the reference data."""

import argparse
import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
MINGEN_DB = [sys.executable, "-m", "mingen_db"]
BASELINE = [sys.executable, "-c", "import duckdb, pandas"]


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


def measure(commands: dict[str, Sequence[object]], repeats: int) -> dict[str, Cost]:
    """Median times and the highest peak. The commands take turns, so that noise hits all alike."""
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


def print_costs(costs: dict[str, Cost]) -> None:
    """A Markdown table, with the first row as the baseline."""
    baseline = next(iter(costs.values()))
    print("| Job | Seconds | × baseline | CPU seconds | Peak MB |\n|---|--:|--:|--:|--:|")
    for name, cost in costs.items():
        ratio = cost.seconds / baseline.seconds
        cells = f"{cost.seconds:.2f} | {ratio:.1f} | {cost.cpu_seconds:.2f} | {cost.megabytes:.0f}"
        print(f"| {name} | {cells} |")


def time_jobs(jobs: Callable[[Path], dict[str, Sequence[object]]], description: str | None) -> None:
    """The command line of a benchmark whose `jobs` need a scratch folder."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--repeats", type=int, default=5)
    repeats = parser.parse_args().repeats
    with tempfile.TemporaryDirectory() as folder:
        print_costs(measure(jobs(Path(folder)), repeats))
