"""Tests a learner on lexemes that it has not seen. Each fold's grammar is a mapping of a batch."""

import json
import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

from mingen_db import resources
from mingen_db.batches import run_batch
from mingen_db.engine.cell_pairs import make_table
from mingen_db.engine.learning import rescore
from mingen_db.engine.settings import Settings
from mingen_db.messages import MANY_PAIRS, Listener, counted
from mingen_db.models.building import sort_options
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.results import Result
from mingen_db.store import files
from mingen_db.store.connections import Connection
from mingen_db.store.tables import insert
from mingen_db.studies.design import Design, take_design
from mingen_db.studies.folds import (
    Membership,
    Run,
    count_runs,
    deal,
    fixed_fold_warnings,
    plan_parts,
)
from mingen_db.studies.workspace import Workspace, take_batching

DEFAULT_CHECKPOINTS = "crossval.parts"

# The columns of --by output. Like an Outcome, a row has a size and a point before them.
_BY_OUTPUT = ("fold", "mapping", "lexeme", "input", "output", "score", "probability", "correct")


class Outcome(NamedTuple):
    """One held-out word, under the settings that have the number `point` in the grid."""

    size: int | None
    point: int
    fold: int
    mapping: str
    lexeme: str
    input: str
    expected: list[str]
    output: str
    score: float
    correct: bool
    # Whether the fold learned from this tag. It is None unless the model inflects others too.
    tag_seen: bool | None


def crossval(source: Any, listener: Listener, **options: Any) -> Result:
    design = take_design(options)
    batching, size = take_batching(options)
    chosen = sort_options(source, options, "crossval")
    model = chosen.model
    points = design.points(model, chosen.settings)
    # The first column may well be both the lexeme and the input.
    named_lexeme = None if design.lexeme_column == "1" else design.lexeme_column
    lexicon = chosen.read(source, design.fold_column, named_lexeme)
    notes = list(lexicon.notes)
    membership = deal(lexicon, design, notes)
    workspace = Workspace.of(lexicon, replace(chosen, settings=points[0]))
    listener.tell(notes + workspace.check() + model.diagnose(lexicon))
    mappings, pairs = count_runs(lexicon, membership, design, is_separable=model.is_separable)
    folds = len(set(membership.folds))
    size.allow(mappings, f"{lexicon.name}: {folds:,} folds make", "Give fewer --folds or --sizes")
    work = partial(run_folds, workspace, membership, points, "output" in design.by)
    parts = plan_parts(lexicon, membership, design, size.part_size if model.is_separable else None)
    grid = f" Each is tested under {len(points):,} settings." if len(points) > 1 else ""
    listener.announce(
        f"Learning {mappings:,} mappings for {folds:,} folds: about {pairs:,} pairs of forms, "
        f"in {counted(len(parts), 'part')}.{grid}",
        is_long=pairs * len(points) >= MANY_PAIRS,
    )
    if batching.checkpoints is None and len(parts) > 1 and os.access(Path(), os.W_OK):
        batching = replace(batching, checkpoints=DEFAULT_CHECKPOINTS)
    with run_batch(work, parts, batching, chosen.running.progress) as finished:
        listener.tell(finished.notes)
        found = (row for part in finished for row in json.loads(part))
        if {"word", "output"}.intersection(design.by):
            columns = list(Outcome._fields[2:-1] if "word" in design.by else _BY_OUTPUT)
            rows = sorted(found, key=itemgetter(0, 1))
            if any(row[-1] is not None for row in rows):
                columns.append("tag_seen")
            else:
                rows = [row[:-1] for row in rows]
        else:
            columns, rows = _accuracies((Outcome(*row) for row in found), design)
    if "fold" in columns:
        rows = [(*row[:2], membership.fold_names[row[2] - 1], *row[3:]) for row in rows]
    if "score" in design.grid:
        columns = ["output_score" if name == "score" else name for name in columns]
    return Result(
        [*(["size"] if design.sizes else []), *design.grid, *columns],
        list(_with_conditions(rows, design, points)),
        warnings=_idle_options(design, points)
        + _thin_mappings(lexicon, membership, design)
        + fixed_fold_warnings(lexicon, membership, design),
    )


