import math

import pynini

from mingen_db.engine.requests import find_mapping, symbols_of
from mingen_db.engine.transducers import MappingTransducers, finished, symbol_table


class SuffixTransducers(MappingTransducers):
    def compile(self, name):
        segments = sorted(symbols_of(self.connection).union(*self.words))
        symbols = symbol_table(segments)

        def accept(word, cost=0):
            return pynini.accep(" ".join(word), weight=cost, token_type=symbols)

        rules = self.connection.execute(
            "SELECT replacement, score FROM rules WHERE mapping_id = ?",
            [find_mapping(self.known, name)],
        ).fetchall()
        stem = pynini.union(*map(accept, segments)).closure()
        suffix = pynini.union(*(accept(text, -math.log(score)) for text, score in rules))
        return finished(stem + pynini.cross("", suffix), symbols)
