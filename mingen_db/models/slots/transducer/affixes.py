"""The best morphs to put outside a cut, for many words at once."""

from itertools import pairwise

import numpy as np

from mingen_db.models.slots.transducer.tag_weights import Choice, TagWeights, Weights
from mingen_db.models.slots.transducer.trackers import States

# The columns of some morphs, from the stem outwards.
Chain = tuple[int, ...]


def best_affixes(
    tag: TagWeights, cut: Choice, words: Weights, word_of: States, edges: Weights
) -> tuple[list[float], list[Chain]]:
    """For each row of `edges`, the harmony of the cut with its best morphs, and those morphs.

    `edges` has the weights that a stem gives the first morph, and `words` those that a whole lemma
    gives every choice. `word_of` names each stem's row of `words`. The earlier morph wins a tie.
    """
    nodes = [c for c in tag.choices if c.side == cut.side and c.kind in ("morph", "stop")]
    columns = [node.column for node in nodes]
    stop = len(nodes) - 1
    prospects = words[:, columns]
    following = np.full(prospects.shape, stop)
    for place in reversed(range(stop)):
        onward = prospects + np.array([_link(tag, nodes[place], n) for n in nodes], np.float32)
        following[:, place] = onward.argmax(axis=1)
        prospects[:, place] += onward.max(axis=1)
    first = prospects[word_of] + edges[:, columns]
    is_barred = [n.position == 0 and (cut.choice_id, n.choice_id) not in tag.pairs for n in nodes]
    first[:, is_barred] = -np.inf
    chains = []
    for word, place in zip(word_of.tolist(), first.argmax(axis=1).tolist(), strict=True):
        chain = []
        while place != stop:
            chain.append(columns[place])
            place = following.item(word, place)
        chains.append(tuple(chain))
    return (first.max(axis=1) + words[word_of, cut.column]).tolist(), chains


def harmonies(
    tag: TagWeights, cut: Choice, chain: Chain, words: Weights, edges: Weights
) -> Weights:
    """The harmony of a cut with these morphs, for each row of `words` and of `edges`."""
    stop = next(c for c in tag.choices if c.side == cut.side and c.kind == "stop")
    columns = [*chain, stop.column]
    links = sum(_link(tag, tag.choices[a], tag.choices[b]) for a, b in pairwise(columns))
    total: Weights = words[:, [cut.column, *columns]].sum(axis=1) + edges[:, columns[0]] + links
    return total


def _link(tag: TagWeights, inner: Choice, outer: Choice) -> float:
    first, second = (inner, outer) if inner.side == "suffix" else (outer, inner)
    return float(tag.links.get((first.choice_id, second.choice_id), -np.inf))
