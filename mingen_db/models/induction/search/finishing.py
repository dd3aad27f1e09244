"""From the search's estimate of a grammar to its exact bits."""

from mingen_db.models.induction.parsing import Scored, score
from mingen_db.models.induction.search.analysis import Analysis
from mingen_db.models.induction.search.problem import Problem


def finish(problem: Problem, analysis: Analysis) -> Scored:
    """Gives each word its cheapest derivation, and drops whatever that leaves unused."""
    while True:
        scored = score(problem.metric, analysis.hypothesis(), problem.words)
        assert not scored.underived, "the search holds a derivation for every word"
        parses = [(one.path, sum(one.rule_bits)) for one in scored.derivations]
        analysis = Analysis(problem.metric, analysis.rules, parses)
        if analysis.bits == scored.bits:
            return scored
