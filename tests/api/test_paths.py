import shutil
from pathlib import Path

import pytest

import mingen_db
from mingen_db.api.arguments import prepared
from tests.helpers import TOY


@pytest.fixture
def home(tmp_path, monkeypatch):
    folder = Path(shutil.copytree(TOY, tmp_path / "home"))
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(folder))
    monkeypatch.chdir(tmp_path)
    return folder


def test_the_api_expands_the_home_folder(home):
    mingen_db.build("~/lexicon.tsv", "~/g", features=Path("~/features.tsv")).close()
    with mingen_db.open(Path("~/g")) as grammar:
        assert grammar.path == home / "g"
        assert grammar.report("~/r.html") == home / "r.html"
        assert grammar.export("parquet", "~/tables") == home / "tables"
    assert mingen_db.copy_example(folder="~/english") == home / "english"
    assert all((home / name).exists() for name in ("r.html", "tables", "english"))
    assert prepared("bases", {"checkpoints": "~"}) == {"checkpoints": str(home)}


def test_the_command_line_expands_it(home, cli, toy_file):
    shutil.copy(toy_file, home / "g")
    for command in ("predict ~/g map", "rescore ~/g --beta 3", "export ~/g --to parquet -o ~/t"):
        assert cli(*command.split()).exit_code == 0
    assert (home / "t").is_dir()


def test_an_input_is_not_overwritten_under_another_spelling(home):
    with pytest.raises(mingen_db.UsageError, match="one of the inputs"):
        mingen_db.build("~/lexicon.tsv", home / "lexicon.tsv", force=True)


def test_a_name_may_start_with_a_tilde(home, toy):
    workbook = pytest.importorskip("openpyxl").Workbook()
    workbook.active.append(["map"])
    workbook.save("~$book.xlsx")
    assert toy.predict(Path("~$book.xlsx")).equals(toy.predict("map"))
    assert toy.report("~$page.html") == Path("~$page.html")
