"""Morphemes and ordered rules, induced by minimum description length from words or from a table.

Neither model has SQL steps, as the search is in Python. In their files the classic views are empty.
"""

from dataclasses import replace

from mingen_db.engine.model import Evidence, Model, parts_of

_COMMANDS = frozenset({"export to grammar"})
_WORKS_WITH = (
    "An induced grammar works with explain, query, report, and export to grammar, fst or parquet."
)
_FLAGS_FOR_PAIRS = {
    "mapping": "--mapping",
    "attributes": "--attribute",
    "top": "--top",
    "examples": "--examples",
    "ratings": "--ratings",
    "input": "--input",
}

_own = parts_of(__package__)

INDUCED = Model(
    name="mdl",
    learns_from=Evidence(
        _COMMANDS,
        "This grammar was induced from bare words, and the command needs one that was built from "
        f"pairs. {_WORKS_WITH}",
    ),
    commands=_COMMANDS,
    refused_options={
        name: f"{flag} does not apply to an induced grammar."
        for name, flag in _FLAGS_FOR_PAIRS.items()
    },
    sql_folder="classic",
    summarize=_own("report:summarize"),
    explain=_own("explanation:explain"),
    page=_own("report:page"),
    transducers=_own("transducers:transducers"),
    findings=_own("report:findings"),
    as_text=_own("storing:as_text"),
)

SOLVED = replace(
    INDUCED,
    name="mdl-paradigms",
    learns_from=Evidence(
        _COMMANDS,
        "This grammar was induced from a table, and the command needs one that was built from "
        f"pairs, as bases does. {_WORKS_WITH}",
    ),
    summarize=_own("tables.report:summarize"),
    explain=_own("tables.explanation:explain"),
    page=_own("tables.report:page"),
    transducers=_own("tables.transducers:transducers"),
    findings=_own("tables.report:findings"),
    as_text=_own("tables.storing:as_text"),
)
