"""Pynini's own compilation of a grammar, against the word lists and against our parser."""

from random import Random

import pytest

from mingen_db.models.induction.cascade import Cascade, TooAmbiguousError
from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis
from mingen_db.models.induction.rewriting import Rewriter
from tests.models.induction.targets import CORPORA, read_target
from tests.models.induction.toys import ALPHABET, random_form, random_rule

pynini = pytest.importorskip("pynini")

from mingen_db.export.fst.induced import compile_induced  # noqa: E402
from mingen_db.export.fst.transducers import symbol_table  # noqa: E402


def generated(alphabet, hypothesis):
    """Each word of a grammar without loops, with its fewest bits."""
    fst = compile_induced(alphabet, hypothesis, symbol_table(list(alphabet.codes)))["grammar"]
    paths = fst.paths(output_token_type=fst.output_symbols()).items()
    ways = [(alphabet.encode(word.split()), float(bits)) for _, word, bits in paths]
    return dict(sorted(ways, key=lambda way: -way[1]))


@pytest.mark.parametrize("name", CORPORA)
def test_each_target_generates_exactly_its_words(shared, name):
    metric, corpus, grammar, bits = read_target(shared / "mdl" / name)
    words = generated(metric.alphabet, grammar)
    assert sorted(words) == corpus.words
    assert sum(words.values()) == bits["data"]


def test_random_rules_give_the_same_words_and_bits():
    random, compared = Random(6), 0
    for _ in range(200):
        rules = tuple(random_rule(random) for _ in range(random.randint(1, 2)))
        form = random_form(random, 5)
        try:
            ours = Cascade([Rewriter(ALPHABET, rule) for rule in rules]).outputs(form)
        except TooAmbiguousError:
            continue
        hypothesis = Hypothesis(Hmm({1: [form]}, {START: [1], 1: [END]}), rules)
        assert generated(ALPHABET, hypothesis) == ours, (rules, form)
        compared += list(ours) != [form]
    assert compared > 40
