"""A warning that holds for many things is given once, with a count and a few examples."""

import pandas as pd
import pytest

import mingen_db
from mingen_db.messages import once
from mingen_db.models.classic import report
from mingen_db.models.classic.rewrites import StoredRewrites
from mingen_db.studies.evaluation.metrics import Metrics, tabulate
from tests.helpers import build_pairs

STRANGE = [chr(0x4E00 + n) for n in range(40)]


def warnings_of(call, *arguments, **options):
    with pytest.warns(mingen_db.MingenWarning) as caught:
        call(*arguments, **options)
    return [str(warning.message) for warning in caught]


@pytest.fixture(scope="module")
def nouns():
    rows = [(w, w + "s", tag, "f") for w in ("paɡ", "taɡ", "kɑt") for tag in ("N;PL", "N;DU")]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "mapping", "gender"])
    with mingen_db.build(lexicon, features="ipa", attributes="gender") as grammar:
        yield grammar


def test_one_message_keeps_its_wording():
    assert once({}, "word") == []
    assert once({"a": "A is odd."}, "word") == ["A is odd."]
    assert once(dict.fromkeys("abcdefgh", "A is odd."), "word") == [
        "A is odd. The same goes for 7 other words: b, c, d, e, f and 2 more."
    ]


@pytest.mark.parametrize("command", ["predict", "invert"])
def test_unknown_symbols(toy, command):
    warning, *others = warnings_of(getattr(toy, command), ["".join(STRANGE[:20]), *STRANGE[20:]])
    assert ["seem to be in spelling" in other for other in others] == [True] * (
        command == "predict"
    )
    assert 'does not know "一" (U+4E00)' in warning
    assert '39 other symbols: "丁" (U+4E01)' in warning


def test_outputs_that_no_rule_can_yield(toy):
    (warning,) = warnings_of(toy.rate, pd.DataFrame({"input": "map", "output": STRANGE}))
    assert "39 other segments" in warning


def test_missing_mappings_and_unknown_attributes(nouns):
    words = pd.DataFrame(
        {"input": "paɡ", "mapping": [f"V;{n}" for n in "ABC"], "gender": ["m", "n", "c"]}
    )
    values, mappings = warnings_of(nouns.predict, words)
    assert values.endswith("2 other values: gender=n, gender=c.")
    assert mappings.endswith("2 other mappings: V;B, V;C.")


def test_words_with_too_many_inputs(toy, monkeypatch):
    monkeypatch.setattr(StoredRewrites, "proposer", lambda *_: lambda _: (set(), 9))
    (warning,) = warnings_of(toy.invert, ["map", "pam", "mam"])
    assert warning.endswith('2 other words: "pam", "mam".')


def test_harmful_repairs(monkeypatch):
    effects = [report._Effect(f"{c}d → {c}t", "default", 1, 2, "word", 3) for c in "kps"]
    monkeypatch.setattr(report, "_effects", lambda _: effects)
    (warning,) = report.harmful_repairs(None)
    assert warning.endswith("2 other repairs: pd → pt, sd → st.")


def test_groups_whose_warnings_differ_only_in_their_lines():
    def measure(rows):
        return Metrics(
            {}, [f"No aic (line {rows[0]}).", "No correlation."] if rows[1:] == [] else []
        )

    assert tabulate(measure, [0, 1, 2], ["a", "b", "c"]).warnings == [
        "Group a: No aic (line 0). The same goes for 2 other groups: b, c.",
        "Group a: No correlation. The same goes for 2 other groups: b, c.",
    ]


@pytest.mark.slow
def test_changes_that_a_transducer_leaves_out():
    pytest.importorskip("pynini")
    stems = ["pa", "kati", "lomu", "sinak", "butar", "menoli"]
    pairs = [(s, form) for s in stems for form in (s + "n", s + s, f"{s}-{s}")]
    with build_pairs(pairs, model="extended") as grammar:
        (warning,) = [w for w in warnings_of(grammar.to_fst) if "leaves out" in w]
    assert "The same goes for" in warning
