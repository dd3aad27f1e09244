"""Learns each model in turn, and scores the rows of a study with it."""

import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from mingen_db.analysis.rating import answer_pairs
from mingen_db.engine.learning import prepare, run_learning
from mingen_db.engine.requests import segment_words
from mingen_db.engine.runner import RunOptions
from mingen_db.engine.settings import Settings
from mingen_db.errors import MingenError, UsageError
from mingen_db.messages import MANY_PAIRS, Listener, counted, quoted
from mingen_db.models.analogical.exemplars import Neighbour
from mingen_db.models.building import BuildOptions
from mingen_db.models.registry import DEFAULT_MODEL
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.store import files
from mingen_db.store.connections import Connection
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


class _Learned(NamedTuple):
    """A grammar's scores by predictor, and its warnings."""

    scores: dict[str, Scores]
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
    learned: dict[str, _Learned] = {}
    # Before it has any rules, a grammar can already read forms as the lexicon's were read.
    with files.temporary() as connection:
        notes = lexicon.notes + prepare(
            connection, chosen.model, lexicon, chosen.settings, chosen.running
        )
        listener.tell(map(_own_flag, notes + chosen.model.diagnose(lexicon)))
        study = read_study(connection, responses, plan, lexicons)
        _require_responses(study, plan, has_page)
        known = _known_items(connection, lexicon, study)
        has_analogy = not {ANALOGICAL, BLEND}.isdisjoint(plan.models)
        analogy = Analogy(connection, lexicon, study) if has_analogy else None
        listener.tell(study.notes + _limits_of_analogy(plan, study, chosen.settings))
        _announce(listener, plan, lexicon, study)
        if DEFAULT_MODEL.name in plan.grammars:
            learned[DEFAULT_MODEL.name] = _learn(connection, chosen, study, plan)
    for name in (name for name in plan.grammars if name != DEFAULT_MODEL.name):
        own = lexicons.options(name)
        with files.temporary() as connection:
            further = prepare(
                connection, own.model, lexicons.lexicon(own), own.settings, own.running
            )
            listener.tell(f"{name}: {note}" for note in further if note not in notes)
            learned[name] = _learn(connection, own, study, plan)
    scores = {name: own.scores[study.predictor] for name, own in learned.items()}
    neighbours = {}
    if analogy:
        if chosen.running.progress:
            chosen.running.progress("finding analogies", 0, 1)
        if ANALOGICAL in plan.models:
            scores[ANALOGICAL] = analogy.scores(plan.parameters)
        if BLEND in plan.models:
            scores[BLEND] = analogy.blended_with([learned[n].scores[p] for n, p in BLENDED.items()])
        if plan.by == "neighbour":
            neighbours = analogy.neighbours(plan.parameters, plan.neighbours)
    said = {name: own.warnings for name, own in learned.items()}
    # Analogy knows the mappings and the symbols that the first reading of the items did.
    said |= {name: study.answers.warnings for name in (ANALOGICAL, BLEND) if name in scores}
    shared, warnings = _sort_warnings(study, said)
    in_order = {name: scores[name] for name in plan.models}
    return Comparison(plan, lexicon, study, in_order, neighbours, shared + known + warnings)


def _learn(connection: Connection, chosen: BuildOptions, study: Study, plan: Plan) -> _Learned:
    name = chosen.settings.model
    try:
        run_learning(connection, chosen.model, chosen.settings, _named(chosen.running, name))
    except MingenError as error:
        advice = "Or leave this model out with --models."
        raise MingenError(f"{name}: {_own_flag(str(error))} {advice}") from None
    answers = answer_pairs(connection, study.pairs, plan.mapping)
    scores = grammar_scores(connection, answers, study.rivals)
    return _Learned(scores, answers.warnings + chosen.model.warnings_on_grammar(connection))


def _sort_warnings(study: Study, said: dict[str, list[str]]) -> tuple[list[str], list[str]]:
    """The warnings that hold for every model, and each model's others, under its name.

    Models word a warning differently after its first sentence, as in what an unknown symbol
    matches. A shared warning has just the sentences on which they agree.
    """
    by_start = [{_sentences(text)[0]: _sentences(text) for text in own} for own in said.values()]
    shared = {}
    for warning in study.warnings:
        start = _sentences(warning)[0]
        if warning not in study.answers.warnings:
            shared[start] = warning
        elif all(start in own for own in by_start):
            first, *others = (own[start] for own in by_start)
            shared[start] = " ".join(s for s in first if all(s in other for other in others))
    return list(shared.values()), [
        f"{name}: {text}"
        for name, own in said.items()
        for text in own
        if _sentences(text)[0] not in shared
    ]


def _sentences(text: str) -> list[str]:
    return re.split(r"(?<=\.) ", text)


def _own_flag(message: str) -> str:
    """The models advise another as `build` chooses it."""
    return message.replace("--model ", "--models ")


def _announce(listener: Listener, plan: Plan, lexicon: Lexicon, study: Study) -> None:
    listener.announce(
        f"Comparing {counted(len(plan.models), 'model')} of "
        f"{counted(len(lexicon.lexemes), 'lexeme')}, on {counted(len(study.pairs.rows), 'row')}.",
        is_long=len(lexicon.lexemes) * len(plan.grammars) >= MANY_PAIRS,
    )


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


def _known_items(connection: Connection, lexicon: Lexicon, study: Study) -> list[str]:
    """A warning on the inputs that the lexicon has in the same mapping, with whatever output."""
    pairs = study.pairs
    wugs = segment_words(connection, pairs.inputs, are_outputs=False)
    items = [(asked[0], wug.segments) for asked, wug in zip(study.questions, wugs, strict=True)]
    known = {(own.mapping, own.input) for own in lexicon.lexemes if own.weight != 0} & set(items)
    if not known:
        return []
    first = next(row for row, item in enumerate(items) if item in known)
    return [
        f"Already in the lexicon: {len(known):,} of {counted(len(set(items)), 'item')}, first "
        f"{quoted(pairs.inputs[first])} ({pairs.name}, line {pairs.lines[first]}). The models "
        "learn from such an item, and it is its own nearest neighbour, so its scores are not those "
        "of a wug. To test it as one, take it out of the lexicon."
    ]


def _limits_of_analogy(plan: Plan, study: Study, settings: Settings) -> list[str]:
    notes = []
    names = [name for name in (ANALOGICAL, BLEND) if name in plan.models]
    if names and settings.attributes:
        notes.append("Analogy goes by the forms alone: only the rules can require an attribute.")
    if names and plan.grammars and study.predictor != "score":
        notes.append(
            f"The rule models predict with their probabilities, and {' and '.join(names)} with "
            "the one score that they have."
        )
    return notes
