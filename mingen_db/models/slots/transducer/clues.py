"""What each machine must know of a word, the most useful first."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from mingen_db.models.slots.transducer.listed import Listed
from mingen_db.models.slots.transducer.probes import Probe, Scope, probes, suits_cut
from mingen_db.models.slots.transducer.tag_weights import Choice, TagWeights, Weights
from mingen_db.models.slots.transducer.trackers import Alphabet, Truths

# Two machines weigh a side's cut and morphs. Three weigh a change: by what is to its left, by what
# is to its right, and by the whole word.
Machine = Literal["prefix", "suffix", "left", "right", "word"]

# A licence is as important as a weight of this many hundredths.
_LICENCE = 100
# A choice that no listed lemma takes, or an environment that none has, still counts a little.
_RARE = 0.002
_AFFIXES = ("morph", "stop")


@dataclass(frozen=True, eq=False)
class Clue:
    """A machine can tell by this probe whether a site has this environment."""

    machine: Machine
    probe: Probe
    site: Choice
    scope: Scope
    environment: str
    # Whether the site has it, at each of its places in the listed lemmas.
    sample: Truths


def ranked_clues(
    tag: TagWeights,
    alphabet: Alphabet,
    sites: Sequence[Choice],
    listed: Listed,
    taken: Weights,
) -> list[Clue]:
    """`taken` has a row for each listed lemma, with 1 for each choice of its best derivation.

    A probe is useful if it holds for about half of the words, and its weights tell apart the
    derivations that win. Weights on a morph that always wins, or never, decide little.
    """
    clues: list[Clue] = []
    worth: dict[tuple[Machine, Probe], float] = defaultdict(float)
    spread = np.atleast_2d(np.cov(taken.T, bias=True)) + _RARE * np.eye(len(tag.choices))
    for site in sites:
        is_affix = np.array([c.side == site.side and c.kind in _AFFIXES for c in tag.choices])
        usage = taken[:, site.column].mean() + _RARE
        for environment in sorted({*tag.weights, *site.licences}):
            weights = tag.summed([environment])
            affixes = weights * is_affix
            own = abs(weights[site.column]) + _LICENCE * (environment in site.licences)
            for machine, scope, probe in _tests(alphabet, site, environment):
                size = usage * (affixes @ spread @ affixes)
                size += own**2 * spread[site.column, site.column] * (scope != "edge")
                if size:
                    sample = listed.offering(site, environment)
                    share = sample.sum() / max(len(sample), 1)
                    clues.append(Clue(machine, probe, site, scope, environment, sample))
                    worth[machine, probe] += size * (share * (1 - share) + _RARE) / _cost(probe)
    return sorted(clues, key=lambda clue: -worth[clue.machine, clue.probe])


def _cost(probe: Probe) -> float:
    """Roughly how much a probe enlarges a tracker.

    One on the end of a word is soon forgotten. One on its start is kept, but excludes its rivals.
    One that can hold anywhere doubles the states.
    """
    if probe.text.endswith(">"):
        return 1
    return 5 if probe.text.startswith("<") else 25


def _tests(
    alphabet: Alphabet, site: Choice, environment: str
) -> Iterator[tuple[Machine, Scope, Probe]]:
    for scope, probe in probes(environment, site.side).items():
        if site.kind == "change":
            if scope != "edge":
                yield scope, scope, probe
        elif scope in ("word", "edge") and suits_cut(environment, site.focus):
            if site.side == "suffix":
                yield "suffix", scope, probe
            elif scope == "edge" and probe.text:
                # The machine reads the whole lemma, in which the stem comes after the cut's focus.
                focus = alphabet.in_tier(site.focus, probe.tier)
                yield "prefix", scope, Probe(probe.tier, "<" + focus + probe.text[1:])
            else:
                yield "prefix", scope, probe
