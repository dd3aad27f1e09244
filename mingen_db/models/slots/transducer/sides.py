"""The machines that weigh each side's cut and write its morphs."""

from collections.abc import Sequence

import numpy as np
import pynini

from mingen_db.models.slots.transducer.affixes import Chain, best_affixes, harmonies
from mingen_db.models.slots.transducer.drafts import Draft, ending, following
from mingen_db.models.slots.transducer.knowledge import Knowledge
from mingen_db.models.slots.transducer.tag_weights import Choice


def prefix_machine(known: Knowledge, sites: Sequence[Choice]) -> pynini.Fst:
    """Offers each chain of prefixes that is the best for some word, and pays as it reads on."""
    tracker, label = known.trackers["prefix"], known.alphabet.label
    rest = following(tracker, [site for site in sites if site.side != "prefix"]).fst
    states, draft = np.arange(len(tracker)), Draft()
    for cut in (site for site in sites if site.side == "prefix"):
        words = known.weights("prefix", known.clues(cut, "word"), states)
        edges = known.weights("prefix", known.clues(cut, "edge"), states)
        rest.set_start(tracker.after(cut.focus).item(0))
        for chain in sorted(set(best_affixes(known.tag, cut, words, states, edges)[1])):
            weights = harmonies(known.tag, cut, chain, words, edges)
            onward = ending(rest, weights).connect().minimize()
            written = [*map(label, reversed(chain)), label(cut.column)]
            draft.path(0, [label(cut.column)], written, draft.include(onward) + onward.start())
    return draft.fst.optimize()


def suffix_machine(known: Knowledge, sites: Sequence[Choice]) -> pynini.Fst:
    """At the last cut it knows all the word, and so it writes only the best suffixes."""
    tracker, label = known.trackers["suffix"], known.alphabet.label
    draft = following(tracker, [site for site in sites if site.side != "suffix"])
    for morph in known.tag.choices:
        if morph.kind == "morph" and morph.side == "prefix":
            draft.copy(0, label(morph.column), 0)
    end = draft.state(is_final=True)
    tails: dict[Chain, int] = {(): end}
    for cut in (site for site in sites if site.side == "suffix"):
        ends, word_of = np.unique(tracker.after(cut.focus), return_inverse=True)
        words = known.weights("suffix", known.clues(cut, "word"), ends)
        edges = known.weights("suffix", known.clues(cut, "edge"), np.arange(len(tracker)))
        best = best_affixes(known.tag, cut, words, word_of, edges)
        for state, (harmony, chain) in enumerate(zip(*best, strict=True)):
            if chain not in tails:
                tails[chain] = draft.state()
                draft.path(tails[chain], [], [*map(label, chain)], end)
            draft.copy(state, label(cut.column), tails[chain], harmony)
    return draft.fst
