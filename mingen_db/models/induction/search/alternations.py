"""Proposes a rule that would let one morpheme stand in for another much like it."""

from operator import ne
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Bundle, Rule, Step, underlying
from mingen_db.models.induction.search.analysis import Analysis, Situation
from mingen_db.models.induction.search.contexts import ContextLearner, Site
from mingen_db.models.induction.search.refitting import refit, with_shorter_forms

_MAX_WORDS = 60
_MAX_RIVALS = 200

# A form before a rule and after it.
_Rewriting = tuple[str, str]


def explain_alternation(situation: Situation) -> Analysis | None:
    problem, current, random = situation.problem, situation.current, situation.random
    allomorph = situation.any_step()
    if not problem.alphabet.conditions or (base := _any_base(situation, allomorph)) is None:
        return None
    position = random.randint(0, len(current.rules))
    forms = _forms_before(situation, position)
    known = set(forms)
    pairs = _rewritings(situation, position, forms, {allomorph: base})
    # Where the rule's input is itself a word, the rule can only be optional.
    optional = 2 * sum(before in known for before, _ in pairs) > len(pairs)
    own = _sites([pair for pair in pairs if (pair[0] in known) == optional])
    change = _Change.of(problem.alphabet, random.choice(own)) if own else None
    if change is None:
        return None
    if random.random() < 0.8:
        pairs += _rewritings(situation, position, forms, _like_pairs(current, change))
    pairs = [pair for pair in dict.fromkeys(pairs) if (pair[0] in known) == optional]
    rule = _learned(situation, change, pairs, forms, optional=optional)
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
    old, forms = current.rules[position], _forms_before(situation, position + 1)
    pairs = list(zip(_forms_before(situation, position), forms, strict=True))
    pairs = [(before, after) for before, after in pairs if before != after]
    sites = _sites(random.sample(pairs, min(len(pairs), 4)))
    change = _Change.of(problem.alphabet, random.choice(sites)) if sites else None
    rule = change and _learned(situation, change, pairs, forms, optional=old.optional)
    if not rule or rule == old:
        return None
    rules = (*current.rules[:position], rule, *current.rules[position + 1 :])
    hmm = with_shorter_forms(problem, current.hmm, rule)
    return refit(situation, rules, hmm, max_broken=len(problem.words) // 4)


def edits(before: str, after: str) -> list[Site]:
    """The fewest changes, with at most one insertion or deletion: the last, on a tie."""
    extra = len(after) - len(before)
    if abs(extra) > 1:
        return []
    inputs, outputs = list(before), list(after)
    if extra:
        shorter, longer = (inputs, outputs) if extra > 0 else (outputs, inputs)
        gaps = range(len(shorter), -1, -1)
        gap = min(gaps, key=lambda at: sum(map(ne, shorter, longer[:at] + longer[at + 1 :])))
        shorter.insert(gap, "")
    return [
        Site("".join(outputs[:place]), source, target, "".join(inputs[place + 1 :]))
        for place, (source, target) in enumerate(zip(inputs, outputs, strict=True))
        if source != target
    ]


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
        if distance == 1 or (distance == 2 and len(morpheme) > 2):
            weights[other] = 4.0 ** (max(len(other), len(morpheme)) - 3 * distance)
    if not weights:
        return None
    return situation.random.choices(list(weights), list(weights.values()))[0]


class _Change(NamedTuple):
    """What happened at one site, as a bundle, and what the same would do to other segments."""

    example: Site
    bundle: Bundle
    images: dict[str, str]

    @classmethod
    def of(cls, alphabet: Alphabet, site: Site) -> "_Change | None":
        """None if features cannot say it."""
        if not site.target:
            return cls(site, (), dict.fromkeys(alphabet.segments, ""))
        if not site.source:
            bundle = alphabet.describe(site.target)
            return cls(site, bundle, {"": site.target}) if bundle else None
        bundle = alphabet.difference(site.source, site.target)
        images = {old: new for old, new in alphabet.images(bundle).items() if old != new}
        return cls(site, bundle, images) if images.get(site.source) == site.target else None

    def results(self, form: str) -> list[str]:
        """The form changed at each site in turn."""
        if "" in self.images:
            return [form[:at] + self.images[""] + form[at:] for at in range(len(form) + 1)]
        return [
            form[:at] + self.images[segment] + form[at + 1 :]
            for at, segment in enumerate(form)
            if segment in self.images
        ]


def _like_pairs(current: Analysis, change: _Change) -> dict[Step, str]:
    """The morphemes that the change would make from others of their state, with those others."""
    return {
        (state, result): base
        for state, base in current.uses
        for result in change.results(base)
        if (state, result) in current.uses
    }


def _forms_before(situation: Situation, position: int) -> list[str]:
    """Each word as it stands when the rule at a position has yet to apply."""
    problem, current = situation.problem, situation.current
    if position == len(current.rules):
        return list(problem.words)
    forms = list(map(underlying, current.paths))
    if position == 0:
        return forms
    earlier, later = map(problem.cascade, (current.rules[:position], current.rules[position:]))
    for place, word in enumerate(problem.words):
        *others, last = earlier.outputs(forms[place])
        forms[place] = next((form for form in others if word in later.outputs(form)), last)
    return forms


def _rewritings(
    situation: Situation, position: int, forms: list[str], bases: dict[Step, str]
) -> list[_Rewriting]:
    """What a rule at a position would have to do, if these morphemes gave way to their bases."""
    current = situation.current
    earlier = situation.problem.cascade(current.rules[:position])
    return [
        (next(iter(earlier.outputs("".join([bases.get(step, step[1]) for step in path])))), form)
        for path, form in zip(current.paths, forms, strict=True)
        if not bases.keys().isdisjoint(path)
    ]


def _sites(pairs: list[_Rewriting]) -> list[Site]:
    return [site for before, after in pairs[:_MAX_WORDS] for site in edits(before, after)]


def _learned(
    situation: Situation,
    change: _Change,
    pairs: list[_Rewriting],
    forms: list[str],
    *,
    optional: bool,
) -> Rule | None:
    random, example = situation.random, change.example
    sites = _sites(random.sample(pairs, min(len(pairs), _MAX_WORDS)))
    sites = [example, *(site for site in sites if change.images.get(site.source) == site.target)]
    if not example.source and not optional and random.random() < 0.5:
        # The rule may also supply the segment where it never alternates, and shorten morphemes.
        sites += [
            Site(form[:at], "", segment, form[at + 1 :])
            for form in random.sample(forms, min(len(forms), _MAX_WORDS))
            for at, segment in enumerate(form)
            if segment == example.target
        ]
    if optional:
        known = set(forms)
        forms = [form for form in forms if known.isdisjoint(change.results(form))]
    if not example.target:
        # A deletion may leave what looks like another site.
        outputs = {after for _, after in pairs}
        forms = [form for form in forms if form not in outputs]
    learner = ContextLearner(situation.problem.metric, random, change.bundle, sites, forms)
    rule = learner.learn()
    if rule is None or optional or not learner.misapplies(rule):
        return rule and rule._replace(optional=optional)
    # Other underlying forms or a later rule may yet excuse it, but seldom do.
    return random.choices([rule, rule._replace(optional=True), None], [1, 2, 5])[0]
