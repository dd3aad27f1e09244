"""Each option, with its name, the kind of value that it takes, its help and its default."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import Any

from mingen_db import messages
from mingen_db.options import kinds
from mingen_db.options.kinds import (
    ANY_COLUMN,
    ANY_TABLE,
    COLUMN,
    FLAG,
    LABEL,
    LOOSE_FLAG,
    SWITCH,
    Kind,
    choice,
    choice_of,
    count,
    joined,
    number,
    several,
    with_commas,
)

# A rule_id is an INTEGER.
MOST_IDS = 2**31 - 1
SEGMENT_CEILING = 50_000
# The defaults of induce for a table of paradigms, whose steps are far longer.
TABLE_STEPS, TABLE_RESTARTS = 300, 2


@dataclass(frozen=True)
class Option:
    """`name` is the API's keyword.

    An option that is left out reaches the code as None, since some code must know whether it was
    given. The code then reads `default` from here.
    """

    name: str
    kind: Kind
    help: str
    _: KW_ONLY
    default: Any = None
    # For a default that depends on something. In it, {} stands for `default`.
    default_help: str = ""
    # Where they do not follow from the name, such as "-o --output" or "--spaced/--unspaced".
    flags: str = ""
    is_required: bool = False
    # A value of the keyword, where that is not written as on the command line.
    in_python: str = ""

    @property
    def flag(self) -> str:
        return self.flags.split()[-1].split("/")[0] if self.flags else messages.flag(self.name)

    @property
    def description(self) -> str:
        if self.default is None and not self.default_help:
            return self.help
        values = self.default if isinstance(self.default, tuple) else [self.default]
        separator = ", " if self.kind.is_repeated else " "
        default = separator.join(f"{v:g}" if isinstance(v, float) else str(v) for v in values)
        return f"{self.help} Default: {(self.default_help or '{}').format(default)}."

    def check(self, value: Any) -> Any:
        """The value as the code expects it. A wrong one is a UsageError that names the flag."""
        plain = value if self.kind.refers_to else kinds.without_numpy(value)
        is_empty = isinstance(plain, tuple | list) and not plain and not self.kind.is_repeated
        if (plain is None or is_empty) and not self.is_required:
            return None
        return self.kind.check(self.flag, plain)

    def take(self, options: dict[str, Any]) -> Any:
        """Removes this one from a command's options, and returns its value or its default."""
        value = options.pop(self.name, None)
        return self.default if value is None else value


def _models() -> Mapping[str, Any]:
    """The models import this module, and `mingen-db --help` need not wait for them."""
    models: Mapping[str, Any] = import_module("mingen_db.models.registry").MODELS
    return models


def _scores() -> list[str]:
    return list(dict.fromkeys(score for model in _models().values() for score in model.scores))


def _output(metavar: str) -> Option:
    kind = Kind(metavar, parsed_as=Path)
    return Option("output", kind, "Where to write.", flags="-o --output", is_required=True)


# Output

GRAMMAR_OUTPUT, PAGE_OUTPUT, EXPORT_OUTPUT = map(_output, ("GRAMMAR", "FILE.html", "PATH"))
FORCE = Option("force", LOOSE_FLAG, "Replace what is there.")
FORMAT = Option(
    "output_format",
    choice("tsv", "csv", "json", "table"),
    "How to print the rows.",
    default_help="table on a terminal, else tsv",
    flags="--format",
)

# Reading a table

