"""Variants, gaps and enclosing marks, and the alphabets in which the same marks are segments."""

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import DataError
from mingen_db.readers.lexicons.pair_lists import read_pairs
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.reading import read_paradigms
from tests.helpers import records, rows_of
from tests.readers.paradigms.helpers import forms as forms_of

PLAIN = [("lak", "lakis"), ("sop", "sopis"), ("mut", "mutis"), ("bin", "binis")]


def tsv(rows, header="input\toutput\n"):
    return header + "".join("\t".join(row) + "\n" for row in rows)


def written(lexicon):
    return [(lexeme.written_input, lexeme.written_output) for lexeme in lexicon.lexemes]


def paradigms(path):
    return read_paradigms(path, ReadOptions(), ParadigmOptions(), ())


def built(folder, text, **options):
    (folder / "lexicon.tsv").write_text(text, encoding="utf-8")
    return mingen_db.build(folder / "lexicon.tsv", folder / "grammar.duckdb", **options)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    """The grammar of PLAIN, from a lexicon that encloses its forms."""
    enclosed = [(f"/{word}/", f"[{form}]") for word, form in PLAIN]
    with built(tmp_path_factory.mktemp("plain"), tsv(enclosed), features="none") as grammar:
        yield grammar


FIELDS = {
    "dremis/dremus": ["dremis", "dremus"],
    "dremis / dremus": ["dremis", "dremus"],
    "dremis, dremus": ["dremis", "dremus"],
    "dremis,dremus": ["dremis", "dremus"],
    "dremis; dremus": ["dremis", "dremus"],
    "dremis ~ dremus": ["dremis", "dremus"],
    "dremis~dremus": ["dremis", "dremus"],
    "dremis/dremus, dreman": ["dremis", "dremus", "dreman"],
    "vas/voro": ["vas", "voro"],
    "drem(i)s": ["drems", "dremis"],
    "(ge)drem(is)": ["drem", "dremis", "gedrem", "gedremis"],
    "dremis (dremus)": ["dremis", "dremus"],
    "dremis(dremus)": ["dremis", "dremus"],
    "[—]": [],
    "dremis, (dremus)": ["dremis", "dremus"],
    "(dremis)": ["dremis"],
    "dremis/—": ["dremis"],
    "/dremis/": ["dremis"],
    "[dremis]": ["dremis"],
    "/dremis/, /dremus/": ["dremis", "dremus"],
    "/dremis, dremus/": ["dremis", "dremus"],
    "/dremis/ / /dremus/": ["dremis", "dremus"],
    "/dremis/dremus/": ["dremis", "dremus"],
    "[dremis]/[dremus]": ["dremis", "dremus"],
    "[dremis ~ drem(u)s]": ["dremis", "drems", "dremus"],
    **{gap: [] for gap in ("—", "–", "-", "--", "n/a", "N/A", "NA", "#N/A", "#DEF#", "#MISSING#")},
}


@pytest.mark.parametrize("field", FIELDS)
def test_a_field_gives_the_forms_that_it_stands_for(read, field):
    lexicon = read(tsv([*PLAIN, ("drem", field)]))
    assert written(lexicon) == PLAIN + [("drem", form) for form in FIELDS[field]]
    assert lexicon.settings["features"] == "ipa"
    assert any("line 6" in note for note in lexicon.notes)


@pytest.mark.slow
def test_every_command_reads_the_notation_alike(write):
    stems = [f"{onset}{vowel}drem" for onset in "ptkbdgsz" for vowel in "aeiou"]
    rows, clean = list(PLAIN), list(PLAIN)
    for stem, (field, forms) in zip(stems, FIELDS.items(), strict=False):
        rows.append((stem, field.replace("drem", stem)))
        clean += [(stem, form.replace("drem", stem)) for form in forms]
    marked, twin = write(tsv(rows), "marked.tsv"), write(tsv(clean), "twin.tsv")
    pairs = "SELECT input, output FROM lexemes"
    with mingen_db.build(marked) as grammar, mingen_db.build(twin) as expected:
        assert records(grammar.query(pairs)) == clean
        assert grammar.evaluate(marked).equals(expected.evaluate(twin))
    assert mingen_db.crossval(marked, by="word").equals(mingen_db.crossval(twin, by="word"))
    long = [(s, c, field) for s, form in rows for c, field in (("input", s), ("output", form))]
    for table in (tsv(rows), tsv(long, "lexeme\tcell\tform\n")):
        with mingen_db.bases(write(table)) as grammar:
            assert records(grammar.query(f"{pairs} WHERE mapping_id = 1")) == clean


