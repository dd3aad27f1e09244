from typing import Any

from mingen_db.api import writing
from mingen_db.api.open_file import open_file
from mingen_db.cli import options
from mingen_db.cli.help import grouped_command
from mingen_db.cli.output import tell
from mingen_db.cli.progress import displaying


@grouped_command(
    "rescore",
    {"Scoring": options.scoring, "Running": options.running},
    example="mingen-db rescore english.duckdb --alpha 0.75",
)
@options.grammar
def command(grammar: str, **given: Any) -> None:
    """Score and prune a grammar's rules anew.

    Options left out keep their values.
    """
    with displaying() as display:
        steps = writing.rescore(grammar, given | {"progress": display.progress})
    done = f"Ran again: {', '.join(steps)}." if steps else "No setting changed."
    with open_file(grammar) as file:
        tell([done, file.summary()])
