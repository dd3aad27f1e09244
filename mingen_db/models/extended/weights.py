"""Fits the rules' weights: a maximum-entropy choice among the changes that match a word."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mingen_db.engine.steps import Columns
from mingen_db.interrupts.threads import thread_pool
from mingen_db.models.extended.descent import Floats, minimize
from mingen_db.models.extended.matches import Mapper, Matches
from mingen_db.models.extended.model import TABLES_TO_FIT
from mingen_db.store.connections import Connection, thread_count

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
# An array for each column.
Table = Mapping[str, Any]

# Further folds are held out only until calibration has this many lexemes.
_ENOUGH_HELD_OUT = 600
# A larger lexicon takes the first prior, as trying another would cost too much time.
_MOST_FOR_RIVAL_PRIORS = 2000
_FACTORS = np.geomspace(0.5, 2, 29)
_TOLERANCE = 2e-4
# As in sql/shared/macros/rounded_weight.sql.
_DECIMALS = 9


def rule_weights(connection: Connection) -> Columns:
    """The step of that name."""
    sites, contexts, rules = (
        connection.execute(f"FROM {table} ORDER BY {order}").fetchnumpy()
        for table, order in TABLES_TO_FIT.items()
    )
    if not len(rules["rule_id"]):
        # A fold of crossval may be left with only rows of weight 0 to learn from.
        return {"rule_id": [], "weight": []}
    with thread_pool(thread_count(connection)) as pool:
        weights = fit_weights(sites, contexts, rules, pool.map)
    return {"rule_id": rules["rule_id"].tolist(), "weight": weights}


class Trial(NamedTuple):
    error: float
    factor: float
    contest: "Contest"
    last_weights: Floats


@dataclass(frozen=True)
class Contest:
    """A site is a lexeme and a change that matches it."""

    matches: Matches
    lexeme: Integers
    change: Integers
    # Sites of one lexeme that have the same result have the same outcome.
    outcome: Integers
    is_good: Flags
    variance: Floats
    least_hits: Integers
    # What the site's lexeme counts for: 1, unless the lexicon gives it a weight.
    importance: Floats | float = 1.0

    def shares(self, harmony: Floats, among: Flags) -> tuple[Floats, Floats]:
        """Each site's share among its lexeme's, and for each lexeme the log of their total."""
        harmony = np.where(among, harmony, -np.inf)
        peak = np.full(self.lexeme.max() + 1, -1e30)
        np.maximum.at(peak, self.lexeme, harmony)
        mass = np.exp(harmony - peak[self.lexeme])
        total = np.maximum(np.bincount(self.lexeme, mass), 1)
        return mass / total[self.lexeme], peak + np.log(total)

    def known_from(self, trained: Flags) -> Flags:
        """The sites whose change a grammar of the trained lexemes would have: it gets one of them
        right, or it is the fallback, which gets none right and must learn to lose."""
        is_fallback = ~np.isin(self.change, self.change[self.is_good])
        return is_fallback | np.isin(self.change, self.change[trained & self.is_good])

    def prior(self, weights: Floats) -> tuple[float, Floats]:
        """The penalty and its gradient. It is quadratic near 0 and linear beyond, so that weight
        gathers on a context that decides, as the last vowel does in harmony."""
        near, far, bend = self._prior_scales
        size = np.abs(weights)
        stretched = size * far
        penalty = (size - bend * np.log1p(stretched / near)) / far
        return float(penalty.sum()), weights / (near + stretched)

    @cached_property
    def _prior_scales(self) -> tuple[Floats, Floats, Floats]:
        near, far = 0.3 * self.variance, 3 * np.sqrt(self.variance)
        return near, far, near / far

    def fit(self, trained: Flags, start: Floats) -> Floats:
        """The likeliest weights under the prior. A rule with too few hits there gets 0."""
        rivals, good = trained & self.known_from(trained), trained & self.is_good
        by_rule = self.matches.sum_by_rule
        hits = by_rule(good.astype(float) * self.importance)
        is_free = np.ceil(hits.round(_DECIMALS)) >= self.least_hits
        of_lexemes = self._importance_by(self.lexeme)
        # Broad rules curve the loss far more than narrow ones. Rescaling saves most iterations.
        scale = is_free / np.sqrt(1 / self.variance + 0.01 * hits)

        def loss(scaled: Floats) -> tuple[float, Floats]:
            weights = scaled * scale
            harmony = self.matches.sum_by_site(weights)
            expected, of_all = self.shares(harmony, rivals)
            observed, of_good = self.shares(harmony, good)
            penalty, pull = self.prior(weights)
            value = ((of_all - of_good) * of_lexemes).sum() + penalty
            return value, (by_rule((expected - observed) * self.importance) + pull) * scale

        first = np.divide(start, scale, out=np.zeros_like(start), where=is_free)
        weights: Floats = minimize(loss, first, _TOLERANCE) * scale
        return weights

    def hold_out(self, fold: Integers) -> Trial:
        """Finds the factor on the weights that gives held-out lexemes the least Brier score."""
        harmony, tested = np.zeros(len(fold)), np.zeros(len(fold), bool)
        weights = np.zeros(len(self.variance))
        for number in np.unique(fold):
            held = fold == number
            if self.size(fold < number) < _ENOUGH_HELD_OUT:
                # Starting from the last fold's weights would carry over what they saw of this.
                weights = self.fit(~held, np.zeros_like(weights))
                harmony[held] = self.matches.sum_by_site(weights)[held]
                tested |= held & self.known_from(~held)
        is_right = np.bincount(self.outcome, self.is_good) > 0
        of_outcomes = self._importance_by(self.outcome)

        def error(factor: float) -> float:
            shares, _ = self.shares(harmony * factor, tested)
            squares = (np.bincount(self.outcome, shares) - is_right) ** 2 * of_outcomes
            # The second term holds the factor near 1 where few lexemes are in doubt.
            return float(squares.sum() + np.log(factor) ** 2)

        factor = float(min(_FACTORS, key=error))
        return Trial(error(factor), factor, self, weights)

    def size(self, among: Flags) -> float:
        """The number of lexemes that have some of these sites, each counted by its importance."""
        lexemes = np.unique(self.lexeme[among])
        return round(float(self._importance_by(self.lexeme)[lexemes].sum()), _DECIMALS)

    def _importance_by(self, ids: Integers) -> Floats:
        """For each lexeme, or for each outcome."""
        importance = np.ones(ids.max() + 1)
        importance[ids] = self.importance
        return importance


def fit_weights(sites: Table, contexts: Table, rules: Table, each: Mapper = map) -> list[float]:
    """A weight for each rule, from the steps training_sites, training_contexts and rule_priors."""
    change, lexeme, outcome, is_good, fold = _integers(
        sites, "change_id", "lexeme_id", "outcome", "is_good", "fold"
    )
    holder, context = (np.asarray(contexts[name]) for name in ("lexeme_id", "context_id"))
    rule_change, rule_context, least_hits = _integers(
        rules, "change_id", "context_id", "least_hits"
    )
    priors = [rules["variance"], rules["rival_variance"]]
    holds = sparse.csr_array((np.ones(len(holder), bool), (holder, context)))
    changes = np.arange(1, change.max() + 2)
    rows, columns = (pairwise(np.searchsorted(ids, changes)) for ids in (change, rule_change))
    blocks = (
        holds[lexeme[slice(*own_sites)]][:, rule_context[slice(*own_rules)]]
        for own_sites, own_rules in zip(rows, columns, strict=True)
    )
    matches = Matches(blocks, each)
    choices = matches, lexeme, change, outcome, is_good > 0
    importance, everything = np.asarray(sites["importance"]), np.ones(len(fold), bool)
    contests = [Contest(*choices, variance, least_hits, importance) for variance in priors]
    is_small = contests[0].size(everything) <= _MOST_FOR_RIVAL_PRIORS
    trials = (contest.hold_out(fold) for contest in (contests if is_small else contests[:1]))
    best = min(trials, key=lambda trial: trial.error)
    fitted = best.contest.fit(everything, best.last_weights)
    weights: list[float] = (fitted * best.factor).tolist()
    return weights


def _integers(table: Table, *columns: str) -> list[Integers]:
    return [np.asarray(table[name], np.int64) for name in columns]
