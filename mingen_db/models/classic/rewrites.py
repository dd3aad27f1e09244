"""A classic grammar's kept rules and repairs as rewrites, and the inputs that they invert to."""

from collections.abc import Sequence
from functools import cache, partial
from math import inf
from typing import NamedTuple

from mingen_db import resources
from mingen_db.engine.automata.languages import Language, sources
from mingen_db.engine.automata.rewriting import (
    END,
    START,
    Context,
    Rewrite,
    Word,
    everywhere,
    literally,
)
from mingen_db.engine.automata.stored import Proposer, StoredRules

# A rule that deletes wherever it can has no end of inputs. It may give this many, and none
# that is more than EXTRA_SEGMENTS longer than its shortest.
MOST_INPUTS = 1000
EXTRA_SEGMENTS = 6


class ScoredRewrite(NamedTuple):
    rewrite: Rewrite
    score: float


class StoredRewrites(StoredRules):
    def rules(self, mapping_id: int, attributes: Sequence[str]) -> list[ScoredRewrite]:
        """Best first, in the order in which `predict` settles ties."""
        parameters = {"mapping_id": mapping_id, "pairs": list(attributes)}
        cursor = self._connection.execute(
            resources.read_sql("classic/commands/rewrite_rules"), parameters
        )
        rules = []
        for focus, replacement, position, each_site, *context, score in cursor.fetchall():
            left_class, left_literals, right_literals, right_class = context
            left = self._side(self._decode(left_literals)[::-1], left_class, START)[::-1]
            right = self._side(self._decode(right_literals), right_class, END)
            if position == "infix":
                left, right = left or (self._any_segment,), right or (self._any_segment,)
                if START in left[-1] or END in right[0]:
                    continue
            change = self._decode(focus), self._decode(replacement)
            rules.append(ScoredRewrite(Rewrite(*change, left, right, each_site), score))
        return rules

    def repairs(self, mapping_id: int) -> list[Rewrite]:
        """In the order in which they apply."""
        rows = self._connection.execute(
            "SELECT unnest(repairs) FROM _store.ordered_repairs() WHERE mapping_id = ?",
            [mapping_id],
        ).fetchall()
        return [everywhere(*map(self._decode, repair)) for (repair,) in rows]

    def proposer(self, mapping_id: int, attributes: Sequence[str]) -> Proposer:
        rules = [rule.rewrite for rule in self.rules(mapping_id, attributes)]
        return partial(_inputs, rules=rules, repairs=self.repairs(mapping_id))

    def _side(self, literals: Word, class_id: int, boundary: str) -> Context:
        """A context, read outward from the change."""
        if class_id == 0:
            return literally(literals)
        at_edge, members = self._classes[class_id]
        return (*literally(literals), members, *literally((boundary,) if at_edge else ()))


def _inputs(
    outputs: Language, rules: Sequence[Rewrite], repairs: Sequence[Rewrite]
) -> tuple[set[Word], int | None]:
    for repair in reversed(repairs):
        outputs = sources(outputs, repair)
    present = {START, END}.union(*outputs.arcs)
    has_sequence = cache(outputs.has_sequence)
    inputs: set[Word] = set()
    missing = []
    for rule in rules:
        # A shortcut: most rules need a segment that neither the word nor their focus has.
        if not has_sequence(rule.replacement) or any(
            place.isdisjoint(present) and place.isdisjoint(rule.focus)
            for place in rule.left + rule.right
        ):
            continue
        language = sources(outputs, rule)
        longest = len(next(language.words())) + EXTRA_SEGMENTS if language.is_endless() else inf
        for count, word in enumerate(language.words()):
            if count == MOST_INPUTS or len(word) > longest:
                missing.append(len(word))
                break
            inputs.add(word)
    return inputs, min(missing, default=None)
