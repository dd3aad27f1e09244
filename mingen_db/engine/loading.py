"""Puts a lexicon into an empty grammar."""

from collections.abc import Sequence
from itertools import count

from mingen_db.engine.attributes import Attributes
from mingen_db.engine.notation import Notation
from mingen_db.engine.settings import Settings
from mingen_db.phonetics.segmentation import one_of
from mingen_db.phonetics.traits import EDGE, Traits
from mingen_db.phonetics.transcription import Form
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.store.connections import Connection, quote_name
from mingen_db.store.tables import column_type, insert
from mingen_db.store.trait_columns import TraitType

_FIRST_CODE = 256
_SURROGATES = range(0xD800, 0xE000)

_LEXEME_COLUMNS = {
    "lexeme_id",
    "mapping_id",
    "input",
    "output",
    "written_input",
    "written_output",
    "frequency",
    "line",
}


class Inventory:
    """Gives each segment a character. The lexicon's own come first, so a list spells them."""

    def __init__(self, lexicon: Lexicon) -> None:
        table = lexicon.features
        forms = {form for lexeme in lexicon.lexemes for form in (lexeme.input, lexeme.output)}
        used = set().union(*forms)
        self.alphabet = sorted(used)
        self.vectors = table.reserve | table.vectors
        symbols = [
            *self.alphabet,
            *sorted(table.vectors.keys() - used),
            *sorted(table.reserve.keys() - table.vectors.keys()),
        ]
        characters = (chr(point) for point in count(_FIRST_CODE) if point not in _SURROGATES)
        self.codes = dict(zip(symbols, characters, strict=False))

    def encode(self, form: Form) -> str:
        return "".join(map(self.codes.__getitem__, form))

    def character_class(self, symbols: set[str]) -> str:
        """Without its brackets. No form holds a `!`, which stands in where there are no symbols."""
        return one_of({self.codes[symbol] for symbol in symbols} or {"!"})[1:-1]


def load_lexicon(
    connection: Connection,
    lexicon: Lexicon,
    traits: Traits,
    attributes: Attributes,
    settings: Settings,
    notation: Notation,
) -> list[str]:
    """Returns notes for the user."""
    inventory, trait_type = Inventory(lexicon), TraitType(attributes.width)
    trait_type.apply(connection)
    neighbours = _neighbours(inventory, traits, settings.edge_classes)
    written = [trait_type.write(bits) for bits in neighbours.values()]
    insert(connection, "neighbours", {"neighbour": list(neighbours), "traits": written})
    insert(
        connection,
        "attribute_values",
        {
            "attribute": list(attributes.name_of.values()),
            "pair": list(attributes.bits),
            "traits": [trait_type.write(bit) for bit in attributes.bits.values()],
        },
    )
    _load_transcription(connection, lexicon, inventory, notation)
    _load_segments(connection, lexicon, inventory)
    _load_lexemes(
        connection, lexicon, inventory, list(map(trait_type.write, attributes.of_lexemes))
    )
    _load_illicit(connection, lexicon, inventory)
    numbers = range(1, len(lexicon.test_forms) + 1)
    insert(connection, "test_forms", {"test_form_id": numbers, "form": lexicon.test_forms})
    return [*_load_extras(connection, lexicon), *notation.notes]


def load_alphabet(connection: Connection, lexicon: Lexicon) -> None:
    """The transcription and the segments alone, for a grammar that has no pairs."""
    inventory = Inventory(lexicon)
    _load_transcription(connection, lexicon, inventory, Notation())
    _load_segments(connection, lexicon, inventory)


def _load_transcription(
    connection: Connection, lexicon: Lexicon, inventory: Inventory, notation: Notation
) -> None:
    transcription, vowels = lexicon.transcription, notation.vowels
    row: dict[str, object] = {
        "spaced": transcription.spaced,
        "pattern": transcription.pattern,
        "rewrites": [
            {"source": list(source), "target": list(target)}
            for source, target in transcription.rewrites
        ],
        "input_prefix": list(transcription.input_prefix),
        "output_prefix": list(transcription.output_prefix),
        "splits_syllables": transcription.splits_syllables,
        "alphabet": inventory.alphabet,
        "rule_alphabet": [notation.show(symbol) for symbol in inventory.alphabet],
        "feature_names": list(lexicon.features.names),
        "signed_features": lexicon.features.signed,
        "vowels": None if vowels is None else inventory.character_class(vowels),
    }
    insert(connection, "transcription", {name: [value] for name, value in row.items()})


