"""The ways to read a form as a prefix, a changed stem and a suffix."""

import json
from typing import NamedTuple

# What it costs, in letters, to start another shared run. Each gives a reading of its own.
_RUN_COSTS = (0.1, 1.1, 2.1)
_LONGEST_START_CUT, _LONGEST_CUT = 3, 7


class InnerChange(NamedTuple):
    start: int
    focus: str
    replacement: str


class Alignment(NamedTuple):
    """In "singen → gesungen", the prefix is ge and i becomes u. The suffix en replaces the end cut
    en, or else both are empty."""

    start_cut: str
    prefix: str
    changes: tuple[InnerChange, ...]
    end_cut: str
    suffix: str


class _Run(NamedTuple):
    in_lemma: int
    in_form: int
    length: int


def alignments(lemma: str, form: str) -> list[Alignment]:
    """Every end cut that splits no change. Forms that share nothing replace the whole lemma."""
    chains: set[tuple[_Run, ...]]
    if lemma in form:
        chains = {(_Run(0, form.index(lemma), len(lemma)),)}
    else:
        chains = {_best_chain(lemma, form, cost) for cost in _RUN_COSTS}
    # In "ku → kuku", the stem could as well be the second ku.
    for (run,) in [runs for runs in chains if len(runs) == 1]:
        shared = lemma[run.in_lemma : run.in_lemma + run.length]
        chains.add((run._replace(in_form=form.rindex(shared)),))
    # A run near the start may be chance, and belong to the start cut.
    chains |= {runs[1:] for runs in chains if runs[1:] and runs[1].in_lemma <= _LONGEST_START_CUT}
    found = set()
    for runs in filter(None, chains):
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


def _best_chain(lemma: str, form: str, cost: float) -> tuple[_Run, ...]:
    """The shared runs with the most letters, less `cost` for each. On a tie the leftmost win."""
    # A path is its worth, its finished runs, and the start and the length of its last run.
    nothing: tuple[float, tuple[_Run, ...], int, int, int] = (0.0, (), 0, 0, 0)
    # `best[j]` is the best path within the lemma so far and the form's first j letters.
    best = [nothing] * (len(form) + 1)
    ending: dict[int, tuple[float, tuple[_Run, ...], int, int, int]] = {}
    for i, letter in enumerate(lemma):
        above, ending, row = ending, {}, best[:1]
        for j, other in enumerate(form):
            leader = row[j] if row[j][0] > best[j + 1][0] else best[j + 1]
            if letter == other:
                worth, runs, *last = best[j]
                worth -= cost / 2 if i == j == 0 else cost
                if j - 1 in above and above[j - 1][0] >= worth:
                    worth, runs, in_lemma, in_form, length = above[j - 1]
                    ending[j] = (worth + 1, runs, in_lemma, in_form, length + 1)
                else:
                    ending[j] = (worth + 1, (*runs, _Run(*last)) if last[2] else runs, i, j, 1)
                if ending[j][0] > leader[0] + 1e-9:
                    leader = ending[j]
            row.append(leader)
        best = row
    _, runs, *last = best[-1]
    return (*runs, _Run(*last)) if last[2] else runs
