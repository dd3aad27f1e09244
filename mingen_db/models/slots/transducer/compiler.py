"""Makes a tag's transducer: the union of an exact path for each listed lemma, and of the composed
machines for all other words."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import pynini

from mingen_db import resources
from mingen_db.engine.asking import choose_mappings
from mingen_db.engine.requests import Request, find_mapping, mapping_ids, one_mapping, tags_like
from mingen_db.engine.transducers import (
    MappingTransducers,
    TransducerRequest,
    finished,
    symbol_table,
)
from mingen_db.errors import UsageError
from mingen_db.messages import counted, once
from mingen_db.models.slots.tags import check_tags
from mingen_db.models.slots.transducer.approximation import (
    Approximation,
    Predicate,
    ranked_predicates,
)
from mingen_db.models.slots.transducer.machines import (
    MOST_CHANGES,
    FstBuilder,
    compose,
    longest_series,
    prefix_machine,
    stem_machine,
    suffix_machine,
)
from mingen_db.models.slots.transducer.patterns import Alphabet
from mingen_db.models.slots.transducer.tag_grammar import Choice, ListedLemmas, TagGrammar, Weights
from mingen_db.readers.tags import WILDCARD
from mingen_db.store.connections import Connection

# A tag takes seconds, so more than these are written only if --mapping asks for them.
MOST_UNNAMED = 12

# A transducer stops growing at about this size. An arc takes 16 bytes.
ENOUGH_ARCS = 1_000_000
# The budget is the number of states that a matcher may have.
_FIRST_BUDGET, _LAST_BUDGET = 8, 32_768
# It grows by a factor between these, and stops if there is no room for the least.
_LEAST_GROWTH, _MOST_GROWTH = 1.4, 4.0


class TagTransducers(MappingTransducers):
    def __init__(self, connection: Connection, request: TransducerRequest) -> None:
        super().__init__(connection, request)
        self._compiler = _TagCompiler(connection, self.words, self.attributes)
        self._symbols = symbol_table(self._compiler.segments)

    def choose(self, request: TransducerRequest) -> list[str]:
        mapping = request.mapping
        if request.wants_one:
            mapping = mapping or one_mapping(self.connection, mapping)
        names, self.notes = _named_tags(self.connection, mapping)
        if request.wants_one and len(names) > 1:
            raise UsageError(f"{mapping} names {len(names):,} tags. Name one, or use export.")
        return names

    def compile(self, name: str) -> pynini.Fst:
        return finished(self._compiler.compile(name), self._symbols)

    def warnings(self) -> list[str]:
        return self.notes + self._compiler.warnings


def _named_tags(connection: Connection, mapping: str | None) -> tuple[list[str], list[str]]:
    """The tags that --mapping asks for, and warnings on features that the grammar lacks."""
    known = mapping_ids(connection)
    if mapping is None:
        if len(known) > MOST_UNNAMED:
            raise UsageError(
                f"The grammar has {len(known):,} tags, and each takes seconds. Name one, "
                f"as in --mapping '{next(iter(known))}', or several with {WILDCARD} for any "
                f"further features. --mapping '{WILDCARD}' writes them all."
            )
        return list(known), []
    if names := tags_like(known, mapping):
        return names, []
    if list(known) == ["default"]:
        find_mapping(known, mapping)
        return [mapping], []
    return [mapping], check_tags(connection, [Request("the transducer", mapping)])


class _TagCompiler:
    """Lists the lexicon's lemmas and `words`, which are given as segments."""

    def __init__(
        self, connection: Connection, words: Sequence[Sequence[str]], attributes: Sequence[str]
    ) -> None:
        self._connection, self._attributes = connection, attributes
        further = sorted({segment for word in words for segment in word})
        sql = resources.read_sql("slots/commands/fst_segments")
        rows = connection.execute(sql, {"further": further}).fetchall()
        codes = {symbol: code for symbol, code, _ in rows}
        self.segments: list[str] = list(codes)
        self._alphabet = Alphabet({code: is_vowel for _, code, is_vowel in rows})
        self._trailing = self._column("SELECT word FROM _store.trailing_words")
        forms = self._column("SELECT DISTINCT trim(input, '<>') FROM _store.lexemes")
        forms += ["".join(codes[segment] for segment in word) for word in words]
        lemmas = sorted({self._lemma(form) for form in forms} - {""})
        self._listed = ListedLemmas(connection, lemmas)
        letter = self._any_of(self._alphabet.labels)
        self._any_word = pynini.closure(letter, 1).optimize()
        self._unlisted = pynini.difference(self._any_word, self._any_of(lemmas)).optimize()
        self._inexact: dict[str, str] = {}

    @property
    def warnings(self) -> list[str]:
        """On all the tags compiled so far."""
        return once(self._inexact, "tag")

    def compile(self, name: str) -> pynini.Fst:
        (mapping_id,) = choose_mappings(mapping_ids(self._connection), [Request("", name)], None)
        tag = TagGrammar(self._connection, name, mapping_id, self._attributes)
        best, spell = self._listed.best(tag), self._alphabet.spell
        listed = FstBuilder()
        end = listed.state(is_final=True)
        for lemma, derivation in best.items():
            listed.path(0, spell(lemma), spell(derivation.output), end, derivation.harmony)
        columns = range(len(tag.choices))
        taken = np.array([[c in way.columns for c in columns] for way in best.values()], np.float32)
        others = _unlisted_transducer(tag, self._alphabet, self._unlisted, self._listed, taken)
        if omissions := others.omissions():
            self._inexact[name] = (
                f"The transducer for {name} is exact only for the lexicon's lemmas, its test forms "
                "and the words of --input. For other words its output and its weight may differ "
                f"from those of predict. To stay small, it leaves out {' and '.join(omissions)}."
            )
        fst = self._with_trailing_words(others.fst.union(listed.fst))
        # This multiplies every cost, since that is what a power does in the tropical semiring.
        return pynini.arcmap(fst, map_type="power", power=tag.inverse_temperature / 100)

    def _column(self, sql: str) -> list[str]:
        return [text for (text,) in self._connection.execute(sql).fetchall()]

    def _lemma(self, form: str) -> str:
        ends = (word for word in self._trailing if form.endswith(word) and form != word)
        return form.removesuffix(next(ends, ""))

    def _any_of(self, words: Iterable[str]) -> pynini.Fst:
        builder = FstBuilder()
        end = builder.state(is_final=True)
        for labels in map(self._alphabet.spell, words):
            builder.path(0, labels, labels, end)
        return builder.fst.optimize()

    def _with_trailing_words(self, fst: pynini.Fst) -> pynini.Fst:
        """Lets a trailing word such as Polish "się" pass unchanged.

        It is replaced by one label, so that `fst` cannot read it as part of the lemma, and is
        spelled out again afterwards.
        """
        if not self._trailing:
            return fst
        hiding, mark, showing = FstBuilder(2), FstBuilder(2), FstBuilder(2)
        for letter in self._alphabet.labels.values():
            hiding.arc(0, letter, letter, 0)
        for number, word in enumerate(map(self._alphabet.spell, self._trailing)):
            label = self._alphabet.label(number)
            hiding.path(0, word, [label], 1)
            mark.arc(0, label, label, 1)
            showing.path(0, [label], word, 1)
        for builder in (hiding, mark, showing):
            builder.fst.set_final(1)
        hiding.fst.set_final(0)
        showing.fst.set_final(0)
        trailed = (self._any_word + self._any_of(self._trailing)).optimize()
        allowed = pynini.difference(self._any_word, trailed) | (self._any_word + mark.fst)
        return compose(hiding.fst, allowed.optimize(), fst.concat(showing.fst))


