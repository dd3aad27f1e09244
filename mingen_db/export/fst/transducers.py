"""A weighted transducer for each mapping, and a FAR file of them."""

from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import Any

from mingen_db.analysis.automata.patterns import StoredPatterns
from mingen_db.analysis.automata.rewriting import Rewrite
from mingen_db.analysis.automata.rule_forms import stored_rules
from mingen_db.analysis.requests import (
    GivenAttributes,
    attribute_values,
    find_mapping,
    given_pairs,
    mapping_ids,
    one_mapping,
    read_requests,
    segment_words,
)
from mingen_db.errors import DataError, MingenError, UsageError
from mingen_db.export.fst.weights import ranked_weights
from mingen_db.messages import counted, once
from mingen_db.models.options import refuse_pair_options
from mingen_db.models.registry import model_of
from mingen_db.store import files
from mingen_db.store.connections import Connection, first_row

try:
    import pynini
except ImportError as error:
    raise MingenError(
        f"Transducers need Pynini, which cannot be imported ({error}). On Linux for x86-64: "
        "pip install pynini, the extra fst. Elsewhere: conda install -c conda-forge pynini."
    ) from None

from mingen_db.export.fst.paths import Paths
from mingen_db.export.fst.patterns import compile_changes, obstacle
from mingen_db.export.fst.slots.compiler import TagCompiler
from mingen_db.export.fst.slots.naming import named_tags

EPSILON = "<epsilon>"
# Pynini divides a word into symbols at its spaces.
SPACE = "<space>"

_UNSUMMED = (
    "Each path has the score of one rule. The extended model adds up the weights of many, so "
    "the transducer gives the outputs of predict, but may rank them otherwise."
)


def write_far(
    connection: Connection,
    path: Path,
    *,
    force: bool,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    input: Any = None,
    encoding: str | None = None,
) -> list[str]:
    """Each transducer is stored under its mapping's name, and carries the symbol table."""
    files.check_target(path, force=force)
    if not model_of(connection).has_mappings:
        machines = _induced(connection, mapping=mapping, attributes=attributes, input=input)
        _write_archive(path, machines.keys(), machines.__getitem__, force=force)
        return _exceptions_left_out(connection)
    if model_of(connection).composes_tags:
        names, warnings = named_tags(connection, mapping)
        tags = _Tags(connection, attributes, input, encoding)
        _write_archive(path, names, tags.compile, force=force)
        return warnings + tags.warnings
    known = mapping_ids(connection)
    wanted = known if mapping is None else {mapping: find_mapping(known, mapping)}
    compiler = Compiler(connection, attributes, input, encoding)
    _write_archive(path, wanted.keys(), lambda name: compiler.compile(wanted[name]), force=force)
    return compiler.warnings


def _write_archive(
    path: Path, names: Collection[str], make: Callable[[str], pynini.Fst], *, force: bool
) -> None:
    with files.writing(path, force=force) as draft:
        with pynini.Far(str(draft), "w", far_type="sttable") as archive:
            # The format wants its keys in order.
            for name in sorted(names):
                archive[name] = make(name)
        _check_written(draft, len(names))


def _induced(connection: Connection, **pair_options: object) -> dict[str, pynini.Fst]:
    refuse_pair_options(**pair_options)
    return {"words": _of_words, "table": _of_table}[model_of(connection).learns_from](connection)


def _of_table(connection: Connection) -> dict[str, pynini.Fst]:
    from mingen_db.export.fst.solved import compile_solution
    from mingen_db.models.induction.tables.storing import load

    solved = load(connection)
    alphabet = solved.spelling.alphabet
    return compile_solution(alphabet, solved.solution, symbol_table(list(alphabet.codes)))


def _exceptions_left_out(connection: Connection) -> list[str]:
    (count,) = first_row(connection, "SELECT count(*) FROM mdl_exceptions")
    warning = (
        f"For {counted(count, 'exception')}, the transducer gives the form that the rules give."
    )
    return [warning] if count else []


def _of_words(connection: Connection) -> dict[str, pynini.Fst]:
    from mingen_db.export.fst.induced import compile_induced
    from mingen_db.models.induction.storing import load

    induced = load(connection)
    alphabet = induced.spelling.alphabet
    return compile_induced(alphabet, induced.hypothesis, symbol_table(list(alphabet.codes)))


def transducer(
    connection: Connection,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    input: Any = None,
    encoding: str | None = None,
) -> tuple[pynini.Fst, list[str]]:
    """One mapping's transducer, with warnings for the user."""
    if not model_of(connection).has_mappings:
        machines = _induced(connection, mapping=mapping, attributes=attributes, input=input)
        return machines["grammar"], _exceptions_left_out(connection)
    if model_of(connection).composes_tags:
        names, warnings = named_tags(connection, mapping or one_mapping(connection, mapping))
        if len(names) > 1:
            raise UsageError(f"{mapping} names {len(names):,} tags. Name one, or use export.")
        tags = _Tags(connection, attributes, input, encoding)
        return tags.compile(names[0]), warnings + tags.warnings
    mapping_id = mapping_ids(connection)[one_mapping(connection, mapping)]
    compiler = Compiler(connection, attributes, input, encoding)
    return compiler.compile(mapping_id), compiler.warnings


