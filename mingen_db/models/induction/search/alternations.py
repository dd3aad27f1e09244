"""Proposes a rule that would let one morpheme stand in for another much like it."""

from mingen_db.models.induction.hypothesis import Step
from mingen_db.models.induction.search.analysis import Analysis, Situation
from mingen_db.models.induction.search.refitting import refit, with_shorter_forms
from mingen_db.models.induction.search.rule_learning import (
    Alternation,
    Rewriting,
    edits,
    forms_before,
    learned_rule,
    sites_of,
)

_MAX_RIVALS = 200


def explain_alternation(situation: Situation) -> Analysis | None:
    problem, current, random = situation.problem, situation.current, situation.random
    allomorph = situation.any_step()
    if not problem.alphabet.conditions or (base := _any_base(situation, allomorph)) is None:
        return None
    position = random.randint(0, len(current.rules))
    forms = forms_before(situation, position)
    known = set(forms)
    pairs = _rewritings(situation, position, forms, {allomorph: base})
    # Where the rule's input is itself a word, the rule can only be optional.
    optional = 2 * sum(before in known for before, _ in pairs) > len(pairs)
    own = sites_of([pair for pair in pairs if (pair[0] in known) == optional])
    change = Alternation.of(situation, random.choice(own)) if own else None
    if change is None:
        return None
    if random.random() < 0.8:
        pairs += _rewritings(situation, position, forms, _like_pairs(situation, change))
    pairs = [pair for pair in dict.fromkeys(pairs) if (pair[0] in known) == optional]
    rule = learned_rule(situation, change, pairs, forms, optional=optional)
    if rule is None:
        return None
    hmm = with_shorter_forms(problem, current.hmm, rule)
    if random.random() < 0.5:
        hmm.emissions[allomorph[0]].remove(allomorph[1])
    rules = (*current.rules[:position], rule, *current.rules[position:])
    return refit(situation, rules, hmm, max_broken=len(problem.words) // 4)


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
    return refit(situation, rules, hmm, max_broken=len(problem.words) // 4)


def _any_base(situation: Situation, allomorph: Step) -> str | None:
    """A morpheme of the same state an edit or two away. The more is left alike, the likelier."""
    state, morpheme = allomorph
    letters = set(morpheme)
    rivals = [
        other
        for other in situation.current.hmm.emissions[state]
        if abs(len(other) - len(morpheme)) <= 1 and len(letters.symmetric_difference(other)) <= 4
    ]
    weights = {}
    for other in rivals[:_MAX_RIVALS]:
        distance = len(edits(other, morpheme))
        is_spread = situation.problem.alphabet.exact and 2 < distance <= len(morpheme) / 2
        if distance == 1 or (distance == 2 and len(morpheme) > 2) or is_spread:
            weights[other] = 4.0 ** (max(len(other), len(morpheme)) - 3 * distance)
    if not weights:
        return None
    return situation.random.choices(list(weights), list(weights.values()))[0]


def _like_pairs(situation: Situation, change: Alternation) -> dict[Step, str]:
    """The morphemes that the change would make from others of their state, with those others."""
    current, is_exact = situation.current, situation.problem.alphabet.exact
    return {
        (state, result): base
        for state, base in current.uses
        for result in change.results(base) + [change.throughout(base)] * is_exact
        if result != base and (state, result) in current.uses
    }


def _rewritings(
    situation: Situation, position: int, forms: list[str], bases: dict[Step, str]
) -> list[Rewriting]:
    """What a rule at a position would have to do, if these morphemes gave way to their bases."""
    current = situation.current
    earlier = situation.problem.cascade(current.rules[:position])
    return [
        (next(iter(earlier.outputs("".join([bases.get(step, step[1]) for step in path])))), form)
        for path, form in zip(current.paths, forms, strict=True)
        if not bases.keys().isdisjoint(path)
    ]
