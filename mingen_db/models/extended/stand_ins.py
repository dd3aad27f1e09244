"""The extended model's guesses: a mapping may stand in for a tag that the lexicon lacks, and a
rule with no hits may give an output."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import prod
from typing import NamedTuple

from mingen_db import resources
from mingen_db.engine.asking import (
    NO_MAPPING,
    Asked,
    Asker,
    Prediction,
    choose_mappings,
    unanswered,
)
from mingen_db.engine.requests import Request
from mingen_db.messages import once
from mingen_db.readers.tags import Feature, features_of
from mingen_db.store.connections import Connection


class StandIn(NamedTuple):
    mapping: str
    # The chance that the tag is inflected as this mapping is.
    trust: float


class GuessingAsker(Asker):
    def ask(self, requests: Sequence[Request], mapping: str | None) -> Asked:
        wanted = choose_mappings(self.known, requests, mapping)
        lacking = {str(r.mapping) for r, n in zip(requests, wanted, strict=True) if n == NO_MAPPING}
        self._stand_ins = _stand_ins(self.connection, sorted(lacking)) if lacking else {}
        standing = {tag: self.known[own.mapping] for tag, own in self._stand_ins.items()}
        wanted = [standing.get(str(r.mapping), n) for r, n in zip(requests, wanted, strict=True)]
        strays = [r for r, found in zip(requests, wanted, strict=True) if found == NO_MAPPING]
        return Asked(requests, wanted, _guess_warnings(self._stand_ins) + unanswered(strays))

    def review(self, asked: Asked, predictions: list[list[Prediction]]) -> list[str]:
        unsupported = []
        for request, rows in zip(asked.requests, predictions, strict=True):
            if (tag := request.mapping) in self._stand_ins:
                rows[:] = [_guessed(row, tag, self._stand_ins[tag].trust) for row in rows]
            if any(row.hits == 0 and row.probability == 1 for row in rows):
                unsupported.append(request)
        if not unsupported:
            return []
        return [
            f"Only a rule with no hits covers {len(unsupported):,} of these words, first "
            f"{unsupported[0].describe()}. Its output has probability 1 for want of a rival: "
            "go by the score."
        ]


def _guessed(row: Prediction, tag: str, trust: float) -> Prediction:
    """The stand-in's lexemes attest nothing about this tag."""
    score, probability = row.score * trust, row.probability * trust
    return row._replace(mapping=tag, score=score, probability=probability, attested=False)


def _guess_warnings(stand_ins: Mapping[str, StandIn]) -> list[str]:
    warnings = {
        f"{tag} (as in {name})": (
            f"The grammar has no mapping {tag}, so its words are inflected as in {name}. That is a "
            f"guess, so their scores and probabilities are multiplied by {trust:.2g}."
        )
        for tag, (name, trust) in stand_ins.items()
    }
    return once(warnings, "mapping")


def _stand_ins(connection: Connection, tags: Iterable[str]) -> dict[str, StandIn]:
    """A tag has a stand-in if it has the features that all the tags of a group of several have.

    That is the mapping, grouped or not, that shares most features with it. A tie goes to such a
    group, and then to the mapping with most lexemes.
    """
    group_of = dict(connection.execute(resources.read_sql("extended/commands/tags")).fetchall())
    groups: dict[int, list[frozenset[Feature]]] = defaultdict(list)
    for name, group in group_of.items():
        groups[group].append(features_of(name))
    common = {group: frozenset.intersection(*own) for group, own in groups.items() if len(own) > 1}
    chosen = {}
    for tag in tags:
        asked = features_of(tag)
        if fitting := {group for group, shared in common.items() if shared and shared <= asked}:
            nearness = {
                name: (len(features_of(name) & asked), group in fitting)
                for name, group in group_of.items()
            }
            nearest = max(nearness, key=nearness.__getitem__)
            chosen[tag] = StandIn(nearest, _trust(asked, nearest, group_of))
    return chosen


def _trust(asked: frozenset[Feature], stand_in: str, group_of: Mapping[str, int]) -> float:
    """The stand-in is right only if the features that it lacks change nothing.

    For each, that chance is the share of the tags with it that are in the stand-in's group, by the
    rule of succession. If the one dative is in another group, it is 1/3. It is never above a half,
    as no form of this tag was seen.
    """
    having: Counter[Feature] = Counter()
    alike: Counter[Feature] = Counter()
    for name, group in group_of.items():
        having.update(features_of(name))
        if group == group_of[stand_in]:
            alike.update(features_of(name))
    lacking = sorted(asked - features_of(stand_in))
    return min(0.5, prod((alike[own] + 1) / (having[own] + 2) for own in lacking))
