"""Runs steps against a grammar that is being written."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import ClassVar

import duckdb

from mingen_db.engine.model import Model
from mingen_db.engine.settings import Settings
from mingen_db.engine.steps import Step
from mingen_db.errors import MingenError, UsageError
from mingen_db.messages import Progress, flag
from mingen_db.options.declarations import MOST_IDS
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.damage import is_corruption
from mingen_db.store.tables import insert, make_temporary

# The default of --max-rules. A very large English lexicon has about 55 rules a lexeme, and
# cross-context makes several times as many.
LEAST_RULE_LIMIT, RULES_PER_LEXEME = 5_000_000, 250
# A step that takes $slices is run once for about so many rows of the longest table that it reads.
ROWS_IN_A_SLICE = 1_000_000


@dataclass(frozen=True)
class RunOptions:
    """How the steps are run. None of this changes a result."""

    affects_results: ClassVar[bool] = False

    threads: int | None = None
    memory_limit: str | None = None
    keep_steps: bool = False
    progress: Progress | None = None


def configure(connection: Connection, options: RunOptions) -> None:
    for name, expected in (
        ("threads", "a number that DuckDB takes"),
        ("memory_limit", "a size such as 2GB"),
    ):
        value = getattr(options, name)
        if value is not None:
            try:
                connection.execute(f"SET {name} = ?", [value])
            except duckdb.Error:
                raise UsageError(f"{flag(name)} must be {expected}, not {value!r}.") from None


def stored_tables(connection: Connection) -> set[str]:
    rows = connection.execute("SELECT table_name FROM duckdb_tables() WHERE schema_name = '_store'")
    return {name for (name,) in rows.fetchall()}


def run_steps(
    connection: Connection,
    model: Model,
    steps: Sequence[Step],
    settings: Settings,
    options: RunOptions,
) -> None:
    """A step whose table is part of the format refills it. The others make temporary tables."""
    stored = stored_tables(connection)
    values = asdict(settings)
    live: set[str] = set()
    for done, step in enumerate(steps):
        if options.progress:
            options.progress(f"{step.stage}/{step.name}", done, len(steps))
        if "max_rules" in step.parameters:
            values["max_rules"] = _rule_limit(connection, model, settings)
        if "slices" in step.parameters:
            counts = (f"SELECT count(*) FROM temp.{name}" for name in step.reads & live)
            longest = max(first_row(connection, count)[0] for count in counts)
            values |= {"slice": 0, "slices": longest // ROWS_IN_A_SLICE + 1}
        parameters = {name: values[name] for name in step.parameters}
        try:
            if step.compute and step.name in stored:
                connection.execute(f"TRUNCATE _store.{step.name}")
                insert(connection, step.name, step.compute(connection))
            elif step.compute:
                make_temporary(connection, step.name, step.compute(connection))
                live.add(step.name)
            elif step.name in stored:
                connection.execute(f"TRUNCATE _store.{step.name}")
                connection.execute(
                    f"INSERT INTO _store.{step.name} BY NAME\n{step.sql}", parameters
                )
            else:
                connection.execute(f"CREATE TEMP TABLE {step.name} AS\n{step.sql}", parameters)
                live.add(step.name)
                for number in range(1, parameters.get("slices", 1)):
                    further = parameters | {"slice": number}
                    connection.execute(f"INSERT INTO temp.{step.name}\n{step.sql}", further)
        except (duckdb.IOException, duckdb.TransactionException, duckdb.FatalException):
            raise
        except duckdb.Error as error:
            if is_corruption(error):
                raise
            raise _explain(step, error) from error
        if "max_rules" in step.parameters:
            (rules,) = first_row(connection, f"SELECT count(*) FROM {step.name}")
            if rules > values["max_rules"]:
                raise _too_many_rules(values["max_rules"])
        for name in live.difference(*(later.reads for later in steps[done + 1 :])):
            if options.keep_steps:
                connection.execute("CREATE SCHEMA IF NOT EXISTS _steps")
                connection.execute(f"CREATE OR REPLACE TABLE _steps.{name} AS FROM temp.{name}")
            else:
                # One that an earlier run kept no longer matches the grammar.
                connection.execute(f"DROP TABLE IF EXISTS _steps.{name}")
            connection.execute(f"DROP TABLE temp.{name}")
            live.remove(name)


def _rule_limit(connection: Connection, model: Model, settings: Settings) -> int:
    """Whoever gives a limit takes on the wait, so only the default looks for a runaway first."""
    if settings.max_rules is not None:
        return settings.max_rules
    model.refuse_runaway(connection)
    (lexemes,) = first_row(connection, "SELECT count(*) FROM _store.lexemes")
    return default_rule_limit(lexemes)


def default_rule_limit(lexemes: int) -> int:
    return min(max(LEAST_RULE_LIMIT, RULES_PER_LEXEME * lexemes), MOST_IDS)


def _too_many_rules(limit: int) -> MingenError:
    return MingenError(
        f"The lexicon gives more than {limit:,} rules. Raise --max-rules, or use "
        "fewer features: the number of natural classes grows steeply with them."
    )


def _explain(step: Step, error: duckdb.Error) -> MingenError:
    cause = str(error).partition("\n")[0]
    if isinstance(error, duckdb.OutOfMemoryException):
        cause = "it ran out of memory. Raise --memory-limit, or lower --threads."
    return MingenError(f"The step {step.stage}/{step.name} failed: {cause}")
