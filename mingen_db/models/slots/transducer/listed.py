"""The best derivations of listed lemmas, for which no weight is left out."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mingen_db import resources
from mingen_db.models.slots.transducer.affixes import Chain, best_affixes
from mingen_db.models.slots.transducer.tag_weights import Choice, TagWeights
from mingen_db.models.slots.transducer.trackers import Truths
from mingen_db.store.connections import Connection


class Site(NamedTuple):
    lemma: str
    node_id: int
    choice_id: int
    start: int
    stop: int
    word_environments: list[str]
    own_environments: list[str]
    next_nodes: list[int]


class Derivation(NamedTuple):
    harmony: float
    output: str
    columns: tuple[int, ...]


class Listed:
    def __init__(self, connection: Connection, lemmas: Sequence[str]) -> None:
        sql = resources.read_sql("slots/commands/fst_sites")
        rows = connection.execute(sql, {"lemmas": list(lemmas)}).fetchall()
        self._sites = {site.node_id: site for site in map(Site._make, rows)}
        self._words = {site.lemma: site.word_environments for site in self._sites.values()}
        self._places: dict[int, list[Site]] = defaultdict(list)
        self._offers: dict[tuple[int, str], list[int]] = defaultdict(list)
        for site in self._sites.values():
            places = self._places[site.choice_id]
            for environment in site.word_environments + site.own_environments:
                self._offers[site.choice_id, environment].append(len(places))
            places.append(site)

    def offering(self, site: Choice, environment: str) -> Truths:
        """For each place where a cut or a change can apply, whether it has an environment."""
        truths = np.zeros(len(self._places.get(site.choice_id, ())), np.bool_)
        truths[self._offers.get((site.choice_id, environment), [])] = True
        return truths

    def best(self, tag: TagWeights) -> dict[str, Derivation]:
        """Goes from the right, and finds for each site the best way from there to the end."""
        weighed = self._weigh(tag)
        rests: dict[int, Derivation] = {}
        best: dict[str, Derivation] = {}
        for site in reversed(self._sites.values()):
            choice, (weight, chain) = tag.by_id[site.choice_id], weighed[site.node_id]
            morphs = [tag.choices[column].text for column in chain]
            text = choice.text + "".join(morphs[::-1] if choice.side == "prefix" else morphs)
            own = Derivation(weight, text, (choice.column, *chain))
            ways = [own] if choice.side == "suffix" else []
            for onward in (self._sites[node] for node in site.next_nodes if node in rests):
                rest = rests[onward.node_id]
                harmony = weight + tag.between(choice, tag.by_id[onward.choice_id]) + rest.harmony
                output = text + site.lemma[site.stop : onward.start] + rest.output
                ways.append(Derivation(harmony, output, own.columns + rest.columns))
            if ways:
                way = rests[site.node_id] = max(reversed(ways), key=lambda way: way.harmony)
                if choice.side == "prefix" and way.harmony >= best.get(site.lemma, way).harmony:
                    best[site.lemma] = way
        return best

    def _weigh(self, tag: TagWeights) -> dict[int, tuple[float, Chain]]:
        """Each site's weight, which for a cut includes its best morphs."""
        words = {lemma: tag.summed(own) for lemma, own in self._words.items()}
        weighed: dict[int, tuple[float, Chain]] = {}
        for choice_id, sites in self._places.items():
            choice = tag.by_id[choice_id]
            whole = np.array([words[site.lemma] for site in sites])
            own = np.array([tag.summed(site.own_environments) for site in sites])
            chains: list[Chain]
            if choice.kind == "cut":
                weights, chains = best_affixes(tag, choice, whole, np.arange(len(sites)), own)
            else:
                weights, chains = (whole + own)[:, choice.column].tolist(), [()] * len(sites)
            for site, weight, chain in zip(sites, weights, chains, strict=True):
                weighed[site.node_id] = weight, chain
        return weighed
