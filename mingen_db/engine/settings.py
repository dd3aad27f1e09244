"""The options of learning and scoring."""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from numbers import Integral, Real
from typing import Any, Self

from mingen_db.engine.model import Model
from mingen_db.errors import UsageError
from mingen_db.messages import flag

# The options that `rescore` may change.
SCORING_OPTIONS = ("score", "alpha", "beta", "impugn", "upper_alpha")

# A rule_id is an INTEGER.
MOST_IDS = 2**31 - 1


@dataclass(frozen=True)
class Settings:
    """A step reads a field as the SQL parameter of the same name.

    They hold the model's name and not the model, since their pickle names a batch's checkpoints.
    """

    model: str
    score: str = "confidence"
    alpha: float = 0.55
    beta: float = 10.0
    scalar_features: bool = False
    edge_classes: bool = False
    positions: bool = False
    each_site: bool = False
    phonology: bool = False
    cross_context: bool = False
    licensing: bool = False
    impugn: bool = False
    upper_alpha: float = 0.75
    attributes: tuple[str | int, ...] = ()
    # None leaves the limit to the size of the lexicon.
    max_rules: int | None = None

    def __post_init__(self) -> None:
        names = (self.attributes,) if isinstance(self.attributes, str | int) else self.attributes
        are_columns = isinstance(names, tuple | list) and all(
            isinstance(name, str | int) and not isinstance(name, bool) for name in names
        )
        self._require("attributes", are_columns, "names of columns, or their numbers")
        object.__setattr__(self, "attributes", tuple(names))
        for field in fields(self):
            value = getattr(self, field.name)
            if field.type is bool:
                self._require(field.name, isinstance(value, bool), "True or False")
            elif field.type is float or (field.type == int | None and value is not None):
                kind, plain = (Real, float) if field.type is float else (Integral, int)
                is_number = isinstance(value, kind) and not isinstance(value, bool)
                self._require(field.name, is_number and math.isfinite(value), "a number")
                object.__setattr__(self, field.name, plain(value))
        for name in ("alpha", "upper_alpha"):
            self._require(name, 0.5 <= getattr(self, name) < 1, "at least 0.5 and less than 1")
        self._require("beta", self.beta >= 0, "0 or more")
        if self.max_rules is not None:
            self._require("max_rules", 1 <= self.max_rules <= MOST_IDS, f"from 1 to {MOST_IDS:,}")

    def _suit(self, model: Model) -> None:
        self._require(
            "score", self.score in model.scores, f"{' or '.join(model.scores)} in this model"
        )
        for name, value in asdict(self).items():
            if value is True and name not in model.switches:
                option = "--phonology or --illicit" if name == "phonology" else flag(name)
                raise UsageError(f"{option} does not apply to the {model.name} model.")
        for field in fields(self) if "rescore" not in model.commands else ():
            if field.type is float and getattr(self, field.name) != field.default:
                raise UsageError(f"{flag(field.name)} does not apply to the {model.name} model.")

    def _require(self, name: str, valid: bool, expected: str) -> None:
        if not valid:
            raise UsageError(f"{flag(name)} must be {expected}, not {getattr(self, name)!r}.")

    @classmethod
    def of_model(cls, model: Model, **options: Any) -> Self:
        """The model's defaults, overridden by the options that are not None."""
        return cls(model=model.name, **model.defaults).changed(model, **options)

    @classmethod
    def from_text(cls, model: Model, stored: Mapping[str, str | None]) -> Self:
        """An option that a file predates has its default."""
        texts = ((field, stored.get(field.name)) for field in fields(cls))
        values: dict[str, Any] = {
            f.name: t if f.type is str else json.loads(t) for f, t in texts if t
        }
        values["model"] = model.name
        return cls(**values)

    def changed(self, model: Model, **options: Any) -> Self:
        settings = replace(self, **{name: v for name, v in options.items() if v is not None})
        settings._suit(model)
        return settings

    def to_text(self) -> dict[str, str | None]:
        return {
            name: value if isinstance(value, str | None) else json.dumps(value, ensure_ascii=False)
            for name, value in asdict(self).items()
        }
