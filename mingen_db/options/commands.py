"""Which options each command takes, under the titles of its help, and how code takes them."""

from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

from mingen_db.errors import UsageError
from mingen_db.options import declarations as o
from mingen_db.options.declarations import Option

Sections = Mapping[str, Sequence[Option]]

_TABLE_READING = [o.ENCODING, o.SHEET, o.HEADER, o.WHERE]
_WORD_READING = [*_TABLE_READING, o.INPUT_COLUMN, o.MAPPING_COLUMN]
_NOTATION = [o.LITERAL, o.VARIANT_SEPARATOR]
_PAIR_READING = [*_TABLE_READING, o.INPUT_COLUMN, o.OUTPUT_COLUMN, o.MAPPING_COLUMN, *_NOTATION]
_NUMBER_COLUMNS = [o.FREQUENCY_COLUMN, o.WEIGHT_COLUMN]
_LEXICON_READING = [o.TABLE, *_PAIR_READING, *_NUMBER_COLUMNS]
_PARADIGM_READING = [o.LEXEME_COLUMN, o.CELL_COLUMN, o.FORM_COLUMN, o.CELLS, o.ANALYSIS, o.TABLE]
# How a test file may differ from the lexicon.
_DIFFERENCES = [o.ATTRIBUTE_COLUMNS, o.TEST_REWRITES]
_INFLECTING = [o.MAPPING, o.WORD_ATTRIBUTES]
_SEGMENTS = [o.FEATURES, o.MINUS_ONE, o.SPACED]
_RUNNING = [o.THREADS, o.MEMORY_LIMIT]
_BATCHING = [*_RUNNING, o.SCHEDULER, o.CHECKPOINTS, o.PART_SIZE, o.MAX_MAPPINGS]

# Those that `rescore` may change, and that a grid may try.
SCORING = [o.SCORE, o.ALPHA, o.BETA, o.IMPUGN, o.UPPER_ALPHA]

_FORMS: Sections = {
    "Segments": [*_SEGMENTS, o.SPLIT_MARKS, o.MAX_FORM_LENGTH, o.MAX_SEGMENTS],
    "Preprocessing": [o.REWRITES, o.STRIP_OUTPUT_PREFIX, o.STRIP_INPUT_PREFIX, o.DROP, o.DROP_TAG],
}
_LEARNING: Sections = {
    **_FORMS,
    "Learning": [
        o.MODEL,
        o.SCALAR_FEATURES,
        o.EDGE_CLASSES,
        o.POSITIONS,
        o.EACH_SITE,
        o.PHONOLOGY,
        o.ILLICIT,
        o.CROSS_CONTEXT,
        o.LICENSING,
        o.ATTRIBUTES,
        o.MAX_RULES,
    ],
    "Scoring": SCORING,
}
_RESPONSES: Sections = {
    "Ratings": [o.RATING_COLUMN, o.SCALE, o.COVARIATES],
    "Forced choices and productions": [
        o.RIVAL_COLUMN,
        o.CHOICE_COLUMN,
        o.COUNTS_COLUMN,
        o.RIVAL_COUNTS_COLUMN,
        o.LOG_ODDS_COLUMN,
        o.PRODUCTIONS,
    ],
}

