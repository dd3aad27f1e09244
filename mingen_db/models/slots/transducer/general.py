"""The transducer for lemmas that are not listed, as exact as a limit on its size allows."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import pynini

from mingen_db.models.slots.transducer.clues import Clue, ranked_clues
from mingen_db.models.slots.transducer.drafts import Draft, count_arcs, in_turn
from mingen_db.models.slots.transducer.knowledge import Knowledge
from mingen_db.models.slots.transducer.listed import Listed
from mingen_db.models.slots.transducer.sides import prefix_machine, suffix_machine
from mingen_db.models.slots.transducer.stems import MOST_CHANGES, longest_series, stem_machine
from mingen_db.models.slots.transducer.tag_weights import Choice, TagWeights, Weights
from mingen_db.models.slots.transducer.trackers import Alphabet

# A transducer stops growing at about this size. An arc takes 16 bytes.
ENOUGH_ARCS = 1_000_000
_FIRST_BUDGET, _LAST_BUDGET = 8, 32_768
# The budget grows by a factor between these, and stops if there is no room for the least.
_LEAST_GROWTH, _MOST_GROWTH = 1.4, 4.0


class General(NamedTuple):
    fst: pynini.Fst
    clues_left_out: list[Clue]
    sites_left_out: list[Choice]
    # Whether the grammar allows a stem more changes than the transducer does.
    limits_changes: bool


def general_transducer(
    tag: TagWeights,
    alphabet: Alphabet,
    lemmas: pynini.Fst,
    listed: Listed,
    taken: Weights,
) -> General:
    """Reads what `lemmas` accepts. `taken` is as for `ranked_clues`.

    The cuts and changes that no listed lemma takes come in last, and only if all else fits.
    """
    every = [choice for choice in tag.choices if choice.kind in ("cut", "change")]

    def without(unwanted: list[Choice]) -> General:
        sites = [site for site in every if site not in unwanted]
        clues = ranked_clues(tag, alphabet, sites, listed, taken)
        fst, left_out = _grow(tag, alphabet, lemmas, sites, clues)
        return General(fst, left_out, unwanted, longest_series(tag, sites) > MOST_CHANGES)

    unused = [site for site in every if not taken[:, site.column].any()]
    # Cutting nothing stays, so that every word has an output.
    modest = without([site for site in unused if site.focus or site.kind == "change"])
    if modest.clues_left_out or not modest.sites_left_out:
        return modest
    full = without([])
    return modest if full.clues_left_out else full


def _grow(
    tag: TagWeights,
    alphabet: Alphabet,
    lemmas: pynini.Fst,
    sites: Sequence[Choice],
    clues: Sequence[Clue],
) -> tuple[pynini.Fst, list[Clue]]:
    """Machines that are composed agree on much, so only building one tells how large it is."""
    reader, writer = _spellers(alphabet, [*sites, *(c for c in tag.choices if c.kind == "morph")])
    budget, growth, before = float(_FIRST_BUDGET), _MOST_GROWTH, math.inf
    while True:
        known = Knowledge(tag, alphabet, clues, budget)
        weighed = in_turn(
            *(m(known, sites) for m in (stem_machine, prefix_machine, suffix_machine))
        )
        fst = in_turn(lemmas, in_turn(reader, weighed, writer))
        # If the last step doubled the budget and gave eight times the arcs, the power is 3.
        arcs = count_arcs(weighed)
        power = math.log(max(arcs / before, growth), growth)
        growth = min((ENOUGH_ARCS / count_arcs(fst)) ** (1 / power), _MOST_GROWTH)
        if not known.left_out or growth < _LEAST_GROWTH or budget >= _LAST_BUDGET:
            return fst, known.left_out
        budget, before = min(budget * growth, _LAST_BUDGET), arcs


def _spellers(alphabet: Alphabet, choices: Sequence[Choice]) -> tuple[pynini.Fst, pynini.Fst]:
    """One machine turns a focus into its choice, and the other a choice into its text."""
    reader, writer = Draft(), Draft()
    for draft in (reader, writer):
        draft.fst.set_final(0)
        for letter in alphabet.labels.values():
            draft.arc(0, letter, letter, 0)
    for choice in choices:
        label = [alphabet.label(choice.column)]
        writer.path(0, label, alphabet.spell(choice.text), 0)
        if choice.kind != "morph":
            reader.path(0, alphabet.spell(choice.focus), label, 0)
    return reader.fst, writer.fst
