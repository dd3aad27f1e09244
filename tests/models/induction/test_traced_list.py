"""The README of induction is true: its word list gives its tables, and it names the right files."""

import re
from math import prod

import pytest

import mingen_db
from mingen_db.models.induction.corpus import read_corpus
from mingen_db.models.induction.inducing import metric_for
from mingen_db.models.induction.notation import write_rule
from mingen_db.models.induction.options import InduceOptions
from mingen_db.models.induction.search import annealing
from mingen_db.models.induction.search.searcher import ListSearcher
from mingen_db.readers.options import ReadOptions
from tests.helpers import ROOT
from tests.traced import TracedPage

FOLDER = ROOT / "mingen_db" / "models" / "induction"
PAGE = TracedPage(FOLDER / "README.md")
LINKS = re.findall(r"\[([^\[\]]+)\]\(([^)#]+)", PAGE.text)


WORDS, FEATURES, SEARCH = PAGE.block("words").split(), PAGE.frame("features"), PAGE.frame("search")
SEED = int(re.search(r"--seed (\d+)", PAGE.text)[1])
STEPS = int(SEARCH.Step.iloc[-1])


@pytest.fixture(scope="module")
def traced():
    with mingen_db.induce(WORDS, features=FEATURES, seed=SEED, steps=STEPS) as grammar:
        yield grammar


def test_the_search_finds_the_grammar(traced, tmp_path):
    traced.export("grammar", tmp_path / "grammar.txt")
    assert (tmp_path / "grammar.txt").read_text(encoding="utf-8") == PAGE.block("grammar")


def test_the_parse(traced):
    shown = PAGE.frame("parse")
    found = traced.explain(shown.form.iloc[-1])[shown.columns]
    assert found.astype(str).to_numpy().tolist() == shown.to_numpy().tolist()


def value_of(text):
    """A sum of products, with brackets."""
    text = re.sub(r"\(([^()]+)\)", lambda inner: str(value_of(inner[1])), text)
    return sum(prod(map(int, term.split("×"))) for term in text.split("+"))


def test_the_bits_and_their_sums(traced):
    shown, found = PAGE.frame("bits"), traced.query("FROM mdl_bits").value.tolist()
    assert list(map(int, shown.Bits)) == list(map(value_of, shown.Sum)) == found


def test_the_steps_of_the_search(monkeypatch):
    corpus = read_corpus(WORDS, ReadOptions(features=FEATURES))
    searcher = ListSearcher(metric_for(corpus, InduceOptions(), print), corpus.words)
    tried, within_limit = [], annealing._within_limit

    def recorded(move, situation, schedule):
        tried.append((move, schedule))
        return within_limit(move, situation, schedule)

    def described(analysis):
        spelling, (hmm, rules, _) = corpus.spelling, analysis.hypothesis()
        states = (", ".join(map(spelling.escaped, listed)) for listed in hmm.emissions.values())
        written = (write_rule(spelling.alphabet, rule, spelling.notation) for rule in rules)
        return ["; ".join(states), "; ".join(written), str(analysis.total)]

    monkeypatch.setattr(annealing, "_within_limit", recorded)
    (search,) = searcher.begin([f"{SEED}/0"])
    rows = [["0", "", *described(search.current), "", ""]]
    while search.steps < STEPS:
        tried.clear()
        before, search = search.current, searcher.take_step(search)
        if search.current.bits != before.bits:
            ((move, schedule),) = tried
            rise = schedule.energy(search.current) - schedule.energy(before)
            figures = [f"{rise:+.1f}".replace("-", "−"), f"{schedule.temperature:.1f}"]
            rows.append([str(search.steps), move.__name__, *described(search.current), *figures])
    assert rows == SEARCH.to_numpy().tolist()


def test_every_link_leads_to_the_file_that_it_names():
    assert [target for _, target in LINKS if not (FOLDER / target).exists()] == []
    files = [(text, target) for text, target in LINKS if text.endswith(".py")]
    assert [text for text, target in files if (FOLDER / target).name != text] == []
    assert not re.findall(r"\w+\.py\b", re.sub(r"\[[^\[\]]+\]\([^)]+\)", "", PAGE.text))


def test_every_file_of_the_search_is_named():
    files = set(FOLDER.glob("search/[a-z]*.py"))
    assert files
    assert sorted(files - {FOLDER / target for _, target in LINKS}) == []
