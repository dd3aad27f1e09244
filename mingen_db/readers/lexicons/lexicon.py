"""A lexicon, segmented and checked, ready to learn from."""

from dataclasses import dataclass, field
from itertools import chain

from mingen_db.phonetics.features import FeatureTable
from mingen_db.phonetics.transcription import Form, Transcription
from mingen_db.readers.tables.column_names import key
from mingen_db.readers.tables.numbers import Value


@dataclass(frozen=True, slots=True)
class Lexeme:
    """One row of a lexicon. `input` and `output` are segments, after preprocessing."""

    line: int
    mapping: str
    input: Form
    output: Form
    written_input: str
    written_output: str
    frequency: float | None = None
    weight: float | None = None


@dataclass(frozen=True)
class Lexicon:
    """Everything that a build reads from its input files.

    `extras` holds the user's other columns, a value a lexeme, each column of one type.
    `column_numbers` gives each of them its number in the file, as `input_number` does the inputs.
    `settings` holds the reading options as resolved and a hash of each input, by name.
    `notes` are sentences for the user: what was guessed, chosen or skipped.
    """

    name: str
    lexemes: list[Lexeme]
    features: FeatureTable
    transcription: Transcription
    extras: dict[str, list[Value]] = field(default_factory=dict)
    column_numbers: dict[str, int] = field(default_factory=dict)
    input_number: int = 1
    test_forms: list[str] = field(default_factory=list)
    illicit: list[Form] = field(default_factory=list)
    is_learner_file: bool = False
    settings: dict[str, str | None] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def extra_named(self, wanted: str | int) -> str | None:
        """The name of the extra column that an option gives by name or by number."""
        exact = (name for name in self.extras if name == wanted)
        alike = (name for name in self.extras if key(name) == key(wanted) != "")
        numbered = (name for name, n in self.column_numbers.items() if str(n) == str(wanted))
        return next(chain(exact, alike, numbered), None)