def test_spaced_forms_have_the_same_notation(read):
    rows = [("l a k", "l a k i"), ("d r e m", "d r e m i / d r e m u"), ("n i t", "/n i t (ə d)/")]
    outputs = ["l a k i", "d r e m i", "d r e m u", "n i t", "n i t ə d"]
    assert [output for _, output in written(read(tsv(rows)))] == outputs


def test_each_input_goes_with_each_output_and_the_rest_of_its_row(read):
    lexicon = read(tsv([("drem/drim", "dremis/dremus", "7", "f")], "input\toutput\tfreq\tg\n"))
    assert written(lexicon) == [(a, b) for a in ("drem", "drim") for b in ("dremis", "dremus")]
    assert [(x.line, x.frequency) for x in lexicon.lexemes] == [(2, 7)] * 4
    assert lexicon.extras == {"g": ["f"] * 4}


@pytest.mark.parametrize(
    "rows",
    [
        [("tO~b", "tO~be"), ("pA~s", "pA~se"), ("parl", "parlO~")],
        [("parl", "parlO~s")],
        [("k/n@n", "k/nt@"), ("StOk", "St/k@"), ("l/", "l/n")],
        [("k)z@", "k)z@n"), ("m(r", "m(r@n")],
        [("t[ama", "t[amas"), ("at[", "at[s")],
        [("ab,solut", "ab,soluts"), (",kanta", ",kantas")],
        [("AC/DC", "AC/DCs")],
        [("(se) laver", "(se) lavait")],
        [("buku", "buku~buku"), ("bili", "bi~bili")],
        [("tat", "tat</b>&amp;$x<!--"), ("kat", "kat</b>&amp;$x<!--")],
        [("tat", "=SUM(A1)")],
        [("NA", "NAs")],
        [("kAtib", "kut~Ab"), ("sAjid", "suj~ad")],
        [("tjEn", "tE~tR")],
    ],
)
def test_a_mark_that_is_used_as_a_segment_stays_one(read, rows):
    assert written(read(tsv(PLAIN + rows))) == PLAIN + rows


def test_a_tilde_may_nasalize_and_also_separate(read):
    lexicon = read(tsv([("tO~b", "tO~be ~ tO~ba"), ("pA~s", "pA~se")]))
    assert written(lexicon) == [("tO~b", "tO~be"), ("tO~b", "tO~ba"), ("pA~s", "pA~se")]


@pytest.mark.parametrize("encoding", ["utf-8", "windows-1252"])
def test_a_feature_table_that_lists_a_mark_makes_it_a_segment(read, write, encoding):
    table = "segment\tsyl\n" + "".join(f"{symbol}\t+\n" for symbol in "aé/()")
    rows = [("aé", "aéa/aéé"), ("éa", "/éa/"), ("a", "a(a)")]
    assert written(read(tsv(rows), features=write(table.encode(encoding), "f.tsv"))) == rows


def test_options_that_aim_at_a_mark_still_find_it(read, write, pairs):
    text = tsv([*PLAIN, ("nit", "nit(id)"), ("drem", "dremis/dremus")])
    assert written(read(text, drop=["/", r"\(.+\)"])) == PLAIN
    assert written(read(text, drop=["us$", "^nit"])) == [*PLAIN, ("drem", "dremis")]
    rewritten = read(text, rewrites=write("( -> ∅\n) -> ∅\n", "rewrites.txt"))
    assert [output for word, output in pairs(rewritten) if word == "n|i|t"] == ["n|i|t|i|d"]


