"""The search for a table's solution: its fast arithmetic, and what it finds."""

from random import Random

import pandas as pd
import pytest

import mingen_db
from mingen_db.models.induction.exact_bits import rule_bits
from mingen_db.models.induction.hypothesis import JOIN, Item, Rule, joined
from mingen_db.models.induction.notation import write_rule
from mingen_db.models.induction.rewriting import Cascade, Rewriter
from mingen_db.models.induction.rule_reader import read_rule
from mingen_db.models.induction.tables.reading import read_table
from mingen_db.models.induction.tables.scoring import MAX_READINGS, EditDistance, score
from mingen_db.models.induction.tables.search import evaluation, solving
from mingen_db.models.induction.tables.search.contexts import Predicates
from mingen_db.models.induction.tables.search.evaluation import DerivationCache, Distances
from mingen_db.models.induction.tables.search.form_arrays import FOCUS, RIGHT, ArrayRewriter, Offset
from mingen_db.models.induction.tables.search.solving import TableSearcher
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from tests.models.induction.toys import RICH, random_rich_rule
from tests.problem_languages import ALPHABET, RULES, draw_problem


def random_morpheme(random, longest):
    return "".join(random.choices(RICH.segments, k=random.randint(0, longest)))


def searches(searcher, steps, seed="0"):
    (search,) = searcher.begin([seed])
    for _ in range(steps):
        search = searcher.take_step(search)
        yield search


def frame_of(rows):
    """Each row has a lexeme's forms."""
    forms = [row.split() for row in rows.split(",")]
    return (
        pd.DataFrame(forms).add_prefix("cell").assign(lexeme=[f"L{n}" for n in range(len(forms))])
    )


def solved(rows, steps=6, **options):
    """The stems and the rules that one search finds."""
    paradigms = read_table(frame_of(rows), ReadOptions(**options), ParadigmOptions(), None)
    searcher = TableSearcher(paradigms.table)
    *_, search = searches(searcher, steps, "0/0")
    rules, _, _, stems = searcher.finish(search.best)
    spelled = " ".join(paradigms.spelling.plain(stems[n]) for n in paradigms.lexemes.values())
    return spelled, [write_rule(paradigms.table.alphabet, rule) for rule in rules]


def induced(rows, steps=6, **options):
    """As `solved`, but by way of a grammar file."""
    with mingen_db.induce(
        frame_of(rows), paradigms=True, steps=steps, restarts=1, **options
    ) as file:
        stems = " ".join(file.query("FROM mdl_stems").underlying)
        return stems, list(file.query("FROM mdl_rules").notation)


def test_an_array_is_rewritten_as_the_transducers_rewrite_its_forms():
    random, rewriter, changed = Random(0), ArrayRewriter(RICH), 0
    for _ in range(60):
        forms = [joined(random_morpheme(random, 3) for _ in range(3)) for _ in range(12)]
        for _ in range(15):
            rules = [random_rich_rule(random)._replace(optional=False) for _ in range(2)]
            rules = list(filter(rewriter.can_apply, rules))
            array = rewriter.encode(forms)
            cascade = Cascade([Rewriter(RICH, rule) for rule in rules], MAX_READINGS)
            for rule in rules:
                array = rewriter.apply(rule, array)
            expected = [out.replace(JOIN, "") for form in forms for out in cascade.outputs(form)]
            assert rewriter.decode(array) == expected, [write_rule(RICH, rule) for rule in rules]
            changed += expected != rewriter.decode(rewriter.encode(forms))
    assert changed > 200


def test_corrections_cost_the_same_one_by_one_and_in_bulk():
    random, edits = Random(1), EditDistance(RICH)
    old, new = ([random_morpheme(random, 6) for _ in range(300)] for _ in range(2))
    in_bulk = Distances(ArrayRewriter(RICH), edits).between(old, new)
    assert list(in_bulk) == pytest.approx(list(map(edits.bits, old, new)))


def test_a_cache_that_forgets_much_still_gives_what_the_rules_do(monkeypatch):
    monkeypatch.setattr(evaluation, "_MAX_ARRAYS", 3)
    monkeypatch.setattr(evaluation, "_MAX_DIGESTS", 40)
    random, rewriter, outputs = Random(2), ArrayRewriter(ALPHABET), set()
    forms = [joined(map(ALPHABET.encode, w.split("+"))) for w in ("lub+ti", "an+pat+a", "kes+sod")]
    cache, usable = DerivationCache(rewriter, forms), list(filter(rewriter.can_apply, RULES))
    for _ in range(150):
        rules, array = (
            tuple(random.sample(usable[:12], random.randint(0, 4))),
            rewriter.encode(forms),
        )
        for rule in rules:
            array = rewriter.apply(rule, array)
        assert rewriter.decode(cache.output(rules)) == rewriter.decode(array)
        outputs.add((cache.digest(rules), *rewriter.decode(array)))
    assert len({digest for digest, *_ in outputs}) == len(outputs) > 10


