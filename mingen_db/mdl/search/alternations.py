"""Proposes a rule that would let one morpheme stand in for another much like it."""

from collections.abc import Iterator
from operator import ne

from mingen_db.mdl.alphabet import Alphabet
from mingen_db.mdl.hypothesis import Bundle, Step, underlying
from mingen_db.mdl.search.analysis import Analysis, Situation
from mingen_db.mdl.search.contexts import ContextLearner, Site
from mingen_db.mdl.search.refitting import refit

_MAX_WORDS = 40
_MAX_RIVALS = 200


def explain_alternation(situation: Situation) -> Analysis | None:
    problem, current, random = situation.problem, situation.current, situation.random
    allomorph = situation.any_step()
    if not problem.alphabet.conditions or (base := _any_base(situation, allomorph)) is None:
        return None
    position = random.randint(0, len(current.rules))
    evidence = _Evidence(situation, position)
    sites = evidence.sites({allomorph: base})
    if not sites:
        return None
    example = random.choice(sites)
    change = _change(problem.alphabet, example)
    if change is None:
        return None
    is_optional = evidence.is_free_variation
    if random.random() < 0.7:
        sites += evidence.sites(_like_pairs(situation, allomorph[0], example, change))
    sites = [example, *(site for site in sites if _is_like(problem.alphabet, site, example, change))]
    forms = evidence.undisturbed(is_optional, same_length=bool(example.source and example.target))
    learner = ContextLearner(problem.metric, random, change, sites, forms)
    if (rule := learner.learn()) is None:
        return None
    rule = rule._replace(optional=is_optional or (learner.misapplies(rule) and random.random() < 0.3))
    rules = (*current.rules[:position], rule, *current.rules[position:])
    if random.random() < 0.5:
        return refit(situation, rules, current.hmm, max_broken=len(problem.words) // 4)
    hmm = current.hmm.editable()
    hmm.emissions[allomorph[0]].remove(allomorph[1])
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


def _change(alphabet: Alphabet, site: Site) -> Bundle | None:
    """None if features cannot say it."""
    if not site.target:
        return ()
    if not site.source:
        return alphabet.describe(site.target) or None
    change = alphabet.difference(site.source, site.target)
    return change if alphabet.images(change).get(site.source) == site.target else None


def _is_like(alphabet: Alphabet, site: Site, example: Site, change: Bundle) -> bool:
    if example.source and example.target:
        return alphabet.images(change).get(site.source) == site.target
    return bool(site.source) == bool(example.source) and site.target == example.target


def _like_pairs(situation: Situation, state: int, example: Site, change: Bundle) -> dict[Step, str]:
    """The morphemes of a state that the same change would make from others, with those others."""
    alphabet, current = situation.problem.alphabet, situation.current
    images = alphabet.images(change) if change else dict.fromkeys(alphabet.segments, "")

    def results(base: str) -> Iterator[str]:
        for place in range(len(base) + 1):
            if not example.source:
                yield base[:place] + example.target + base[place:]
            elif place < len(base) and base[place] in images:
                yield base[:place] + images[base[place]] + base[place + 1 :]

    return {
        (state, result): base
        for base in current.hmm.emissions[state]
        for result in results(base)
        if result != base and (state, result) in current.uses
    }


class _Evidence:
    """The words' forms at one position in the order of rules."""

    def __init__(self, situation: Situation, position: int) -> None:
        self._situation = situation
        problem, current = situation.problem, situation.current
        self._earlier = problem.cascade(current.rules[:position])
        self._later = problem.cascade(current.rules[position:])
        self._forms = list(problem.words)
        if position < len(current.rules):
            self._forms = list(map(self._form, problem.words, map(underlying, current.paths)))
        self._known = set(self._forms)
        self._inputs: set[str] = set()
        self._outputs: set[str] = set()
        self.is_free_variation = False

    def _form(self, word: str, form: str) -> str:
        forms = list(self._earlier.outputs(form)) if self._earlier.rewriters else [form]
        if len(forms) == 1:
            return forms[0]
        return next(form for form in forms if word in self._later.outputs(form))

    def sites(self, bases: dict[Step, str]) -> list[Site]:
        """What a rule would have to do if these morphemes gave way to their bases.

        The first call settles whether the rule is optional: it is if most inputs are words too.
        Later calls keep to words that agree.
        """
        paths = self._situation.current.paths
        places = [place for place, path in enumerate(paths) if not bases.keys().isdisjoint(path)]
        if len(places) > _MAX_WORDS:
            places = self._situation.random.sample(places, _MAX_WORDS)
        pairs = []
        for place in places:
            inputs = self._earlier.outputs("".join(bases.get(s, s[1]) for s in paths[place]))
            pairs.append((next(iter(inputs)), self._forms[place]))
        if not self._outputs:
            self.is_free_variation = 2 * sum(a != b and a in self._known for a, b in pairs) > len(pairs)
        pairs = [pair for pair in pairs if (pair[0] in self._known) == self.is_free_variation]
        self._inputs.update(before for before, _ in pairs)
        self._outputs.update(after for _, after in pairs)
        return [site for before, after in pairs for site in edits(before, after)]

    def undisturbed(self, is_optional: bool, *, same_length: bool) -> list[str]:
        """The forms in which the rule should find nothing to change."""
        exempt = self._inputs if is_optional else set()
        if not same_length:
            # An insertion or deletion may leave what looks like another site.
            exempt = exempt | self._outputs
        return [form for form in self._forms if form not in exempt]
