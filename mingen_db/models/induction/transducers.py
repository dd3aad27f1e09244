"""An induced grammar as Pynini transducers, whose weights are bits."""

from itertools import zip_longest

import pynini

from mingen_db.engine.transducers import TransducerRequest, symbol_table
from mingen_db.models.induction import exact_bits, storing
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.exact_bits import ChoiceBits
from mingen_db.models.induction.hypothesis import (
    END,
    JOIN,
    START,
    Hmm,
    Hypothesis,
    Rules,
    names_boundary,
)
from mingen_db.models.induction.metrics import visit_bits
from mingen_db.models.induction.rewriting import WORD_END, Rewriter
from mingen_db.store.connections import Connection


class InducedTransducers:
    """The lexicon, the rules, and the two composed as the grammar."""

    def __init__(
        self, machines: dict[str, pynini.Fst], request: TransducerRequest, *warnings: str
    ) -> None:
        self._machines, self._warnings = machines, list(warnings)
        self.names = ["grammar"] if request.wants_one else list(machines)

    def compile(self, name: str) -> pynini.Fst:
        return self._machines[name]

    def warnings(self) -> list[str]:
        return self._warnings


def transducers(connection: Connection, request: TransducerRequest) -> InducedTransducers:
    induced = storing.load(connection)
    alphabet = induced.spelling.alphabet
    symbols = symbol_table(list(alphabet.codes))
    machines = compile_induced(alphabet, induced.hypothesis, symbols, induced.metric.choice_bits)
    return InducedTransducers(machines, request)


def compile_induced(
    alphabet: Alphabet,
    hypothesis: Hypothesis,
    symbols: pynini.SymbolTable,
    choice_bits: ChoiceBits = exact_bits.choice_bits,
) -> dict[str, pynini.Fst]:
    """`lexicon` accepts underlying forms, `rules` maps any form, and `grammar` is the two.

    Underlying forms have boundaries between their morphemes only if some rule names one.
    """
    has_boundaries = names_boundary(hypothesis.rules)
    rules = compile_rules(alphabet, hypothesis.rules, symbols, choice_bits)
    symbols = with_boundary(symbols) if has_boundaries else symbols
    lexicon = _lexicon(alphabet, hypothesis.hmm, has_boundaries, choice_bits)
    lexicon.set_input_symbols(symbols).set_output_symbols(symbols)
    machines = {"grammar": pynini.compose(lexicon, rules), "lexicon": lexicon, "rules": rules}
    return {name: fst.arcsort("ilabel") for name, fst in machines.items()}


def _lexicon(
    alphabet: Alphabet, hmm: Hmm, has_boundaries: bool, choice_bits: ChoiceBits
) -> pynini.Fst:
    """With boundaries, each state has two copies: before the word's first segment, and after it.

    Only the second puts a + before its morpheme, so "∅, dog, z" comes out as dog+z.
    """
    fst, bits, labels = pynini.Fst(), visit_bits(hmm, choice_bits), labels_of(alphabet)
    joins = ["", JOIN] if has_boundaries else [""]
    entries = {(state, join): fst.add_state() for state in (END, *hmm.emissions) for join in joins}
    exits = {(state, join): fst.add_state() for state in hmm.successors for join in joins}
    fst.set_start(exits[START, ""])
    for (state, join), leaving in exits.items():
        fst.set_final(entries[END, join])
        for successor in hmm.successors[state]:
            fst.add_arc(leaving, pynini.Arc(0, 0, bits[state], entries[successor, join]))
        for morpheme in hmm.emissions.get(state, ()):
            at = entries[state, join]
            for label in map(labels.__getitem__, morpheme and join + morpheme):
                fst.add_arc(at, pynini.Arc(label, label, 0, at := fst.add_state()))
            fst.add_arc(at, pynini.Arc(0, 0, 0, exits[state, joins[-1] if morpheme else join]))
    return fst.rmepsilon()


def compile_rules(
    alphabet: Alphabet, rules: Rules, symbols: pynini.SymbolTable, choice_bits: ChoiceBits
) -> pynini.Fst:
    """Maps any underlying form to its surface forms, at the bits of the choices on the way.

    `symbols` numbers the segments. If a rule names the morpheme boundary, the input may hold it,
    and it gets the next number. The output never does.
    """
    labels, has_boundaries = labels_of(alphabet), names_boundary(rules)
    inputs = alphabet.segments + JOIN * has_boundaries
    fst = pynini.Fst()
    fst.set_start(only := fst.add_state()).set_final(only)
    for symbol in inputs:
        fst.add_arc(only, pynini.Arc(labels[symbol], labels[symbol.strip(JOIN)], 0, only))
    for rule in reversed(rules):
        fst = pynini.compose(_rule(Rewriter(alphabet, rule, choice_bits), inputs, labels), fst)
    symbols = with_boundary(symbols) if has_boundaries else symbols
    return fst.arcsort("ilabel").set_input_symbols(symbols).set_output_symbols(symbols)


def labels_of(alphabet: Alphabet) -> dict[str, int]:
    return {symbol: label for label, symbol in enumerate(["", *alphabet.segments, JOIN])}


def with_boundary(symbols: pynini.SymbolTable) -> pynini.SymbolTable:
    """The boundary is named +, or ++ if there is a segment +."""
    name, wider = JOIN, symbols.copy()
    while symbols.member(name):
        name += JOIN
    wider.add_symbol(name)
    return wider


def _rule(rewriter: Rewriter, inputs: str, labels: dict[str, int]) -> pynini.Fst:
    """Writes out every state and transition that the parser would build on demand."""
    fst = pynini.Fst()
    states, waiting = {rewriter.start: fst.add_state()}, [rewriter.start]
    fst.set_start(states[rewriter.start]).set_final(last := fst.add_state())

    def add_path(source: int, old: str, new: str, bits: float, target: int) -> None:
        pairs = list(zip_longest(old, new, fillvalue="")) or [("", "")]
        for place, (read, written) in enumerate(pairs, start=1):
            reached = target if place == len(pairs) else fst.add_state()
            fst.add_arc(source, pynini.Arc(labels[read], labels[written], bits, reached))
            source, bits = reached, 0

    while waiting:
        state = waiting.pop()
        for symbol in inputs:
            for written, after, bits in rewriter.transitions(state, symbol):
                if after not in states:
                    states[after] = fst.add_state()
                    waiting.append(after)
                add_path(states[state], symbol, written, bits, states[after])
        for written, _, bits in rewriter.transitions(state, WORD_END):
            add_path(states[state], "", written.removesuffix(WORD_END), bits, last)
    return fst.rmepsilon()
