"""The step `fit`: a first fit without the held-out pairs, calibration on those, and a last fit.

Calibration is temperature scaling. With β for the inverse temperature, which the file stores as
`sharpness`, a derivation's probability is

    trust × exp(β × harmony) ÷ the sum of exp(β × harmony) over all the word's derivations.

1 − trust is the probability that no derivation spells the right form.
"""

from collections import Counter
from collections.abc import Mapping

import numpy as np
from scipy import sparse
from threadpoolctl import threadpool_limits

from mingen_db import resources
from mingen_db.engine.steps import Columns
from mingen_db.models.slots.arrays import Flags, Floats, Table
from mingen_db.models.slots.fitting.batches import Batch, LatticeValues
from mingen_db.models.slots.fitting.corpus import Corpus
from mingen_db.models.slots.fitting.forward_backward import ForwardBackward
from mingen_db.models.slots.fitting.optimizer import ProximalAdam
from mingen_db.store.connections import Connection

# A lexicon with more pairs than the first of these is fitted in mini-batches of the second.
_WHOLE_LEXICON, _BATCH = 1200, 700
_FIRST_STEPS, _LAST_STEPS = 20, 46
# The last fit makes at least this many passes over the batches.
_EPOCHS = 4
# Adam moves every weight by about the learning rate, so a word's harmony moves in proportion to
# its contexts. Where words have more of them than usual, the rate is lowered to match.
_RATE, _USUAL_CONTEXTS = 0.2, 100
# Smaller weights are dropped. With mini-batches, an idle one never comes to rest at exactly 0.
_LEAST_WEIGHT = 0.03

# The grid for calibration. Each β is twice the one two places before it, and the last two serve
# only for that: the Brier score needs squared probabilities, and exp(β × h)² is exp(2β × h).
_INVERSE_TEMPERATURES = 2 ** (np.arange(-4, 3) / 2)
_TRUSTS = np.arange(1, 21)[:, None] / 20
# β and the trust are drawn towards these values, as strongly as by this many held-out pairs.
# Otherwise a few hard tags would flatten the probabilities of every unseen one.
_PRIOR, _PRIOR_PAIRS = (0.71, 1.0), 10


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
        "sharpness": [[inverse_temperature for inverse_temperature, _ in calibrated]],
        "trust": [[trust for _, trust in calibrated]],
    }


