"""Joins a tag's listed lemmas and all other words into one transducer."""

from collections.abc import Iterable, Sequence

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
from mingen_db.models.slots.transducer.drafts import Draft, in_turn
from mingen_db.models.slots.transducer.general import General, general_transducer
from mingen_db.models.slots.transducer.listed import Listed
from mingen_db.models.slots.transducer.stems import MOST_CHANGES
from mingen_db.models.slots.transducer.tag_weights import TagWeights
from mingen_db.models.slots.transducer.trackers import Alphabet
from mingen_db.readers.tags import WILDCARD
from mingen_db.store.connections import Connection

# A tag takes seconds, so more than these are written only if --mapping asks for them.
MOST_UNNAMED = 12


class TagTransducers(MappingTransducers):
    def __init__(self, connection: Connection, request: TransducerRequest) -> None:
        super().__init__(connection, request)
        self._compiler = TagCompiler(connection, self.words, self.attributes)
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
    """Their names, and warnings on features that the grammar does not know."""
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


class TagCompiler:
    """Lists the lexicon's lemmas and `words`, which are given as segments."""

    def __init__(
        self, connection: Connection, words: Sequence[Sequence[str]], pairs: Sequence[str]
    ) -> None:
        self._connection, self._pairs = connection, pairs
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
        self._listed = Listed(connection, lemmas)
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
        tag = TagWeights(self._connection, name, mapping_id, self._pairs)
        best, spell = self._listed.best(tag), self._alphabet.spell
        listed = Draft()
        end = listed.state(is_final=True)
        for lemma, derivation in best.items():
            listed.path(0, spell(lemma), spell(derivation.output), end, derivation.harmony)
        columns = range(len(tag.choices))
        taken = np.array([[c in way.columns for c in columns] for way in best.values()], np.float32)
        general = general_transducer(tag, self._alphabet, self._unlisted, self._listed, taken)
        if omissions := _omissions(general):
            self._inexact[name] = (
                f"The transducer for {name} is exact only for the lexicon's lemmas, its test forms "
                "and the words of --input. For other words its output and its weight may differ "
                f"from those of predict. To stay small, it leaves out {' and '.join(omissions)}."
            )
        fst = self._with_trailing_words(general.fst.union(listed.fst))
        # In the tropical semiring, a power multiplies.
        return pynini.arcmap(fst, map_type="power", power=tag.sharpness / 100)

    def _column(self, sql: str) -> list[str]:
        return [text for (text,) in self._connection.execute(sql).fetchall()]

    def _lemma(self, form: str) -> str:
        ends = (word for word in self._trailing if form.endswith(word) and form != word)
        return form.removesuffix(next(ends, ""))

    def _any_of(self, words: Iterable[str]) -> pynini.Fst:
        draft = Draft()
        end = draft.state(is_final=True)
        for labels in map(self._alphabet.spell, words):
            draft.path(0, labels, labels, end)
        return draft.fst.optimize()

    def _with_trailing_words(self, fst: pynini.Fst) -> pynini.Fst:
        """A trailing word passes as one label, so that it cannot be read as part of the lemma."""
        if not self._trailing:
            return fst
        hiding, mark, showing = Draft(2), Draft(2), Draft(2)
        for letter in self._alphabet.labels.values():
            hiding.arc(0, letter, letter, 0)
        for number, word in enumerate(map(self._alphabet.spell, self._trailing)):
            label = self._alphabet.label(number)
            hiding.path(0, word, [label], 1)
            mark.arc(0, label, label, 1)
            showing.path(0, [label], word, 1)
        for draft in (hiding, mark, showing):
            draft.fst.set_final(1)
        hiding.fst.set_final(0)
        showing.fst.set_final(0)
        trailed = (self._any_word + self._any_of(self._trailing)).optimize()
        allowed = pynini.difference(self._any_word, trailed) | (self._any_word + mark.fst)
        return in_turn(hiding.fst, allowed.optimize(), fst.concat(showing.fst))


def _omissions(general: General) -> list[str]:
    parts = []
    if environments := {clue.environment for clue in general.clues_left_out}:
        kinds = ", ".join(sorted({environment.partition(":")[0] for environment in environments}))
        parts.append(f"{counted(len(environments), 'environment')} ({kinds})")
    if sites := general.sites_left_out:
        parts.append(f"{counted(len(sites), 'stem change')} that no listed word takes")
    if general.limits_changes:
        parts.append(f"stems with more than {MOST_CHANGES} changes")
    return parts
