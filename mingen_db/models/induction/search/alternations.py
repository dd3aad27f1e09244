"""Moves that propose a rule to derive one allomorph from another, such as the suffix s from z."""

from mingen_db.models.induction.hypothesis import Emission
from mingen_db.models.induction.notation import Notation
from mingen_db.models.induction.search.analysis import Analysis, Situation
from mingen_db.models.induction.search.reparsing import reparse, with_shorter_forms
from mingen_db.models.induction.search.rule_learning import (
    Alternation,
    Rewriting,
    edits,
    forms_before,
    learned_rule,
    sites_of,
)

_MAX_CANDIDATES = 200


def explain_alternation(situation: Situation) -> Analysis | None:
    """Picks two similar morphemes, and learns a rule from the words that have one of them."""
    problem, current, random = situation.problem, situation.current, situation.random
    allomorph = situation.any_emission()
    if (
        not problem.alphabet.conditions
        or (source := _any_underlying_form(situation, allomorph)) is None
    ):
        return None
    position = random.randint(0, len(current.rules))
    forms = forms_before(situation, position)
    known = set(forms)
    pairs = _rewritings(situation, position, forms, {allomorph: source})
    # Where the rule's input is itself a word, the rule can only be optional.
    optional = 2 * sum(before in known for before, _ in pairs) > len(pairs)
    own = sites_of([(old, new) for old, new in pairs if (old in known) == optional])
    change = Alternation.of(situation, random.choice(own)) if own else None
    if change is None:
        return None
    if random.random() < 0.8:
        pairs += _rewritings(situation, position, forms, _parallel_pairs(situation, change))
    pairs = [(old, new) for old, new in dict.fromkeys(pairs) if (old in known) == optional]
    rule = learned_rule(situation, change, pairs, forms, optional=optional)
    if rule is None:
        return None
    hmm = with_shorter_forms(problem, current.hmm, rule)
    if random.random() < 0.5:
        state, morpheme = allomorph
        hmm.emissions[state].remove(morpheme)
    rules = (*current.rules[:position], rule, *current.rules[position:])
    return reparse(situation, rules, hmm, max_broken=len(problem.words) // 4)


def restate_rule(situation: Situation) -> Analysis | None:
    """Learns a rule anew from what it now does, in the hope of a shorter or wider one."""
    problem, current, random = situation.problem, situation.current, situation.random
    if not current.rules:
        return None
    position = random.randrange(len(current.rules))
    old, forms = current.rules[position], forms_before(situation, position + 1)
    pairs = list(zip(forms_before(situation, position), forms, strict=True))
    pairs = [(before, after) for before, after in pairs if before != after]
    sites = sites_of(random.sample(pairs, min(len(pairs), 4)))
    change = Alternation.of(situation, random.choice(sites)) if sites else None
    rule = change and learned_rule(situation, change, pairs, forms, optional=old.optional)
    if not rule or rule == old:
        return None
    rules = (*current.rules[:position], rule, *current.rules[position + 1 :])
    hmm = with_shorter_forms(problem, current.hmm, rule)
    return reparse(situation, rules, hmm, max_broken=len(problem.words) // 4)


def _any_underlying_form(situation: Situation, allomorph: Emission) -> str | None:
    """A morpheme of the same state an edit or two away. The more alike, the likelier."""
    state, morpheme = allomorph
    letters = set(morpheme)
    candidates = [
        other
        for other in situation.current.hmm.emissions[state]
        if abs(len(other) - len(morpheme)) <= 1 and len(letters.symmetric_difference(other)) <= 4
    ]
    has_variables = situation.problem.metric.notation is Notation.FULL
    weights = {}
    for other in candidates[:_MAX_CANDIDATES]:
        distance = len(edits(other, morpheme))
        is_harmony = has_variables and 2 < distance <= len(morpheme) / 2
        if distance == 1 or (distance == 2 and len(morpheme) > 2) or is_harmony:
            # The odds grow 4 times with each segment, and shrink 64 times with each edit.
            weights[other] = 4.0 ** (max(len(other), len(morpheme)) - 3 * distance)
    if not weights:
        return None
    return situation.random.choices(list(weights), list(weights.values()))[0]


def _parallel_pairs(situation: Situation, change: Alternation) -> dict[Emission, str]:
    """Other allomorphs that the same change would explain: beside s from z, "ta" from "da"."""
    current, has_variables = situation.current, situation.problem.metric.notation is Notation.FULL
    return {
        (state, result): source
        for state, source in current.uses
        for result in change.results(source) + [change.throughout(source)] * has_variables
        if result != source and (state, result) in current.uses
    }


def _rewritings(
    situation: Situation, position: int, forms: list[str], sources: dict[Emission, str]
) -> list[Rewriting]:
    """What a rule at a position would have to do, if each allomorph gave way to its source."""
    current = situation.current
    earlier = situation.problem.cascade(current.rules[:position])
    return [
        (
            next(iter(earlier.outputs("".join([sources.get((s, m), m) for s, m in path])))),
            form,
        )
        for path, form in zip(current.paths, forms, strict=True)
        if not sources.keys().isdisjoint(path)
    ]
