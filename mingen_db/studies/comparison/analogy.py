"""The analogical model on the rows of a study, and the blend that it is a part of."""

import math
from collections import defaultdict
from collections.abc import Sequence

from mingen_db.engine.requests import segment_words
from mingen_db.models.analogical.exemplars import Exemplars, Inventory, Neighbour, Parameters
from mingen_db.phonetics.transcription import Form
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.store.connections import Connection
from mingen_db.studies.evaluation.responses import Scores
from mingen_db.studies.evaluation.study import Study

# The blend's analogy has settings of its own, which lean on the end of the word.
_BLENDED, _DECAY = Parameters(sensitivity=0.1), 0.6


class Analogy:
    """A wug is set against the lexemes of its own mapping."""

    def __init__(self, connection: Connection, lexicon: Lexicon, study: Study) -> None:
        """The grammar that read the study also splits its forms into segments."""
        pairs, rivals = study.pairs, study.rivals
        wugs = [own.segments for own in segment_words(connection, pairs.inputs, are_outputs=False)]
        self._rows: dict[str, dict[Form, list[int]]] = defaultdict(lambda: defaultdict(list))
        for row, (mapping, _, _) in enumerate(study.questions):
            self._rows[mapping][wugs[row]].append(row)
        lexemes = defaultdict(list)
        for lexeme in lexicon.lexemes:
            lexemes[lexeme.mapping].append(lexeme)
        inventory = Inventory(lexicon.features, wugs, [own.input for own in lexicon.lexemes])
        self._exemplars = {name: Exemplars(lexemes[name], inventory) for name in self._rows}
        outputs = segment_words(connection, pairs.outputs, are_outputs=True)
        self._offered = [
            (pairs.outputs, outputs),
            *([(rivals.typed, rivals.words)] if rivals else []),
        ]
        self._is_spaced = lexicon.transcription.spaced

    def scores(self, parameters: Parameters, decay: float = 1.0) -> Scores:
        found: list[list[float | None]] = [[None] * len(typed) for typed, _ in self._offered]
        for mapping, rows in self._rows.items():
            exemplars = self._exemplars[mapping]
            for wug, likeness in exemplars.likenesses(list(rows), parameters, decay):
                for (typed, words), scores in zip(self._offered, found, strict=True):
                    for row in (row for row in rows[wug] if typed[row]):
                        is_loose = self._is_spaced and " " not in typed[row]
                        changes = exemplars.changes(wug, words[row].segments, is_loose=is_loose)
                        scores[row] = exemplars.score(likeness, changes)
        return Scores(found[0], found[1] if len(found) > 1 else [])

    def neighbours(self, parameters: Parameters, count: int) -> dict[int, list[Neighbour]]:
        """For each wug in each mapping, by its first row."""
        found = {}
        for mapping, rows in self._rows.items():
            exemplars = self._exemplars[mapping]
            for wug, likeness in exemplars.likenesses(list(rows), parameters):
                found[rows[wug][0]] = exemplars.nearest(likeness, count)
        return dict(sorted(found.items()))

    def blended_with(self, grammars: Sequence[Scores]) -> Scores:
        """The mean of the grammars' numbers and the square root of an analogical score."""
        own = self.scores(_BLENDED, _DECAY)
        return Scores(
            list(map(_blend, own.outputs, *(scores.outputs for scores in grammars))),
            list(map(_blend, own.rivals, *(scores.rivals for scores in grammars))),
        )


def _blend(analogical: float | None, *others: float | None) -> float | None:
    parts = [None if analogical is None else math.sqrt(analogical), *others]
    known = [part for part in parts if part is not None]
    return math.fsum(known) / len(parts) if known else None
