"""The README of tables/ is true: its traced table gives its figures, and its links hold."""

import re
from random import Random

import pytest

from mingen_db.models.induction.notation import write_rule
from mingen_db.models.induction.rule_reader import read_rule
from mingen_db.models.induction.tables.reading import read_table
from mingen_db.models.induction.tables.scoring import score
from mingen_db.models.induction.tables.search import climbing
from mingen_db.models.induction.tables.search.changes import ChangeScorer
from mingen_db.models.induction.tables.search.contexts import ContextFinder, Predicates
from mingen_db.models.induction.tables.search.evaluation import Evaluator
from mingen_db.models.induction.tables.search.form_arrays import FOCUS, LEFT, RIGHT, Offset
from mingen_db.models.induction.tables.search.mismatches import Aligner
from mingen_db.models.induction.tables.search.solving import TableSearcher
from mingen_db.readers.options import ReadOptions
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from tests.helpers import ROOT
from tests.traced import TracedPage

FOLDER = ROOT / "mingen_db" / "models" / "induction" / "tables"
PAGE = TracedPage(FOLDER / "README.md")
TRACED = ["affixes", "stems", "mismatches", "sites", "contexts", "bits", "climb", "finished"]


class Trace:
    """Has a method for each of TRACED, which yields that table's rows."""

    def __init__(self, paradigms):
        self.paradigms, self.alphabet = paradigms, paradigms.table.alphabet
        self.evaluator, self.searcher = Evaluator(paradigms.table), TableSearcher(paradigms.table)
        (self.search,) = self.searcher.begin(["0/0"])
        self.start = self.search.best
        self.stage = Aligner(self.evaluator).stage(self.start.solution, 0, False)
        self.wrong = self.stage.mismatches(self.evaluator.rewriter)
        (self.change,) = ChangeScorer(self.evaluator).ranked(self.stage, self.wrong[0], Random(0))

    def spelled(self, forms, separator=" "):
        return separator.join(self.paradigms.spelling.plain(form) or "∅" for form in forms)

    def bracketed(self, site):
        words = self.spelled(self.evaluator.rewriter.decode(self.stage.forms))
        return re.search(r"\w*\[.\]\w*", f"{words[: site - 1]}[{words[site - 1]}]{words[site:]}")[0]

    def affixes(self):
        for name, cell in self.paradigms.cells.items():
            yield name, *(self.spelled([side[cell]]) for side in self.start.solution.affixes)

    def stems(self):
        candidates = self.evaluator.stem_chooser(*self.start.solution.affixes).candidates
        for name, lexeme in self.paradigms.lexemes.items():
            chosen = self.start.solution.stems[lexeme]
            yield name, self.spelled(candidates[lexeme], ", "), self.spelled([chosen])

    def mismatches(self):
        return ((self.bracketed(site), self.spelled([new])) for site, _, new in self.wrong)

    def sites(self):
        listed, truth = Predicates(self.evaluator.rewriter).at_seed(self.change, self.stage.forms)
        rows = {
            (one.kind, one.offset, one.bundle): row for one, row in zip(listed, truth, strict=True)
        }
        columns = [
            rows["class", FOCUS, read_rule(self.alphabet, "[-labial] → ∅").focus],
            rows["class", Offset(LEFT, 1), self.alphabet.vowel],
            rows["edge", Offset(RIGHT, 1), ()],
            rows["class or edge", Offset(RIGHT, 1), self.alphabet.consonant],
        ]
        for site, gain, *holds in zip(self.change.sites, self.change.gains, *columns, strict=True):
            yield self.bracketed(site), f"{gain:g}", *("yes" if one else "no" for one in holds)

    def contexts(self):
        finder = ContextFinder(self.evaluator.rewriter)
        for gain, rule in finder.rules(self.change, self.stage.forms, 1, Random(0)):
            yield write_rule(self.alphabet, rule), f"{gain:g}", self.evaluator.rule_bits(rule)

    def bits(self):
        for text, *_ in PAGE.rows("bits"):
            rules = () if text == "none" else (read_rule(self.alphabet, text),)
            total, solution = self.evaluator.with_rules(self.start, rules)
            _, _, *parts = score(self.paradigms.table, solution)
            yield text, self.spelled(solution.stems), *map(float, parts), total

    def climb(self):
        climber, random = climbing.Climber(self.evaluator), Random("0/0/0")
        climb, moves = self.search.climb, 0
        while not climb.is_over:
            tries = "a rule" if climb.failures < climbing._PATIENCE else "other affixes"
            gains = "small" if climb.takes_small_gains else "large"
            climb, moves = climber.advance(climb, self.start.total, random), moves + 1
            yield moves, tries, gains, climb.found.total

    def finished(self):
        solution = self.searcher.finish(self.searcher.take_step(self.search).best)
        for rule in solution.rules:
            yield write_rule(self.alphabet, rule), score(self.paradigms.table, solution).total


@pytest.fixture(scope="module")
def trace(tmp_path_factory):
    features = tmp_path_factory.mktemp("traced") / "features.tsv"
    PAGE.frame("features").to_csv(features, sep="\t", index=False)
    frame = PAGE.frame("paradigms")
    return Trace(read_table(frame, ReadOptions(features=features), ParadigmOptions(), None))


@pytest.mark.parametrize("name", TRACED)
def test_a_traced_table_is_what_the_search_finds(trace, name):
    rows = getattr(trace, name)()
    shown = [[f"{v:.1f}" if isinstance(v, float) else str(v) for v in row] for row in rows]
    assert shown == PAGE.rows(name)


def test_every_traced_table_is_checked():
    assert PAGE.names == ["paradigms", "features", *TRACED]


def test_every_link_leads_somewhere_and_every_module_is_linked():
    modules = {path for path in FOLDER.rglob("*.py") if path.stem != "__init__"}
    assert modules
    for text, target, heading in re.findall(r"\[([^][]+)\]\(([^)#]+)#?([^)]*)\)", PAGE.text):
        path = FOLDER / target
        assert path.exists(), target
        if heading:
            titles = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert heading in [title.lower().replace(" ", "-") for title in titles]
        if path.suffix == ".py" and not target.startswith(".."):
            assert text == path.stem
            modules.discard(path)
    assert modules == set()
