import inspect
import shutil
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner

import mingen_db
from mingen_db.cli import main
from tests.advice import foreign_options
from tests.helpers import AGGLUTINATING, EXAMPLE, TOY

SHARED = Path(__file__).resolve().parents[2] / "shared" / "data"


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="Run the slow tests too.")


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
def toy_file(tmp_path_factory):
    """A small grammar that tests only read."""
    path = tmp_path_factory.mktemp("toy") / "toy.duckdb"
    mingen_db.build(TOY / "lexicon.tsv", path, features=TOY / "features.tsv").close()
    return path


@pytest.fixture(scope="session")
def slots_file(tmp_path_factory):
    """The made-up agglutinating example's grammar, which tests only read."""
    path = tmp_path_factory.mktemp("slots") / "slots.duckdb"
    mingen_db.build(AGGLUTINATING / "lexicon.tsv", path, model="slots").close()
    return path


@pytest.fixture
def toy(toy_file):
    with mingen_db.open(toy_file) as grammar:
        yield grammar


@pytest.fixture
def toy_copy(toy_file, tmp_path):
    return Path(shutil.copy(toy_file, tmp_path / "copy.duckdb"))


@pytest.fixture(scope="session")
def example_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("example") / "english.duckdb"
    mingen_db.build(EXAMPLE / "lexicon.tsv", path, features=EXAMPLE / "features.tsv").close()
    return path


@pytest.fixture(scope="session")
def sigmorphon(shared, tmp_path_factory):
    """Opens the grammar of a language of the 2021 shared task, building it on first use."""

    @cache
    def built(language, **options):
        folder = shared / "sigmorphon2021" / language
        path = tmp_path_factory.mktemp(language) / "grammar.duckdb"
        features = folder / "features.tsv"
        mingen_db.build(folder / "lexicon.tsv", path, features=features, **options).close()
        return path

    return lambda language, **options: mingen_db.open(built(language, **options))


@pytest.fixture(scope="session")
def celex(shared):
    """Albright & Hayes's English verbs under their model. Tests only read it."""
    with mingen_db.build(shared / "albright-hayes" / "celex.in") as grammar:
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
