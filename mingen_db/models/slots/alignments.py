"""Aligns each form with its lemma, as a prefix, a changed stem and a suffix.

`alignments` lists the candidates for one pair. `choose_alignments` then picks one for each pair of
the lexicon, so that changes recur and lemmas that end alike lose the same letters.
"""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from mingen_db.interrupts import Each

# Gap-opening penalties: what each further run of shared letters costs, in letters. A pair is
# aligned once with each. The lowest accepts a run of one letter, and the highest asks for three.
_GAP_PENALTIES = (0.1, 1.1, 2.1)
_LONGEST_START_CUT, _LONGEST_CUT = 3, 7

_ROUNDS = 3
# Lemmas of one part of speech that share this many last letters choose their end cuts together.
_SHARED_END = 3
# The weight of an end cut's negative log probability, against 1 for each letter of the suffix.
_CUT_WEIGHT = 1.5


class InnerChange(NamedTuple):
    start: int
    focus: str
    replacement: str


class Alignment(NamedTuple):
    """A cut is what the lemma loses at one end. "singen → gesungen" has the prefix ge and the
    change i → u. Its end cut and its suffix can both be en, or both n, or both empty."""

    start_cut: str
    prefix: str
    changes: tuple[InnerChange, ...]
    end_cut: str
    suffix: str


class _Run(NamedTuple):
    """Letters that the lemma and the form share, such as ngen in "singen → gesungen"."""

    in_lemma: int
    in_form: int
    length: int


# For each end cut that a pair allows, the cost of its cheapest alignment, and that alignment.
_Options = dict[str, tuple[float, Alignment]]
# Where a change stands, what it removes and what it writes, as in ("inside", "i", "u").
_Edit = tuple[str, str, str]


def alignments(lemma: str, form: str) -> list[Alignment]:
    """One for every end cut that does not fall inside a change.

    If the two share no letter, as in "go → went", the whole lemma is cut and the form is a suffix.
    """
    matchings: set[tuple[_Run, ...]]
    if lemma in form:
        matchings = {(_Run(0, form.index(lemma), len(lemma)),)}
    else:
        matchings = {_shared_runs(lemma, form, penalty) for penalty in _GAP_PENALTIES}
    # In "ku → kuku", the stem could as well be the second ku.
    for (run,) in [runs for runs in matchings if len(runs) == 1]:
        shared = lemma[run.in_lemma : run.in_lemma + run.length]
        matchings.add((run._replace(in_form=form.rindex(shared)),))
    # A short first run may be shared by chance, as the m is in "mtu → mitu". It is then cut too.
    matchings |= {
        runs[1:] for runs in matchings if runs[1:] and runs[1].in_lemma <= _LONGEST_START_CUT
    }
    found = set()
    for runs in filter(None, matchings):
        start = lemma[: runs[0].in_lemma], form[: runs[0].in_form]
        changes: tuple[InnerChange, ...] = ()
        lemma_end = form_end = 0
        for run in runs:
            if run is not runs[0]:
                focus, replacement = lemma[lemma_end : run.in_lemma], form[form_end : run.in_form]
                changes += (InnerChange(lemma_end, focus, replacement),)
            lemma_end, form_end = run.in_lemma + run.length, run.in_form + run.length
            for dropped in range(run.length):
                end_cut = lemma[lemma_end - dropped :]
                if len(end_cut) <= _LONGEST_CUT or (run is runs[-1] and not dropped):
                    found.add(Alignment(*start, changes, end_cut, form[form_end - dropped :]))
    return sorted(found) or [Alignment("", "", (), lemma, form)]


def as_text(found: list[Alignment]) -> str:
    """For a step's table, so that the fit need not align the pair again."""
    return json.dumps(found, ensure_ascii=False, separators=(",", ":"))


def from_text(text: str) -> list[Alignment]:
    return [
        Alignment(start_cut, prefix, tuple(map(InnerChange._make, changes)), end_cut, suffix)
        for start_cut, prefix, changes, end_cut, suffix in json.loads(text)
    ]


def _shared_runs(lemma: str, form: str, penalty: float) -> tuple[_Run, ...]:
    """The longest common subsequence, with a penalty for each of its unbroken runs.

    A run that starts both words pays half. On a tie the leftmost runs win.
    """
    # A path is its score, its finished runs, and the three fields of its last run.
    nothing: tuple[float, tuple[_Run, ...], int, int, int] = (0.0, (), 0, 0, 0)
    # `best[j]` is the best path within the lemma so far and the form's first j letters.
    best = [nothing] * (len(form) + 1)
    # `ending[j]` is the best path that ends by matching the lemma's current letter with `form[j]`.
    ending: dict[int, tuple[float, tuple[_Run, ...], int, int, int]] = {}
    for i, letter in enumerate(lemma):
        above, ending, row = ending, {}, best[:1]
        for j, other in enumerate(form):
            leader = row[j] if row[j][0] > best[j + 1][0] else best[j + 1]
            if letter == other:
                score, runs, *last = best[j]
                score -= penalty / 2 if i == j == 0 else penalty
                if j - 1 in above and above[j - 1][0] >= score:
                    score, runs, in_lemma, in_form, length = above[j - 1]
                    ending[j] = (score + 1, runs, in_lemma, in_form, length + 1)
                else:
                    ending[j] = (score + 1, (*runs, _Run(*last)) if last[2] else runs, i, j, 1)
                if ending[j][0] > leader[0] + 1e-9:
                    leader = ending[j]
            row.append(leader)
        best = row
    _, runs, *last = best[-1]
    return (*runs, _Run(*last)) if last[2] else runs