def _load_segments(connection: Connection, lexicon: Lexicon, inventory: Inventory) -> None:
    symbols = list(inventory.codes)
    insert(
        connection,
        "segments",
        {
            "segment_id": range(1, len(symbols) + 1),
            "symbol": symbols,
            "code": list(inventory.codes.values()),
            "feature_values": [list(inventory.vectors[symbol]) for symbol in symbols],
            "in_lexicon": [place < len(inventory.alphabet) for place in range(len(symbols))],
            "in_reserve": [symbol not in lexicon.features.vectors for symbol in symbols],
        },
    )


def _neighbours(inventory: Inventory, traits: Traits, edges: bool) -> dict[int, int]:
    neighbours = {0: 0, 1: EDGE}
    segments = {code: traits.of(inventory.vectors[s]) for s, code in inventory.codes.items()}
    for code, bits in ({"<": 0, ">": 0} | segments).items():
        neighbours[2 * ord(code)] = bits
        neighbours[2 * ord(code) + 1] = bits | EDGE if edges else bits
    return neighbours


def _load_lexemes(
    connection: Connection, lexicon: Lexicon, inventory: Inventory, attributes: list[str]
) -> None:
    lexemes = lexicon.lexemes
    names = sorted({lexeme.mapping for lexeme in lexemes})
    mapping_ids = {name: number for number, name in enumerate(names, start=1)}
    insert(connection, "mappings", {"mapping_id": list(mapping_ids.values()), "name": names})
    insert(
        connection,
        "lexemes",
        {
            "lexeme_id": range(1, len(lexemes) + 1),
            "mapping_id": [mapping_ids[lexeme.mapping] for lexeme in lexemes],
            "line": [lexeme.line for lexeme in lexemes],
            "input": [f"<{inventory.encode(lexeme.input)}>" for lexeme in lexemes],
            "output": [f"<{inventory.encode(lexeme.output)}>" for lexeme in lexemes],
            "written_input": [lexeme.written_input for lexeme in lexemes],
            "written_output": [lexeme.written_output for lexeme in lexemes],
            "frequency": [lexeme.frequency for lexeme in lexemes],
            "attributes": attributes,
            "weight": [lexeme.weight for lexeme in lexemes],
        },
    )


def _load_illicit(connection: Connection, lexicon: Lexicon, inventory: Inventory) -> None:
    """A sequence with a symbol that no lexeme has can teach no repair."""
    codes = {"⋊": "<", "⋉": ">"} | {
        symbol: inventory.codes[symbol] for symbol in inventory.alphabet
    }
    possible = [sequence for sequence in lexicon.illicit if codes.keys() >= set(sequence)]
    sequences = {"".join(codes[symbol] for symbol in sequence) for sequence in possible}
    insert(connection, "illicit", {"sequence": sorted(sequences)})


def _load_extras(connection: Connection, lexicon: Lexicon) -> list[str]:
    columns: dict[str, Sequence[object]] = {"lexeme_id": range(1, len(lexicon.lexemes) + 1)}
    taken = _LEXEME_COLUMNS | {name.lower() for name in lexicon.extras}
    notes = []
    for given, values in lexicon.extras.items():
        name = given
        if name.lower() in _LEXEME_COLUMNS:
            while name.lower() in taken:
                name = f"given_{name}"
            notes.append(f"The column {given} is {name} in the lexemes view.")
        connection.execute(
            f"ALTER TABLE _store.lexeme_extras ADD COLUMN {quote_name(name)} {column_type(values)}"
        )
        columns[name] = values
    insert(connection, "lexeme_extras", columns)
    return notes