@pytest.mark.parametrize("offset", [FOCUS, Offset(RIGHT, 1)])
@pytest.mark.parametrize("segment", "tn")
def test_a_class_predicate_costs_what_it_adds_to_a_rule(offset, segment):
    def bits(more):
        bundle = tuple(sorted({*ALPHABET.consonant, *more}))
        rule = (
            Rule(bundle, ()) if offset == FOCUS else Rule(ALPHABET.vowel, (), right=(Item(bundle),))
        )
        return rule_bits(ALPHABET, rule)

    listed = list(Predicates(ArrayRewriter(ALPHABET))._classes(offset, ALPHABET.encode(segment)))
    assert len(listed) == len(ALPHABET.names) + 1
    assert [one.bits for one in listed] == pytest.approx(
        [bits(p.bundle) - bits(()) for p in listed]
    )


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_a_random_language_is_solved_as_briefly_as_it_was_made(seed):
    problem = draw_problem(seed, 2)
    searcher, made = TableSearcher(problem.table), score(problem.table, problem.solution).total
    # An affix may be given any of its allomorphs, and they differ by a few bits.
    search = next(s for s in searches(searcher, 80) if s.best.total <= made + 5)
    scored = score(problem.table, search.best.solution)
    assert scored.total == pytest.approx(search.best.total)
    written = [write_rule(ALPHABET, rule) for rule in scored.solution.rules]
    reread = scored.solution._replace(rules=tuple(read_rule(ALPHABET, text) for text in written))
    assert score(problem.table, reread).total == pytest.approx(scored.total)


@pytest.mark.slow
def test_a_saved_search_goes_on_as_an_unbroken_one():
    table = draw_problem(0, 3).table
    *_, halfway, _, _, unbroken = searches(TableSearcher(table), 7)
    searcher = TableSearcher(table)
    search = searcher.from_bytes(searcher.to_bytes(halfway))
    for _ in range(3):
        search = searcher.take_step(search)
    assert search == unbroken


@pytest.mark.slow
def test_lexemes_outside_the_sample_get_their_stems(monkeypatch):
    monkeypatch.setattr(solving, "MAX_FORMS", 30)
    stems = [a + v + b for a in "mls" for v in "ai" for b in ("b", "d", "t", "k", "n")]
    rows = ",".join(f"{stem.translate(str.maketrans('bd', 'pt'))} {stem}u" for stem in stems)
    assert induced(rows)[0] == " ".join(stems)


@pytest.mark.parametrize(
    ("rows", "stems", "rule"),
    [
        (
            "pala impala,tuki intuki,kora iŋkora,bisu imbisu,dano indano,gumi iŋgumi,ola inola,"
            "aki inaki,pemu impemu,kilu iŋkilu",
            "pala tuki kora bisu dano gumi ola aki pemu kilu",
            "[αplace] / _ [-syl, αplace]",
        ),
        (
            "tal aktal,mun apmun,sir atsir,lom aklom,nip asnip,tul atul,mik amik,sen asen",
            "ktal pmun tsir klom snip tul mik sen",
            "[-son] → ∅ / # _ C",
        ),
        (
            "takal takla,sumur sumra,pilin pilna,kotom kotma,lekes leksa,marat marata,"
            "sikin sikina,tupuk tupuka,rinit rinta",
            "takl sumr piln kotm leks marat sikin tupuk rint",
            "∅ → [αall] / [+syl, αall] C _ C #",
        ),
        (
            "pas passa pasta,lum lumma lumta,kis kisa kista,tol tolla tolta,sam sama samta,"
            "rin rinna rinta,mul mula multa,pirs pirsa pirsta,kalm kalma kalmta",
            "pass lumm kis toll sam rinn mul pirs kalm",
            "{C, #}",
        ),
        (
            "kotoma ketemi,polosa pelesi,somora semeri,telema telemi,lotoka leteki,mesa mesi,"
            "nokotola neketeli",
            "kotom polos somor telem lotok mes nokotol",
            "(right to left)",
        ),
        (
            "pát patá,kúl kulá,mín miná,sak saká,lup lupá,tím timá,nás nasá,kit kitá",
            "pát kúl mín sak lup tím nás kit",
            "V → [-hireg]",
        ),
    ],
    ids=["place", "start of the word", "echo vowel", "coda", "leftward spreading", "tone"],
)
@pytest.mark.slow
def test_the_search_states_each_kind_of_rule(rows, stems, rule):
    found_stems, rules = solved(rows)
    assert found_stems == stems
    assert len(rules) == 1 and rule in rules[0], rules


@pytest.mark.slow
def test_an_affix_is_found_in_a_single_cell():
    forms = "lobz,madz,tugz,nilz,pamz,soaz,lops,mats,tuks,rifs,kanz,dips,bets,golz,bugz,naks"
    stems, rules = solved(forms, steps=20)
    assert stems == " ".join(form[:-1] for form in forms.split(","))
    assert len(rules) == 1


def test_without_features_there_are_stems_and_affixes():
    assert induced("lup lubik,mat matik,son sonik", 3, features="none") in [
        ("lub mat son", []),
        ("lup mat son", []),
    ]


def test_rules_need_no_feature_for_vowels(tmp_path):
    rows = ["phone voi lab cont", "p - + -", "b + + -", "t - - -", "d + - -", "a + - +", "u + + +"]
    features = tmp_path / "features.tsv"
    features.write_text("".join("\t".join(row.split()) + "\n" for row in rows))
    forms = "tap taba,put puda,dup duba,bat bada,tut tuta,pap papa,dat data"
    stems, (rule,) = solved(forms, features=features)
    assert stems == "tab pud dub bad tut pap dat"
    assert rule.endswith("→ [-voi] / _ #")