class _Unlisted(NamedTuple):
    """The transducer for the words that are not listed, and how it falls short of the grammar."""

    fst: pynini.Fst
    predicates_left_out: list[Predicate]
    sites_left_out: list[Choice]
    # Whether the grammar allows a stem more changes than the transducer does.
    limits_changes: bool

    def omissions(self) -> list[str]:
        parts = []
        if environments := {predicate.environment for predicate in self.predicates_left_out}:
            kinds = sorted({environment.partition(":")[0] for environment in environments})
            parts.append(f"{counted(len(environments), 'environment')} ({', '.join(kinds)})")
        if sites := self.sites_left_out:
            parts.append(f"{counted(len(sites), 'stem change')} that no listed word takes")
        if self.limits_changes:
            parts.append(f"stems with more than {MOST_CHANGES} changes")
        return parts


def _unlisted_transducer(
    tag: TagGrammar, alphabet: Alphabet, lemmas: pynini.Fst, listed: ListedLemmas, taken: Weights
) -> _Unlisted:
    """Reads what `lemmas` accepts. `taken` is as for `ranked_predicates`.

    The cuts and changes that no listed lemma takes are included only if all else fits.
    """
    every = [choice for choice in tag.choices if choice.kind in ("cut", "change")]

    def without(unwanted: list[Choice]) -> _Unlisted:
        sites = [site for site in every if site not in unwanted]
        predicates = ranked_predicates(tag, alphabet, sites, listed, taken)
        fst, left_out = _grow(tag, alphabet, lemmas, sites, predicates)
        return _Unlisted(fst, left_out, unwanted, longest_series(tag, sites) > MOST_CHANGES)

    unused = [site for site in every if not taken[:, site.column].any()]
    # The empty cuts always stay, so that every word has an output.
    reduced = without([site for site in unused if site.focus or site.kind == "change"])
    if reduced.predicates_left_out or not reduced.sites_left_out:
        return reduced
    full = without([])
    return reduced if full.predicates_left_out else full


