"""What a build says of the repairs that it learned."""

from typing import NamedTuple

from mingen_db import resources
from mingen_db.messages import counted, once, quoted, some
from mingen_db.store.connections import Connection, first_row

_LISTED = 30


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
    rows = connection.execute(resources.read_sql("commands/repair_effects")).fetchall()
    return [_Effect(*row) for row in rows]


def list_repairs(connection: Connection) -> str:
    """Each repair once, however many mappings learned it."""
    notations = list(dict.fromkeys(effect.notation for effect in _effects(connection)))
    rest = " (see the view phonological_rules)" if len(notations) > _LISTED else ""
    return some(notations, _LISTED) + rest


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
