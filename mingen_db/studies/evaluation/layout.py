"""Which kind of responses a file holds, and in which columns."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

from mingen_db.errors import DataError, UsageError
from mingen_db.messages import flag, quoted
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.options import Column
from mingen_db.readers.tables.column_names import key
from mingen_db.studies.evaluation import columns

_USUAL_NAMES = {
    "counts": ("n_output", "output_n", "output_count", "count_output", "count", "counts"),
    "rival_counts": ("n_rival", "rival_n", "rival_count", "count_rival", "rival_counts"),
    "log_odds": ("log_odds", "logodds", "logit"),
}


@dataclass(frozen=True)
class ResponseOptions:
    """The keywords of `evaluate` and `compare` that say what the responses are."""

    rating_column: Column = None
    scale: Sequence[float] | None = None
    covariates: Column | Sequence[Column] = None
    rival_column: Column = None
    choice_column: Column = None
    counts_column: Column = None
    rival_counts_column: Column = None
    log_odds_column: Column = None
    productions: bool = False
    predictor: str | None = None
    group_column: Column = None

    def __post_init__(self) -> None:
        if self.names("rating") and self.names_choices:
            raise UsageError("Evaluate ratings or forced choices, not both at once.")
        if self.names("rating") and self.names_counts:
            raise UsageError("Evaluate ratings or counts, not both at once.")
        if self.productions and self.names_choices:
            raise UsageError("Evaluate productions or forced choices, not both at once.")
        ways = self.names("choice"), self.names("log_odds"), self.names("counts", "rival_counts")
        if sum(ways) > 1:
            raise UsageError("Give the choices in one way: as choices, as counts or as log odds.")

    def names(self, *roles: str) -> bool:
        """Whether an option names a column for any of these."""
        given = (getattr(self, f"{role}_column") for role in roles)
        return any(name is not None and key(name) != "none" for name in given)

    @property
    def names_choices(self) -> bool:
        return self.names("rival", "choice", "rival_counts", "log_odds")

    @property
    def names_counts(self) -> bool:
        return self.productions or self.names("counts")

    @property
    def further_predictors(self) -> list[Column]:
        given = self.covariates
        return [given] if isinstance(given, str | int) else list(given or ())


@dataclass(frozen=True)
class Layout:
    """Places among the columns of some Pairs. A rival may stand there without any choice."""

    rating: int | None = None
    rival: int | None = None
    choice: int | None = None
    counts: int | None = None
    rival_counts: int | None = None
    log_odds: int | None = None
    are_productions: bool = False

    @property
    def has_choices(self) -> bool:
        return (self.choice, self.rival_counts, self.log_odds) != (None, None, None)

    @property
    def has_responses(self) -> bool:
        return self.rating is not None or self.has_choices or self.are_productions


def find_layout(pairs: Pairs, options: ResponseOptions, notes: list[str]) -> Layout:
    """Naming one kind of response sets the others aside."""
    layout = _layout(pairs, options, notes)
    if layout.rating is None and (options.further_predictors or options.scale):
        raise UsageError("--scale and --covariate need ratings. Name them with --rating-column.")
    roles: dict[int, str] = {}
    for role in (field.name for field in fields(layout) if field.type is not bool):
        if (place := getattr(layout, role)) is not None and roles.setdefault(place, role) != role:
            flags = " and ".join(flag(f"{name}_column") for name in (roles[place], role))
            raise UsageError(f"{flags} name the same column.")
    return layout


def _layout(pairs: Pairs, options: ResponseOptions, notes: list[str]) -> Layout:
    if options.productions:
        # Beside a rival, n would more likely be the count of both forms.
        return Layout(counts=_counted(pairs, options, "counts", notes, "n"), are_productions=True)
    rating = None
    if not (options.names_choices or options.names_counts):
        rating = columns.usual_column(pairs, options.rating_column, "rating", notes)
    if options.names("rating"):
        return Layout(rating=rating)
    rival = columns.usual_column(pairs, options.rival_column, "rival", notes)
    if rival is None and options.names("counts") and not options.names_choices:
        return Layout(counts=_counted(pairs, options, "counts", notes), are_productions=True)
    choice = None
    if not options.names("counts", "rival_counts", "log_odds"):
        choice = columns.usual_column(pairs, options.choice_column, "choice", notes)
    if rating is not None and (rival, choice) != (None, None):
        raise DataError(
            "has columns for both ratings and forced choices. Say which to evaluate with "
            "--rating-column or --choice-column.",
            pairs.name,
        )
    if rival is None:
        if choice is not None or options.names_choices:
            raise lacks(pairs, "rival")
        return Layout(rating=rating)
    return (
        _of_choices(pairs, options, rival, notes) if choice is None else Layout(None, rival, choice)
    )


def _of_choices(pairs: Pairs, options: ResponseOptions, rival: int, notes: list[str]) -> Layout:
    """Counts come before log odds, since they say more."""
    if not options.names("log_odds"):
        others = _counted(pairs, options, "rival_counts", notes)
        if others is not None:
            if (own := _counted(pairs, options, "counts", notes)) is None:
                raise lacks(pairs, "counts")
            return Layout(rival=rival, counts=own, rival_counts=others)
        if options.names("counts"):
            raise lacks(pairs, "rival_counts", " If these are productions, pass --productions.")
    return Layout(rival=rival, log_odds=_counted(pairs, options, "log_odds", notes))


def lacks(pairs: Pairs, role: str, advice: str = "") -> DataError:
    what = role.replace("rival_counts", "rival's counts")
    cause = f"forced choices need a column for the {what}. Name it with {flag(role + '_column')}."
    return DataError(cause + advice, pairs.name)


def _counted(
    pairs: Pairs, options: ResponseOptions, role: str, notes: list[str], *further: str
) -> int | None:
    """A column of counts or of log odds, by its option or by a usual name."""
    wanted, option = getattr(options, f"{role}_column"), flag(f"{role}_column")
    if wanted is not None:
        return None if key(wanted) == "none" else pairs.place_of(wanted, option)
    keys = [key(name) for name in pairs.columns]
    place = next(
        (keys.index(name) for name in (*_USUAL_NAMES[role], *further) if name in keys), None
    )
    if place is not None:
        name, what = quoted(pairs.columns[place]), role.replace("_", " ")
        notes.append(f"{pairs.name}: read {name} as the {what}. Change this with {option}.")
    return place
