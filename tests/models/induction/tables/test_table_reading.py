"""Tables of paradigms and users' solutions, as `induce --paradigms` reads them."""

import json

import pandas as pd
import pytest

from mingen_db import DataError
from mingen_db.models.induction.tables.reading import read_table
from mingen_db.models.induction.tables.scoring import score
from mingen_db.models.induction.tables.solution_reader import read_solution
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions

# The first row has a gap, the second a doublet, and the last is short.
WIDE = "gloss,N;SG,N;PL,N;DU\nstone,,mata,matu\nriver,lup,luba / lupa,lubu\nbird,pik\n"
LONG = [
    ("bird", "pik", "N;SG"),
    ("river", "lubu", "N;DU"),
    ("stone", "mata", "N;PL"),
    ("river", "lupa", "N;PL"),
    ("river", "luba", "N;PL"),
    ("stone", "matu", "N;DU"),
    ("river", "lup", "N;SG"),
]


@pytest.fixture
def read(tmp_path):
    def read(source, name="table.csv", features="ipa"):
        if isinstance(source, str):
            (tmp_path / name).write_text(source, encoding="utf-8")
            source = tmp_path / name
        return read_table(source, ReadOptions(features=features), ParadigmOptions(), None)

    return read


def listed(paradigms):
    lexemes, cells = (
        {n: name for name, n in d.items()} for d in (paradigms.lexemes, paradigms.cells)
    )
    entries = (paradigms.table.entries[place] for place in paradigms.entries_in_order())
    return [
        (lexemes[row], paradigms.spelling.plain(form), cells[cell]) for row, cell, form in entries
    ]


def test_a_wide_table_keeps_its_order_and_all_its_forms(read):
    paradigms = read(WIDE)
    assert list(paradigms.cells) == ["N;SG", "N;PL", "N;DU"]
    assert listed(paradigms) == [LONG[n] for n in (2, 5, 6, 4, 3, 1, 0)]
    assert "Any that the rules do not give is an exception" in " ".join(paradigms.lexicon.notes)


def test_every_layout_and_order_gives_the_search_the_same_table(read, tmp_path):
    frame = pd.DataFrame(LONG, columns=["lexeme", "form", "cell"])
    frame.assign(phon_form=frame.form.map(" ".join)).to_csv(tmp_path / "forms.csv", index=False)
    package = json.dumps({"resources": [{"name": "forms", "path": "forms.csv"}]})
    others = [
        read(frame),
        read("".join("\t".join(row) + "\n" for row in LONG[::-1]), "unimorph.tsv"),
        read(package, "nouns.package.json"),
        read("N;DU,N;SG,N;PL\n,pik,\nlubu,lup,lupa / luba\nmatu,,mata\n"),
    ]
    assert {other.table.entries for other in others} == {read(WIDE).table.entries}
    assert list(others[0].lexemes) == ["bird", "river", "stone"]


def test_one_cell_needs_a_column_of_lexemes(read):
    assert listed(read("lexeme,plural\ncat,kats\ndog,dogz\n"))[1] == ("dog", "dogz", "plural")
    with pytest.raises(DataError, match="two or more cells"):
        read("kats\ndogz\n")


def test_the_textbook_problems_need_no_option(shared):
    folders = [path.parent for path in shared.glob("phonology-problems/*/paradigms.tsv")]
    assert folders
    for folder in folders:
        reading = ReadOptions(features=folder / "features.tsv")
        table = read_table(folder / "paradigms.tsv", reading, ParadigmOptions(), None).table
        frame = pd.read_csv(folder / "paradigms.tsv", sep="\t", index_col="lexeme")
        assert (table.lexemes, table.cells) == frame.shape, folder.name
        assert len(table.entries) == frame.count().sum(), folder.name


def morphemes(paradigms, text):
    notes = []
    solution = read_solution(text, "mine.txt", paradigms, notes)
    plain = paradigms.spelling.plain
    stems = [plain(solution.stems[n]) for n in paradigms.lexemes.values()]
    affixes = [
        (plain(solution.prefixes[n]), plain(solution.suffixes[n])) for n in paradigms.cells.values()
    ]
    return stems, affixes, notes


