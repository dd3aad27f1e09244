"""The transducer for lemmas that are not listed, as exact as a limit on its size allows."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import pynini

from mingen_db.export.fst.slots.clues import Clue, ranked_clues, track
from mingen_db.export.fst.slots.drafts import Draft, count_arcs, in_turn
from mingen_db.export.fst.slots.machines import Machines
from mingen_db.export.fst.slots.tag_weights import Choice, TagWeights
from mingen_db.export.fst.slots.trackers import Alphabet

# A transducer stops growing at about this size. An arc takes 16 bytes.
ENOUGH_ARCS = 1_000_000
_FIRST_BUDGET = 1_000
# The budget grows by a factor between these, by how much room is left.
_LEAST_GROWTH, _MOST_GROWTH = 3, 30


class General(NamedTuple):
    fst: pynini.Fst
    clues_left_out: list[Clue]
    sites_left_out: list[Choice]


def general_transducer(
    tag: TagWeights,
    alphabet: Alphabet,
    lemmas: pynini.Fst,
    used: Collection[int],
    counts: Mapping[str, int],
) -> General:
    """Reads what `lemmas` accepts. `used` has the columns of the listed lemmas' choices.

    The cuts and changes that no listed lemma takes come in last, and only if all else fits.
    """

    def attempt(sites: Sequence[Choice]) -> tuple[pynini.Fst, list[Clue]]:
        return _grow(tag, alphabet, lemmas, sites, ranked_clues(tag, sites, used, counts))

    sites = [choice for choice in tag.choices if choice.kind in ("cut", "change")]
    unused = [s for s in sites if s.column not in used and (s.focus or s.kind == "change")]
    modest = General(*attempt([site for site in sites if site not in unused]), unused)
    if modest.clues_left_out or not unused:
        return modest
    full = General(*attempt(sites), [])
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
    budget = float(_FIRST_BUDGET)
    built: tuple[pynini.Fst, list[Clue]] | None = None
    while True:
        trackers, left_out = track(alphabet, clues, budget)
        if built and left_out == built[1]:
            return built
        weighed = in_turn(*Machines(tag, sites, clues, trackers).in_order())
        fst = in_turn(lemmas, in_turn(reader, weighed, writer))
        built, room = (fst, left_out), ENOUGH_ARCS / count_arcs(fst)
        if not left_out or room < 1:
            return built
        budget *= min(max(room, _LEAST_GROWTH), _MOST_GROWTH)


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
