"""Lexical attributes, such as gender, as traits that rules can require."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial

from mingen_db.errors import UsageError
from mingen_db.readers.lexicons.attributes import attribute_pairs, known_value
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.tables.labels import lacks_labels
from mingen_db.readers.tables.numbers import as_value
from mingen_db.store.connections import Connection

_MISSING = "NA"


class Attributes:
    """Gives each `name=value` of the chosen columns a bit, from `first_bit` up."""

    def __init__(self, lexicon: Lexicon, names: Sequence[str | int], first_bit: int) -> None:
        columns = {name.lower(): values for name, values in lexicon.extras.items()}
        self.names = sorted({str(lexicon.extra_named(name) or name).lower() for name in names})
        for name in self.names:
            if name not in columns:
                known = ", ".join(lexicon.extras) or "none"
                raise UsageError(
                    f"--attribute {name}: {lexicon.name} has no such column. "
                    f"Its columns besides forms, mapping and frequency: {known}."
                )
        self.notes = []
        for name in self.names:
            if lacks_labels(columns[name]):
                columns[name] = [None if v == _MISSING else v for v in columns[name]]
                self.notes.append(f"{lexicon.name}: {_MISSING} in {name} was read as no value.")
        by_name = {name: [attribute_pairs({name: c}) for c in columns[name]] for name in self.names}
        self.name_of = {
            pair: name for name, rows in by_name.items() for pair in sorted(set().union(*rows))
        }
        self.bits = {pair: 1 << place for place, pair in enumerate(self.name_of, first_bit)}
        self.of_lexemes = [0] * len(lexicon.lexemes)
        for rows in by_name.values():
            for place, pairs in enumerate(rows):
                self.of_lexemes[place] |= sum(self.bits[pair] for pair in pairs)
        self.width = first_bit + len(self.bits)


def as_in_lexicon(
    connection: Connection, columns: Mapping[str, Sequence[object]]
) -> dict[str, list[str]]:
    """Those of the test words' columns that are attributes, with the grammar's own values."""
    stored = connection.execute(
        "SELECT attribute, list(pair) FROM _store.attribute_values GROUP BY 1"
    )
    known = {name: {p.removeprefix(f"{name}=") for p in pairs} for name, pairs in stored.fetchall()}
    extras = connection.execute("FROM _store.lexeme_extras LIMIT 0").description
    numeric = {name.lower() for name, kind, *_ in extras if str(kind) in ("BIGINT", "DOUBLE")}
    found = {}
    for given, fields in columns.items():
        if (name := given.lower()) in known:
            value = partial(known_value, known=known[name], were_numbers=name in numeric)
            found[name] = list(map(lru_cache(None, typed=True)(value), map(as_value, fields)))
    return found
