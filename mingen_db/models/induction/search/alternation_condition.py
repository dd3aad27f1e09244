"""Kiparsky's alternation condition, which the search imposes under the exact metric.

Rules are cheap in that metric, and any accidental gap would pay for one: if the stems are all CVC,
"∅ → o / C _ C" lets the lexicon drop every o. So a rule must give some morpheme two allomorphs,
unless it is purely allophonic.
"""

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import JOIN, Emission, Path
from mingen_db.models.induction.rewriting import TooAmbiguousError
from mingen_db.models.induction.search.analysis import Analysis, Problem

# A word's path, and its form before a rule and after it, with a + between any two morphemes.
_Application = tuple[Path, str, str]


def obeys_alternation_condition(problem: Problem, analysis: Analysis) -> bool:
    if not analysis.rules:
        return True
    words = [(path, JOIN.join([morpheme for _, morpheme in path])) for path in analysis.paths]
    for rule in analysis.rules:
        outputs = problem.cascade((rule,)).outputs
        try:
            applied = [(path, old, new) for path, old in words for new in outputs(old)]
        except TooAmbiguousError:
            return False
        if not _alternates(analysis, applied) and not _makes_allophones(
            problem.alphabet, analysis, applied
        ):
            return False
        words = list(dict.fromkeys((path, new) for path, _, new in applied))
    return True


def _alternates(analysis: Analysis, applied: list[_Application]) -> bool:
    """Whether a morpheme comes out of the rule in two ways, as /z/ does in "dogz" and "kats".

    An affix that every word has does not count, as nothing shows that it is an affix.
    """
    allomorphs: dict[tuple[Emission, str], str] = {}
    return any(
        allomorphs.setdefault((emission, old), new) != new
        and analysis.uses[emission] < len(analysis.paths)
        for path, before, after in applied
        for emission, old, new in zip(path, before.split(JOIN), after.split(JOIN), strict=True)
    )


def _makes_allophones(alphabet: Alphabet, analysis: Analysis, applied: list[_Application]) -> bool:
    """Whether the rule only replaces segments by their allophones.

    An allophone is in no underlying form, and is a vowel if and only if its phoneme is.
    """
    if any(len(before) != len(after) for _, before, after in applied):
        return False
    changed = ((before, after) for _, before, after in applied if before != after)
    pairs = {pair for before, after in changed for pair in zip(before, after, strict=True)}
    underlying = set("".join(morpheme for _, morpheme in analysis.uses))
    vowels = alphabet.members(alphabet.vowel)
    return bool(pairs) and all(
        old == new or (new not in underlying and (old in vowels) == (new in vowels))
        for old, new in pairs
    )
