"""The choices and weights that remain of a grammar once the tag is fixed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mingen_db import resources
from mingen_db.store.connections import Connection

# Whole hundredths, with a column for each choice of the tag.
Weights: TypeAlias = NDArray[np.float32]


class Choice(NamedTuple):
    column: int
    choice_id: int
    kind: str
    side: str
    position: int | None
    focus: str
    text: str
    licences: list[str]


class TagWeights:
    def __init__(
        self, connection: Connection, name: str, mapping_id: int | None, pairs: Sequence[str]
    ) -> None:
        def ask(query: str, **parameters: object) -> list[tuple[Any, ...]]:
            sql = resources.read_sql(f"slots/commands/{query}")
            return connection.execute(sql, parameters).fetchall()

        ((features, conditions, sharpness),) = ask(
            "fst_tag", name=name, mapping_id=mapping_id, pairs=list(pairs)
        )
        self.sharpness = float(sharpness)
        rows = ask("fst_choices", features=features)
        self.choices = [Choice(column, *row) for column, row in enumerate(rows)]
        self.by_id = {choice.choice_id: choice for choice in self.choices}
        weights: dict[str, Weights] = defaultdict(self.nothing)
        for environment, choice_id, weight in ask(
            "fst_weights", conditions=conditions, choice_ids=list(self.by_id)
        ):
            weights[environment][self.by_id[choice_id].column] = weight
        self.weights = dict(weights)
        self.pairs = set(connection.execute("FROM _store.choice_pairs").fetchall())
        links = connection.execute("SELECT choice_id, next_id, weight FROM _store.morph_links")
        self.links = {(first, second): weight for first, second, weight in links.fetchall()}

    def nothing(self) -> Weights:
        return np.zeros(len(self.choices), np.float32)

    def summed(self, environments: Iterable[str]) -> Weights:
        return sum((self.weights[e] for e in environments if e in self.weights), self.nothing())

    def between(self, site: Choice, onward: Choice) -> float:
        """The weight of one site coming next after another."""
        return float(self.summed([f"change:{site.choice_id}"])[onward.column])
