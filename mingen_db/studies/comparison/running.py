"""Learns each model in turn, and scores the rows of a study with it."""

from dataclasses import dataclass, replace
from typing import Any

from mingen_db.analysis.rating import answer_pairs
from mingen_db.analysis.repairs import harmful_repairs
from mingen_db.errors import MingenError, UsageError
from mingen_db.messages import MANY_PAIRS, Listener, counted
from mingen_db.models.analogical.exemplars import Neighbour
from mingen_db.models.building import prepare, run_learning
from mingen_db.models.diagnosis import diagnose
from mingen_db.models.registry import DEFAULT_MODEL
from mingen_db.models.runner import RunOptions
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.store import files
from mingen_db.studies.comparison.analogy import Analogy
from mingen_db.studies.comparison.inputs import Lexicons, read_study
from mingen_db.studies.comparison.plan import ANALOGICAL, BLEND, BLENDED, Plan, take_plan
from mingen_db.studies.evaluation.responses import Scores, grammar_scores
from mingen_db.studies.evaluation.study import Study


@dataclass(frozen=True)
class Comparison:
    """`scores` go by model, in the plan's order. `neighbours` go by the first row of each wug."""

    plan: Plan
    lexicon: Lexicon
    study: Study
    scores: dict[str, Scores]
    neighbours: dict[int, list[Neighbour]]
    warnings: list[str]


def run_models(
    source: Any, responses: Any, listener: Listener, options: dict[str, Any], *, has_page: bool
) -> Comparison:
    """Both files are read before anything is learned, so that a mistake costs no waiting."""
    if all(isinstance(given, str) and given == "-" for given in (source, responses)):
        raise UsageError("Only one input can come from standard input. Give the other as a file.")
    plan = take_plan(options, has_page=has_page)
    lexicons = Lexicons(source, options, plan)
    lexicon, chosen = lexicons.first, lexicons.options(DEFAULT_MODEL.name)
    # A grammar that has no rules yet can already read forms as the lexicon's were read.
    with files.temporary() as connection:
        notes = lexicon.notes + prepare(connection, lexicon, chosen.settings, chosen.running)
        listener.tell(notes + diagnose(lexicon, changes_one_site=True))
        study = read_study(connection, responses, plan, lexicons)
        _require_responses(study, plan, has_page)
        has_analogy = not {ANALOGICAL, BLEND}.isdisjoint(plan.models)
        analogy = Analogy(connection, lexicon, study) if has_analogy else None
    listener.tell(study.notes + _limits_of_analogy(plan, study, bool(chosen.settings.attributes)))
    listener.announce(
        f"Comparing {counted(len(plan.models), 'model')} of "
        f"{counted(len(lexicon.lexemes), 'lexeme')}, on {counted(len(study.pairs.rows), 'row')}.",
        is_long=len(lexicon.lexemes) * len(plan.grammars) >= MANY_PAIRS,
    )
    warnings, grammars = list(study.warnings), {}
    for name in plan.grammars:
        grammars[name], own_notes, own_warnings = _run_grammar(name, lexicons, study, plan)
        listener.tell(f"{name}: {note}" for note in own_notes if note not in notes)
        warnings += [f"{name}: {warning}" for warning in own_warnings]
    scores = {name: own[study.predictor] for name, own in grammars.items()}
    neighbours = {}
    if analogy:
        if chosen.running.progress:
            chosen.running.progress("finding analogies", 0, 1)
        if ANALOGICAL in plan.models:
            scores[ANALOGICAL] = analogy.scores(plan.parameters)
        if BLEND in plan.models:
            scores[BLEND] = analogy.blended_with([grammars[n][p] for n, p in BLENDED.items()])
        if plan.by == "neighbour":
            neighbours = analogy.neighbours(plan.parameters, plan.neighbours)
    in_order = {name: scores[name] for name in plan.models}
    return Comparison(plan, lexicon, study, in_order, neighbours, warnings)


def _run_grammar(
    name: str, lexicons: Lexicons, study: Study, plan: Plan
) -> tuple[dict[str, Scores], list[str], list[str]]:
    """Its scores by predictor, its notes, and the warnings that the study does not have."""
    chosen = lexicons.options(name)
    with files.temporary() as connection:
        lexicon = lexicons.lexicon(chosen)
        notes = prepare(connection, lexicon, chosen.settings, chosen.running)
        try:
            run_learning(connection, chosen.settings, _named(chosen.running, name))
        except MingenError as error:
            raise MingenError(f"{name}: {error} Or leave this model out with --models.") from None
        answers = answer_pairs(connection, study.pairs, plan.mapping)
        scores = grammar_scores(connection, answers, study.rivals)
        # The models word the same warning differently after its first sentence.
        told = {warning.partition(". ")[0] for warning in study.warnings}
        warnings = [own for own in answers.warnings if own.partition(". ")[0] not in told]
        return scores, notes, warnings + harmful_repairs(connection)


def _named(running: RunOptions, model: str) -> RunOptions:
    if (progress := running.progress) is None:
        return running
    return replace(running, progress=lambda step, *counts: progress(f"{model} {step}", *counts))


def _require_responses(study: Study, plan: Plan, has_page: bool) -> None:
    needs = {"--output": has_page, "--by model": plan.by == "model"}
    needs["--group-column"] = study.groups is not None
    for option, is_given in needs.items():
        if is_given and study.responses is None:
            raise UsageError(
                f"{option} needs responses, and none were found in {study.pairs.name}. Name them "
                "with --rating-column, --choice-column or --counts-column."
            )


def _limits_of_analogy(plan: Plan, study: Study, has_attributes: bool) -> list[str]:
    notes = []
    names = [name for name in (ANALOGICAL, BLEND) if name in plan.models]
    if names and has_attributes:
        notes.append("Analogy goes by the forms alone: only the rules can require an attribute.")
    if names and study.predictor != "score":
        notes.append(
            f"The rule models predict with their probabilities, and {' and '.join(names)} with "
            "the one score that they have."
        )
    return notes
