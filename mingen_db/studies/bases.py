"""Learns every pair of a paradigm's cells into one grammar, and ranks the cells as bases."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from mingen_db import resources
from mingen_db.batches import run_batch
from mingen_db.batches.parts import split
from mingen_db.errors import UsageError
from mingen_db.models.building import sort_options
from mingen_db.models.cell_pairs import choose_base, measure_pairs
from mingen_db.models.diagnosis import diagnose_paradigms
from mingen_db.models.options import refuse_own_input, take_options
from mingen_db.models.registry import MODELS, model_named
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.paradigms.long_table import ParadigmOptions
from mingen_db.readers.paradigms.paralex import find_package
from mingen_db.readers.paradigms.reading import ARROW, read_paradigms
from mingen_db.readers.tables.numbers import Value
from mingen_db.store import files
from mingen_db.store.tables import insert
from mingen_db.studies.merging import merge
from mingen_db.studies.variants import list_crossed_variants
from mingen_db.studies.workspace import Workspace, take_batching

# A mapping_id, its source cell and its target cell.
Pair = tuple[int, str, str]

# Joining only appends, and DuckDB would otherwise keep all that it has written in memory.
_MERGING_MEMORY = "1GB"


def bases_file(source: Any, path: Path, *, force: bool = False, **options: Any) -> list[str]:
    """Returns notes for the user. By default, finished parts wait beside the file."""
    batching, part_size = take_batching(options)
    layout = ParadigmOptions(**take_options(options, ParadigmOptions))
    analysis = options.pop("analysis", None)
    chosen = sort_options(None, options, "bases")
    if not model_named(chosen.settings.model).is_separable:
        separable = [name for name, model in MODELS.items() if model.is_separable]
        raise UsageError(
            "bases measures each pair of cells on its own, and so needs "
            f"--model {' or '.join(separable)}."
        )
    reading = chosen.reading
    refuse_own_input(path, [source, reading.features, reading.rewrites, reading.illicit])
    if package := find_package(source, reading.encoding):
        refuse_own_input(path, package.files())
    files.check_target(path, force=force)
    if batching.checkpoints is None:
        batching = replace(batching, checkpoints=path.with_name(f"{path.name}.parts"))
    lexicon = read_paradigms(source, reading, layout, chosen.settings.attributes, analysis)
    workspace = Workspace.of(lexicon, chosen)
    notes = lexicon.notes + workspace.check() + diagnose_paradigms(lexicon)
    parts = split(_pair_sizes(lexicon), part_size)
    progress = chosen.running.progress
    with (
        run_batch(partial(learn_pairs, workspace), parts, batching, progress) as finished,
        files.creating(path, force=force) as connection,
    ):
        workspace.load(connection)
        if chosen.running.memory_limit is None:
            connection.execute("SET memory_limit = ?", [_MERGING_MEMORY])
        if progress:
            progress("joining the parts", 0, 1)
        merge(connection, finished)
        choose_base(connection)
    return notes + finished.notes


def _pair_sizes(lexicon: Lexicon) -> dict[Pair, int]:
    """The training pairs of each two cells that share a lexeme, in the order of the input."""
    forms: dict[str, Counter[Value]] = defaultdict(Counter)
    for row, lexeme in zip(lexicon.lexemes, lexicon.extras["lexeme"], strict=True):
        forms[row.mapping][lexeme] += 1
    sizes: dict[Pair, int] = {}
    for source, inputs in forms.items():
        for target, outputs in forms.items():
            if source != target and (shared := inputs.keys() & outputs.keys()):
                size = sum(inputs[lexeme] * outputs[lexeme] for lexeme in shared)
                sizes[len(sizes) + 1, source, target] = size
    return sizes


def learn_pairs(workspace: Workspace, pairs: list[Pair]) -> bytes:
    """The grammar file of some cell pairs, with their metrics."""
    ids, sources, targets = zip(*pairs, strict=True)
    names = [source + ARROW + target for _, source, target in pairs]
    with files.scratch_folder() as folder:
        path = folder / "part.duckdb"
        with workspace.open(path) as connection:
            insert(connection, "mappings", {"mapping_id": ids, "name": names})
            columns = {"mapping_id": ids, "source": sources, "target": targets}
            insert(connection, "cell_pairs", columns)
            list_crossed_variants(connection, workspace.lexicon, zip(sources, targets, strict=True))
            connection.execute(resources.read_sql("studies/pair_lexemes"))
            workspace.learn(connection)
            measure_pairs(connection)
        return path.read_bytes()
