"""Lexical attributes, such as gender, as traits that rules can require."""

from collections.abc import Sequence

from mingen_db.errors import UsageError
from mingen_db.readers.lexicons.attributes import attribute_pairs
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.lexicons.notation import lacks_labels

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