TABLE = Option("table", kinds.NAME, "The table or view, where the input is a DuckDB file.")
ENCODING = Option("encoding", kinds.ENCODING, "That of the files read, such as windows-1252.")
SHEET = Option("sheet", replace(COLUMN, metavar="NAME"), "The worksheet, by name or by number.")
HEADER = Option("header", SWITCH, "Whether the first row names the columns.")
WHERE = Option(
    "where", kinds.CONDITION, "Take the rows that meet this SQL, such as \"part = 'test'\"."
)
INPUT_COLUMN = Option("input_column", COLUMN, "The column of inputs, by name or by number from 1.")
OUTPUT_COLUMN = Option("output_column", COLUMN, "The column of outputs, by name or by number.")
MAPPING_COLUMN = Option(
    "mapping_column", joined(COLUMN), "The column that names the mappings, or several to join."
)
FREQUENCY_COLUMN = Option("frequency_column", COLUMN, "The column of token frequencies.")
WEIGHT_COLUMN = Option(
    "weight_column", COLUMN, "What each row counts for, such as a variant's share."
)
LITERAL = Option(
    "literal", SWITCH, "Read forms as written, with no variants, gaps or enclosing marks."
)
VARIANT_SEPARATOR = Option(
    "variant_separator",
    kinds.text("TEXT|none", "some text, or none"),
    "What parts several forms in a field.",
    default_help="any of / , ; ~ that is so used",
)

# Reading paradigms

LEXEME_COLUMN = Option("lexeme_column", LABEL, "The column that names the lexeme.")
CELL_COLUMN = Option(
    "cell_column",
    joined(LABEL),
    "In a long table, the column of cells, or several to join; none for a wide table.",
)
FORM_COLUMN = Option("form_column", LABEL, "In a long table, the column of forms.")
CELLS = Option(
    "cells", several(kinds.CELL), "Learn only these cells; * is any text.", flags="--cell"
)
ANALYSIS = Option("analysis", kinds.NAME, "Of several in analysis_tag, the one to use.")

# Segments and preprocessing

FEATURES = Option(
    "features",
    kinds.table("FILE|ipa|none", "a file, a DataFrame, ipa or none"),
    "The segments' features.",
    default_help="chosen from the input",
)
MINUS_ONE = Option(
    "minus_one", choice("minus", "unspecified"), "What -1 means in a feature table of 1, 0 and -1."
)
SPACED = Option("spaced", SWITCH, "Whether spaces separate segments.", flags="--spaced/--unspaced")
SPLIT_MARKS = Option(
    "split_marks", SWITCH, "Without features, whether a combining mark is a segment."
)
MAX_FORM_LENGTH = Option("max_form_length", count(), "The most segments in a form.", default=200)
MAX_SEGMENTS = Option(
    "max_segments",
    count(most=SEGMENT_CEILING),
    "The most segments in the inventory.",
    default=10_000,
)
REWRITES = Option("rewrites", kinds.TABLE, "Ordered segment rewrites for every form.")
STRIP_OUTPUT_PREFIX = Option("strip_output_prefix", kinds.FORM, "Remove this from the outputs.")
STRIP_INPUT_PREFIX = Option("strip_input_prefix", kinds.FORM, "Remove this from the inputs.")
DROP = Option("drop", several(kinds.PATTERN), "Leave out rows whose forms match.")
DROP_TAG = Option("drop_tag", several(kinds.TAG), "Leave out rows with this tag.")

# Learning

MODEL = Option(
    "model",
    choice_of(_models),
    "The kind of rules to learn.",
    default_help="wilson-li; albright-hayes for a .in file",
)
SCALAR_FEATURES = Option(
    "scalar_features", SWITCH, "A class holds a range of each feature's values."
)
EDGE_CLASSES = Option("edge_classes", SWITCH, "A class can be tied to the word's edge.")
POSITIONS = Option("positions", SWITCH, "Suffix, prefix and infix are different changes.")
EACH_SITE = Option("each_site", SWITCH, "Each site gives an output, instead of all at once.")
PHONOLOGY = Option("phonology", SWITCH, "Learn repairs of the illicit sequences.")
ILLICIT = Option("illicit", kinds.TABLE, "The sequences that the language forbids.")
CROSS_CONTEXT = Option(
    "cross_context", SWITCH, "Try each context with the other changes of its focus."
)
LICENSING = Option(
    "licensing", SWITCH, "Lend a context only where the other change gives the right output."
)
ATTRIBUTES = Option(
    "attributes",
    several(LABEL),
    "A column, such as gender, that rules may require a value of.",
    flags="--attribute",
)
MAX_RULES = Option(
    "max_rules",
    count(most=MOST_IDS),
    "The most rules to learn.",
    default_help="grows with the lexicon",
)

