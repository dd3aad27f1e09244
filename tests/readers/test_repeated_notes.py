"""A note on many columns, cells or lines of an input is given once, with a count."""

import pandas as pd

from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.reading import read_paradigms
from tests.models.induction.toys import read


def test_features_and_rewrites(tmp_path):
    features = pd.DataFrame({"segment": ["a", "t"], "syl": ["+", "-"]})
    features[["f", "g", "h"]] = [[1, 0, 1], [0, 1, 1]]
    rewrites = tmp_path / "rewrites.txt"
    rewrites.write_text("".join(f"{s}\u200b -> t\n" for s in "bdg"), encoding="utf-8")
    pairs = pd.DataFrame({"input": ["ta"], "output": ["tat"]})
    told = " ".join(read_lexicon(pairs, ReadOptions(features=features, rewrites=rewrites)).notes)
    assert "2 other features" in told
    assert "2 other lines: 2, 3." in told


def test_cells_that_are_alike():
    table = pd.DataFrame({"lexeme": "x", "cell": ["sg", "SG", "pl", "PL"], "form": "ta"})
    notes = read_paradigms(table, ReadOptions(), ParadigmOptions(), ()).notes
    assert any(note.endswith('1 other set: "pl" and "PL".') for note in notes)


def test_idle_rules_and_unreachable_states():
    notes = []
    idle = "rule: [+voice] → [-voice]\n" * 2
    read(f"start → s\ns → end: a\nx → end: a\ny → end: a\n{idle}", notes=notes)
    assert [note.rpartition("for ")[2] for note in notes] == [
        "1 other rule: line 6.",
        "1 other state: y.",
    ]
