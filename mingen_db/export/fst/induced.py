"""An induced grammar as Pynini transducers, whose weights are bits."""

from functools import reduce

import pynini

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.bits import lg, visit_bits
from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis, Item, Rule


def compile_induced(
    alphabet: Alphabet, hypothesis: Hypothesis, symbols: pynini.SymbolTable
) -> dict[str, pynini.Fst]:
    """`lexicon` accepts underlying forms, `rules` maps any form, and `grammar` is the two."""
    compiler = _Compiler(alphabet)
    lexicon = compiler.lexicon(hypothesis.hmm)
    rules = reduce(pynini.compose, map(compiler.rule, hypothesis.rules), compiler.anything.copy())
    machines = {"grammar": pynini.compose(lexicon, rules), "lexicon": lexicon, "rules": rules}
    return {
        name: fst.arcsort("ilabel").set_input_symbols(symbols).set_output_symbols(symbols)
        for name, fst in machines.items()
    }


class _Compiler:
    def __init__(self, alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self._labels = {"": 0} | {segment: n for n, segment in enumerate(alphabet.segments, 1)}
        self.anything = self._choice([(s, s, 0) for s in alphabet.segments]).closure().optimize()

    def lexicon(self, hmm: Hmm) -> pynini.Fst:
        fst, bits = pynini.Fst(), visit_bits(hmm)
        entries = {state: fst.add_state() for state in (END, *hmm.emissions)}
        exits = {state: fst.add_state() for state in hmm.successors}
        fst.set_start(exits[START]).set_final(entries[END])
        for state, following in hmm.successors.items():
            for successor in following:
                fst.add_arc(exits[state], pynini.Arc(0, 0, bits[state], entries[successor]))
            for morpheme in hmm.emissions.get(state, ()):
                at = entries[state]
                for label in map(self._labels.__getitem__, morpheme):
                    fst.add_arc(at, pynini.Arc(label, label, 0, at := fst.add_state()))
                fst.add_arc(at, pynini.Arc(0, 0, 0, exits[state]))
        return fst.rmepsilon()

    def rule(self, rule: Rule) -> pynini.Fst:
        """An optional rule is an obligatory choice, so that leaving a site alone costs too."""
        results = {old: [new] for old, new in self._alphabet.rewrites(rule).items() if old != new}
        if insertions := self._alphabet.insertions(rule):
            results[""] = list(insertions)
        if not results:
            return self.anything
        pairs = [
            (old, new, lg(len(listed) + rule.optional))
            for old, listed in results.items()
            for new in listed + [old] * rule.optional
        ]
        left, right = self._context(rule.left), self._context(rule.right)
        if rule.at_end:
            right = right + pynini.accep("[EOS]")
        return pynini.cdrewrite(self._choice(pairs), left, right, self.anything, "ltr", "obl")

    def _context(self, items: tuple[Item, ...]) -> pynini.Fst:
        context = pynini.accep("")
        for bundle, star, *_ in items:
            members = self._choice([(s, s, 0) for s in self._alphabet.members(bundle)])
            context = context + (members.closure() if star else members)
        return context.optimize()

    def _choice(self, pairs: list[tuple[str, str, int]]) -> pynini.Fst:
        fst = pynini.Fst()
        first, last = fst.add_state(), fst.add_state()
        for old, new, bits in pairs:
            fst.add_arc(first, pynini.Arc(self._labels[old], self._labels[new], bits, last))
        return fst.set_start(first).set_final(last)