# Scoring

_LEVEL = number("A", "at least 0.5 and less than 1", lambda level: 0.5 <= level < 1)
_BY_MODEL = "{}, or the model's own"

SCORE = Option(
    "score",
    choice_of(_scores),
    "What ranks the rules.",
    default="confidence",
    default_help=_BY_MODEL,
)
ALPHA = Option(
    "alpha", _LEVEL, "The level of the confidence limit.", default=0.55, default_help=_BY_MODEL
)
BETA = Option(
    "beta",
    number("B", "0 or more", lambda beta: beta >= 0),
    "What the discounted score adds to scope.",
    default=10.0,
)
IMPUGN = Option("impugn", SWITCH, "Mark down a rule whose work a narrower one does.")
UPPER_ALPHA = Option("upper_alpha", _LEVEL, "The level for impugnment.", default=0.75)

# Running

THREADS = Option(
    "threads", kinds.THREADS, "How many threads work at once.", default_help="one a core"
)
# DuckDB parses the size, and `engine.runner.configure` tells of one that it refuses.
MEMORY_LIMIT = Option(
    "memory_limit",
    Kind("SIZE"),
    "Spill to disk beyond it, such as 2GB.",
    default_help="80% of the memory",
)
KEEP_STEPS = Option("keep_steps", LOOSE_FLAG, "Keep each step's table, in schema _steps.")
SCHEDULER = Option(
    "scheduler",
    kinds.text("ADDRESS", "an address such as tcp://HOST:8786"),
    "Run on this Dask scheduler.",
)
CHECKPOINTS = Option(
    "checkpoints", kinds.path("FOLDER", "a folder"), "Keep finished parts here, to resume."
)
# Enough to outweigh the planning of the steps, and little enough for a laptop.
PART_SIZE = Option("part_size", count(), "The pairs in a part.", default=50_000)
# Enough for every pair of 1,000 cells.
MAX_MAPPINGS = Option("max_mappings", count(), "The most mappings to learn.", default=1_000_000)

# Asking a grammar

MAPPING = Option("mapping", Kind("NAME"), "Use this mapping for every word.")
WORD_ATTRIBUTES = Option(
    "attributes",
    Kind("NAME=VALUE", is_repeated=True),
    "Give every word this attribute, such as gender=f.",
    flags="--attribute",
    in_python='{"gender": "f"}',
)
ATTRIBUTE_COLUMNS = Option(
    "attribute_columns",
    Kind("NAME=COLUMN", is_repeated=True),
    "The test file's column for an attribute, such as gender=article.",
    flags="--attribute-column",
    in_python='{"gender": "article"}',
)
TEST_REWRITES = replace(
    REWRITES, help="Rewrites from the test forms' transcription to the lexicon's."
)
TOP = Option("top", kinds.LOOSE_COUNT, "The most answers for each word and mapping.")

# Responses

RATING_COLUMN = Option(
    "rating_column", ANY_COLUMN, "The column of human ratings.", default_help="rating"
)
# The 2021 shared task divided its ratings by 7.
SCALE = Option("scale", kinds.SCALE, "The ends of the ratings' scale, for aic.", default=(0.0, 7.0))
COVARIATES = Option(
    "covariates",
    replace(ANY_COLUMN, is_repeated=True),
    "A further predictor, for aic.",
    flags="--covariate",
)
RIVAL_COLUMN = Option(
    "rival_column", ANY_COLUMN, "The column of a choice's other form.", default_help="rival"
)
CHOICE_COLUMN = Option(
    "choice_column",
    ANY_COLUMN,
    "The form chosen, or the share that chose the output.",
    default_help="choice",
)
COUNTS_COLUMN = Option("counts_column", ANY_COLUMN, "How many responses gave the output.")
RIVAL_COUNTS_COLUMN = Option("rival_counts_column", ANY_COLUMN, "How many chose the rival.")
LOG_ODDS_COLUMN = Option(
    "log_odds_column", ANY_COLUMN, "The log odds of the output against the rival."
)
PRODUCTIONS = Option(
    "productions", FLAG, "The outputs are forms that speakers produced, a row each or counted."
)
PREDICTOR = Option(
    "predictor",
    choice("score", "probability"),
    "What predicts the responses.",
    default_help="score, or probability for productions",
)
GROUP_COLUMN = Option(
    "group_column", ANY_COLUMN, "Also measure each of this column's values apart."
)

