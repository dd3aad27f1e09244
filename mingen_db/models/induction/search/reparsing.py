"""Parses the words again after a change to the rules or the lexicon.

A word that no longer has a parse is repaired with new morphemes. Without the rule of devoicing,
kat + z no longer gives "kats", so the lexicon gains the suffix s, or the whole word.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from mingen_db.models.induction.hypothesis import (
    END,
    START,
    Emission,
    Hmm,
    Path,
    Rule,
    Rules,
    underlying,
)
from mingen_db.models.induction.metrics import Metric, visit_bits
from mingen_db.models.induction.rewriting import (
    WORD_END,
    WORD_START,
    Cascade,
    Rewriter,
    TooAmbiguousError,
)
from mingen_db.models.induction.search.analysis import Analysis, Parse, Problem, Situation
from mingen_db.models.induction.search.parse_choice import choose_parses

# Inverting rules is slow, so with more broken words than this it is only a last resort.
_MAX_INVERTED_WORDS = 8
_MAX_CANDIDATES = 24
_MAX_UNDERLYING_FORMS = 6
_MAX_PARSES = 6
# On average for each state of the HMM. Rules that need more are not worth the time.
_MAX_RULE_STATES = 40

# By surface form: the morpheme, the rules' state after it, and the bits for their choices.
_Allomorphs = dict[str, list[tuple[Emission, int, float]]]


def reparse(
    situation: Situation,
    rules: Rules,
    hmm: Hmm,
    places: Sequence[int] | None = None,
    *,
    banned: Emission | None = None,
    max_broken: int | None = None,
) -> Analysis | None:
    """Parses the words numbered in `places`, or all of them. The others keep their parses.

    Gives None if more than `max_broken` need repair, or if one cannot be repaired without the
    `banned` emission.
    """
    problem, current = situation.problem, situation.current
    if not problem.metric.allows_optional and any(problem.rewriter(r).leaves_choice for r in rules):
        return None
    other_uses: Counter[Emission] = Counter()
    if places is None:
        places = range(len(problem.words))
    else:
        other_uses = current.uses.copy()
        other_uses.subtract(emission for place in places for emission in current.paths[place])
    chart = _Chart(problem.metric, hmm, problem.cascade(rules))
    options = []
    broken = 0
    for place in places:
        options.append(chart.parses(problem.words[place]))
        broken += not options[-1]
        if max_broken is not None and broken > max_broken:
            return None
    if broken:
        repairer = _Repairer(situation, rules, hmm, thorough=broken <= _MAX_INVERTED_WORDS)
        for index, place in enumerate(places):
            if not options[index]:
                repaired = repairer.parses(problem.words[place], current.paths[place])
                options[index] = [(path, bits) for path, bits in repaired if banned not in path]
                if not options[index]:
                    return None
    sizes = {
        state: len(listed) for state, listed in (hmm.emissions | current.hmm.emissions).items()
    }
    parses = list(current.parses)
    chosen = choose_parses(situation, options, sizes, other_uses)
    for place, parse in zip(places, chosen, strict=True):
        parses[place] = parse
    return Analysis(problem.metric, rules, parses)


def with_shorter_forms(problem: Problem, hmm: Hmm, rule: Rule) -> Hmm:
    """A copy that also has each morpheme without one, or all, of the segments a rule inserts.

    With a rule that inserts i, the suffix "iz" is joined by "z".
    """
    rewriter, hmm = problem.rewriter(rule), hmm.editable()
    if removal := dict.fromkeys(map(ord, rewriter.insertions)):
        for morphemes in hmm.emissions.values():
            shorter = [
                form for morpheme in morphemes for form in unapplications(rewriter, morpheme)
            ]
            shorter += [morpheme.translate(removal) for morpheme in morphemes]
            morphemes[:] = dict.fromkeys(morphemes + shorter)
    return hmm


def _underlying_forms(problem: Problem, rules: Rules, word: str) -> list[str]:
    """Some underlying forms of a word, from undoing each rule at no more than one site."""
    forms = [word]
    for rule in reversed(rules):
        alone, rewriter = problem.cascade((rule,)), problem.rewriter(rule)
        found = (
            earlier
            for form in forms
            for earlier in (form, *islice(unapplications(rewriter, form), _MAX_CANDIDATES))
            if form in alone.outputs(earlier)
        )
        forms = list(dict.fromkeys(islice(found, _MAX_UNDERLYING_FORMS)))
    return forms


def unapplications(rewriter: Rewriter, form: str) -> Iterator[str]:
    """What the form may have been before one application of the rule, ignoring its context.

    For devoicing, "kats" gives "katz", "kads" and "gats". The end comes first, for suffixes.
    """
    for place in range(len(form), -1, -1):
        segment = form[place : place + 1]
        if segment and segment in rewriter.insertions:
            yield form[:place] + form[place + 1 :]
        for source, result in rewriter.changes:
            if result in ("", segment):
                yield form[:place] + source + form[place + len(result) :]


class _Chart:
    """A chart parser that finds a few cheap parses of each word, a morpheme at a time.

    It is faster than parsing.py, since words that end alike share the work, but it may miss the
    cheapest parse.
    """

    def __init__(self, metric: Metric, hmm: Hmm, cascade: Cascade) -> None:
        self._hmm = hmm
        self._cascade = cascade
        self._visit_bits = visit_bits(hmm, metric.choice_bits)
        self._allomorphs: dict[tuple[int, int], tuple[_Allomorphs, list[int]]] = {}
        self._known: dict[tuple[int, int, str], list[Parse]] = {}

    def parses(self, word: str) -> list[Parse]:
        return self._complete(START, WORD_START, word)

    def _complete(self, state: int, rule_state: int, rest: str) -> list[Parse]:
        """The ways to derive the rest of a word after leaving a state."""
        key = (state, rule_state, rest)
        if (known := self._known.get(key)) is not None:
            return known
        # This ends the recursion if a loop of empty morphemes leads back here.
        self._known[key] = []
        found: list[Parse] = []
        for successor in self._hmm.successors[state]:
            if successor == END:
                for output, _, bits in self._cascade.read(rule_state, WORD_END):
                    if output[:-1] == rest and state != START:
                        found.append(((), bits))
                continue
            allomorphs, lengths = self._allomorphs_of(successor, rule_state)
            for length in lengths:
                if length > len(rest):
                    break
                for emission, after, bits in allomorphs.get(rest[:length], ()):
                    for path, more in self._complete(successor, after, rest[length:]):
                        found.append(((emission, *path), bits + more))
        if len(found) > _MAX_PARSES:
            found = sorted(found, key=self._data_bits)[:_MAX_PARSES]
        self._known[key] = found
        return found

    def _data_bits(self, parse: Parse) -> float:
        path, choice_bits = parse
        return choice_bits + sum([self._visit_bits[state] for state, _ in path])

    def _allomorphs_of(self, state: int, rule_state: int) -> tuple[_Allomorphs, list[int]]:
        """The surface forms of a state's morphemes after one left context, and their lengths."""
        known = self._allomorphs.get((state, rule_state))
        if known is None:
            if len(self._allomorphs) > _MAX_RULE_STATES * len(self._hmm.emissions):
                raise TooAmbiguousError
            allomorphs: _Allomorphs = {}
            for morpheme in self._hmm.emissions[state]:
                for output, after, bits in self._cascade.read(rule_state, morpheme):
                    allomorphs.setdefault(output, []).append(((state, morpheme), after, bits))
            lengths = sorted(set(map(len, allomorphs)))
            known = self._allomorphs[state, rule_state] = allomorphs, lengths
        return known


