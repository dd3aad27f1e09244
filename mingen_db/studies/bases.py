"""Learns every pair of a paradigm's cells into one grammar, and ranks the cells as bases."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from mingen_db import resources
from mingen_db.batches import run_batch
from mingen_db.batches.parts import split
from mingen_db.engine.cell_pairs import choose_base
from mingen_db.engine.diagnosis import diagnose_paradigms
from mingen_db.engine.runner import RunOptions
from mingen_db.errors import UsageError
from mingen_db.messages import MANY_PAIRS, Listener, counted
from mingen_db.models.building import sort_options
from mingen_db.models.registry import MODELS
from mingen_db.options.commands import take_options
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.paralex import find_package
from mingen_db.readers.paradigms.reading import ARROW, read_paradigms
from mingen_db.store import files
from mingen_db.store.connections import Connection, in_memory, thread_count
from mingen_db.store.tables import insert
from mingen_db.studies.cells import Cells, Pair
from mingen_db.studies.variants import Variants
from mingen_db.studies.workspace import BatchSize, Workspace, take_batching

# Joining only appends, and DuckDB would otherwise keep all that it has written in memory.
_MERGING_MEMORY = "1GB"
# Each takes its own memory.
_MOST_PARTS_AT_ONCE = 4


def bases_file(
    source: Any, path: Path, listener: Listener, *, force: bool = False, **options: Any
) -> None:
    """By default, finished parts wait beside the file."""
    batching, size = take_batching(options)
    layout = ParadigmOptions(**take_options(options, ParadigmOptions))
    analysis = options.pop("analysis", None)
    chosen = sort_options(None, options, "bases")
    if "bases" not in chosen.model.commands:
        able = [name for name, model in MODELS.items() if "bases" in model.commands]
        raise UsageError(
            "bases measures each pair of cells on its own, and so needs "
            f"--model {' or '.join(able)}."
        )
    reading = chosen.reading
    files.refuse_own_input(path, [source, reading.features, reading.rewrites, reading.illicit])
    if package := find_package(source, reading.encoding):
        files.refuse_own_input(path, package.files())
    files.check_target(path, force=force)
    if batching.checkpoints is None:
        batching = replace(batching, checkpoints=path.with_name(f"{path.name}.parts"))
    lexicon = read_paradigms(source, reading, layout, chosen.settings.attributes, analysis)
    workspace = Workspace.of(lexicon, chosen)
    for_parts = workspace.without_reserve()
    listener.tell(lexicon.notes + for_parts.check() + diagnose_paradigms(lexicon))
    variants = Variants(lexicon)
    parts = _plan_parts(lexicon, variants, size, listener)
    progress = chosen.running.progress
    at_once = 1
    if batching.scheduler is None:
        at_once, running = _side_by_side(workspace.running, len(parts))
        for_parts = replace(for_parts, running=running)
    learn = partial(learn_pairs, for_parts, variants)
    with (
        run_batch(learn, parts, batching, progress, at_once) as finished,
        files.creating(path, force=force) as connection,
    ):
        listener.tell(finished.notes)
        workspace.load(connection)
        if chosen.running.memory_limit is None:
            connection.execute("SET memory_limit = ?", [_MERGING_MEMORY])
        if progress:
            progress("joining the parts", 0, 1)
        _merge(connection, finished)
        choose_base(connection)


def _side_by_side(running: RunOptions, parts: int) -> tuple[int, RunOptions]:
    """How many parts to learn at once, and each one's share of the threads.

    A part's tables are too small for DuckDB to divide among threads. But whoever limits the memory
    gets one part at a time.
    """
    with in_memory() as connection:
        threads = int(running.threads or thread_count(connection))
    at_once = 1 if running.memory_limit else min(threads, parts, _MOST_PARTS_AT_ONCE)
    return at_once, replace(running, threads=threads // at_once)


def _plan_parts(
    lexicon: Lexicon, variants: Variants, size: BatchSize, listener: Listener
) -> list[list[Pair]]:
    cells = Cells(lexicon)
    cause = f"{lexicon.name}: its {len(cells):,} cells make"
    size.allow(cells.count_pairs(), cause, "Choose some cells with --cell")
    notes: list[str] = []
    sizes = cells.pair_sizes(variants, notes)
    listener.tell(notes)
    parts, pairs = split(sizes, size.part_size), sum(sizes.values())
    listener.announce(
        f"Learning {len(sizes):,} mappings between {len(cells):,} cells: "
        f"{pairs:,} pairs of forms, in {counted(len(parts), 'part')}.",
        is_long=pairs >= MANY_PAIRS,
    )
    return parts


def learn_pairs(workspace: Workspace, variants: Variants, pairs: list[Pair]) -> bytes:
    """The grammar file of some cell pairs, with their metrics."""
    ids, sources, targets = zip(*pairs, strict=True)
    names = [source + ARROW + target for _, source, target in pairs]
    with files.scratch_folder() as folder:
        path = folder / "part.duckdb"
        with workspace.open(path) as connection:
            insert(connection, "mappings", {"mapping_id": ids, "name": names})
            columns = {"mapping_id": ids, "source": sources, "target": targets}
            insert(connection, "cell_pairs", columns)
            variants.list_crossed(connection, zip(sources, targets, strict=True))
            connection.execute(resources.read_sql("studies/pair_lexemes"))
            workspace.learn(connection)
        return path.read_bytes()


def _merge(connection: Connection, parts: Iterable[bytes]) -> None:
    """Joins the parts into a grammar that has no mappings yet. It goes through them twice."""
    connection.execute(resources.read_sql("studies/merge/begin"))
    _with_each(connection, parts, "studies/merge/gather")
    connection.execute(resources.read_sql("studies/merge/number"))
    _with_each(connection, parts, "studies/merge/append")
    connection.execute(resources.read_sql("studies/merge/finish"))


def _with_each(connection: Connection, parts: Iterable[bytes], sql: str) -> None:
    with files.scratch_folder() as folder:
        path = folder / "part.duckdb"
        for part in parts:
            path.write_bytes(part)
            connection.execute("ATTACH ? AS part (TYPE duckdb, READ_ONLY)", [str(path)])
            connection.execute(resources.read_sql(sql))
            connection.execute("DETACH part")
