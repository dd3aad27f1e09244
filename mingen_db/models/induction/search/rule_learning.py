"""Learns one rule from pairs of forms before and after it, such as "katz" and "kats"."""

from operator import ne
from typing import NamedTuple

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Bundle, Rule, Variables, underlying
from mingen_db.models.induction.notation import Notation
from mingen_db.models.induction.search.agreement import (
    AgreementLearner,
    any_variables,
    results_beside,
)
from mingen_db.models.induction.search.analysis import Situation
from mingen_db.models.induction.search.contexts import ContextLearner, Site

_MAX_WORDS = 60
# How often a variable is tried, where the notation has them and plain values would also do.
_VARIABLE_SHARE = 0.35

# A form before a rule and after it.
Rewriting = tuple[str, str]


def edits(before: str, after: str, leftward: bool = False) -> list[Site]:
    """Aligns two forms, with at most one insertion or deletion, as late as a tie allows."""
    extra = len(after) - len(before)
    if abs(extra) > 1:
        return []
    inputs, outputs = list(before), list(after)
    if extra:
        shorter, longer = (inputs, outputs) if extra > 0 else (outputs, inputs)
        gaps = range(len(shorter), -1, -1)
        gap = min(gaps, key=lambda at: sum(map(ne, shorter, longer[:at] + longer[at + 1 :])))
        shorter.insert(gap, "")
    left, right = (inputs, outputs) if leftward else (outputs, inputs)
    return [
        Site("".join(left[:place]), source, target, "".join(right[place + 1 :]))
        for place, (source, target) in enumerate(zip(inputs, outputs, strict=True))
        if source != target
    ]


class Alternation(NamedTuple):
    """One observed change, generalized: z → s is [-voice], whose `images` also have d → t.

    With `variables` the change is an assimilation, so a segment has several images: n → m, n → ŋ.
    """

    example: Site
    bundle: Bundle
    images: dict[str, list[str]]
    variables: Variables = ()

    @classmethod
    def of(cls, situation: Situation, site: Site) -> "Alternation | None":
        """None if no change of features gives what happened at the site."""
        alphabet, random = situation.problem.alphabet, situation.random
        plain = cls._plain(alphabet, site)
        has_variables = situation.problem.metric.notation is Notation.FULL
        if not has_variables or (plain and random.random() > _VARIABLE_SHARE):
            return plain
        if not (variables := any_variables(alphabet, random, site)):
            return plain
        results = (results_beside(alphabet, variables, site, s) for s in alphabet.segments)
        own = dict.fromkeys(found[site.source] for found in results if site.source in found)
        return cls(site, (), (plain.images if plain else {}) | {site.source: list(own)}, variables)

    @classmethod
    def _plain(cls, alphabet: Alphabet, site: Site) -> "Alternation | None":
        if not site.target:
            return cls(site, (), {segment: [""] for segment in alphabet.segments})
        if not site.source:
            bundle = alphabet.describe(site.target)
            return cls(site, bundle, {"": [site.target]}) if bundle else None
        bundle = alphabet.difference(site.source, site.target)
        images = {old: [new] for old, new in alphabet.images(bundle).items() if old != new}
        return cls(site, bundle, images) if images.get(site.source) == [site.target] else None

    def covers(self, site: Site) -> bool:
        return site.target in self.images.get(site.source, ())

    def results(self, form: str) -> list[str]:
        """The form changed at each site in turn."""
        if "" in self.images:
            gaps = range(len(form) + 1)
            return [form[:at] + new + form[at:] for at in gaps for new in self.images[""]]
        return [
            form[:at] + new + form[at + 1 :]
            for at, segment in enumerate(form)
            for new in self.images.get(segment, ())
        ]

    def throughout(self, form: str) -> str:
        """The form changed at every site, as by harmony."""
        return "".join([self.images.get(segment, [segment])[0] for segment in form])


def forms_before(situation: Situation, position: int) -> list[str]:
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


def sites_of(pairs: list[Rewriting], leftward: bool = False) -> list[Site]:
    return [site for before, after in pairs[:_MAX_WORDS] for site in edits(before, after, leftward)]


def learned_rule(
    situation: Situation,
    change: Alternation,
    pairs: list[Rewriting],
    forms: list[str],
    *,
    optional: bool,
) -> Rule | None:
    """A rule that makes the change in as many `pairs` as it can, and leaves `forms` as they are."""
    metric, random, example = situation.problem.metric, situation.random, change.example
    if optional and not metric.allows_optional:
        return None
    pairs = random.sample(pairs, min(len(pairs), _MAX_WORDS))
    sites = [example, *filter(change.covers, sites_of(pairs))]
    # The direction shows only where a form changes twice.
    has_direction = metric.notation is Notation.FULL and len(sites) > len(pairs) + 1
    leftward = has_direction and random.random() < 0.5
    if leftward:
        turned = list(filter(change.covers, sites_of(pairs, leftward=True)))
        sites = [turned[sites.index(example, 1) - 1] if example in sites[1:] else example, *turned]
    if not example.source and not optional and random.random() < 0.5:
        # A free ride: the rule may also insert the segment where it never alternates, which
        # shortens those morphemes.
        sites += [
            Site(form[:at], "", segment, form[at + 1 :])
            for form in random.sample(forms, min(len(forms), _MAX_WORDS))
            for at, segment in enumerate(form)
            if segment == example.target
        ]
    if optional:
        # A form is no counterexample if its changed variant occurs too.
        known = set(forms)
        forms = [form for form in forms if known.isdisjoint(change.results(form))]
    if not example.target:
        # A deletion may create a new site, as when "akt" loses its final t. That is no exception.
        outputs = {after for _, after in pairs}
        forms = [form for form in forms if form not in outputs]
    learner = (
        AgreementLearner(metric, random, change.variables, sites, forms)
        if change.variables
        else ContextLearner(metric, random, change.bundle, sites, forms)
    )
    rule = learner.learn()
    rule = rule and rule._replace(leftward=leftward)
    if rule is None or optional or not learner.misapplies(rule):
        return rule and rule._replace(optional=optional)
    # The rule overapplies. Other underlying forms or a later rule may mend that, but seldom do.
    return random.choices([rule, rule._replace(optional=True), None], [1, 2, 5])[0]
