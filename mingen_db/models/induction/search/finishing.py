"""From the search's estimate of a grammar to its exact bits."""

from contextlib import suppress
from math import isclose

from mingen_db.models.induction.hypothesis import Rules, underlying
from mingen_db.models.induction.parsing import Scored, score
from mingen_db.models.induction.rewriting import TooAmbiguousError
from mingen_db.models.induction.search.analysis import Analysis
from mingen_db.models.induction.search.problem import Problem


def finish(problem: Problem, analysis: Analysis) -> Scored:
    """Gives each word its cheapest derivation, and drops whatever that leaves unused."""
    analysis = Analysis(problem.metric, _rightward(problem, analysis), analysis.parses)
    while True:
        scored = score(problem.metric, analysis.hypothesis(), problem.words)
        assert not scored.underived, "the search holds a derivation for every word"
        parses = [(one.path, sum(one.rule_bits)) for one in scored.derivations]
        analysis = Analysis(problem.metric, analysis.rules, parses)
        if all(map(isclose, analysis.bits, scored.bits)):
            return scored


def _rightward(problem: Problem, analysis: Analysis) -> Rules:
    """A rule stays leftward only if some word needs it to, which the search may not have tried."""
    rules, forms = analysis.rules, list(map(underlying, analysis.paths))
    for place, rule in enumerate(analysis.rules):
        if rule.leftward:
            turned = (*rules[:place], rule._replace(leftward=False), *rules[place + 1 :])
            before, after = problem.cascade(rules), problem.cascade(turned)
            with suppress(TooAmbiguousError):
                if all(before.outputs(form) == after.outputs(form) for form in forms):
                    rules = turned
    return rules
