"""Derives the words again after a change to the rules or the lexicon, and mends what broke."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from mingen_db.models.induction.hypothesis import Hmm, Path, Rule, Rules, Step, underlying
from mingen_db.models.induction.rewriting import Rewriter
from mingen_db.models.induction.search.analysis import Analysis, Parse, Situation
from mingen_db.models.induction.search.chart import Chart
from mingen_db.models.induction.search.problem import Problem
from mingen_db.models.induction.search.sharing import share_morphemes

# Inverting rules is slow, so beyond this many broken words the plain forms are tried first.
_MAX_INVERTED_WORDS = 8
_MAX_UNDOINGS = 24
_MAX_SOURCES = 6


def refit(
    situation: Situation,
    rules: Rules,
    hmm: Hmm,
    places: Sequence[int] | None = None,
    *,
    banned: Step | None = None,
    max_broken: int | None = None,
) -> Analysis | None:
    """Words outside `places` keep their derivations. No mended word uses the `banned` step."""
    problem, current = situation.problem, situation.current
    if not problem.metric.allows_optional and any(problem.rewriter(r).leaves_choice for r in rules):
        return None
    settled: Counter[Step] = Counter()
    if places is None:
        places = range(len(problem.words))
    else:
        settled = current.uses.copy()
        settled.subtract(step for place in places for step in current.paths[place])
    chart = Chart(problem.alphabet, hmm, problem.cascade(rules))
    options = []
    broken = 0
    for place in places:
        options.append(chart.parses(problem.words[place]))
        broken += not options[-1]
        if max_broken is not None and broken > max_broken:
            return None
    if broken:
        mender = _Mender(situation, rules, hmm, thorough=broken <= _MAX_INVERTED_WORDS)
        for index, place in enumerate(places):
            if not options[index]:
                mended = mender.parses(problem.words[place], current.paths[place])
                options[index] = [parse for parse in mended if banned not in parse[0]]
                if not options[index]:
                    return None
    sizes = {
        state: len(listed) for state, listed in (hmm.emissions | current.hmm.emissions).items()
    }
    parses = list(current.parses)
    chosen = share_morphemes(situation, options, sizes, settled)
    for place, parse in zip(places, chosen, strict=True):
        parses[place] = parse
    return Analysis(problem.metric, rules, parses)


def with_shorter_forms(problem: Problem, hmm: Hmm, rule: Rule) -> Hmm:
    """A copy that also offers each morpheme without one, or all, of what the rule may insert."""
    rewriter, hmm = problem.rewriter(rule), hmm.editable()
    if removal := dict.fromkeys(map(ord, rewriter.insertions)):
        for morphemes in hmm.emissions.values():
            shorter = [form for morpheme in morphemes for form in undoings(rewriter, morpheme)]
            shorter += [morpheme.translate(removal) for morpheme in morphemes]
            morphemes[:] = dict.fromkeys(morphemes + shorter)
    return hmm


def sources(problem: Problem, rules: Rules, word: str) -> list[str]:
    """Some underlying forms of a word, from undoing each rule at no more than one site."""
    forms = [word]
    for rule in reversed(rules):
        alone, rewriter = problem.cascade((rule,)), problem.rewriter(rule)
        found = (
            earlier
            for form in forms
            for earlier in (form, *islice(undoings(rewriter, form), _MAX_UNDOINGS))
            if form in alone.outputs(earlier)
        )
        forms = list(dict.fromkeys(islice(found, _MAX_SOURCES)))
    return forms


def undoings(rewriter: Rewriter, form: str) -> Iterator[str]:
    """The form with one site restored, whatever its context. Affixes are nearer the end."""
    for place in range(len(form), -1, -1):
        segment = form[place : place + 1]
        if segment and segment in rewriter.insertions:
            yield form[:place] + form[place + 1 :]
        for source, result in rewriter.changes:
            if result in ("", segment):
                yield form[:place] + source + form[place + len(result) :]


class _Mender:
    """Derives a word through the states that it took before, with new morphemes."""

    def __init__(self, situation: Situation, rules: Rules, hmm: Hmm, *, thorough: bool) -> None:
        self._problem = situation.problem
        self._lost = tuple(rule for rule in situation.current.rules if rule not in rules)
        self._rules = rules
        self._thorough = thorough
        self._steps = {(state, m) for state, listed in hmm.emissions.items() for m in listed}
        self._states = hmm.emissions.keys()

    def parses(self, word: str, old: Path) -> list[Parse]:
        cascade = self._problem.cascade(self._rules)
        # What a rule no longer does must now be part of the underlying form.
        likely = [
            underlying(old),
            *self._problem.cascade(self._lost).outputs(underlying(old)),
            word,
        ]
        forms = [form for form in dict.fromkeys(likely) if word in cascade.outputs(form)]
        if self._thorough or not forms:
            forms += sources(self._problem, self._rules, word)
        kept = [step for step in old if step[0] in self._states] or list(old)
        states = [state for state, _ in kept]
        longest = max(range(len(kept)), key=lambda slot: len(kept[slot][1]))
        found: dict[Path, float] = {}
        for form in dict.fromkeys(forms):
            whole = tuple((s, form if slot == longest else "") for slot, s in enumerate(states))
            paths = [
                *islice(self._spellings(form, states, 1 + (len(states) == 2)), _MAX_UNDOINGS),
                whole,
            ]
            found |= dict.fromkeys(paths, cascade.outputs(form)[word])
        return list(found.items())

    def _spellings(self, form: str, states: list[int], new: int) -> Iterator[Path]:
        """At most `new` morphemes are not in the lexicon. Long routes are not worth the search."""
        if len(states) > 4:
            return
        for cut in range(len(form) + 1) if len(states) > 1 else [len(form)]:
            step = (states[0], form[:cut])
            left = new - (step not in self._steps)
            if left >= 0 and len(states) == 1:
                yield (step,)
            elif left >= 0:
                yield from ((step, *path) for path in self._spellings(form[cut:], states[1:], left))
