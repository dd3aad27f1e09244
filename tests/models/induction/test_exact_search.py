"""The search of a word list under the exact metric, on made-up languages of each kind."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from mingen_db.models.induction.corpus import read_corpus
from mingen_db.models.induction.hypothesis import underlying
from mingen_db.models.induction.metrics import ExactMetric
from mingen_db.models.induction.notation import write_rule
from mingen_db.models.induction.parsing import score
from mingen_db.models.induction.rewriting import TooAmbiguousError
from mingen_db.models.induction.rule_reader import read_rule
from mingen_db.models.induction.search import annealing
from mingen_db.models.induction.search.alternation_condition import obeys_alternation_condition
from mingen_db.models.induction.search.analysis import Analysis, Problem, Situation
from mingen_db.models.induction.search.data_weight import chosen_weight
from mingen_db.models.induction.search.searcher import ListSearcher, finish
from mingen_db.readers.options import ReadOptions
from tests.models.induction.toys import read

IPA = read_corpus(["pbtdkgsvzmnŋlraeiou"], ReadOptions(), exact=True).spelling.alphabet
METRIC = ExactMetric(IPA, 10, 1, word_boundary=True)

# The first morphemes, the second ones, and the rule.
LANGUAGES = {
    "place": (
        "∅ in o sun",
        "pal bero tim dus kor gali ela uri",
        "[+nas] → [αplace] / _ [-son, αplace]",
    ),
    "harmony": (
        "pil ted kis mer tul bod sur kom",
        "∅ ni de rim sel",
        "V → [αback, βlab, γround] / [+syl, αback, βlab, γround] C* _",
    ),
    "start": ("∅ as mi ul", "bon dik gul tar pel kiru nor vam", "C → [-voi] / # _"),
    "coda": ("tab mud sig rot lap nik vad bel", "∅ a mi lu on", "C → [-voi] / _ {C, #}"),
    "leftward": (
        "tabz ligd mozg rubd nasp kuls pim vikt",
        "∅ a ti ku om",
        "[-son] → [-voi] / _ [-voi] (right to left)",
    ),
    "unpaired": ("gub tad vig sov lap nut rek mil", "∅ i os ar", "C → [-voi] / _ #"),
    "eleven": (
        "tab mud sig pel rot lap nik vut",
        "∅ z a im ol ure enda okti ilmo umpa arn",
        "z → s / [-voi] _",
    ),
}


def language(heads, tails, rule):
    """The problem of its words, and the analysis that made them."""
    heads, tails = (", ".join(morphemes.split()) for morphemes in (heads, tails))
    grammar = read(f"start → a\na → b: {heads}\nb → end: {tails}\nrule: {rule}", IPA)
    cascade = Problem(METRIC, []).cascade(grammar.rules)
    forms = map("".join, product(*grammar.hmm.emissions.values()))
    words = sorted({word for form in forms for word in cascade.outputs(form)})
    parses = [(one.path, sum(one.rule_bits)) for one in score(METRIC, grammar, words).derivations]
    return Problem(METRIC, words), Analysis(METRIC, grammar.rules, parses)


def searched(problem, steps, goal=lambda best: False, seed=0):
    search = annealing.begin(problem, f"{seed}/0")
    while search.steps < steps and not goal(search.best):
        search = annealing.take_step(problem, search)
    return search.best


def written(analysis):
    return [write_rule(IPA, rule) for rule in analysis.rules]


@pytest.mark.parametrize("name", LANGUAGES)
@pytest.mark.slow
def test_it_finds_one_rule_that_does_the_work(name):
    problem, target = language(*LANGUAGES[name])
    best = searched(problem, 3000, lambda best: best.total <= target.total + 1e-6)
    assert best.total <= target.total + 1e-6, written(best)
    assert (len(best.rules), len(best.uses)) == (1, len(target.uses)), written(best)
    found, rule = best.rules[0], target.rules[0]
    assert bool(found.variables) >= bool(rule.variables), written(best)
    assert (found.at_start, found.leftward) == (rule.at_start, rule.leftward), written(best)
    assert [item.or_edge for item in found.right] == [item.or_edge for item in rule.right]


def syllables(random, count):
    """Words of no morphology, in which ŋ stands before k and n everywhere else."""
    parts = [["p", "t", "k", "s", "m", "n", "l"], "aiu", ["n", "nt", "ŋk", "ns"], "aiu"]
    return sorted({IPA.encode("".join(map(random.choice, parts))) for _ in range(count)})


def test_it_finds_an_allophone():
    problem = Problem(replace(METRIC, data_weight=100), syllables(Random(1), 70))
    best = searched(problem, 1000, lambda best: written(best) == ["n → ŋ / _ k"])
    assert written(best) == ["n → ŋ / _ k"]
    assert IPA.codes["ŋ"] not in "".join(morpheme for _, morpheme in best.uses)


def test_of_two_mirror_images_the_narrower_context_wins():
    heads, tails, rule = LANGUAGES["eleven"]
    heads = heads.replace("sig", "rig")
    _, devoicing = language(heads, tails, rule)
    _, voicing = language(heads, tails.replace("z", "s"), "s → z / [+voi] _")
    assert devoicing.total == pytest.approx(voicing.total)
    assert annealing._is_better(METRIC, devoicing, voicing)
    assert not annealing._is_better(METRIC, voicing, devoicing)


@pytest.mark.parametrize(
    ("heads", "tails", "rule", "expected"),
    [
        ("tab mud", "∅ a", "C → [-voi] / _ #", True),
        ("tanka mun", "∅ a", "n → ŋ / _ k", True),
        ("tanka muŋ", "∅ a", "n → ŋ / _ k", False),
        ("tb md", "∅ a", "∅ → o / C _ C", False),
        ("tab mpd", "∅ a", "p → u / m _", False),
        ("tab mudi", "a", "V → ∅ / V _", False),
        ("tab mudi", "a s", "V → ∅ / V _", True),
    ],
)
def test_a_rule_needs_an_alternation_or_an_allophone(heads, tails, rule, expected):
    assert obeys_alternation_condition(*language(heads, tails, rule)) == expected


def test_an_optional_rule_is_dear_and_can_be_forbidden():
    problem, target = language("tab mud sig rot", "∅ a", "a → ∅ / C _ # (optional)")
    (rule,) = target.rules
    assert target.bits.rules == pytest.approx(
        3 * METRIC.rule_bits((rule._replace(optional=False),))
    )
    for allows in (True, False):
        problem = Problem(replace(METRIC, allows_optional=allows), problem.words)
        tries = (
            annealing.explain_alternation(Situation(problem, searched(problem, 0), Random(n), 10))
            for n in range(30)
        )
        assert any(one.rules[0].optional for one in tries if one) == allows


@pytest.mark.parametrize("name", ["place", "coda"])
def test_moves_keep_true_derivations_and_rules_that_read_back(name):
    problem, current = language(*LANGUAGES[name])
    made = 0
    for seed, move in product(range(12), annealing.EXACT_MOVES):
        try:
            proposal = move(Situation(problem, current, Random(seed), 10))
        except TooAmbiguousError:
            continue
        if proposal and proposal.rules != current.rules:
            cascade = problem.cascade(tuple(read_rule(IPA, text) for text in written(proposal)))
            for word, (path, bits) in zip(problem.words, proposal.parses, strict=True):
                assert cascade.outputs(underlying(path))[word] <= bits + 1e-9
            assert METRIC.total(finish(problem, proposal).bits) <= proposal.total + 1e-6
            made += 1
    assert made > 12


def test_stopping_changes_no_step():
    problem, target = language(*LANGUAGES["place"])
    searcher = ListSearcher(METRIC, problem.words)
    whole = annealing.Search("0/0", 700, target, target)
    state = searcher.to_bytes(whole)
    for _ in range(40):
        whole, fresh = searcher.take_step(whole), ListSearcher(METRIC, problem.words)
        state = fresh.to_bytes(fresh.take_step(fresh.from_bytes(state)))
    assert state == searcher.to_bytes(whole)


def sparse_words(random):
    """Each stem has just one of its forms."""
    stems = ("".join(random.choices("ptkbdslraeiou", k=random.randint(3, 7))) for _ in range(150))
    return sorted({IPA.encode(s + random.choice(["mun", "ig", "vez", "nam"])) for s in stems})


def test_the_weight_is_low_enough_for_sparse_paradigms():
    words = sparse_words(Random(1))
    weight = chosen_weight(METRIC, words)
    assert 1 < weight < 10
    sizes = {}
    for tried in (weight, 10):
        best = searched(Problem(replace(METRIC, data_weight=tried), words), 60)
        sizes[tried] = [len(listed) for listed in best.hypothesis().hmm.emissions.values()][1:]
    assert sizes == {weight: [4], 10: []}


def test_the_weight_is_usual_for_whole_paradigms_and_high_without_morphemes():
    assert chosen_weight(METRIC, language(*LANGUAGES["eleven"])[0].words) == 10
    assert chosen_weight(METRIC, syllables(Random(1), 70)) == 100