def choose_alignments(
    lemmas: Sequence[str],
    parts_of_speech: Sequence[str],
    candidates: Sequence[list[Alignment]],
    each: Each = iter,
) -> list[Alignment]:
    """Hard EM with leave-one-out counts: a pair takes the alignment that the others make likeliest.

    It starts from the alignments that write the fewest letters.
    """
    words = list(zip(parts_of_speech, lemmas, strict=True))
    groups: dict[tuple[str, str], list[int]] = defaultdict(list)
    for number, (part_of_speech, lemma) in enumerate(words):
        groups[part_of_speech, lemma[-_SHARED_END:]].append(number)
    chosen = [min(own, key=_letters_written) for own in candidates]
    # At first a change counts for every pair that could have it.
    counted = [{edit for alignment in own for edit in _edits(alignment)} for own in candidates]
    edits = Counter(edit for own in counted for edit in own)
    cuts = Counter((word[0], own.end_cut) for word, own in zip(words, chosen, strict=True))
    endings = Counter((kind, ending) for kind, lemma in words for ending in _endings(lemma))

    for (part_of_speech, _), members in each([*groups.items()] * _ROUNDS):
        cuts.subtract((part_of_speech, chosen[n].end_cut) for n in members)
        options = [_options(candidates[n], edits, counted[n], len(words)) for n in members]
        inside = Counter(ending for n in members for ending in _endings(lemmas[n]))
        # How often the lemmas outside the group take each cut, of those that could.
        prior = {
            # The pseudo-count shrinks with each letter, so a short new cut beats a long one.
            cut: (cuts[part_of_speech, cut] + 0.3 ** min(len(cut) + 1, 20))
            / (endings[part_of_speech, cut] - inside[cut] + 1)
            for own in options
            for cut in own
        }
        taken = _cut_together(options, [chosen[n].end_cut for n in members], prior)
        for n, own, cut in zip(members, options, taken, strict=True):
            chosen[n] = own[cut][1]
            cuts[part_of_speech, cut] += 1
            edits.subtract(counted[n])
            counted[n] = set(_edits(chosen[n]))
            edits.update(counted[n])
    return chosen


def _endings(lemma: str) -> list[str]:
    return [lemma[start:] for start in range(len(lemma) + 1)]


def _edits(alignment: Alignment) -> list[_Edit]:
    inner = [("inside", change.focus, change.replacement) for change in alignment.changes]
    return [("start", alignment.start_cut, alignment.prefix), *inner]


def _letters_written(alignment: Alignment) -> int:
    # A change inside the stem counts as two letters more than it writes.
    inner = sum(2 + len(change.replacement) for change in alignment.changes)
    return len(alignment.prefix) + inner + len(alignment.suffix)


def _options(
    candidates: list[Alignment], edits: Counter[_Edit], own: set[_Edit], pairs: int
) -> _Options:
    """An alignment costs the length of its suffix, and the negative log frequency of each edit."""
    options: _Options = {}
    for alignment in candidates:
        cost = float(len(alignment.suffix))
        for edit in _edits(alignment):
            place, focus, replacement = edit
            # A new edit is ten times less likely for each letter. The cap prevents underflow.
            pseudo_count = 0.1 ** min(len(focus + replacement), 200)
            cost -= math.log((edits[edit] - (edit in own) + pseudo_count) / pairs)
            if place == "inside":
                # A long insertion pays by the letter too, or a suffix could pass for an infix.
                cost += max(len(replacement), 1) - 2
        if alignment.end_cut not in options or cost < options[alignment.end_cut][0]:
            options[alignment.end_cut] = (cost, alignment)
    return options


def _cut_together(options: list[_Options], cuts: list[str], prior: dict[str, float]) -> list[str]:
    """The end cuts of a group, which are Dirichlet-multinomial with the pseudo-counts `prior`.

    Each pair in turn takes its best cut, and then each cut is tried on the whole group at once.
    If most Turkish suffixes in a lexicon begin with m, no single verb gains by cutting all of -mak
    while the others keep its m. The whole group does.
    """
    taken = Counter(cuts)
    for n, own in enumerate(options):
        taken[cuts[n]] -= 1
        costs = {c: own[c][0] - _CUT_WEIGHT * math.log(taken[c] + prior[c]) for c in own}
        cuts[n] = min(costs, key=costs.__getitem__)
        taken[cuts[n]] += 1

    def cost(choice: list[str]) -> float:
        counts = Counter(choice).items()
        log_likelihood = sum(math.lgamma(k + prior[c]) - math.lgamma(prior[c]) for c, k in counts)
        rest = sum(own[cut][0] for own, cut in zip(options, choice, strict=True))
        return rest - _CUT_WEIGHT * log_likelihood

    possible = Counter(cut for own in options for cut in own)
    uniform = (
        [cut if cut in own else other for own, other in zip(options, cuts, strict=True)]
        for cut, pairs in possible.items()
        if pairs > 1
    )
    return min([cuts, *uniform], key=cost)