def _grow(
    tag: TagGrammar,
    alphabet: Alphabet,
    lemmas: pynini.Fst,
    sites: Sequence[Choice],
    predicates: Sequence[Predicate],
) -> tuple[pynini.Fst, list[Predicate]]:
    """Raises the budget until the transducer is exact or large enough. Also gives what it lacks.

    The size of a composition cannot be foreseen, so the transducer is built anew for each budget.
    """
    reader, writer = _spellers(alphabet, [*sites, *(c for c in tag.choices if c.kind == "morph")])
    budget, growth, before = float(_FIRST_BUDGET), _MOST_GROWTH, math.inf
    while True:
        grammar = Approximation(tag, alphabet, predicates, budget)
        machines = (stem_machine, prefix_machine, suffix_machine)
        weighed = compose(*(machine(grammar, sites) for machine in machines))
        fst = compose(lemmas, compose(reader, weighed, writer))
        # The size is taken to be a power of the budget. If the last step doubled the budget and
        # gave eight times the arcs, the power is 3.
        arcs = _count_arcs(weighed)
        power = math.log(max(arcs / before, growth), growth)
        growth = min((ENOUGH_ARCS / _count_arcs(fst)) ** (1 / power), _MOST_GROWTH)
        if not grammar.left_out or growth < _LEAST_GROWTH or budget >= _LAST_BUDGET:
            return fst, grammar.left_out
        budget, before = min(budget * growth, _LAST_BUDGET), arcs


def _spellers(alphabet: Alphabet, choices: Sequence[Choice]) -> tuple[pynini.Fst, pynini.Fst]:
    """The reader may turn i into the choice [i → a], and the writer turns that choice into a."""
    reader, writer = FstBuilder(), FstBuilder()
    for builder in (reader, writer):
        builder.fst.set_final(0)
        for letter in alphabet.labels.values():
            builder.arc(0, letter, letter, 0)
    for choice in choices:
        label = [alphabet.label(choice.column)]
        writer.path(0, label, alphabet.spell(choice.text), 0)
        if choice.kind != "morph":
            reader.path(0, alphabet.spell(choice.focus), label, 0)
    return reader.fst, writer.fst


def _count_arcs(fst: pynini.Fst) -> int:
    return sum(map(fst.num_arcs, fst.states()))
