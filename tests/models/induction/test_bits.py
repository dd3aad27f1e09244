import pytest

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis
from mingen_db.models.induction.metrics import PaperMetric
from mingen_db.models.induction.parsing import score
from mingen_db.phonetics.features import FeatureTable
from tests.models.induction.targets import CORPORA, read_target
from tests.models.induction.toys import (
    ALPHABET,
    GRAMMAR,
    METRIC,
    WORDS,
    read,
    read_paper_rule,
)


def grammar_and_data(metric, hypothesis, words):
    scored = score(metric, hypothesis, words)
    assert scored.underived == []
    data = metric.data_weight * scored.bits.data
    return metric.total(scored.bits) - data, data


@pytest.mark.parametrize("name", CORPORA)
def test_each_target_has_its_bits(shared, name):
    metric, corpus, grammar, bits = read_target(shared / "mdl" / name)
    scored = score(metric, grammar, corpus.words)
    assert scored.underived == []
    assert scored.bits == (bits["lexicon"], bits["rules"], bits["data"])
    assert metric.total(scored.bits) == bits["weighted_total"]


@pytest.mark.parametrize(
    ("name", "start", "target"),
    [
        ("french", (7740, 4750), (6493, 4200)),
        ("voicing", (97, 17600), (277, 4400)),
        ("ordering", (97, 31120), (559, 7350)),
        ("opacity", None, (559, 7350)),
    ],
)
def test_the_papers_start_and_target(shared, name, start, target):
    metric, corpus, grammar, _ = read_target(shared / "mdl" / name)
    assert grammar_and_data(metric, grammar, corpus.words) == target
    first = Hmm({1: list(metric.alphabet.segments)}, {START: [1], 1: [1, END]})
    if name == "french":
        first = Hmm({1: corpus.words}, {START: [1], 1: [END]})
    if start:
        assert grammar_and_data(metric, Hypothesis(first, ()), corpus.words) == start


def test_the_papers_overgenerating_french_rule(shared):
    metric, corpus, grammar, _ = read_target(shared / "mdl" / "french")
    loose = grammar._replace(rules=(read_paper_rule(metric.alphabet, "[+liquid] → ∅ (optional)"),))
    assert grammar_and_data(metric, loose, corpus.words)[0] == 6485


def test_a_grammar_worked_by_hand():
    # 4 states, 3 transitions, 12 emissions of 32 segments; 10 symbols of 4 bits; 3 + 2 a word.
    scored = score(METRIC, read(GRAMMAR), list(map(ALPHABET.encode, WORDS)))
    assert scored.bits == (4 + 3 * (3 + 8) + 4 * (32 + 12 + 4), 4 * 10 + 1, 32 * 5)


def test_stars_boundaries_and_gaps_are_a_symbol_each():
    rules = ("[+syll] → ∅ / [+syll, +high] [-syll]* _ [-syll] #", "∅ → [+high] / _ #")
    symbols = (2 + (5 + 1 + 3) + (2 + 1 + 1) + 4) + (2 + 1 + 4)
    found = METRIC.rule_bits(tuple(read_paper_rule(ALPHABET, rule) for rule in rules))
    assert found == 4 * (symbols + 1) + 2


@pytest.mark.parametrize(
    ("values", "boundary", "width"), [((0, 1), False, 3), ((0, 1), True, 4), ((0, 2), False, 4)]
)
def test_the_boundary_and_further_values_widen_a_symbol(values, boundary, width):
    table = FeatureTable(("f", "g"), {"a": values, "b": (1, 0)}, signed=max(values) == 1)
    metric = PaperMetric(Alphabet(table), 1, 1, boundary)
    rule = read_paper_rule(metric.alphabet, "[+f] → ∅" if table.signed else "[f=1] → ∅")
    assert metric.rule_bits((rule,)) == 6 * width + 1
