"""A file of pairs as `evaluate` and `compare` read it: its items, and any responses."""

from dataclasses import dataclass
from typing import Any

from mingen_db.analysis.prediction import asker_of
from mingen_db.analysis.rating import PairAnswers, answer_pairs, pair_requests
from mingen_db.analysis.rivals import Rivals, read_rivals
from mingen_db.analysis.transcription_checks import impossible_forms
from mingen_db.engine.requests import GivenAttributes, read_test_pairs
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import quoted, some
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.store.connections import Connection
from mingen_db.store.tables import read_settings
from mingen_db.studies.evaluation import columns
from mingen_db.studies.evaluation.layout import Layout, ResponseOptions, find_layout
from mingen_db.studies.evaluation.responses import Question, Responses, questions


@dataclass(frozen=True)
class Study:
    """`answers` are those of the grammar that read the file. `groups` has a name for each row."""

    pairs: Pairs
    answers: PairAnswers
    questions: list[Question]
    rivals: Rivals | None
    responses: Responses | None
    groups: list[str] | None
    predictor: str
    notes: list[str]
    warnings: list[str]


def read_items(
    connection: Connection, source: Any, options: ResponseOptions, **reading: Any
) -> tuple[Pairs, Layout, list[str]]:
    """The pairs, where their responses stand, and notes on that. `reading` is for `read_pairs`."""
    expects_ratings = options.rating_column is not None or options.further_predictors
    frequency = read_settings(connection).get("frequency_column")
    pairs = read_test_pairs(
        connection,
        source,
        lexicon_frequency=None if expects_ratings or options.scale else frequency,
        may_hold_ratings=not (options.names_choices or options.names_counts),
        **reading,
    )
    notes: list[str] = []
    return pairs, find_layout(pairs, options, notes), notes


def make_study(
    connection: Connection,
    pairs: Pairs,
    layout: Layout,
    options: ResponseOptions,
    mapping: str | None,
    attributes: GivenAttributes = None,
) -> Study:
    if layout.has_responses:
        pairs = pairs.one_a_row(layout.rival)
    groups = None
    if options.group_column is not None:
        groups = columns.texts(pairs, pairs.place_of(options.group_column, "--group-column"))
    _refuse_other_mappings(connection, pairs, mapping)
    answers = answer_pairs(connection, pairs, mapping, attributes)
    notes, warnings = list(answers.notes), list(answers.warnings)
    asked, rivals, responses = questions(connection, pairs, answers), None, None
    if layout.rival is not None:
        rivals = read_rivals(connection, pairs, layout.rival, notes)
        warnings += impossible_forms(connection, pairs, rivals.words)
    if layout.has_responses:
        responses = _responses(connection, pairs, answers, asked, rivals, layout, options, notes)
        notes += responses.notes
        warnings += responses.warnings_on(groups) if groups else []
    predictor = options.predictor or ("probability" if layout.are_productions else "score")
    return Study(pairs, answers, asked, rivals, responses, groups, predictor, notes, warnings)


def _responses(
    connection: Connection,
    pairs: Pairs,
    answers: PairAnswers,
    asked: list[Question],
    rivals: Rivals | None,
    layout: Layout,
    options: ResponseOptions,
    notes: list[str],
) -> Responses:
    # Accuracy alone needs no SciPy, so these are imported late.
    from mingen_db.studies.evaluation import choices
    from mingen_db.studies.evaluation.productions import Productions
    from mingen_db.studies.evaluation.ratings import Ratings

    if layout.rating is not None:
        further = [pairs.place_of(name, "--covariate") for name in options.further_predictors]
        if layout.rating in further:
            raise UsageError("--covariate names the ratings themselves.")
        return Ratings(pairs, answers, layout.rating, further, options.scale)
    outputs = answers.spelled
    if rivals is None:
        return Productions(pairs, asked, outputs, layout.counts)
    if layout.choice == pairs.output_place:
        raise DataError("name the rival's alternative with --output-column.", pairs.name)
    for output, other, line in zip(outputs, rivals.spelled, pairs.lines, strict=True):
        if other in ("", output):
            raise DataError(f"{quoted(output)} needs a rival that differs.", pairs.name, line)
    if layout.counts is not None and layout.rival_counts is not None:
        tallies = choices.from_counts(pairs, layout.counts, layout.rival_counts)
        return choices.Choices(
            pairs, tallies, list(zip(asked, outputs, rivals.spelled, strict=True))
        )
    if layout.log_odds is not None:
        return choices.Choices(pairs, choices.from_log_odds(pairs, layout.log_odds), None)
    assert layout.choice is not None
    tallies = choices.from_choices(connection, pairs, layout.choice, outputs, rivals, notes)
    return choices.Choices(pairs, tallies, None)


def _refuse_other_mappings(connection: Connection, pairs: Pairs, mapping: str | None) -> None:
    """Forms of one cell would else count as right, or as wrong, for another."""
    asker, requests = asker_of(connection), pair_requests(connection, pairs)
    if merged := asker.merged_mappings(requests, mapping):
        raise DataError(
            f"names the mappings {some(merged)}, which would all be measured against one. Keep "
            "the rows of that one, or pass --mapping-column none if they do belong together.",
            pairs.name,
        )
    asker.require_some_mapping(requests, mapping)
