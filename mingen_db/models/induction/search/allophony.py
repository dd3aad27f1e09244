"""Moves that derive a segment by rule though no morpheme alternates, such as ŋ from n before k.

They pay only in the exact metric, where a lexicon with fewer kinds of segment is shorter.
"""

from collections import Counter
from itertools import chain, permutations, starmap
from math import sqrt
from operator import ne

from mingen_db.models.induction.hypothesis import EDGE, Emission, Hmm, Rules
from mingen_db.models.induction.search.analysis import Analysis, Situation
from mingen_db.models.induction.search.reparsing import reparse
from mingen_db.models.induction.search.rule_learning import (
    Alternation,
    forms_before,
    learned_rule,
    sites_of,
)

# The words of a morpheme on which a more abstract form is tried. Reparsing sees to the others.
_WORDS_TRIED = 8


def explain_allophone(situation: Situation) -> Analysis | None:
    """Derives a segment, or a whole series, from a similar one in complementary distribution."""
    problem, current, random = situation.problem, situation.current, situation.random
    position = random.randint(0, len(current.rules))
    forms = forms_before(situation, position)
    if not (pair := _any_complementary(situation, forms)):
        return None
    phoneme, allophone = pair
    example = random.choice([form for form in forms if allophone in form])
    site = random.choice(sites_of([(example.replace(allophone, phoneme), example)]))
    if not (change := Alternation.of(situation, site)):
        return None
    sources = {allophone: phoneme}
    if random.random() < 0.5:
        sources = {new: old for old, listed in change.images.items() for new in listed} | sources
    undoing = str.maketrans(sources)
    pairs = [(before, form) for form in forms if (before := form.translate(undoing)) != form]
    rule = learned_rule(situation, change, pairs, forms, optional=False)
    if rule is None or rule.optional:
        return None
    rules = (*current.rules[:position], rule, *current.rules[position:])
    hmm = _abstracted(situation, rules, sources)
    remaining = set("".join(chain.from_iterable(hmm.emissions.values())))
    if allophone in remaining:
        return None
    if remaining & sources.keys():
        hmm = _abstracted(
            situation, rules, {a: p for a, p in sources.items() if a not in remaining}
        )
    return reparse(situation, rules, hmm, max_broken=len(problem.words) // 4)


def undo_rule_everywhere(situation: Situation) -> Analysis | None:
    """Takes every free ride: given n → ŋ / _ k, each /ŋk/ in the lexicon becomes /nk/.

    A segment is replaced only by one that is at least as common, since that is cheaper to spell.
    """
    current = situation.current
    if not current.rules:
        return None
    counts = Counter("".join(morpheme for _, morpheme in current.uses))
    changes = situation.problem.rewriter(situation.random.choice(current.rules)).changes
    ranked = sorted(changes, key=lambda change: counts[change[0]])
    sources = {new: old for old, new in ranked if 0 < counts[new] <= counts[old]}
    hmm = _abstracted(situation, current.rules, sources)
    return None if hmm == current.hmm else reparse(situation, current.rules, hmm)


def _any_complementary(situation: Situation, forms: list[str]) -> tuple[str, str] | None:
    """A phoneme and its allophone.

    The likeliest are alike in their features, unlike in their environments, and frequent.
    """
    alphabet, text = situation.problem.alphabet, EDGE.join(["", *forms, ""])
    counts, vowels = Counter(text.replace(EDGE, "")), alphabet.members(alphabet.vowel)
    environments: dict[str, set[str]] = {segment: set() for segment in text}
    for before, segment, after in zip(text, text[1:], text[2:], strict=False):
        environments[segment].add(before + after)

    def odds(phoneme: str, allophone: str) -> float:
        distance: int = sum(map(ne, alphabet.vectors[phoneme], alphabet.vectors[allophone]))
        overlap = len(environments[allophone] & environments[phoneme]) / len(
            environments[allophone]
        )
        # Each feature of difference multiplies the odds by 0.7. The 0.01 keeps them finite.
        return 0.7**distance * counts[phoneme] * sqrt(counts[allophone]) / (0.01 + overlap)

    pairs = [(p, a) for p, a in permutations(counts, 2) if (p in vowels) == (a in vowels)]
    if not pairs or not alphabet.conditions:
        return None
    return situation.random.choices(pairs, list(starmap(odds, pairs)))[0]


def _abstracted(situation: Situation, rules: Rules, sources: dict[str, str]) -> Hmm:
    """The lexicon with each segment put back to its source, where the words still come out."""
    current, cascade = situation.current, situation.problem.cascade(rules)
    users: dict[Emission, list[int]] = {}
    for place, path in enumerate(current.paths):
        for emission in path:
            users.setdefault(emission, []).append(place)

    def still_derives(emission: Emission, new: str) -> bool:
        return all(
            situation.problem.words[place]
            in cascade.outputs(
                "".join([new if (s, m) == emission else m for s, m in current.paths[place]])
            )
            for place in users[emission][:_WORDS_TRIED]
        )

    hmm = current.hmm.editable()
    for state, morphemes in hmm.emissions.items():
        for index, morpheme in enumerate(morphemes):
            for at in (at for at, segment in enumerate(morpheme) if segment in sources):
                new = morphemes[index][:at] + sources[morpheme[at]] + morphemes[index][at + 1 :]
                if still_derives((state, morpheme), new):
                    morphemes[index] = new
        morphemes[:] = dict.fromkeys(morphemes)
    return hmm
