"""The solution to a table as Pynini transducers."""

import pynini

from mingen_db.engine.transducers import TransducerRequest, symbol_table
from mingen_db.messages import counted
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis
from mingen_db.models.induction.tables import storing
from mingen_db.models.induction.tables.table import Solution
from mingen_db.models.induction.transducers import InducedTransducers, compile_induced
from mingen_db.store.connections import Connection, first_row


def transducers(connection: Connection, request: TransducerRequest) -> InducedTransducers:
    solved = storing.load(connection)
    alphabet = solved.spelling.alphabet
    machines = compile_solution(alphabet, solved.solution, symbol_table(list(alphabet.codes)))
    return InducedTransducers(machines, request, *_exceptions_left_out(connection))


def _exceptions_left_out(connection: Connection) -> list[str]:
    (count,) = first_row(connection, "SELECT count(*) FROM mdl_exceptions")
    warning = (
        f"For {counted(count, 'exception')}, the transducer gives the form that the rules give."
    )
    return [warning] if count else []


def compile_solution(
    alphabet: Alphabet, solution: Solution, symbols: pynini.SymbolTable
) -> dict[str, pynini.Fst]:
    """As `compile_induced`. The lexicon has every lexeme in every cell, and so fills the gaps."""
    machines = compile_induced(alphabet, Hypothesis(_as_states(solution), solution.rules), symbols)
    # The table says which lexeme and cell a form has, so choosing them costs nothing.
    lexicon = pynini.arcmap(machines["lexicon"], map_type="rmweight")
    grammar = pynini.compose(lexicon, machines["rules"]).arcsort("ilabel")
    return machines | {"lexicon": lexicon, "grammar": grammar}


def _as_states(solution: Solution) -> Hmm:
    """A chain of three states for each cell, so that a prefix comes only with its cell's suffix."""
    hmm, stems = Hmm({}, {START: []}), list(dict.fromkeys(solution.stems))
    for prefix, suffix in dict.fromkeys(zip(solution.prefixes, solution.suffixes, strict=True)):
        first = len(hmm.successors)
        hmm.successors[START].append(first)
        hmm.emissions.update({first: [prefix], first + 1: stems, first + 2: [suffix]})
        hmm.successors.update({first: [first + 1], first + 1: [first + 2], first + 2: [END]})
    return hmm
