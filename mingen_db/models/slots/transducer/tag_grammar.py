"""What remains of a grammar once the tag is fixed, and its best derivations by Viterbi."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mingen_db import resources
from mingen_db.models.slots.arrays import Flags
from mingen_db.models.slots.transducer.patterns import States
from mingen_db.store.connections import Connection

# Whole hundredths, with a column for each choice of the tag.
Weights: TypeAlias = NDArray[np.float32]
# The columns of some morphs, from the stem outwards, such as those of ler and de in "evlerde".
Chain = tuple[int, ...]


class Choice(NamedTuple):
    """A row of the table `choices`, with its column in `Weights`."""

    column: int
    choice_id: int
    kind: str
    side: str
    position: int | None
    focus: str
    text: str
    # The environments that license a change, such as `after:s`. One must hold for it to apply.
    licences: list[str]


class TagGrammar:
    """The tag settles which conditions hold, so a weight now depends only on its environment."""

    def __init__(
        self, connection: Connection, name: str, mapping_id: int | None, attributes: Sequence[str]
    ) -> None:
        def ask(query: str, **parameters: object) -> list[tuple[Any, ...]]:
            sql = resources.read_sql(f"slots/commands/{query}")
            return connection.execute(sql, parameters).fetchall()

        ((features, conditions, sharpness),) = ask(
            "fst_tag", name=name, mapping_id=mapping_id, attributes=list(attributes)
        )
        self.inverse_temperature = float(sharpness)
        rows = ask("fst_choices", features=features)
        self.choices = [Choice(column, *row) for column, row in enumerate(rows)]
        self.by_id = {choice.choice_id: choice for choice in self.choices}
        weights: dict[str, Weights] = defaultdict(self.zeros)
        for environment, choice_id, weight in ask(
            "fst_weights", conditions=conditions, choice_ids=list(self.by_id)
        ):
            weights[environment][self.by_id[choice_id].column] = weight
        self.weights = dict(weights)
        self.pairs = set(connection.execute("FROM _store.choice_pairs").fetchall())
        links = connection.execute("SELECT choice_id, next_id, weight FROM _store.morph_links")
        self._links = {(first, second): weight for first, second, weight in links.fetchall()}

    def zeros(self) -> Weights:
        return np.zeros(len(self.choices), np.float32)

    def summed(self, environments: Iterable[str]) -> Weights:
        return sum((self.weights[e] for e in environments if e in self.weights), self.zeros())

    def between(self, site: Choice, onward: Choice) -> float:
        """The weight of one cut or change coming next after another."""
        return float(self.summed([f"change:{site.choice_id}"])[onward.column])

    def best_affixes(
        self, cut: Choice, words: Weights, word_of: States, edges: Weights
    ) -> tuple[list[float], list[Chain]]:
        """Viterbi over the slots outside a cut, for many stems at once.

        `edges` has a row for each stem, with the weights that it gives the morph next to it.
        `words` has the weights that a whole lemma gives every choice, and `word_of` names each
        stem's row there. Each stem gets the harmony of the cut with its best morphs, and those
        morphs. The earlier morph wins a tie.
        """
        nodes = [c for c in self.choices if c.side == cut.side and c.kind in ("morph", "stop")]
        columns = [node.column for node in nodes]
        stop = len(nodes) - 1
        # For each word and morph: the best harmony from there outwards, and the next morph in that.
        best = words[:, columns]
        backpointers = np.full(best.shape, stop)
        for place in reversed(range(stop)):
            onward = best + np.array([self._link(nodes[place], n) for n in nodes], np.float32)
            backpointers[:, place] = onward.argmax(axis=1)
            best[:, place] += onward.max(axis=1)
        first = best[word_of] + edges[:, columns]
        barred = [n.position == 0 and (cut.choice_id, n.choice_id) not in self.pairs for n in nodes]
        first[:, barred] = -np.inf
        chains = []
        for word, place in zip(word_of.tolist(), first.argmax(axis=1).tolist(), strict=True):
            chain = []
            while place != stop:
                chain.append(columns[place])
                place = backpointers.item(word, place)
            chains.append(tuple(chain))
        return (first.max(axis=1) + words[word_of, cut.column]).tolist(), chains

    def harmonies(self, cut: Choice, chain: Chain, words: Weights, edges: Weights) -> Weights:
        """The harmony of a cut with these morphs, for each row of `words` and of `edges`."""
        stop = next(c for c in self.choices if c.side == cut.side and c.kind == "stop")
        columns = [*chain, stop.column]
        links = sum(self._link(self.choices[a], self.choices[b]) for a, b in pairwise(columns))
        total: Weights = words[:, [cut.column, *columns]].sum(axis=1) + edges[:, columns[0]] + links
        return total

    def _link(self, inner: Choice, outer: Choice) -> float:
        first, second = (inner, outer) if inner.side == "suffix" else (outer, inner)
        return float(self._links.get((first.choice_id, second.choice_id), -np.inf))


class _Site(NamedTuple):
    """A place in a lemma where a cut or a change can apply."""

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


class ListedLemmas:
    """The lemmas for which the transducer has one exact path each. This serves for every tag."""

    def __init__(self, connection: Connection, lemmas: Sequence[str]) -> None:
        sql = resources.read_sql("slots/commands/fst_sites")
        rows = connection.execute(sql, {"lemmas": list(lemmas)}).fetchall()
        self._sites = {site.node_id: site for site in map(_Site._make, rows)}
        self._words = {site.lemma: site.word_environments for site in self._sites.values()}
        # The sites of each choice, and which of those have each environment.
        self._by_choice: dict[int, list[_Site]] = defaultdict(list)
        self._having: dict[tuple[int, str], list[int]] = defaultdict(list)
        for site in self._sites.values():
            sites = self._by_choice[site.choice_id]
            for environment in site.word_environments + site.own_environments:
                self._having[site.choice_id, environment].append(len(sites))
            sites.append(site)

    def sites_having(self, choice: Choice, environment: str) -> Flags:
        """For each site of a cut or a change, whether the environment holds there."""
        flags = np.zeros(len(self._by_choice.get(choice.choice_id, ())), np.bool_)
        flags[self._having.get((choice.choice_id, environment), [])] = True
        return flags

    def best(self, tag: TagGrammar) -> dict[str, Derivation]:
        """Each lemma's best derivation, by Viterbi over its sites from right to left."""
        weighed = self._weigh(tag)
        # For each site, the best way from there to the end of the word.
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

    def _weigh(self, tag: TagGrammar) -> dict[int, tuple[float, Chain]]:
        """Each site's weight, which for a cut includes its best morphs."""
        words = {lemma: tag.summed(own) for lemma, own in self._words.items()}
        weighed: dict[int, tuple[float, Chain]] = {}
        for choice_id, sites in self._by_choice.items():
            choice = tag.by_id[choice_id]
            whole = np.array([words[site.lemma] for site in sites])
            own = np.array([tag.summed(site.own_environments) for site in sites])
            chains: list[Chain]
            if choice.kind == "cut":
                weights, chains = tag.best_affixes(choice, whole, np.arange(len(sites)), own)
            else:
                weights, chains = (whole + own)[:, choice.column].tolist(), [()] * len(sites)
            for site, weight, chain in zip(sites, weights, chains, strict=True):
                weighed[site.node_id] = weight, chain
        return weighed
