"""`evaluate`: the columns of the file decide what is measured."""

from functools import partial
from typing import Any

from mingen_db.analysis.prediction import asker_of
from mingen_db.engine.requests import GivenAttributes
from mingen_db.errors import UsageError
from mingen_db.messages import quoted, some
from mingen_db.options.commands import take_options
from mingen_db.readers.lexicons.pair_lists import Pairs
from mingen_db.readers.tables.column_names import FREQUENCY, holds_numbers, key
from mingen_db.results import Result
from mingen_db.store.connections import Connection
from mingen_db.studies.evaluation.gold import GoldForms
from mingen_db.studies.evaluation.layout import ResponseOptions, lacks
from mingen_db.studies.evaluation.metrics import tabulate
from mingen_db.studies.evaluation.responses import grammar_scores
from mingen_db.studies.evaluation.study import make_study, read_items


def evaluate(
    connection: Connection,
    source: Any,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    errors: bool = False,
    **reading: Any,
) -> Result:
    """`reading` holds ResponseOptions, and the options of `read_test_pairs`."""
    options = ResponseOptions(**take_options(reading, ResponseOptions))
    pairs, layout, notes = read_items(connection, source, options, **reading)
    if layout.rival is not None and not layout.has_choices:
        advice = " Or give --counts-column and --rival-counts-column, or --log-odds-column."
        raise lacks(pairs, "choice", advice)
    if errors and (layout.has_responses or options.group_column is not None):
        raise UsageError("--errors is for gold forms, with no ratings, choices or --group-column.")
    if options.predictor and not layout.has_responses:
        raise UsageError("--predictor is for ratings, choices or productions, not for gold forms.")
    study = make_study(connection, pairs, layout, options, mapping, attributes)
    notes = study.pairs.notes + notes + study.notes
    if responses := study.responses:
        scores = grammar_scores(connection, study.answers, study.rivals)[study.predictor]
        result = tabulate(partial(responses.measure, scores), responses.rows, study.groups)
        notes += responses.notes_on(scores)
    else:
        tags = [rows[0].mapping for rows in study.answers.predictions]
        seen = asker_of(connection).seen_tags(tags)
        gold, rows = GoldForms(pairs, study.answers, study.questions, seen), range(len(pairs.rows))
        result = gold.errors() if errors else tabulate(gold.measure, rows, study.groups)
        notes += _unused_responses(pairs) if options.rating_column is None else []
        notes += gold.notes() + ([] if errors else gold.first_errors())
    return Result(result.columns, result.rows, notes, study.warnings + result.warnings)


def _unused_responses(pairs: Pairs) -> list[str]:
    """Responses that passed for gold forms would give an accuracy that means nothing."""
    names = [
        quoted(name)
        for place, name in enumerate(pairs.columns)
        if key(name) not in FREQUENCY and holds_numbers(row[place] for row in pairs.rows)
    ]
    advice = [f"If there are ratings in {some(names)}, give --rating-column."] if names else []
    if 2 * len(set(zip(pairs.inputs, pairs.mappings, strict=True))) < len(set(pairs.lines)):
        advice.append("If speakers produced them, pass --productions.")
    return [" ".join([f"{pairs.name}: read the outputs as gold forms.", *advice])] if advice else []