@pytest.mark.parametrize(
    "rows",
    [
        [("k/nen", "k/nte"), ("drem", "dremis/dremus")],
        [("amig", "amigo/a")],
        [("drem", "dremis/-us")],
        [("drem", "dremis (rare)")],
        [("drem", "dremis, rare"), ("nit", "nitis, rare")],
        [("lie(2)", "lied")],
        [("hund(m)", "hunde")],
        [("kitap", "kitap~mitap")],
        [("NAME", "NA")],
        [("[drem", "[dremis]"), ("[nit]", "[nitis]")],
        [("NA", "NAs"), ("must", "NA")],
    ],
)
def test_a_mark_in_doubt_stops_the_reading_and_names_the_option(read, refusal, rows):
    message = refusal(tsv(PLAIN + rows))
    assert "line 6" in message and "--literal" in message
    assert written(read(tsv(PLAIN + rows), literal=True)) == PLAIN + rows


def test_no_literal_settles_a_doubt_for_notation(read):
    lexicon = read(tsv([("NA", "NAs"), ("must", "NA"), *PLAIN]), literal=False)
    assert written(lexicon) == PLAIN


def test_one_slip_among_many_variants_is_pointed_out(read):
    rows = [(f"{a}{b}m", f"{a}{b}mis/{a}{b}mus") for a in "ptkb" for b in "aei"]
    lexicon = read(tsv([*rows, ("sol", "solis/")]))
    assert len(lexicon.lexemes) == 25
    assert any('check "solis/" (line 14)' in note for note in lexicon.notes)


def test_a_named_separator_is_the_only_one(read):
    text = tsv([("drem", "dremis or dremus"), ("nit", "nitis/nitus")])
    outputs = ["dremis", "dremus", "nitis/nitus"]
    assert [form for _, form in written(read(text, variant_separator=" or "))] == outputs
    assert len(read(text, variant_separator="none").lexemes) == 2


def test_a_java_learner_file_is_read_as_written(read):
    text = "Input forms:\n" + tsv([*PLAIN, ("drem", "dremis/dremus")], "")
    assert written(read(text, "x.in"))[-1] == ("drem", "dremis/dremus")
    assert written(read(text, "x.in", literal=False))[-1] == ("drem", "dremus")


def test_a_file_of_nothing_but_gaps_is_refused(refusal):
    assert "every row has a gap" in refusal(tsv([("must", "—"), ("ought", "NA")]))


def test_gold_forms_are_read_as_the_lexicon_was(write):
    lexicon = write(tsv([*PLAIN, ("drem", "dremis|dremus")]))
    gold = write(tsv([("bak", "bakus|bakis")]), "gold.tsv")
    with mingen_db.build(lexicon, variant_separator="|", features="none") as grammar:
        assert grammar.evaluate(gold).value[0] == 1


def test_a_segment_of_the_grammar_is_no_notation_in_a_test_file(read, write):
    symbols = read(tsv([*PLAIN, ("k/n", "k/nis")])).features.vectors.keys()
    gold = write(tsv([("bak", "bakus/bakis")]), "gold.tsv")
    assert read_pairs(gold, symbols=symbols).outputs == ["bakus/bakis"]
    assert read_pairs(gold).outputs == ["bakus", "bakis"]


def test_test_words_may_be_enclosed_too(plain, write, cli):
    assert list(plain.predict(input=write("/bak/\n[nop]\n", "w.txt")).input) == ["bak", "nop"]
    assert list(plain.predict("/bak/").output) == ["bakis"]
    assert list(plain.invert("[bakis]").input) == ["bak"]
    assert list(plain.explain("/bak/").output) == ["bakis"]
    choices = pd.DataFrame(
        {"input": "/bak/", "output": "[bakis]", "rival": "[baka]", "choice": ["[bakis]", "n/a"]}
    )
    with pytest.warns(mingen_db.MingenWarning, match="correlation") as caught:
        assert plain.evaluate(choices).set_index("metric").value["agreement"] == 1
    assert len(caught) == 1
    rows = [("/bak/", "[bakis]"), ("/bak/", "[bakis], [bakus]"), ("/bak/", "—")]
    run = cli("rate", plain.path, write(tsv(rows), "rated.tsv"))
    rated = rows_of(run.stdout)
    assert [(row["input"], row["output"]) for row in rated] == rows
    assert [bool(row["score"] and float(row["score"])) for row in rated] == [True, False, False]
    assert "1 row of several forms (line 3)" in run.stderr