class _Repairer:
    """Parses a word through the states that it took before, with new morphemes."""

    def __init__(self, situation: Situation, rules: Rules, hmm: Hmm, *, thorough: bool) -> None:
        self._problem = situation.problem
        self._removed_rules = tuple(rule for rule in situation.current.rules if rule not in rules)
        self._rules = rules
        self._thorough = thorough
        self._emissions = {(state, m) for state, listed in hmm.emissions.items() for m in listed}
        self._states = hmm.emissions.keys()

    def parses(self, word: str, old: Path) -> list[Parse]:
        cascade = self._problem.cascade(self._rules)
        # What a rule no longer does must now be part of the underlying form.
        likely = [
            underlying(old),
            *self._problem.cascade(self._removed_rules).outputs(underlying(old)),
            word,
        ]
        forms = [form for form in dict.fromkeys(likely) if word in cascade.outputs(form)]
        if self._thorough or not forms:
            forms += _underlying_forms(self._problem, self._rules, word)
        kept = [(state, morpheme) for state, morpheme in old if state in self._states] or list(old)
        states = [state for state, _ in kept]
        longest = max(range(len(kept)), key=lambda index: len(kept[index][1]))
        found: dict[Path, float] = {}
        for form in dict.fromkeys(forms):
            whole = tuple((s, form if index == longest else "") for index, s in enumerate(states))
            paths = [
                *islice(self._segmentations(form, states, 1 + (len(states) == 2)), _MAX_CANDIDATES),
                whole,
            ]
            found |= dict.fromkeys(paths, cascade.outputs(form)[word])
        return list(found.items())

    def _segmentations(self, form: str, states: list[int], new: int) -> Iterator[Path]:
        """The ways to divide a form among the states, with at most `new` new morphemes."""
        # Longer paths have too many segmentations to be worth trying.
        if len(states) > 4:
            return
        for cut in range(len(form) + 1) if len(states) > 1 else [len(form)]:
            emission = (states[0], form[:cut])
            left = new - (emission not in self._emissions)
            if left >= 0 and len(states) == 1:
                yield (emission,)
            elif left >= 0:
                rests = self._segmentations(form[cut:], states[1:], left)
                yield from ((emission, *rest) for rest in rests)
