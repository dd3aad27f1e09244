"""Accuracy on gold forms, and the errors."""

from collections.abc import Hashable, Sequence, Set
from dataclasses import dataclass

from mingen_db.analysis.rating import PairAnswers
from mingen_db.engine.asking import Prediction
from mingen_db.messages import counted, some
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.results import Result
from mingen_db.studies.evaluation.accuracy import Verdict, accuracy, judge
from mingen_db.studies.evaluation.metrics import Metrics

ERROR_COLUMNS = ["line", "mapping", "input", "gold", "output", "score", "gold_score", "rule_id"]


@dataclass(frozen=True)
class _Item:
    """An input in one mapping, with each of its gold forms: its first line and its prediction."""

    predictions: list[Prediction]
    forms: dict[str, tuple[int, Prediction | None]]

    @property
    def mapping(self) -> str:
        return self.predictions[0].mapping

    @property
    def verdict(self) -> Verdict:
        return judge(self.predictions, {p.output for _, p in self.forms.values() if p})


class GoldForms:
    def __init__(
        self,
        pairs: Pairs,
        answers: PairAnswers,
        questions: Sequence[Hashable],
        seen_tags: Set[str] | None = None,
    ) -> None:
        """`seen_tags` is for a model that also inflects others, whose accuracy is given apart."""
        self._seen_tags = seen_tags
        self._name = pairs.name
        found, spelled = answers.found, answers.spelled
        self._keys = questions
        self._rows = list(zip(answers.predictions, spelled, pairs.lines, found, strict=True))
        self._items = self._gather(range(len(self._rows)))

    def _gather(self, rows: Sequence[int]) -> dict[Hashable, _Item]:
        items: dict[Hashable, _Item] = {}
        for row in rows:
            predictions, form, line, own = self._rows[row]
            item = items.setdefault(self._keys[row], _Item(predictions, {}))
            item.forms.setdefault(form, (line, own))
        return items

    def measure(self, rows: Sequence[int]) -> Metrics:
        """Only the gold forms of these rows count: one group's answer is not right for another."""
        items = self._gather(rows).values()
        verdicts = [item.verdict for item in items]
        metrics = Metrics(
            {
                "accuracy": accuracy(verdicts),
                "items": len(verdicts),
                "errors": sum(not verdict.is_correct for verdict in verdicts),
                "uncovered": sum(not verdict.is_covered for verdict in verdicts),
                "tied": sum(verdict.is_tied for verdict in verdicts),
            }
        )
        if self._seen_tags is not None:
            for name, is_seen in (("seen_tags", True), ("unseen_tags", False)):
                own = [i.verdict for i in items if (i.mapping in self._seen_tags) == is_seen]
                metrics.values[f"accuracy_{name}"] = accuracy(own) if own else None
                metrics.values[f"items_{name}"] = len(own)
        return metrics

    def errors(self) -> Result:
        """A row for each gold form of each input that is wrong."""
        result = Result(list(ERROR_COLUMNS), [])
        for item in self._wrong():
            best = item.predictions[0]
            for form, (line, own) in item.forms.items():
                scores = best.score, own.score if own else 0.0
                result.rows.append(
                    (line, best.mapping, best.input, form, best.output, *scores, best.rule_id)
                )
        return result

    def first_errors(self) -> list[str]:
        described = [
            f"{best.input} → {best.output or 'nothing'} (not {' or '.join(item.forms)})"
            for item in self._wrong()
            for best in item.predictions[:1]
        ]
        return [f"Wrong: {some(described, 3)}. --errors lists them."] if described else []

    def notes(self) -> list[str]:
        items = self._items.values()
        notes = []
        if len(items) < len(self._keys):
            notes.append(
                f"{self._name}: {len(self._keys):,} rows hold {counted(len(items), 'item')}. "
                "An input counts once, and any of its gold forms is right."
            )
        if seen := sum(any(p and p.attested for _, p in item.forms.values()) for item in items):
            notes.append(
                f"{self._name}: the grammar was trained on at least {seen:,} of "
                f"{counted(len(items), 'item')}."
            )
        return notes

    def _wrong(self) -> list[_Item]:
        return [item for item in self._items.values() if not item.verdict.is_correct]