# induce

_WEIGHT = number("W", "a number above 0, and at most 1e9", lambda value: 1e-9 <= value <= 1e9)

WORD_COLUMN = replace(INPUT_COLUMN, help="The column of words, by name or by number from 1.")
RESTART = replace(FORCE, help="Replace what is there, instead of resuming its search.")
PARADIGMS = Option("paradigms", FLAG, "Read a table of paradigms, in place of a list.")
METRIC = Option(
    "metric",
    choice("paper", "exact"),
    "How bits are counted.",
    default_help="paper, or exact for a table",
)
DATA_WEIGHT = Option(
    "data_weight",
    _WEIGHT,
    "The weight of the data's bits.",
    default=10,
    default_help="{}, or chosen if exact",
)
LEXICON_WEIGHT = Option("lexicon_weight", _WEIGHT, "The weight of the lexicon's bits.", default=1)
WORD_BOUNDARY = Option("word_boundary", FLAG, "Let rules refer to the end of the word, #.")
OWN_GRAMMAR = Option(
    "grammar", kinds.path("FILE", "a file"), "Score this grammar, in place of a search."
)
OPTIONAL = Option(
    "optional",
    SWITCH,
    "Whether a rule may be optional.",
    default=True,
    default_help="it may, in a word list",
)
SEED = Option("seed", count(least=0), "Seeds the searches, the folds or the bootstrap.", default=0)
STEPS = Option(
    "steps",
    count(least=0),
    "The steps of each search.",
    default=10_000,
    default_help=f"{{}}, or {TABLE_STEPS} for a table; no bound with a time limit",
)
TIME_LIMIT = Option(
    "time_limit", replace(_WEIGHT, metavar="SECONDS"), "Stop this run after so many seconds."
)
RESTARTS = Option(
    "restarts",
    count(),
    "The number of independent searches.",
    default=1,
    default_help=f"{{}}, or {TABLE_RESTARTS} for a table",
)
SEARCH_THREADS = replace(THREADS, help="How many searches run at once.")

# predict, explain and wugs

INPUT = Option("input", ANY_TABLE, "A list or table of words, or - for standard input.")
BASE = Option("base", Kind("CELL"), "Fill paradigms from this cell, not the best base.")
EXAMPLES = Option(
    "examples",
    kinds.LOOSE_COUNT,
    "The most supporting words, and exceptions, for a rule.",
    default=10,
)
CHANGE = Option(
    "change", Kind('"A -> B"'), 'The change, such as "ɪ -> ʌ" or "∅ -> d".', is_required=True
)
VOWELS = Option("vowels", Kind("VALUES"), "The vowels' features.", default_help="+syllabic")
SYLLABLES = Option(
    "syllables",
    kinds.LOOSE_COUNT,
    "The syllables of a wug.",
    default_help="the fewest that are common",
)
EXCLUDE = Option(
    "exclude", replace(ANY_TABLE, is_repeated=True), "Further real words to leave out."
)
EXCLUDED_COLUMN = replace(
    INPUT_COLUMN,
    help="The column of words to leave out.",
    default_help="the one most like the lexicon",
)

# report and export

