from random import Random

import pytest

from mingen_db.models.induction.hypothesis import END, START, underlying
from mingen_db.models.induction.metrics import PaperMetric
from mingen_db.models.induction.notation import write_rule
from mingen_db.models.induction.parsing import score
from mingen_db.models.induction.rewriting import TooAmbiguousError
from mingen_db.models.induction.search import annealing
from mingen_db.models.induction.search.analysis import (
    Analysis,
    Problem,
    Situation,
    segment_loop,
    word_list,
)
from mingen_db.models.induction.search.searcher import ListSearcher, finish
from tests.models.induction.targets import read_target
from tests.models.induction.toys import ALPHABET, GRAMMAR, METRIC, WORDS, read

ENCODED = sorted(map(ALPHABET.encode, WORDS))


def run(problem, steps, until=0):
    search = annealing.begin(problem, "1/0")
    while search.steps < steps and search.best.total > until:
        search = annealing.take_step(problem, search)
    return search


@pytest.fixture(scope="module")
def starts():
    """A list, a loop, and a grammar with a bypass, an empty morpheme and two rules."""
    text = GRAMMAR.replace("start → stem", "start → stem, lone\nlone → suffix, end: ida, bad")
    grammar = read(text + "rule: [+high] → ∅ / [+syll] _ # (optional)")
    parses = [(one.path, sum(one.rule_bits)) for one in score(METRIC, grammar, ENCODED).derivations]
    problem = Problem(METRIC, ENCODED)
    return [word_list(problem), segment_loop(problem), Analysis(METRIC, grammar.rules, parses)]


@pytest.mark.parametrize("move", annealing.MOVES, ids=lambda move: move.__name__)
def test_a_move_leaves_every_word_a_true_derivation(starts, move):
    problem, made = Problem(METRIC, ENCODED), 0
    for seed in range(600):
        try:
            proposal = move(Situation(problem, starts[seed % 3], Random(seed), 10))
        except TooAmbiguousError:
            continue
        if proposal:
            cascade = problem.cascade(proposal.rules)
            for word, (path, bits) in zip(ENCODED, proposal.parses, strict=True):
                assert cascade.outputs(underlying(path))[word] <= bits
            assert METRIC.total(finish(problem, proposal).bits) <= proposal.total
            made += 1
        if made == 4:
            break
    assert made


def test_it_finds_the_morphemes_and_the_rule():
    problem = Problem(METRIC, ENCODED)
    target = score(METRIC, read(GRAMMAR), ENCODED)
    found = finish(problem, run(problem, 2000, METRIC.total(target.bits)).best)
    assert found.bits == target.bits
    assert found.hypothesis.hmm.emissions == {
        state: sorted(listed) for state, listed in target.hypothesis.hmm.emissions.items()
    }


@pytest.mark.parametrize("name", ["ordering", "opacity"])
def test_it_orders_two_rules(shared, name):
    metric, corpus, target, bits = read_target(shared / "mdl" / name)
    best = run(Problem(metric, corpus.words), 4000, bits["weighted_total"]).best
    assert best.total <= bits["weighted_total"]
    changes = [rule.change for rule in best.rules]
    assert changes == [rule.change for rule in target.rules], [
        write_rule(metric.alphabet, rule, metric.notation) for rule in best.rules
    ]


def test_a_loop_wins_where_words_share_nothing_but_segments():
    random = Random(5)
    words = sorted({"".join(random.choices(ALPHABET.segments[:4], k=12)) for _ in range(6)})
    problem = Problem(PaperMetric(ALPHABET, 0.5, 1, False), words)
    assert finish(problem, run(problem, 20).best).hypothesis.hmm.successors == {
        START: [1],
        1: [1, END],
    }


def test_stopping_changes_no_step(monkeypatch):
    monkeypatch.setattr(annealing, "CYCLE_STEPS", 50)
    whole = run(Problem(METRIC, ENCODED), 160)
    searcher = ListSearcher(METRIC, ENCODED)
    to_bytes, from_bytes = searcher.to_bytes, searcher.from_bytes
    state = to_bytes(annealing.begin(Problem(METRIC, ENCODED), "1/0"))
    for _ in range(160):
        state = to_bytes(annealing.take_step(Problem(METRIC, ENCODED), from_bytes(state)))
    assert state == to_bytes(whole)
