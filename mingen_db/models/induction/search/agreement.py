"""Finds a rule of assimilation, harmony or copying, whose variable ties a target to a trigger.

From "inpal" → "impal" and "inkor" → "iŋkor" it finds [+nasal] → [αplace] / _ [αplace].
"""

from collections.abc import Sequence
from itertools import permutations
from random import Random

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Item, Rule, Variable
from mingen_db.models.induction.metrics import Metric
from mingen_db.models.induction.search.contexts import ContextLearner, Site, Template

_TEMPLATES_TRIED = 3
_MAX_LETTERS = 3


def any_variables(alphabet: Alphabet, random: Random, site: Site) -> tuple[Variable, ...]:
    """Variables that could express the change at a site. Empty if there are none.

    An insertion is taken for a copy of its trigger, and a deletion for degemination.
    """
    groups = list(alphabet.groups.values())
    if not site.source or not site.target:
        return (alphabet.groups["all"],) if "all" in alphabet.groups else ()
    pairs = zip(alphabet.vectors[site.source], alphabet.vectors[site.target], strict=True)
    changed = [feature for feature, (old, new) in enumerate(pairs) if old != new]
    choices: list[tuple[Variable, ...]] = [(g,) for g in groups if set(changed) <= set(g)]
    choices += [tuple((feature,) for feature in changed)] * (len(changed) <= _MAX_LETTERS)
    choices = [variables for variables in choices if _trigger_contexts(alphabet, variables, site)]
    return random.choice(choices) if choices else ()


def results_beside(
    alphabet: Alphabet, variables: tuple[Variable, ...], site: Site, trigger: str
) -> dict[str, str]:
    """What a rule like the one at the site does to each segment, if it agrees with `trigger`."""
    features = [feature for variable in variables for feature in variable]
    values = alphabet.values(trigger, tuple(features))
    images = alphabet.images(tuple(zip(features, values, strict=True)))
    if not site.source:
        return {"": trigger}
    if not site.target:
        return {old: "" for old, new in images.items() if old == new}
    return {old: new for old, new in images.items() if old != new}


class AgreementLearner(ContextLearner):
    """The variables stand in the change, or in the focus of a deletion, and in one item."""

    def __init__(
        self,
        metric: Metric,
        random: Random,
        variables: tuple[Variable, ...],
        sites: Sequence[Site],
        forms: Sequence[str],
    ) -> None:
        super().__init__(metric, random, (), sites, forms)
        self._variables = variables
        features = tuple(feature for variable in variables for feature in variable)
        alike: dict[object, str] = {}
        for segment in self._alphabet.segments:
            values = self._alphabet.values(segment, features)
            alike[values] = alike.get(values, "") + segment
        # For each value of the variables, such as labial: the positions of its triggers, the sites
        # that it explains, and the positions that it would wrongly change.
        self._values = []
        for triggers in alike.values():
            results = results_beside(self._alphabet, variables, sites[0], triggers[0])
            positions = self._matcher.holding(triggers)
            if self._inserts:
                # The segment may itself be a copy, so the gaps beside it are no counterexamples.
                counterexamples = ~(positions | positions << 1) if self._is_distant_copy() else ~0
            else:
                counterexamples = self._matcher.holding("".join(results))
            self._values.append(
                (
                    positions,
                    self._matcher.showing(results),
                    counterexamples & self._matcher.elsewhere,
                )
            )

    def _is_distant_copy(self) -> bool:
        example = self._example
        return example.target not in example.left[-1:] + example.right[:1]

    def learn(self) -> Rule | None:
        """Leaves the sites labelled for the rule that it returns, as `misapplies` needs them."""
        contexts = _trigger_contexts(self._alphabet, self._variables, self._example)
        found = []
        for is_left, items, segments in self._random.sample(
            contexts, min(len(contexts), _TEMPLATES_TRIED)
        ):
            template = self._template(is_left, items, segments)
            self._label_sites(template.rule)
            if self._positives and (rule := self._grown(template)):
                found.append((self._cost(rule), rule))
        if not found:
            return None
        self._label_sites(rule := min(found)[1])
        return rule

    def _template(self, is_left: bool, items: tuple[Item, ...], segments: str) -> Template:
        rule, before, after = self._any_template()
        if is_left:
            rule, before = rule._replace(left=items[::-1], at_start=False), segments[::-1]
        else:
            rule, after = rule._replace(right=items, at_end=False), segments
        if self._example.target:
            return Template(rule._replace(change_variables=self._variables), before, after)
        return Template(rule._replace(focus_variables=self._variables), before, after)

    def _label_sites(self, rule: Rule) -> None:
        """Finds the sites that a rule with this trigger gets right, and those that it gets wrong.

        Adding features does not move the trigger, so the labels hold while the rule is grown.
        """
        self._positives = self._negatives = 0
        for positions, explained, counterexamples in self._values:
            sites = self._matcher.sites(rule, self._inserts, positions)
            self._positives |= sites & explained
            self._negatives |= sites & counterexamples


def _trigger_contexts(
    alphabet: Alphabet, variables: tuple[Variable, ...], site: Site
) -> list[tuple[bool, tuple[Item, ...], str]]:
    """Contexts that reach a trigger: whether on the left, the items outwards, and their segments.

    The trigger is the neighbour, or the nearest vowel or consonant.
    """
    contexts = []
    for is_left, neighbours in ((True, site.left[::-1]), (False, site.right)):
        found: list[tuple[tuple[Item, ...], str]] = []
        if neighbours:
            found.append(((Item((), variables=variables),), neighbours[0]))
        for skipped, reached in permutations([alphabet.consonant, alphabet.vowel]):
            beyond = neighbours.lstrip(alphabet.members(skipped))[:1]
            if beyond and beyond in alphabet.members(reached):
                items = (Item(skipped, star=True), Item(reached, variables=variables))
                found.append((items, alphabet.members(skipped)[:1] + beyond))
        contexts += [
            (is_left, items, segments)
            for items, segments in found
            if len(items) == len(segments)
            and results_beside(alphabet, variables, site, segments[-1]).get(site.source)
            == site.target
        ]
    return contexts
