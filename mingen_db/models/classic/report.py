"""What is shown of a classic grammar: the engine's account of its rules, and its repairs."""

from pathlib import Path
from typing import NamedTuple

from mingen_db import resources
from mingen_db.engine.asking import Question
from mingen_db.engine.pages import Page, PageRequest, Section
from mingen_db.engine.rule_explanations import explain_by_rules
from mingen_db.engine.rule_reports import rule_page, summarize_rules
from mingen_db.messages import counted, once, quoted, some
from mingen_db.results import Result
from mingen_db.store.connections import Connection, first_row
from mingen_db.store.tables import read_settings

_ASSETS = Path(__file__).parent / "assets"
_REPAIRS_LISTED = 30


def summarize(connection: Connection, name: str) -> str:
    (changes,) = first_row(connection, "SELECT count(*) FROM _store.changes")
    return summarize_rules(connection, name, changes, *_list_repairs(connection))


def explain(connection: Connection, question: Question) -> Result:
    return explain_by_rules(connection, question)


def page(connection: Connection, request: PageRequest) -> Page:
    (repairs,) = first_row(connection, "SELECT count(*) FROM phonological_rules")
    overlap = " With repairs, a lexeme can count for several." if repairs else ""
    page = rule_page(connection, request, "classic/commands", note_on_changes=overlap)
    page.sections.extend(_repairs_section(connection, [own["id"] for own in page.mappings]))
    return page


def _repairs_section(connection: Connection, mapping_ids: list[int]) -> list[Section]:
    rows = connection.execute(
        "SELECT mapping_id, notation, support FROM phonological_rules "
        "WHERE mapping_id IN ? ORDER BY repair_id",
        [mapping_ids],
    ).fetchall()
    introduction = "They apply in this order to the result of every rule."
    return [Section(_ASSETS / "repairs.js", "Repairs", introduction, rows)] if rows else []


class _Effect(NamedTuple):
    notation: str
    mapping: str
    mends: int
    spoils: int
    example: str | None
    line: int | None


def _effects(connection: Connection) -> list[_Effect]:
    # To plan the query takes longer than to find that most grammars have no repairs.
    if first_row(connection, "SELECT count(*) FROM _store.repairs") == (0,):
        return []
    rows = connection.execute(resources.read_sql("classic/commands/repair_effects")).fetchall()
    return [_Effect(*row) for row in rows]


def _list_repairs(connection: Connection) -> list[str]:
    """A line with each repair once, however many mappings learned it, if any were looked for."""
    if notations := list(dict.fromkeys(effect.notation for effect in _effects(connection))):
        rest = " (see the view phonological_rules)" if len(notations) > _REPAIRS_LISTED else ""
        return [f"Repairs: {some(notations, _REPAIRS_LISTED)}{rest}"]
    (illicit,) = first_row(connection, "SELECT count(*) FROM _store.illicit")
    return ["Repairs: none"] if illicit and read_settings(connection)["phonology"] == "true" else []


def harmful_repairs(connection: Connection) -> list[str]:
    """A warning on the repairs that spoil more than they mend, in the first mapping to show it."""
    effects = _effects(connection)
    has_mappings = len({effect.mapping for effect in effects}) > 1
    warnings: dict[str, str] = {}
    for effect in effects:
        if effect.spoils > effect.mends:
            within = f" in {effect.mapping}" if has_mappings else ""
            warnings.setdefault(
                effect.notation,
                f"The repair {effect.notation}{within} mends {counted(effect.mends, 'form')} and "
                f"spoils {effect.spoils:,} that are attested with its sequence, such as "
                f"{quoted(effect.example)} (line {effect.line}). If the language allows the "
                "sequence, take it off the illicit list.",
            )
    return once(warnings, "repair")