def test_a_missing_affix_is_empty_and_a_missing_stem_comes_from_the_table(read):
    text = "# Mine\nStem river : /l u b/\nsuffix N;PL: /-a/\n\nsuffix N;DU: –u\nprefix N;DU: ∅"
    stems, affixes, (note,) = morphemes(read(WIDE), text)
    assert stems == ["mat", "lub", "pik"]
    assert affixes == [("", ""), ("", "a"), ("", "u")]
    assert "2 lexemes" in note
    assert "stone /mat/, bird /pik/" in note


def test_names_and_forms_may_hold_colons_and_hyphens(read):
    paradigms = read("lexeme,n,n:pl\nto: go,t a:,t a: - t\n", features="none")
    text = "stem to: go: t a:\nsuffix n:pl: - t"
    assert morphemes(paradigms, text) == (["t a:"], [("", ""), ("", "- t")], [])


def test_a_name_is_found_without_its_invisible_marks(read):
    paradigms = read("lexeme,sg,gen  pl\nri\u200ever,lup,luba\n")
    text = "stem ri\u200ever: lub\nsuffix gen  pl: a"
    assert morphemes(paradigms, text)[:2] == (["lub"], [("", ""), ("", "a")])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\nstem rivre: lub", 'line 2: the table has no lexeme "rivre". The nearest: river'),
        ("suffix PL: a", 'line 1: the table has no cell "PL"'),
        ("stem bird: pik\nstem bird: pi", "line 2: the stem of .bird. is already on line 1"),
        ("stem bird: pig", 'line 1: "pig" holds "g", which is not a segment'),
        ("suffix N;PL:", "line 1: no form follows"),
        ("b -> p / _ #", "line 1: .* is no stem, affix or rule"),
        ("rule: b -> p / #", "line 1: .* is not a rule"),
        ("rule 2: b -> p\nrule 1: p -> b", "line 2: rule 1 stands below rule 2"),
        ("suffix N;SG: u", "no stem is given for bird, and no form shows one"),
        ("# Nothing yet", "holds no solution"),
    ],
)
def test_a_fault_in_a_solution_is_named(read, text, message):
    with pytest.raises(DataError, match=f"mine.txt.*{message}"):
        morphemes(read(WIDE), text)


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("[+nas] -> [αplace] / _ [αplace]", "an ˈpamma˥"),
        ("V -> [+stress] / # _", "an ˈpanma˥"),
        ("V -> [+hitone, +hireg] / # _", "an ˈpanma˥"),
    ],
)
def test_no_change_turns_a_sound_into_a_space_or_a_mark(read, rule, expected):
    paradigms = read("lexeme,sg\nfog,an ˈpanma˥\nsun,pam\nsky,ma\n")
    solution = read_solution(f"rule: {rule}", "mine.txt", paradigms, [])
    derived = [
        paradigms.spelling.plain(way.form) for way in score(paradigms.table, solution).derived
    ]
    assert expected in derived


def test_a_built_in_feature_may_be_named_in_full(read):
    paradigms = read(WIDE)
    full, short = (
        read_solution(f"rule: {rule}", "mine.txt", paradigms, []).rules
        for rule in (
            "[-Sonorant -spread glottis] -> [αvoice] / _ [-syllabic, +nasal, αvoiced]",
            "[-son, -sg] -> [αvoi] / _ [-syl, +nas, αvoi]",
        )
    )
    assert full == short
    # A name that only begins like a short one is some other feature.
    with pytest.raises(DataError, match='no feature "constricted"'):
        read_solution("rule: [+constricted] -> 0", "mine.txt", paradigms, [])


@pytest.mark.parametrize("line", ["stem bird: pig", "rule: g -> k / _ #"])
def test_a_keyboard_g_is_told_from_the_phonetic_one(read, line):
    with pytest.raises(DataError, match=r"line 1: .*U\+0067.*U\+0261"):
        morphemes(read("lexeme,sg,pl\nbird,pik,pi\u0261a\n"), line)


def test_a_rule_that_can_change_nothing_is_pointed_out_with_the_reason(read):
    notes = morphemes(read(WIDE), "rule: b -> p / _ #\nrule: [+nas] -> [-voi]")[2]
    (warning,) = [note for note in notes if "does nothing" in note]
    assert "line 2: the rule does nothing, as the change would turn m into no segment" in warning
