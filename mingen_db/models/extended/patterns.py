"""The extended model's changes and contexts, over symbols."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice, product
from typing import NamedTuple

from mingen_db import resources
from mingen_db.engine.automata.languages import Language
from mingen_db.engine.automata.rewriting import Context, Word
from mingen_db.engine.automata.stored import Proposer, StoredRules
from mingen_db.store.connections import Connection, first_row

# `invert` tries so many inputs for a change. Many changes fit a word, and each input takes long.
MOST_PATTERN_INPUTS = 200


class Slot(NamedTuple):
    """One of some segments, or if it `repeats`, any number. Group 0 is not written back."""

    segments: frozenset[str]
    repeats: bool
    group: int


class TierRule(NamedTuple):
    """`context` ends at the tier's edge, and may start with the word's other edge."""

    tier: str
    context: Context
    score: float


@dataclass(frozen=True)
class PatternChange:
    """`template` holds segments and the numbers of groups. The rules come best first."""

    notation: str
    slots: tuple[Slot, ...]
    template: tuple[str | int, ...]
    rules: list[TierRule]

    def sources(self, output: Word, vowel_runs: Sequence[Word]) -> Iterator[Word]:
        """Inputs that fit. Overwritten runs of vowels are taken from `vowel_runs`."""
        for groups in self._parses(output, self.template, {}):
            pieces: list[Sequence[Word]] = []
            for place, slot in enumerate(self.slots):
                if slot.group:
                    pieces.append([groups.pop(slot.group, ())])
                elif self.slots[place + 1 : place + 2] == (slot._replace(repeats=True),):
                    pieces.append(vowel_runs)
                elif not slot.repeats:
                    pieces.append([(segment,) for segment in sorted(slot.segments)])
            yield from (sum(chosen, ()) for chosen in product(*pieces))

    def _parses(
        self, rest: Word, template: tuple[str | int, ...], groups: dict[int, Word]
    ) -> Iterator[dict[int, Word]]:
        if not template:
            if not rest:
                yield dict(groups)
            return
        part, later = template[0], template[1:]
        if isinstance(part, int) and part not in groups:
            slots = [slot for slot in self.slots if slot.group == part]
            for size in range(len(rest) + 1):
                if _fits(rest[:size], slots):
                    yield from self._parses(rest[size:], later, groups | {part: rest[:size]})
            return
        known = groups[part] if isinstance(part, int) else (part,)
        if rest[: len(known)] == known:
            yield from self._parses(rest[len(known) :], later, groups)


def viable(slots: Sequence[Slot], segment: str | None, after: frozenset[int]) -> frozenset[int]:
    """The places among the slots from which the rest of a word can be read to the end.

    The rest is a segment and then something viable from the places `after`, or else nothing.
    """
    places = {len(slots)} if segment is None else set()
    for place, slot in reversed(list(enumerate(slots))):
        reads = segment in slot.segments and place + (not slot.repeats) in after
        if reads or (slot.repeats and place + 1 in places):
            places.add(place)
    return frozenset(places)


def _fits(word: Word, slots: Sequence[Slot]) -> bool:
    places: frozenset[int] = frozenset()
    for segment in (None, *reversed(word)):
        places = viable(slots, segment, places)
    return 0 in places


class StoredPatterns(StoredRules):
    """`vowel_runs` has each vowel alone, and then the longer runs of the lexicon's inputs."""

    def __init__(self, connection: Connection, further: Iterable[str]) -> None:
        super().__init__(connection, further)
        vowels, runs = first_row(connection, resources.read_sql("extended/commands/vowels"))
        self.vowels = self._any_segment.intersection(vowels)
        self.vowel_runs: list[Word] = [(vowel,) for vowel in sorted(self.vowels)]
        self.vowel_runs += [self._decode(run) for run in runs if len(run) > 1]
        self._kinds = {
            "X": self._any_segment,
            "V": self.vowels,
            "C": self._any_segment - self.vowels,
        }

    def changes(self, mapping_id: int, attributes: Sequence[str]) -> list[PatternChange]:
        statement = resources.read_sql("extended/commands/mapping_rules")
        parameters = {"mapping_id": mapping_id, "pairs": list(attributes)}
        rows = self._connection.execute(statement, parameters).fetchall()
        return [
            PatternChange(
                notation,
                tuple(self._slots(pattern)),
                tuple(
                    int(group) if group else self._symbols[code]
                    for group, code in re.findall(r"\\([1-9])|(.)", template)
                ),
                [self._rule(**rule) for rule in rules],
            )
            for pattern, template, notation, rules in rows
        ]

    def proposer(self, mapping_id: int, attributes: Sequence[str]) -> Proposer:
        changes = self.changes(mapping_id, attributes)
        return partial(_inputs, changes=changes, vowel_runs=self.vowel_runs)

    def _slots(self, pattern: str) -> Iterator[Slot]:
        for place, code in enumerate(pattern):
            opened = pattern.count("(", 0, place)
            group = opened if opened > pattern.count(")", 0, place) else 0
            if code not in "()":
                yield Slot(self._members(pattern[place - (code == "+")]), code in "X+", group)

    def _rule(self, tier: str, literals: str, class_id: int, score: float) -> TierRule:
        if class_id:
            return TierRule(tier, (self._classes[class_id][1],), score)
        return TierRule(tier, tuple(map(self._members, literals)), score)

    def _members(self, code: str) -> frozenset[str]:
        return self._kinds[code] if code in self._kinds else frozenset(self._decode(code))


def _inputs(
    outputs: Language, changes: Sequence[PatternChange], vowel_runs: Sequence[Word]
) -> tuple[set[Word], int | None]:
    """A change that overwrites vowels can have too many inputs, as any may have been there."""
    inputs: set[Word] = set()
    missing: list[int] = []
    for change in changes:
        found = (word for output in outputs.words() for word in change.sources(output, vowel_runs))
        words = sorted(islice(found, 100 * MOST_PATTERN_INPUTS), key=len)
        inputs.update(words[:MOST_PATTERN_INPUTS])
        missing += map(len, words[MOST_PATTERN_INPUTS:])
    return inputs, min(missing, default=None)
