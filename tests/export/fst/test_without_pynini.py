import subprocess
import sys

from tests.helpers import ROOT

PROGRAM = "import sys; sys.modules['pynini'] = None; from mingen_db.cli import main; main()"


def run(*arguments):
    command = [sys.executable, "-c", PROGRAM, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")


def test_the_export_says_how_to_get_it(toy_file, tmp_path):
    done = run("export", toy_file, "--to", "fst", "-o", tmp_path / "toy.far")
    assert done.returncode == 1
    assert "pip install pynini" in done.stderr and "conda-forge" in done.stderr
    assert "Traceback" not in done.stderr
    assert not list(tmp_path.iterdir())
