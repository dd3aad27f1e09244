"""The step `fit`: a first fit without the held-out pairs, calibration on those, and a last fit."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
from scipy import sparse
from threadpoolctl import threadpool_limits

from mingen_db import resources
from mingen_db.engine.steps import Columns
from mingen_db.models.slots.alignments import from_text
from mingen_db.models.slots.arrays import Flags, Table
from mingen_db.models.slots.fitting.batches import Batch, Corpus
from mingen_db.models.slots.fitting.calibration import USUAL, Calibration
from mingen_db.models.slots.fitting.derivations import Deriver
from mingen_db.models.slots.fitting.descent import Descent
from mingen_db.models.slots.fitting.inventory import Inventory
from mingen_db.store.connections import Connection

# A lexicon with more pairs than this is fitted a batch at a time.
_WHOLE_LEXICON, _BATCH = 1200, 700
_FIRST_STEPS, _LAST_STEPS = 20, 46
# How often the last fit goes through the batches at least.
_ROUNDS = 4
# A step moves every weight by about the rate, so the more contexts a word has, the lower it is.
_RATE, _USUAL_CONTEXTS = 0.2, 100
# A batch's weights never come to rest at exactly 0.
_LEAST_WEIGHT = 0.03


def fit(connection: Connection) -> Columns:
    """One row, of lists. The sharpness and the trust are for unseen tags, then for seen ones."""
    queries = resources.sql_files("slots/fit")
    tables = {n: connection.execute(resources.read_sql(q)).fetchnumpy() for n, q in queries.items()}
    # Threads make small products slower, and would let the last digits depend on the cores.
    with threadpool_limits(1):
        weights, calibrated = _fit(tables)
    kept = np.abs(weights.data) >= _LEAST_WEIGHT
    return {
        "context_ids": [(weights.row[kept] + 1).tolist()],
        "trait_ids": [(weights.col[kept] + 1).tolist()],
        "weights": [np.rint(weights.data[kept] * 100).astype(int).tolist()],
        "sharpness": [[sharpness for sharpness, _ in calibrated]],
        "trust": [[trust for _, trust in calibrated]],
    }


def _fit(tables: Mapping[str, Table]) -> tuple[sparse.coo_array, list[tuple[float, float]]]:
    corpus, is_held = _corpus(tables), tables["words"]["is_held_out"]
    if is_held.all():
        is_held = ~is_held
    words, fitted = len(is_held), np.flatnonzero(~is_held)
    held = [Batch(corpus, np.flatnonzero(is_held))] if is_held.any() else []
    if words <= _WHOLE_LEXICON:
        first, last = [Batch(corpus, fitted)], [Batch(corpus, np.arange(words))]
    else:
        first = [Batch(corpus, part) for part in np.array_split(fitted, len(fitted) // _BATCH + 1)]
        last = held + first
    descent = _descent(corpus, last, tables)
    descent.run(first, max(_FIRST_STEPS, len(first)), is_first=True)
    calibrated = [USUAL, USUAL]
    if held:
        is_known = np.zeros(corpus.inventory.size, bool)
        is_known[np.concatenate(tables["words"]["chosen"][~is_held])] = True
        is_known[[corpus.inventory.ids[s.name, "", "", ""] for s in corpus.inventory.sides]] = True
        calibration = Calibration(held[0], descent.by_choice, is_known)
        copies = tables["words"]["copies"][is_held]
        importances = _importances(corpus.features, is_held)
        calibrated = [calibration.best(own * copies / copies.mean()) for own in importances]
    descent.run(last, max(_LAST_STEPS, _ROUNDS * len(last)), is_first=False)
    return descent.weights.tocoo(), calibrated


def _corpus(tables: Mapping[str, Table]) -> Corpus:
    inventory = Inventory(tables["choices"], tables["choice_pairs"], tables["choice_traits"])
    words, sites, links = tables["words"], tables["sites"], tables["links"]
    corpus = Corpus(
        inventory, [tuple(own) for own in words["features"]], words["copies"], sites, links
    )
    corpus.set_contexts(tables["context_uses"], len(tables["contexts"]["condition_kind"]))
    deriver = Deriver(inventory, sites, links)
    rows = zip(words["lemma"], words["alignments"], corpus.features, words["chosen"], strict=True)
    corpus.derivations = [
        deriver.derivations(n, lemma, from_text(alignments), features, frozenset(chosen.tolist()))
        for n, (lemma, alignments, features, chosen) in enumerate(rows)
    ]
    return corpus


def _descent(corpus: Corpus, batches: list[Batch], tables: Mapping[str, Table]) -> Descent:
    """There is a weight for each context and trait that some pair has together, and for each
    context in which a slot is empty."""
    inventory, together = corpus.inventory, []
    for batch in batches:
        chosen = batch.add_right(batch.zeros(), batch.is_chosen.astype(float))
        offered = batch.zeros()
        for edge in batch.edges:
            for words, (_, slot) in zip(edge.having, edge.side.slots, strict=True):
                offered.morphs[words, edge.side.first + slot.start] = 1
        together.append(batch.by_context(chosen, inventory.traits))
        together.append(batch.by_context(offered, inventory.slot_traits()))
    cells = sum(together[1:], together[0]).tocsc().tocoo()
    scale = inventory.scales(tables["weight_kinds"], tables["contexts"], cells.row, cells.col)
    kept = scale > 0
    priors = tables["priors"]
    values = priors["weight"].astype(np.float32), (priors["context_id"], priors["trait_id"])
    rate = _RATE * min(1, _USUAL_CONTEXTS / corpus.contexts_a_word)
    prior = sparse.csr_array(values, cells.shape)
    return Descent((cells.row[kept], cells.col[kept]), scale[kept], prior, inventory.traits, rate)


def _importances(tags: list[tuple[str, ...]], is_held: Flags) -> list[np.ndarray]:
    """What each held-out pair says about unseen tags, and about seen ones.

    One with a feature that no fitted pair has says nothing, as such words are allowed for apart.
    The pairs of an unseen tag stand or fall together, so they count for less than their number.
    """
    fitted = {tag for tag, held in zip(tags, is_held, strict=True) if not held}
    known = {feature for tag in fitted for feature in tag}
    own = [tag for tag, held in zip(tags, is_held, strict=True) if held]
    pairs = Counter(own)
    unseen = [(tag not in fitted and known.issuperset(tag)) * pairs[tag] ** -0.5 for tag in own]
    return [np.array(unseen), np.array([tag in fitted for tag in own], float)]
