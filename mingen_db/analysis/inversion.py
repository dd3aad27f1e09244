"""The inputs that could give an output. Automata propose them, and `predict` scores them."""

from collections.abc import Iterable, Sequence
from typing import Any

from mingen_db.analysis.paradigms import changed_base
from mingen_db.analysis.prediction import answer, refuse_long_words, unknown_symbol_warnings
from mingen_db.engine.asking import Prediction
from mingen_db.engine.automata.equivalence import bearers, marks_among, same_text
from mingen_db.engine.automata.languages import Language, sources
from mingen_db.engine.automata.rewriting import Word, everywhere
from mingen_db.engine.requests import (
    GivenAttributes,
    Request,
    attribute_warnings,
    default_mappings,
    find_mapping,
    mapping_ids,
    segment_words,
    typed_requests,
    with_attributes,
)
from mingen_db.messages import once
from mingen_db.models.registry import model_of
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings


def invert(
    connection: Connection,
    words: str | Iterable[str],
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    top: int | None = None,
) -> Result:
    """The rows of `predict` whose output is the word. Ties go as there, then by input."""
    model = model_of(connection)
    model.require("invert")
    requests = with_attributes(connection, typed_requests(connection, words), attributes)
    refuse_long_words(read_settings(connection), requests)
    known = mapping_ids(connection)
    ids = set(default_mappings(connection) if mapping is None else [find_mapping(known, mapping)])
    wanted = {name: mapping_id for name, mapping_id in known.items() if mapping_id in ids}
    spelling = _Spelling(connection)
    outputs = [_Output(spelling, r, *read) for r, read in spelling.read_outputs(requests)]
    stored = model.stored_rules(connection, [s for output in outputs for s in output.segments])
    warnings = attribute_warnings(connection, requests) + spelling.warnings(outputs)
    if mapping is None:
        warnings += changed_base(connection)
    cut_short: dict[str, str] = {}
    for name, mapping_id in wanted.items() if outputs else ():
        propose = stored.proposer(mapping_id, requests[0].attributes)
        proposed = []
        for output in outputs:
            inputs, missing = propose(output.language)
            proposed.append(inputs)
            if missing is not None:
                within = f" in {name}" if len(known) > 1 else ""
                cut_short.setdefault(
                    output.request.describe(),
                    f"{output.request.describe()} has too many inputs{within} to list. "
                    f"Some of {missing} segments or more are left out.",
                )
        _score(connection, spelling, name, outputs, proposed, top)
    rows: list[Sequence[Any]] = [row for output in outputs for row in output.rows]
    return Result(list(Prediction._fields), rows, warnings=warnings + once(cut_short, "word"))


class _Spelling:
    """How the grammar reads typed words."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self.is_spaced, rewrites, prefix = first_row(
            connection, "SELECT spaced, rewrites, input_prefix FROM _store.transcription"
        )
        self.segments = set(first_row(connection, "SELECT list(symbol) FROM _store.segments")[0])
        self.marks = marks_among(self.segments)
        self._prefix = tuple(prefix)
        self._rewrites = [everywhere(tuple(r["source"]), tuple(r["target"])) for r in rewrites]

    def read_outputs(self, requests: Sequence[Request]) -> list[tuple[Request, tuple[Word, str]]]:
        read = segment_words(self._connection, [r.word for r in requests], are_outputs=True)
        return [(r, (word.segments, word.spelled)) for r, word in zip(requests, read, strict=True)]

    def type_input(self, word: Word) -> str:
        """What to type so that preprocessing leaves this word, or nothing if it never does."""
        language = Language.of_word(self._prefix + word)
        for rewrite in reversed(self._rewrites):
            language = sources(language, rewrite)
        typed = next(language.words(), word if self._prefix else ())
        return (" " if self.is_spaced else "").join(typed)

    def warnings(self, outputs: Sequence["_Output"]) -> list[str]:
        first: dict[str, Request] = {}
        for output in outputs:
            for symbol in sorted(set(output.word) - self.segments):
                first.setdefault(symbol, output.request)
        return unknown_symbol_warnings(model_of(self._connection), first)


class _Output:
    """A word to invert, with the rows found for it."""

    def __init__(self, spelling: _Spelling, request: Request, word: Word, text: str) -> None:
        self.request, self.word, self.text = request, word, text
        self.rows: list[Prediction] = []
        self.segments = set(word)
        # Typed without spaces, "kats" is as much k a t s as k a ts.
        self._gap = " " if spelling.is_spaced and " " not in request.word.strip() else ""
        if spelling.is_spaced and not self._gap:
            self.language = Language.of_word(word)
        else:
            joined = "".join(word)
            self.segments |= {segment for segment in spelling.segments if segment in joined}
            # A mark that a rule adds may have joined its letter, as U+0301 has in á.
            self.segments.update(*(bearers(segment, spelling.marks) for segment in word))
            self.language = Language.of_text(joined, self.segments.union(spelling.marks))
            self.segments.update(*self.language.arcs)

    def is_given_by(self, prediction: Prediction) -> bool:
        is_same = same_text(prediction.output, self.text, self._gap)
        return is_same and prediction.rule_id is not None


def _score(
    connection: Connection,
    spelling: _Spelling,
    mapping: str,
    outputs: Sequence[_Output],
    proposed: Sequence[set[Word]],
    top: int | None,
) -> None:
    typed = {word: spelling.type_input(word) for word in set().union(*proposed)}
    texts = sorted({text for text in typed.values() if text.strip()})
    requests = [Request(text, attributes=outputs[0].request.attributes) for text in texts]
    predicted = dict(zip(texts, answer(connection, requests, mapping).predictions, strict=True))
    ranks = connection.execute("SELECT rule_id, precedence FROM _store.kept_rules")
    precedence = dict(ranks.fetchall())
    for output, inputs in zip(outputs, proposed, strict=True):
        found = {p for w in inputs for p in predicted.get(typed[w], ()) if output.is_given_by(p)}
        rows = sorted(found, key=lambda p: (-p.score, precedence[p.rule_id], p.input, p.output))
        output.rows += rows[:top] or [Prediction(mapping, "", output.text)]