class Compiler:
    """The alphabet holds the segments of the grammar, of its test forms and of `source`."""

    def __init__(
        self, connection: Connection, attributes: GivenAttributes, source: Any, encoding: str | None
    ) -> None:
        self._attributes = given_pairs(connection, attributes)
        self._left_out: dict[str, str] = {}
        words, notes = _further_words(connection, source, encoding)
        self._warnings = _attributes_left_out(connection, self._attributes) + notes
        self._stored = stored_rules(connection, (segment for word in words for segment in word))
        self._labels = {segment: n for n, segment in enumerate(self._stored.alphabet, start=1)}
        self._symbols = symbol_table(self._stored.alphabet)

    @property
    def warnings(self) -> list[str]:
        """On all the mappings compiled so far."""
        unsummed = [_UNSUMMED] if isinstance(self._stored, StoredPatterns) else []
        return self._warnings + unsummed + once(self._left_out, "change")

    def compile(self, mapping_id: int) -> pynini.Fst:
        """The union of the kept rules, then each repair in turn."""
        if isinstance(self._stored, StoredPatterns):
            return _finished(self._of_patterns(self._stored, mapping_id), self._symbols)
        rules = self._stored.rules(mapping_id, self._attributes)
        paths = Paths(self._labels)
        for rule, weight in zip(rules, ranked_weights(rule.score for rule in rules), strict=True):
            paths.add(rule.rewrite, weight)
        fst = paths.fst.connect()
        if repairs := self._stored.repairs(mapping_id):
            fst = pynini.compose(fst, self._in_turn(repairs))
        return _finished(fst, self._symbols)

    def _of_patterns(self, stored: StoredPatterns, mapping_id: int) -> pynini.Fst:
        possible, left_out = [], {}
        for change in stored.changes(mapping_id, self._attributes):
            if cause := obstacle(change):
                left_out[change.notation] = (
                    f"The transducer leaves out {change.notation}: it {cause}."
                )
            else:
                possible.append(change)
        if not possible:
            raise MingenError(
                " ".join([*once(left_out, "change"), "No change remains. Use predict instead."])
            )
        self._left_out |= left_out
        return compile_changes(possible, self._labels, stored.vowels)

    def _in_turn(self, rewrites: Sequence[Rewrite]) -> pynini.Fst:
        whole = None
        for rewrite in rewrites:
            paths = Paths(self._labels)
            paths.add(rewrite)
            whole = (paths.fst if whole is None else pynini.compose(whole, paths.fst)).optimize()
        return whole


class _Tags:
    """Stands in for Compiler where the model composes its tags from features."""

    def __init__(
        self, connection: Connection, attributes: GivenAttributes, source: Any, encoding: str | None
    ) -> None:
        pairs = given_pairs(connection, attributes)
        words, notes = _further_words(connection, source, encoding)
        self._warnings = _attributes_left_out(connection, pairs) + notes
        self._compiler = TagCompiler(connection, words, pairs)
        self._symbols = symbol_table(self._compiler.segments)

    @property
    def warnings(self) -> list[str]:
        return self._warnings + self._compiler.warnings

    def compile(self, name: str) -> pynini.Fst:
        return _finished(self._compiler.compile(name), self._symbols)


def _further_words(
    connection: Connection, source: Any, encoding: str | None
) -> tuple[list[tuple[str, ...]], list[str]]:
    """The segments of the test forms and of the words of `source`, with notes for the user."""
    words = [form for (form,) in connection.execute("SELECT input FROM test_forms").fetchall()]
    notes: list[str] = []
    if source is not None:
        requests, notes = read_requests(connection, source, encoding)
        words += [request.word for request in requests]
    elif first_row(connection, "SELECT bool_or(in_reserve) FROM _store.segments")[0]:
        notes.append(
            "The transducer reads the lexicon's segments, not all of IPA. "
            "For words with others, give them with --input."
        )
    return [word.segments for word in segment_words(connection, words, are_outputs=False)], notes


def _finished(fst: pynini.Fst, symbols: pynini.SymbolTable) -> pynini.Fst:
    return fst.arcsort("ilabel").set_input_symbols(symbols).set_output_symbols(symbols)


def symbol_table(alphabet: Sequence[str]) -> pynini.SymbolTable:
    """Numbers the segments from 1."""
    table = pynini.SymbolTable("segments")
    for name in (EPSILON, *(SPACE if segment == " " else segment for segment in alphabet)):
        if table.member(name):
            raise DataError(f"The segment {name} has a name that transducers reserve. Rename it.")
        table.add_symbol(name)
    return table


def _attributes_left_out(connection: Connection, pairs: Sequence[str]) -> list[str]:
    known = attribute_values(connection)
    return [
        f"The rules that require a {name} are left out. For them, give --attribute {name}=VALUE."
        for name in sorted(set(known.values()) - {known[pair] for pair in pairs})
    ]


def _check_written(path: Path, count: int) -> None:
    """OpenFst does not report a write that fails as it closes the file."""
    try:
        is_whole = sum(1 for _ in pynini.Far(str(path))) == count
    except (OSError, pynini.FstOpError):
        is_whole = False
    if not is_whole:
        raise OSError(0, "the archive is incomplete")
