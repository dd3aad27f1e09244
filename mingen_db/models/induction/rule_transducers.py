"""Ordered rules as one Pynini transducer, with the states and moves that the parser uses."""

from itertools import zip_longest

import pynini

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import JOIN, Rules, names_boundary
from mingen_db.models.induction.rewriting import WORD_END, Rewriter


def compile_rules(alphabet: Alphabet, rules: Rules, symbols: pynini.SymbolTable) -> pynini.Fst:
    """Maps any underlying form to its surface forms, at the bits of the choices on the way.

    `symbols` numbers the segments. If a rule names the morpheme boundary, the input may hold it,
    and it gets the next number. The output never does.
    """
    labels, has_joins = labels_of(alphabet), names_boundary(rules)
    inputs = alphabet.segments + JOIN * has_joins
    fst = pynini.Fst()
    fst.set_start(only := fst.add_state()).set_final(only)
    for symbol in inputs:
        fst.add_arc(only, pynini.Arc(labels[symbol], labels[symbol.strip(JOIN)], 0, only))
    for rule in reversed(rules):
        fst = pynini.compose(_rule(Rewriter(alphabet, rule), inputs, labels), fst)
    symbols = with_boundary(symbols) if has_joins else symbols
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
        memory = waiting.pop()
        for symbol in inputs:
            for written, after, bits in rewriter.moves(memory, symbol):
                if after not in states:
                    states[after] = fst.add_state()
                    waiting.append(after)
                add_path(states[memory], symbol, written, bits, states[after])
        for written, _, bits in rewriter.moves(memory, WORD_END):
            add_path(states[memory], "", written.removesuffix(WORD_END), bits, last)
    return fst.rmepsilon()