TITLE = Option("title", Kind("TEXT"), "The page's title.", default_help="the grammar's name")
REPORTED_MAPPING = replace(MAPPING, help="Report on this mapping alone.")
REPORTED_RULES = replace(
    TOP, help="The most rules, or weights, to show.", default=5000, default_help="{} rules"
)
RATINGS = Option("ratings", ANY_TABLE, "Rated pairs, to plot against the scores.")
TO = Option(
    "to", choice("fst", "sum", "rules", "parquet", "grammar"), "The format.", is_required=True
)
EXPORTED_MAPPING = replace(MAPPING, help="The mapping to write, of several.")
EXPORTED_WORDS = replace(
    INPUT,
    help="For sum: words in place of the test forms. For fst: words whose segments to add, and "
    "for which a transducer of slots is exact.",
)

# evaluate and compare

_POSITIVE = number("X", "a number above 0", lambda value: value > 0)

ERRORS = Option("errors", LOOSE_FLAG, "List the gold forms missed, instead of the metrics.")
_MODEL_NAMES = with_commas("NAME,NAME...", choice_of(lambda: [*_models(), "analogical", "blend"]))
MODELS = Option(
    "models",
    # Released calls may pass "" for the default.
    replace(_MODEL_NAMES, check=lambda flag, given: _MODEL_NAMES.check(flag, given or ())),
    "The models to compare.",
    default=("wilson-li", "albright-hayes", "extended", "analogical", "blend"),
)
SENSITIVITY = Option(
    "sensitivity", _POSITIVE, "Lower makes analogy heed only near words.", default=0.4
)
INSERTION_COST = Option(
    "insertion_cost", _POSITIVE, "That of an insertion or a deletion.", default=0.6
)
DISTANCE_EXPONENT = Option(
    "distance_exponent", _POSITIVE, "The power of the distance.", default=1.0
)
NEIGHBOURS = Option("neighbours", count(), "How many neighbours to list for a wug.", default=5)
COMPARE_BY = Option(
    "by",
    choice("model", "item", "neighbour"),
    "Give a row for each.",
    default_help="model, or item if there are no responses",
)
PLOTS = replace(PAGE_OUTPUT, help="Also write a page of plots.", is_required=False)
RESPONSES_SHEET = Option("responses_sheet", SHEET.kind, "The worksheet of the responses.")
RESPONSES_HEADER = Option("responses_header", SWITCH, "Whether their first row names the columns.")
RESPONSES_INPUT_COLUMN = Option("responses_input_column", COLUMN, "Their column of wugs.")
RESPONSES_OUTPUT_COLUMN = Option("responses_output_column", COLUMN, "Their column of outputs.")
RESPONSES_MAPPING_COLUMN = Option(
    "responses_mapping_column", joined(COLUMN), "Their column of mappings, or several to join."
)
RESPONSES_WHERE = Option(
    "responses_where", kinds.CONDITION, "Take the responses that meet this SQL."
)
RESPONSES_REWRITES = Option(
    "responses_rewrites", kinds.TABLE, "Rewrites into the lexicon's transcription."
)

# crossval

BREAKDOWNS = ("fold", "mapping", "word", "output")

FOLDS = Option("folds", count(least=2), "The number of folds.", default=10)
LEAVE_ONE_OUT = Option("leave_one_out", LOOSE_FLAG, "Make a fold for each lexeme.")
FOLD_COLUMN = Option("fold_column", ANY_COLUMN, "Make a fold for each of this column's values.")
FOLDED_LEXEMES = Option(
    "lexeme_column",
    ANY_COLUMN,
    "Its values keep rows in one fold.",
    default_help="lexeme, or the input",
)
SIZES = Option(
    "sizes", with_commas("N,N...", count()), "Learn from this many lexemes, for a learning curve."
)
ORDER = Option(
    "order",
    choice("random", "frequency"),
    "Which lexemes a learning curve takes first.",
    default="random",
)
# `studies.design` parses it, and each value gets the check of its own option.
GRID = Option(
    "grid",
    Kind("OPTION=A,B...", is_repeated=True),
    "Values of a scoring option to try, such as alpha=0.55,0.75.",
    in_python='{"alpha": [0.55, 0.75]}',
)
CROSSVAL_BY = Option("by", with_commas(None, choice(*BREAKDOWNS)), "Give a row for each.")