def _accuracies(
    outcomes: Iterable[Outcome], design: Design
) -> tuple[list[str], list[Sequence[Any]]]:
    """Where the outcomes tell seen tags from unseen ones, a row also has the accuracy for each."""
    tested: dict[tuple[Any, ...], Counter[bool | None]] = defaultdict(Counter)
    correct: dict[tuple[Any, ...], Counter[bool | None]] = defaultdict(Counter)
    for outcome in outcomes:
        group = (outcome.size, outcome.point, *(getattr(outcome, name) for name in design.by))
        tested[group][outcome.tag_seen] += 1
        correct[group][outcome.tag_seen] += outcome.correct
    splits_tags = any(None not in count for count in tested.values())
    kinds = {"seen_tags": True, "unseen_tags": False} if splits_tags else {}
    rows: list[Sequence[Any]] = []
    for group, count in sorted(tested.items()):
        right = correct[group]
        row = [*group, right.total() / count.total(), right.total(), count.total()]
        for kind in kinds.values():
            row += [right[kind] / count[kind] if count[kind] else None, count[kind]]
        rows.append(row)
    split = [f"{figure}_{kind}" for kind in kinds for figure in ("accuracy", "tested")]
    return [*design.by, "accuracy", "correct", "tested", *split], rows


def _with_conditions(
    rows: Iterable[Sequence[Any]], design: Design, points: list[Settings]
) -> Iterator[Sequence[Any]]:
    """Spells out the size and the point of the grid that each row starts with."""
    for size, point, *rest in rows:
        values = (getattr(points[point], name) for name in design.grid)
        yield (*([size] if design.sizes else []), *values, *rest)


def _thin_mappings(lexicon: Lexicon, membership: Membership, design: Design) -> list[str]:
    pairs = set(zip((row.mapping for row in lexicon.lexemes), membership.lexemes, strict=True))
    mapping, own = min(Counter(name for name, _ in sorted(pairs)).items(), key=lambda m: m[1])
    total = len(set(membership.lexemes))
    if not design.sizes or own == total:
        return []
    return [
        f"A size counts lexemes over all mappings, and {mapping} has only {own:,} of the "
        f"{total:,}, so it learns from fewer. For its own curve, give its rows alone."
    ]


def _idle_options(design: Design, points: list[Settings]) -> list[str]:
    """A flat result would otherwise pass for a finding."""
    by_confidence = [p for p in points if p.score in ("confidence", "length-weighted")]
    needs = {
        "alpha": (by_confidence, "a score that rests on confidence"),
        "impugn": (by_confidence, "a score that rests on confidence"),
        "beta": ([p for p in points if p.score == "discounted"], "--score discounted"),
        "upper_alpha": ([p for p in by_confidence if p.impugn], "--impugn and confidence"),
    }
    return [
        f"The grid's {name} changes nothing here: it matters only with {need}."
        for name, (users, need) in needs.items()
        if name in design.grid and not users
    ]


def run_folds(
    workspace: Workspace,
    membership: Membership,
    points: list[Settings],
    by_output: bool,
    runs: list[Run],
) -> bytes:
    """A row for each word or output, as JSON. The runs are learned once, and then rescored."""
    outcomes = []
    with files.scratch_folder() as folder, workspace.open(folder / "part.duckdb") as connection:
        _load_runs(connection, membership, runs)
        workspace.learn(connection)
        seen = workspace.model.asker(connection).seen_tags([run.mapping for run in runs])
        for point, settings in enumerate(points):
            if point:
                rescore(connection, workspace.model, points[point - 1], settings, workspace.running)
            if by_output:
                found = connection.execute(resources.read_sql("studies/fold_outputs"))
            else:
                make_table(connection, "outcomes", "outcomes")
                found = connection.execute(resources.read_sql("studies/fold_outcomes"))
            for mapping_id, *word in found.fetchall():
                size, fold, mapping = runs[mapping_id - 1]
                tag_seen = None if seen is None else mapping in seen
                outcomes.append((size, point, fold, mapping, *word, tag_seen))
    return json.dumps(outcomes).encode()


def _load_runs(connection: Connection, membership: Membership, runs: list[Run]) -> None:
    """Runs of several folds can have one mapping, and are then numbered. A model that needs the
    tags gets one fold at a time."""
    ids, names = list(range(1, len(runs) + 1)), [run.mapping for run in runs]
    if len(set(names)) < len(names):
        names = [f"{i:09}" for i in ids]
    insert(connection, "mappings", {"mapping_id": ids, "name": names})
    sizes, folds, mappings = map(list, zip(*runs, strict=True))
    make_table(connection, "runs", "runs", sizes=sizes, folds=folds, mappings=mappings)
    rows = {"lexemes": membership.lexemes, "folds": membership.folds, "turns": membership.turns}
    make_table(connection, "membership", "membership", **rows)
    lexemes = resources.read_sql("studies/fold_lexemes")
    connection.execute(f"INSERT INTO _store.lexemes BY NAME\n{lexemes}")
    make_table(connection, "tested", "fold_tests")
    make_table(connection, "held_out", "held_out")
    make_table(connection, "trials", "trials")
