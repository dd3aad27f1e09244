"""The options of a comparison."""

from dataclasses import dataclass
from typing import Any

from mingen_db.errors import UsageError
from mingen_db.messages import flag
from mingen_db.models.analogical.exemplars import Parameters
from mingen_db.models.registry import MODELS
from mingen_db.options import declarations as o
from mingen_db.options.commands import take_options
from mingen_db.studies.evaluation.layout import ResponseOptions

ANALOGICAL, BLEND = "analogical", "blend"
# The grammars in the blend, each with what is taken from it.
BLENDED = {"wilson-li": "probability", "extended": "score"}

# These options are the lexicon's. The responses have their own, which begin with --responses-.
OWN_READING = (
    "sheet",
    "header",
    "input_column",
    "output_column",
    "mapping_column",
    "where",
    "rewrites",
)


@dataclass(frozen=True)
class Plan:
    """`reading` holds the keywords of `read_test_pairs` for the responses."""

    models: tuple[str, ...]
    by: str | None
    seed: int
    neighbours: int
    parameters: Parameters
    responses: ResponseOptions
    mapping: str | None
    reading: dict[str, Any]

    @property
    def grammars(self) -> list[str]:
        """The models that must be learned."""
        needed = [*self.models, *(BLENDED if BLEND in self.models else ())]
        return [name for name in MODELS if name in needed]


def take_plan(options: dict[str, Any], *, has_page: bool) -> Plan:
    """Removes all but the options of a build from a command's keywords."""
    by = options.pop("by", None)
    models = tuple(dict.fromkeys(options.pop("models", None) or ()))
    parameters, neighbours = take_options(options, Parameters), options.pop("neighbours", None)
    if neighbours is not None and by != "neighbour":
        raise UsageError("--neighbours is for --by neighbour.")
    if models and ANALOGICAL not in models and (parameters or by == "neighbour"):
        option = flag(next(iter(parameters))) if parameters else "--by neighbour"
        raise UsageError(f"{option} is for the analogical model, which --models leaves out.")
    if by == "neighbour" and not has_page:
        models = (ANALOGICAL,)
    reading = {name: options.pop(f"responses_{name}", None) for name in OWN_READING}
    reading["attribute_columns"] = options.pop("attribute_columns", None)
    reading["encoding"] = options.get("encoding")
    return Plan(
        models=models or o.MODELS.default,
        by=by,
        seed=o.SEED.take(options),
        neighbours=neighbours or o.NEIGHBOURS.default,
        parameters=Parameters(**parameters),
        responses=ResponseOptions(**take_options(options, ResponseOptions)),
        mapping=options.pop("mapping", None),
        reading=reading,
    )
