"""Scores against forced choices between an output and its rival."""

from collections.abc import Sequence
from statistics import fmean

from mingen_db.analysis.rating import PairAnswers, find_outputs
from mingen_db.analysis.requests import segment_words, spell_words, symbols_of
from mingen_db.errors import DataError
from mingen_db.messages import at_lines, quoted
from mingen_db.readers.lexicons.forms import clean_forms
from mingen_db.readers.lexicons.notation import without_enclosures
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.tables.column_names import holds_numbers
from mingen_db.readers.tables.numbers import is_missing
from mingen_db.store.connections import Connection
from mingen_db.studies.evaluation import columns
from mingen_db.studies.evaluation.accuracy import DECIMALS
from mingen_db.studies.evaluation.correlation import correlations
from mingen_db.studies.evaluation.metrics import Metrics


class Choices:
    """The grammar chooses the output with probability score / (score + the rival's score)."""

    def __init__(
        self, connection: Connection, pairs: Pairs, answers: PairAnswers, rival: int, choice: int
    ) -> None:
        self.notes: list[str] = []
        self._pairs = pairs
        if columns.holds_only(pairs, rival, pairs.inputs):
            raise DataError("forced choices need a column of inputs too.", pairs.name)
        if any(columns.holds_only(pairs, c, pairs.outputs) for c in (rival, choice)):
            raise DataError("name the rival's alternative with --output-column.", pairs.name)
        self._connection = connection
        rivals = self._forms(rival)
        self.rivals = segment_words(connection, rivals, are_outputs=True)
        self._options = answers.spelled, [form.spelled for form in self.rivals]
        for output, other, line in zip(*self._options, pairs.lines, strict=True):
            if other in ("", output):
                raise DataError(f"{quoted(output)} needs a rival that differs.", pairs.name, line)
        is_numeric = holds_numbers(row[choice] for row in pairs.rows)
        self._observed = self._shares(choice) if is_numeric else self._chosen(choice, rivals)
        self.rows = columns.answered_rows(pairs, self._observed, "choice", self.notes)
        first, second = (
            [best.score if best else 0.0 for best in found]
            for found in (
                answers.found,
                find_outputs(connection, answers, rivals, self._options[1]),
            )
        )
        self._predicted = {
            row: first[row] / total for row in self.rows if (total := first[row] + second[row])
        }
        if lines := [pairs.lines[row] for row in self.rows if row not in self._predicted]:
            self.notes.append(
                f"{pairs.name}: choices in which no rule yields either form are left out "
                f"({at_lines(lines)})."
            )

    def measure(self, rows: Sequence[int]) -> Metrics:
        covered = [row for row in rows if row in self._predicted]
        predicted = [self._predicted[row] for row in covered]
        observed = [self._observed[row] for row in covered]
        leanings = [round(probability - 0.5, DECIMALS) for probability in predicted]
        agreeing = [
            0.5 if leaning == 0 else share if leaning > 0 else 1 - share
            for leaning, share in zip(leanings, observed, strict=True)
        ]
        return correlations(predicted, observed) | Metrics(
            {
                "agreement": fmean(agreeing) if agreeing else None,
                "items": len(rows),
                "uncovered": len(rows) - len(covered),
                "tied": leanings.count(0),
            }
        )

    def _forms(self, column: int) -> list[str]:
        pairs = self._pairs
        fields = [row[column] for row in pairs.rows]
        forms = clean_forms(pairs.name, fields, pairs.lines, self.notes)
        return without_enclosures(forms, symbols_of(self._connection), [])

    def _spelled(self, forms: Sequence[str]) -> list[str]:
        """So that a form is the same typed with spaces or without."""
        return spell_words(self._connection, forms, are_outputs=True)

    def _shares(self, column: int) -> dict[int, float]:
        shares = columns.numbers(self._pairs, column)
        for row, share in shares.items():
            if not 0 <= share <= 1:
                raise DataError(
                    f"the choice {share:g} is not from 0 to 1. Give the share of responses that "
                    "chose the output, or the chosen form.",
                    self._pairs.name,
                    self._pairs.lines[row],
                )
        return shares

    def _chosen(self, column: int, rivals: Sequence[str]) -> dict[int, float]:
        pairs, shares = self._pairs, {}
        forms, (outputs, others) = self._forms(column), self._options
        for row, (form, spelled) in enumerate(zip(forms, self._spelled(forms), strict=True)):
            if spelled in (outputs[row], others[row]):
                shares[row] = float(spelled == outputs[row])
            elif not is_missing(form):
                raise DataError(
                    f"the choice {quoted(form)} is neither {quoted(pairs.outputs[row])} nor "
                    f"{quoted(rivals[row])}.",
                    pairs.name,
                    pairs.lines[row],
                )
        return shares
