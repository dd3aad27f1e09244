import gc
import hashlib
import inspect
import os
import shutil
import warnings
from contextlib import nullcontext
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

import mingen_db
from mingen_db.cli import main
from tests import prepared
from tests.advice import foreign_options
from tests.helpers import AGGLUTINATING, EXAMPLE, TOY, build_pairs

SHARED = Path(__file__).resolve().parents[2] / "shared" / "data"


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="Run the slow tests too.")


def pytest_configure(config):
    config.addinivalue_line("markers", "from_scratch: takes no short cut of tests/prepared.py")
    # As in the command itself, looking for garbage among the modules is wasted time.
    gc.set_threshold(100_000)
    # This is the command's own setting too. It reaches xdist's workers, which start later.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_collection_finish():
    gc.freeze()


def pytest_collection_modifyitems(config, items):
    """Without --all, a slow test runs only its first case, and none reads the reference data."""
    begun = set()
    for item in [] if config.getoption("all") else items:
        is_first_case = hasattr(item, "callspec") and item.function not in begun
        begun.add(item.function)
        if "shared" in item.fixturenames or (item.get_closest_marker("slow") and not is_first_case):
            item.add_marker(pytest.mark.skip(reason="it is slow, and runs with --all"))


def pytest_terminal_summary(terminalreporter, config):
    """Lists the skipped tests, for `pytest --all @FILE` to run with their extras installed."""
    if hasattr(config, "cache"):
        skipped = {report.nodeid for report in terminalreporter.stats.get("skipped", [])}
        listing = config.cache.mkdir("skipped") / "tests.txt"
        listing.write_text("".join(f"{test}\n" for test in sorted(skipped)), encoding="utf-8")


@pytest.fixture(scope="session")
def shared():
    """Other people's data, read in place because its licences do not let us ship it."""
    if not SHARED.is_dir():
        pytest.skip("the reference data in ../shared/data is absent")
    return SHARED


@pytest.fixture(scope="session")
def run_folder(request, tmp_path_factory):
    """A folder that all of xdist's workers share, for this run alone."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if hasattr(request.config, "workerinput") else own


@pytest.fixture(scope="session", autouse=True)
def _short_cuts(run_folder):
    short_cuts = prepared.ShortCuts(run_folder)
    with prepared.using(short_cuts):
        yield short_cuts


@pytest.fixture(autouse=True)
def _from_scratch_if_marked(request):
    is_marked = request.node.get_closest_marker("from_scratch")
    with prepared.from_scratch() if is_marked else nullcontext():
        yield


@pytest.fixture(scope="session")
def built(run_folder, _short_cuts):
    """Gives the file of a grammar that is built once in a run, and that tests only read.

    It takes what `learn` does, or a list of pairs as `build_pairs` does. The build's notes and
    warnings are not kept.
    """

    def built(source, learn=mingen_db.build, **options):
        if learn is mingen_db.build and isinstance(source, list):
            learn = build_pairs
        recipe = [learn.__name__, _content(source)]
        recipe += [(name, _content(options[name])) for name in sorted(options)]

        def make(folder):
            with warnings.catch_warnings(action="ignore", category=mingen_db.MingenWarning):
                learn(source, folder / "grammar.duckdb", **options).close()

        name = hashlib.sha256(repr(recipe).encode()).hexdigest()[:16]
        path = prepared.made_once(run_folder / name, make) / "grammar.duckdb"
        _short_cuts.note_built(path)
        return path

    return built


def _content(value):
    if isinstance(value, pd.DataFrame):
        return value.to_dict("split"), value.dtypes.tolist()
    if isinstance(value, Path) and value.is_file():
        return value, value.read_bytes()
    return value


@pytest.fixture
def copied(tmp_path):
    """Gives a copy of a grammar's file, which the test may change."""
    return lambda path, name="copy.duckdb": Path(shutil.copy(path, tmp_path / name))


@pytest.fixture(scope="session")
def toy_file(run_folder, _short_cuts):
    """A small grammar that tests only read, built just as a user's is."""

    def make(folder):
        with prepared.from_scratch():
            features = TOY / "features.tsv"
            mingen_db.build(TOY / "lexicon.tsv", folder / "toy.duckdb", features=features).close()

    path = prepared.made_once(run_folder / "toy", make) / "toy.duckdb"
    _short_cuts.note_built(path)
    return path


@pytest.fixture(scope="session")
def slots_file(built):
    """The made-up agglutinating example's grammar, which tests only read."""
    return built(AGGLUTINATING / "lexicon.tsv", model="slots")


@pytest.fixture
def toy(toy_file):
    with mingen_db.open(toy_file) as grammar:
        yield grammar


@pytest.fixture
def toy_copy(toy_file, copied):
    return copied(toy_file)


@pytest.fixture(scope="session")
def example_file(built):
    return built(EXAMPLE / "lexicon.tsv", features=EXAMPLE / "features.tsv")


@pytest.fixture(scope="session")
def sigmorphon(shared, built):
    """Opens the grammar of a language of the 2021 shared task, building it on first use."""

    def opened(language, **options):
        folder = shared / "sigmorphon2021" / language
        features = folder / "features.tsv"
        return mingen_db.open(built(folder / "lexicon.tsv", features=features, **options))

    return opened


@pytest.fixture(scope="session")
def celex(shared, built):
    """Albright & Hayes's English verbs under their model. Tests only read it."""
    with mingen_db.open(built(shared / "albright-hayes" / "celex.in")) as grammar:
        yield grammar


@pytest.fixture
def cli():
    """Runs the command line in this process. A crash is raised, never taken for exit 1.

    So is a message that names an option which the command lacks.
    """
    # Unless told otherwise, click 8.1 mixes the two streams.
    apart = {"mix_stderr": False} if "mix_stderr" in inspect.signature(CliRunner).parameters else {}

    def run(*arguments, stdin=None):
        words = [str(argument) for argument in arguments]
        result = CliRunner(**apart).invoke(main, words, input=stdin, catch_exceptions=False)
        assert foreign_options(words, result.stderr) == []
        return result

    return run