def test_a_rating_of_several_forms_is_skipped(plain, write):
    rows = [("bak", "bakis", "6"), ("bak", "baka", "2"), ("nop", "nopis/nopa", "4")]
    rows += [("nop", "nopis", "5"), ("nop", "nopu", "1")]
    with pytest.warns(mingen_db.MingenWarning):
        metrics = plain.evaluate(write(tsv(rows, "input\toutput\trating\n"), "rated.tsv"))
    assert metrics.set_index("metric").value["items"] == 4


LONG = [(word, cell, form) for word, gen in PLAIN for cell, form in (("nom", word), ("gen", gen))]


@pytest.mark.parametrize("name", ["", "NA"])
def test_a_long_table_skips_a_few_rows_without_a_lexeme(write, name):
    rows = [*LONG, (name, "nom", "bak"), (name, "gen", "nopis")]
    lexicon = paradigms(write(tsv(rows, "lexeme\tcell\tform\n")))
    assert forms_of(lexicon) == LONG
    assert "skipped 2 rows with no lexeme (lines 10, 11)" in " ".join(lexicon.notes)


def test_a_lexeme_named_only_on_its_first_row_is_refused(write):
    rows = [(word if cell == "nom" else "", cell, form) for word, cell, form in LONG]
    with pytest.raises(DataError, match="line 3: this form has no lexeme"):
        paradigms(write(tsv(rows, "lexeme\tcell\tform\n")))


@pytest.fixture(scope="module")
def attribute_values(tmp_path_factory):
    fields = [("NA", "NA"), ("f", "NI")] * 2
    rows = [(*pair, *own) for pair, own in zip(PLAIN, fields, strict=True)]
    text, folder = tsv(rows, "input\toutput\tgender\tclass\n"), tmp_path_factory.mktemp("classes")
    with built(folder, text, attributes=["gender", "class"]) as grammar:
        return list(grammar.query("FROM _store.attribute_values").pair)


@pytest.mark.parametrize(
    ("name", "values"), [("gender", ["gender=f"]), ("class", ["class=NA", "class=NI"])]
)
def test_na_is_no_value_of_an_attribute_unless_it_is_a_code(attribute_values, name, values):
    assert [pair for pair in attribute_values if pair.startswith(name)] == values


@pytest.mark.parametrize(
    ("row", "pairs"),
    [
        (("analyse/analyze", "analysed/analyzed"), ["analyse analysed", "analyze analyzed"]),
        (("but(e)n", "but(e)nz"), ["butn butnz", "buten butenz"]),
        (("go", "went (goed)"), ["go went", "go goed"]),
        (("fer-", "-"), []),
        (("LUNA", "NA"), []),
    ],
)
def test_a_row_gives_no_pair_that_it_does_not_attest(read, row, pairs):
    assert written(read(tsv([*PLAIN, row]))) == PLAIN + [tuple(pair.split()) for pair in pairs]


@pytest.mark.parametrize(
    "row",
    [
        ("work", "worked/wrought", "worked/wrought"),
        ("bad", "worse/badder", "worst/baddest"),
        ("seethe", "seethed/sod", "seethed/sodden"),
        ("little", "less/littler", "least/littlest"),
        ("chelovek", "cheloveka", "ljudi/cheloveki"),
    ],
)
def test_suppletive_variants_may_fill_several_cells(write, row):
    path = write(tsv([("drem", "dremis/dremus", "drema"), row], "a\tb\tc\n"))
    lexicon = paradigms(path)
    assert [x.written_input for x in lexicon.lexemes if x.line == 3] == "/".join(row).split("/")