def _fit(tables: Mapping[str, Table]) -> tuple[sparse.coo_array, list[tuple[float, float]]]:
    corpus, is_held = Corpus(tables), tables["words"]["is_held_out"]
    if is_held.all():
        is_held = ~is_held
    words, fitted = len(is_held), np.flatnonzero(~is_held)
    held = [Batch(corpus, np.flatnonzero(is_held))] if is_held.any() else []
    if words <= _WHOLE_LEXICON:
        first, last = [Batch(corpus, fitted)], [Batch(corpus, np.arange(words))]
    else:
        first = [Batch(corpus, part) for part in np.array_split(fitted, len(fitted) // _BATCH + 1)]
        last = held + first
    optimizer = _optimizer(corpus, last, tables)
    optimizer.run(first, max(_FIRST_STEPS, len(first)), is_first=True)
    calibrated = [_PRIOR, _PRIOR]
    if held:
        is_known = np.zeros(corpus.inventory.size, bool)
        is_known[np.concatenate(tables["words"]["chosen"][~is_held])] = True
        is_known[[corpus.inventory.ids[s.name, "", "", ""] for s in corpus.inventory.sides]] = True
        calibration = _Calibration(held[0], optimizer.by_choice, is_known)
        copies = tables["words"]["copies"][is_held]
        sample_weights = _held_out_weights(corpus.tags, is_held)
        calibrated = [calibration.best(own * copies / copies.mean()) for own in sample_weights]
    optimizer.run(last, max(_LAST_STEPS, _EPOCHS * len(last)), is_first=False)
    return optimizer.weights.tocoo(), calibrated


def _optimizer(corpus: Corpus, batches: list[Batch], tables: Mapping[str, Table]) -> ProximalAdam:
    """Only the log-linear features that some pair's segmentation has get a weight.

    So do those such as "any PL suffix" wherever the tag has PL, even if the slot stays empty.
    Their negative weights are how the model learns to leave it so.
    """
    inventory, counts = corpus.inventory, []
    for batch in batches:
        chosen = batch.add_gold(batch.zeros(), batch.is_chosen.astype(float))
        offered = batch.zeros()
        for side in batch.sides:
            for words, (_, slot) in zip(side.having, side.choices.slots, strict=True):
                offered.morphs[words, side.choices.first + slot.start] = 1
        counts.append(batch.feature_counts(chosen, inventory.traits))
        counts.append(batch.feature_counts(offered, inventory.slot_traits()))
    seen = sum(counts[1:], counts[0]).tocsc().tocoo()
    scale = inventory.scales(tables["weight_kinds"], tables["contexts"], seen.row, seen.col)
    kept = scale > 0
    priors = tables["priors"]
    values = priors["weight"].astype(np.float32), (priors["context_id"], priors["trait_id"])
    rate = _RATE * min(1, _USUAL_CONTEXTS / corpus.contexts_a_word)
    prior = sparse.csr_array(values, seen.shape)
    features = seen.row[kept], seen.col[kept]
    return ProximalAdam(features, scale[kept], prior, inventory.traits, rate)


def _held_out_weights(tags: list[tuple[str, ...]], is_held: Flags) -> list[np.ndarray]:
    """What each held-out pair counts for in calibrating unseen tags, and then seen ones.

    A pair counts for nothing if no fitted pair has one of its features, as prediction lowers the
    trust for that separately. The errors within one unseen tag are correlated, so its n pairs count
    for √n together.
    """
    fitted = {tag for tag, held in zip(tags, is_held, strict=True) if not held}
    known = {feature for tag in fitted for feature in tag}
    own = [tag for tag, held in zip(tags, is_held, strict=True) if held]
    pairs = Counter(own)
    unseen = [(tag not in fitted and known.issuperset(tag)) * pairs[tag] ** -0.5 for tag in own]
    return [np.array(unseen), np.array([tag in fitted for tag in own], float)]


class _Calibration:
    """The held-out pairs' probabilities at each inverse temperature.

    `is_known` marks the choices that the fitted pairs have. The others are barred, since a new word
    could not use a morph that only its own form shows.
    """

    def __init__(self, batch: Batch, by_choice: sparse.csr_array, is_known: Flags) -> None:
        scores = batch.scores(by_choice)
        scores.morphs[:, ~is_known] = -np.inf
        scores.sites[~is_known[batch.site_choice]] = -np.inf
        harmony = batch.gold_harmonies(scores)
        partitions, gold = [], []
        for beta in _INVERSE_TEMPERATURES:
            morphs, sites, links, *affixes = (array * float(beta) for array in scores.arrays())
            scaled = LatticeValues(morphs, sites, links, affixes)
            partitions.append(ForwardBackward(batch, scaled).partition)
            gold.append(np.bincount(batch.gold_word, np.exp(beta * harmony)))
        of_all, of_gold = np.array(partitions), np.array(gold)
        # A row for each β, and a column for each word. The first has the probability of the right
        # form, and the second the sum of the squared probabilities of the wrong derivations.
        self._right = of_gold[:-2] / of_all[:-2]
        self._wrong = (of_all[2:] - of_gold[2:]) / of_all[:-2] / of_all[:-2]

    def best(self, sample_weight: Floats) -> tuple[float, float]:
        """The inverse temperature and the trust that give the least Brier score."""
        right = self._right @ sample_weight
        squares = (self._right**2 + self._wrong) @ sample_weight
        distance = np.log(_INVERSE_TEMPERATURES[:-2] / _PRIOR[0]) ** 2 + (_TRUSTS - _PRIOR[1]) ** 2
        error = _TRUSTS**2 * squares - 2 * _TRUSTS * right + _PRIOR_PAIRS * distance
        row, column = np.unravel_index(error.round(6).argmin(), error.shape)
        return round(float(_INVERSE_TEMPERATURES[column]), 2), float(_TRUSTS[row, 0])
