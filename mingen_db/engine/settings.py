"""The options of learning and scoring."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from typing import Any, Self

from mingen_db.engine.model import Model
from mingen_db.errors import UsageError
from mingen_db.messages import flag
from mingen_db.options.commands import SCORING, options_of
from mingen_db.options.declarations import ALPHA, BETA, SCORE, UPPER_ALPHA
from mingen_db.options.kinds import require

SCORING_OPTIONS = tuple(option.name for option in SCORING)


@dataclass(frozen=True)
class Settings:
    """A step reads a field as the SQL parameter of the same name.

    They hold the model's name and not the model, since their pickle names a batch's checkpoints.
    """

    model: str
    score: str = SCORE.default
    alpha: float = ALPHA.default
    beta: float = BETA.default
    scalar_features: bool = False
    edge_classes: bool = False
    positions: bool = False
    each_site: bool = False
    phonology: bool = False
    cross_context: bool = False
    licensing: bool = False
    impugn: bool = False
    upper_alpha: float = UPPER_ALPHA.default
    attributes: tuple[str | int, ...] = ()
    # None leaves the limit to the size of the lexicon.
    max_rules: int | None = None

    def __post_init__(self) -> None:
        """The settings record beta=3 as 3.0, and the steps get a DOUBLE."""
        for field in fields(self):
            if field.type is float:
                object.__setattr__(self, field.name, float(getattr(self, field.name)))

    def _suit(self, model: Model) -> None:
        scores = f"{' or '.join(model.scores)} in this model"
        require("--score", self.score, self.score in model.scores, scores)
        for name, value in asdict(self).items():
            if value is True and name not in model.switches:
                option = "--phonology or --illicit" if name == "phonology" else flag(name)
                raise UsageError(f"{option} does not apply to the {model.name} model.")
        for field in fields(self) if "rescore" not in model.commands else ():
            if field.type is float and getattr(self, field.name) != field.default:
                raise UsageError(f"{flag(field.name)} does not apply to the {model.name} model.")

    @classmethod
    def of_model(cls, model: Model, **options: Any) -> Self:
        """The model's defaults, overridden by the options that are not None."""
        return cls(model=model.name, **model.defaults).changed(model, **options)

    @classmethod
    def from_text(cls, model: Model, stored: Mapping[str, str | None]) -> Self:
        """An option that a file predates has its default."""
        declared = options_of("build")
        values: dict[str, Any] = {}
        for field in fields(cls):
            if text := stored.get(field.name):
                check = declared[field.name].check
                values[field.name] = text if field.type is str else check(json.loads(text))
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