def test_a_mark_kept_as_a_segment_is_noted_with_the_option_that_reads_it(read, write):
    assert "pass --no-literal" in " ".join(read(tsv([*PLAIN, ("NA", "NAs")])).notes)
    gold = write(tsv([("bak", "bakus, bakis")]), "gold.tsv")
    with mingen_db.build(write(tsv([*PLAIN, ("a, b and k", "a, b and kis")]))) as grammar:
        assert grammar.evaluate(gold).value[0] == 0
        assert "pass --variant-separator ," in " ".join(grammar.notes)
        assert grammar.evaluate(gold, variant_separator=",").value[0] == 1
        assert grammar.evaluate(gold, literal=False).value[0] == 1


@pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")
def test_a_choice_needs_one_rival(plain):
    rivals = ["baka", "NA", "baka/baku"]
    choices = pd.DataFrame({"input": "bak", "output": "bakis", "rival": rivals, "choice": 1})
    with mingen_db.open(plain.path) as grammar:
        assert grammar.evaluate(choices).set_index("metric").value["items"] == 1
        assert "skipped 2 rows" in " ".join(grammar.notes)


def test_na_is_no_tag_and_no_cell(read, write):
    rows = [*LONG, ("lak", "NA", "laka")]
    path = write(tsv(rows, "lexeme\tcell\tform\n"))
    for lexicon in read(path), paradigms(path):
        assert {x.mapping for x in lexicon.lexemes} == {"nom", "gen"}
        assert any("skipped 1 row" in note and "line 10" in note for note in lexicon.notes)


@pytest.mark.parametrize(
    ("word", "field", "forms"),
    [
        ("bɪd", "bɪd(ɪd)", ["bɪd", "bɪdɪd"]),
        ("wed", "wed(ded)", ["wed", "wedded"]),
        ("ein", "ein(en)", ["ein", "einen"]),
        ("kata", "kata(kata)", ["kata", "katakata"]),
        ("ev", "ev(ler)", ["ev", "evler"]),
        ("eimi", "esti(n)", ["esti", "estin"]),
        ("Herr", "Herr(n)", ["Herr", "Herrn"]),
        ("dive", "dived(dove)", ["dived", "dove"]),
        ("sing", "sang(sung)", ["sang", "sung"]),
        ("knit", "knit(knitted)", ["knit", "knitted"]),
        ("go", "went/goed", ["went", "goed"]),
        ("person", "persons/people", ["persons", "people"]),
    ],
)
def test_an_ending_is_told_from_a_second_form(read, word, field, forms):
    assert written(read(tsv([*PLAIN, (word, field)]))) == PLAIN + [(word, form) for form in forms]


@pytest.mark.parametrize(
    "row",
    [
        ("Hund", "Hunde(m)"),
        ("Hund(m.)", "Hunde"),
        ("Hund(M)", "Hunde"),
        ("Haus(n)", "Häuser"),
        ("dream", "dreamt(rare)"),
        ("get", "gotten(US)"),
        ("вода", "водой(-ою)"),
        ("sneak", "snuck(sneaked)"),
        ("be", "was(were)"),
        ("tat", "tat(tet)"),
        ("ink", "ink(ing)"),
        ("koira", "koiran(kin)"),
        ("acteur", "acteur, trice"),
        ("Lehrer", "Lehrer / innen"),
        ("cleave", "cleaved(cleft)"),
        ("eat", "eated(ate)"),
        ("Katze(fem)", "Katzen"),
        ("Lehrer", "Lehrer/innen"),
        ("actor", "actor/triz"),
        ("help", "holp, archaic"),
    ],
)
def test_a_label_or_an_unlike_form_is_never_glued_on_or_learned(read, row):
    with pytest.raises(DataError, match=r"line 6: .*cannot tell"):
        read(tsv([*PLAIN, row]))


def test_build_and_bases_pair_off_parallel_variants_in_any_order(read, write):
    table = tsv([*PLAIN, ("kolor/kolour", "kolouris/koloris")])
    pairs = [*PLAIN, ("kolor", "koloris"), ("kolour", "kolouris")]
    assert written(read(table)) == pairs
    with mingen_db.bases(write(table)) as grammar:
        learned = grammar.query("SELECT input, output FROM lexemes WHERE mapping_id = 1")
    assert records(learned) == pairs