SECTIONS: Mapping[str, Sections] = {
    "example": {},
    "build": {
        "Output": [o.GRAMMAR_OUTPUT, o.FORCE],
        "Reading the lexicon": _LEXICON_READING,
        **_LEARNING,
        "Running": [*_RUNNING, o.KEEP_STEPS],
    },
    "bases": {
        "Output": [o.GRAMMAR_OUTPUT, o.FORCE, o.FORMAT],
        "Reading the paradigms": [
            *_PARADIGM_READING,
            *_NUMBER_COLUMNS,
            *_TABLE_READING,
            *_NOTATION,
        ],
        **_LEARNING,
        "Running": _BATCHING,
    },
    "induce": {
        "Output": [o.GRAMMAR_OUTPUT, o.RESTART, o.FORMAT],
        "Reading the words": [*_TABLE_READING, o.WORD_COLUMN, *_SEGMENTS],
        "Reading a table of paradigms": [o.PARADIGMS, *_PARADIGM_READING, *_NOTATION],
        "Scoring": [o.METRIC, o.DATA_WEIGHT, o.LEXICON_WEIGHT, o.WORD_BOUNDARY, o.OWN_GRAMMAR],
        "Searching": [o.OPTIONAL, o.SEED, o.STEPS, o.TIME_LIMIT, o.RESTARTS],
        "Running": [o.SEARCH_THREADS, o.SCHEDULER],
    },
    "rescore": {
        # One that is left out keeps its value, so none has a default here.
        "Scoring": [replace(option, default=None, default_help="") for option in SCORING],
        "Running": [*_RUNNING, o.KEEP_STEPS],
    },
    "predict": {
        "Inflecting": [*_INFLECTING, o.BASE],
        "Reading words from a file": [o.INPUT, *_WORD_READING, *_DIFFERENCES],
        "Output": [o.TOP, o.FORMAT],
    },
    "rate": {
        "Inflecting": _INFLECTING,
        "Reading the pairs": [*_PAIR_READING, o.RIVAL_COLUMN, *_DIFFERENCES],
        "Output": [o.FORMAT],
    },
    "invert": {"Inflecting": _INFLECTING, "Output": [o.TOP, o.FORMAT]},
    "wugs": {
        "Making the words": [o.CHANGE, o.VOWELS, o.SYLLABLES],
        "Leaving out real words": [o.EXCLUDE, *_TABLE_READING, o.EXCLUDED_COLUMN],
        "Inflecting": _INFLECTING,
        "Output": [o.FORMAT],
    },
    "explain": {"Inflecting": _INFLECTING, "Output": [o.TOP, o.EXAMPLES, o.FORMAT]},
    "query": {"Output": [o.FORMAT]},
    "report": {
        "Output": [o.PAGE_OUTPUT, o.FORCE],
        "The page": [o.TITLE, o.REPORTED_MAPPING, o.REPORTED_RULES],
        "Ratings": [o.RATINGS, o.RATING_COLUMN, o.WORD_ATTRIBUTES, *_PAIR_READING, *_DIFFERENCES],
    },
    "export": {
        "Output": [o.TO, o.EXPORT_OUTPUT, o.FORCE],
        "What to write": [o.EXPORTED_MAPPING, o.WORD_ATTRIBUTES, o.EXPORTED_WORDS],
        "Reading --input": _WORD_READING,
    },
    "evaluate": {
        "Gold forms": [o.ERRORS],
        **_RESPONSES,
        "Inflecting": [*_INFLECTING, o.PREDICTOR],
        "Reading the file": [*_PAIR_READING, *_DIFFERENCES],
        "Output": [o.GROUP_COLUMN, o.FORMAT],
    },
    "compare": {
        "Models": [o.MODELS, o.PREDICTOR, o.ATTRIBUTES, o.ILLICIT, o.MAX_RULES],
        "The analogical model": [
            o.SENSITIVITY,
            o.INSERTION_COST,
            o.DISTANCE_EXPONENT,
            o.NEIGHBOURS,
        ],
        "Output": [o.COMPARE_BY, o.GROUP_COLUMN, o.SEED, o.PLOTS, o.FORCE, o.FORMAT],
        **_RESPONSES,
        "Reading the responses": [
            o.RESPONSES_SHEET,
            o.RESPONSES_HEADER,
            o.RESPONSES_INPUT_COLUMN,
            o.RESPONSES_OUTPUT_COLUMN,
            o.RESPONSES_MAPPING_COLUMN,
            o.RESPONSES_WHERE,
            o.RESPONSES_REWRITES,
            o.MAPPING,
            o.ATTRIBUTE_COLUMNS,
        ],
        "Reading the lexicon": _LEXICON_READING,
        **_FORMS,
        "Running": _RUNNING,
    },
    "crossval": {
        "Folds": [o.FOLDS, o.LEAVE_ONE_OUT, o.FOLD_COLUMN, o.FOLDED_LEXEMES, o.SEED],
        "Learning curves and grids": [o.SIZES, o.ORDER, o.GRID],
        "Output": [o.CROSSVAL_BY, o.FORMAT],
        "Reading the lexicon": _LEXICON_READING,
        **_LEARNING,
        "Running": _BATCHING,
    },
}

# Keywords of `build` that these functions take when empty, and otherwise refuse with advice.
UNLISTED: Mapping[str, Sequence[Option]] = {
    "bases": [o.INPUT_COLUMN, o.OUTPUT_COLUMN, o.MAPPING_COLUMN, o.KEEP_STEPS],
    "crossval": [o.KEEP_STEPS],
}


def options_of(command: str) -> dict[str, Option]:
    """By name, the unlisted ones included."""
    sections = [*SECTIONS[command].values(), UNLISTED.get(command, ())]
    return {option.name: option for section in sections for option in section}


def take_options(options: dict[str, Any], kind: type) -> dict[str, Any]:
    """Removes and returns the options that are fields of a dataclass, but for those left None."""
    taken = {field.name: options.pop(field.name, None) for field in fields(kind)}
    return {name: value for name, value in taken.items() if value is not None}


def refuse_unknown(options: dict[str, Any], command: str) -> None:
    if options:
        raise UsageError(f"{command} has no option {', '.join(sorted(options))}.")
