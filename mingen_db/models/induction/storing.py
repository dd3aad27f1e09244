"""Puts an induced grammar into a grammar file, and takes it out again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mingen_db.engine.loading import load_alphabet
from mingen_db.models.induction.corpus import Corpus
from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis
from mingen_db.models.induction.metrics import ExactMetric, Metric, metric_type
from mingen_db.models.induction.model import INDUCED
from mingen_db.models.induction.notation import Spelling, write_grammar, write_rule
from mingen_db.models.induction.parsing import Scored
from mingen_db.models.induction.rule_reader import read_rule
from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.transcription import Transcription
from mingen_db.store import definitions
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import insert, read_settings, save_settings


def save(
    connection: Connection,
    corpus: Corpus,
    metric: Metric,
    scored: Scored,
    settings: Mapping[str, str | None],
    searches: Sequence[bytes] = (),
) -> None:
    """Fills an empty grammar. Every word must have a derivation."""
    load_alphabet(connection, corpus.lexicon)
    save_settings(connection, corpus.lexicon.settings | dict(settings))
    _save_hypothesis(connection, metric, scored.hypothesis)
    decode, derivations = metric.alphabet.decode, scored.derivations
    parses: dict[str, Sequence[object]] = {
        "line": corpus.lines,
        "word": [list(decode(word)) for word in corpus.words],
        "morphemes": [[list(decode(m)) for _, m in derivation.path] for derivation in derivations],
        "bits": [derivation.bits for derivation in derivations],
    }
    insert(connection, "mdl_parses", parses)
    names = ("lexicon_bits", "rule_bits", "data_bits", "weighted_total")
    values = (*scored.bits, metric.total(scored.bits))
    insert(connection, "mdl_bits", {n: [value] for n, value in zip(names, values, strict=True)})
    states = [search.decode() for search in searches]
    insert(connection, "mdl_searches", {"restart": range(len(states)), "state": states})
    definitions.install(connection, INDUCED.sql_folder)


def clear(connection: Connection) -> None:
    """Removes all that `save` wrote, and leaves what a user added."""
    induced = ("mdl_states", "mdl_rules", "mdl_parses", "mdl_bits", "mdl_searches")
    for table in ("settings", "transcription", "segments", *induced):
        connection.execute(f"DELETE FROM _store.{table}")


def _save_hypothesis(connection: Connection, metric: Metric, hypothesis: Hypothesis) -> None:
    alphabet, hmm, rules = metric.alphabet, hypothesis.hmm, hypothesis.rules
    states: dict[str, Sequence[object]] = {
        "state_id": list(hmm.successors),
        "name": list(map(hypothesis.name, hmm.successors)),
        "successors": list(hmm.successors.values()),
        "emissions": [
            [list(alphabet.decode(morpheme)) for morpheme in hmm.emissions.get(state, ())]
            for state in hmm.successors
        ],
    }
    insert(connection, "mdl_states", states)
    ordered: dict[str, Sequence[object]] = {
        "position": range(1, len(rules) + 1),
        "notation": [write_rule(alphabet, rule, metric.notation) for rule in rules],
        "optional": [rule.optional for rule in rules],
    }
    insert(connection, "mdl_rules", ordered)


@dataclass(frozen=True)
class Induced:
    spelling: Spelling
    metric: Metric
    hypothesis: Hypothesis


def load_spelling(connection: Connection, *, exact: bool) -> Spelling:
    spaced, pattern, names, signed = first_row(
        connection,
        "SELECT spaced, pattern, feature_names, signed_features FROM _store.transcription",
    )
    segments = connection.execute(
        "SELECT symbol, feature_values FROM _store.segments WHERE NOT in_reserve"
    ).fetchall()
    vectors = {symbol: tuple(values) for symbol, values in segments}
    features = FeatureTable(tuple(names), vectors, signed)
    return metric_type(exact=exact).spelling(features, Transcription(spaced, pattern))


def stored_weights(settings: Mapping[str, str | None]) -> dict[str, float]:
    return {name: float(settings[f"{name}_weight"] or 1) for name in ("lexicon", "data")}


def load(connection: Connection) -> Induced:
    settings = read_settings(connection)
    exact = settings.get("metric") == ExactMetric.name
    spelling = load_spelling(connection, exact=exact)
    alphabet = spelling.alphabet
    weights = stored_weights(settings)
    word_boundary = settings.get("word_boundary") == "true"
    metric = metric_type(exact=exact)(alphabet, weights["data"], weights["lexicon"], word_boundary)
    hmm, state_names = Hmm({}, {}), {END: "end"}
    states = connection.execute("FROM _store.mdl_states ORDER BY state_id").fetchall()
    for state, name, successors, emissions in states:
        state_names[state], hmm.successors[state] = name, successors
        if state != START:
            hmm.emissions[state] = list(map(alphabet.encode, emissions))
    notations = connection.execute("SELECT notation FROM mdl_rules ORDER BY position").fetchall()
    rules = tuple(read_rule(alphabet, text, spelling.notation) for (text,) in notations)
    return Induced(spelling, metric, Hypothesis(hmm, rules, state_names))


def load_searches(connection: Connection) -> list[bytes]:
    states = connection.execute("SELECT state FROM _store.mdl_searches ORDER BY restart")
    return [state.encode() for (state,) in states.fetchall()]


def as_text(connection: Connection) -> str:
    """In the notation that `induce --grammar` reads."""
    induced = load(connection)
    return write_grammar(induced.spelling, induced.hypothesis)
