"""What a command says when a lexicon gives nothing to generalize."""

import re
import shlex

import pandas as pd
import pytest

import mingen_db
from mingen_db.models.building import sort_options
from mingen_db.models.classic.diagnosis import diagnose
from tests.helpers import EXAMPLE, build_pairs, read_tsv

STEMS = ["lak", "sopar", "mut", "rinel", "bad", "tigon", "kel", "dumat", "pir", "nosk"]
SYMPTOM = "nearly every pair is its own change"


def diagnosis(pairs, **options):
    with build_pairs(pairs, **options) as grammar:
        return " ".join(note for note in grammar.notes if re.search(f"{SYMPTOM}|Add more", note))


def spaced(text):
    return " ".join(text)


CAUSES = {
    "capital inputs": (lambda s: (s.title(), s + "i"), {}, "The inputs have capitals"),
    "capital outputs": (lambda s: (s, s.upper() + "I"), {}, "The outputs have capitals"),
    "spaced tags": (
        lambda s: (f"<{len(s) % 2}> {spaced(s)} </s>", spaced(s + "i")),
        {},
        'Every input has tags that the outputs lack: "</s>", "<1>", "<0>"',
    ),
    "unspaced tags": (lambda s: (s, f"<s>{s}i</s>"), {}, "Every output has tags"),
    "bare tags": (lambda s: (f"FEM {spaced(s)}", spaced(s + "i")), {}, 'outputs lack: "FEM"'),
    "stress": (lambda s: ("ˈ" + s, s + "i"), {}, 'symbols that the outputs lack: "ˈ"'),
    "spacing": (lambda s: (spaced(s), s + "i"), {"spaced": False}, "The inputs have spaces"),
    "particle": (lambda s: ("to " + s, s + "i"), {}, "--strip-input-prefix 'to '"),
    "articles": (
        lambda s: (("le " if s < "m" else "una ") + s, s + "i"),
        {},
        'Every input begins with "una " or "le "',
    ),
    "circumfix": (lambda s: (s, f"ge{s}t"), {}, "--strip-output-prefix ge, or try --model ext"),
    "transcription": (
        lambda s: (s, s.translate(str.maketrans("aeiour", "ɑɛɪɔʊɹ")) + "z"),
        {},
        "different transcriptions",
    ),
    "shifted column": (lambda s: (s, STEMS[STEMS.index(s) - 1]), {}, "little in common"),
    "copying": (lambda s: (s, f"{s}-{s}"), {}, "copy a part of their input"),
    "angle brackets": (lambda s: (f"<{s}>", s + "i"), {}, 'outputs lack: "<", ">"'),
    "capitals as sounds": (lambda s: (s, f"{s[0]}A{s[2:]}u"), {}, "Try --model extended"),
    "template": (lambda s: (s, f"{s[0]}u{s[1:]}a"), {}, "Try --model extended"),
}


@pytest.mark.parametrize("name", CAUSES)
def test_the_cause_is_named_with_an_example(name):
    pair_of, options, cause = CAUSES[name]
    pairs = list(map(pair_of, STEMS))
    table = pd.DataFrame(pairs, columns=["input", "output"])
    lexicon = sort_options(table, {"features": "none", **options}).read(table)
    note = " ".join(diagnose(lexicon))
    assert SYMPTOM in note
    assert cause in note
    assert any(f'"{source}" → "{target}" (line' in note for source, target in pairs)


@pytest.mark.slow
def test_the_advice_on_tags_and_prefixes_mends_the_lexicon(tmp_path):
    tagged = [(f"<f>{stem}</s>", stem + "i") for stem in STEMS]
    assert "a line such as <f> -> ∅" in diagnosis(tagged)
    (tmp_path / "tags").write_text("<f> -> ∅\n</s> -> ∅\n", encoding="utf-8")
    assert diagnosis(tagged, rewrites=tmp_path / "tags") == ""
    infinitives = [("to " + stem, stem + "i") for stem in STEMS]
    (prefix,) = shlex.split(re.search("--strip-input-prefix ('.*')", diagnosis(infinitives))[1])
    assert diagnosis(infinitives, strip_input_prefix=prefix) == ""


def test_thin_mappings_are_named():
    rows = [(stem, stem + "i", f"N;{number}") for number, stem in enumerate(STEMS)]
    with mingen_db.build(pd.DataFrame(rows, columns=["input", "output", "tag"])) as grammar:
        assert "Each of the 10 mappings is learned alone" in grammar.notes[-1]


def test_only_a_lexicon_with_no_other_fault_is_told_to_grow():
    assert "Add more lexemes" in diagnosis([("lak", "laki"), ("sop", "sup")])
    assert "Add more" not in diagnosis([("Lak", "laki"), ("Sop", "sopi")])


def test_a_sound_lexicon_gets_no_diagnosis():
    assert diagnosis([(stem, stem + "i") for stem in STEMS]) == ""
    assert diagnosis([(stem, f"ge{stem}t") for stem in STEMS], model="extended") == ""
    assert diagnosis(read_tsv(EXAMPLE / "lexicon.tsv")[["input", "output"]][:300]) == ""


@pytest.mark.slow
def test_every_command_that_learns_gives_it(cli, tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("sg\tpl\n" + "".join(f"{stem.title()}\t{stem}i\n" for stem in STEMS))
    for run in (
        cli("build", path, "-o", tmp_path / "a"),
        cli("build", path, "-o", tmp_path / "b", "--model", "extended"),
        cli("bases", path, "-o", tmp_path / "c"),
        cli("crossval", path),
    ):
        assert "The inputs have capitals" in run.stderr
        assert "more lexemes" not in run.stderr
