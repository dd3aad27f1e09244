"""What columns are usually called, and what their fields usually look like."""

import re
import unicodedata
from collections.abc import Iterable

from mingen_db.readers.tables.numbers import is_missing, is_number
from mingen_db.readers.tables.raw_table import text_of


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


# Each list is in order of preference, and a pair is preferred to any two single names.
PAIRS = (
    ("input", "output"),
    ("form1", "form2"),
    ("source", "target"),
    ("present", "past"),
    ("singular", "plural"),
    ("sg", "pl"),
)
INPUT = _words(
    "input inputs lemma stem base infinitive present singular sg form1 wug wugs stimulus "
    "lexeme root word words verb verbs noun nouns"
)
OUTPUT = _words(
    "output outputs form inflected inflected_form inflection wordform word_form past past_tense "
    "preterite participle past_participle plural pl form2 target response"
)
# A word list that has no input may have these, as those of CLDF and LingPy do.
WORDS = _words("segments tokens form ipa")
MAPPING = _words("mapping tag tags msd cell unimorph feats")
FREQUENCY = _words("frequency freq token_frequency token_freq count tokens")
NOT_FORMS = frozenset(
    _words(
        "id index item gloss meaning translation note notes comment comments class type group "
        "condition gender pos upos xpos category rating score features feats language participant "
        "subject"
    )
)
_GRAMMAR = _words(
    "nominative accusative genitive dative ablative locative instrumental vocative absolutive "
    "ergative oblique partitive nom acc gen dat abl loc abs erg dual masculine feminine neuter "
    "masc fem future perfect imperfect perfective imperfective aorist imperative subjunctive "
    "indicative gerund passive active causative diminutive comparative superlative definite "
    "indefinite prs pres pst inf ptcp tense underlying surface ur sr derived citation "
    "ipa spelling orthography transcription phon orth source column col v x"
)
_TERMS = frozenset((*INPUT, *OUTPUT, *MAPPING, *FREQUENCY, *NOT_FORMS, *_GRAMMAR))

_UNIMORPH_CLASSES = "N|PROPN|ADJ|PRO|CLF|ART|DET|V|ADV|AUX|ADP|COMP|CONJ|NUM|PART|INTJ"
_UD_CLASSES = "ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X"
_CLASS = re.compile(f"{_UNIMORPH_CLASSES}|{_UD_CLASSES}")
_UD_NAMES = (
    "PronType|NumType|Poss|Reflex|Foreign|Abbr|Typo|ExtPos|Gender|Animacy|NounClass|Number|Case|"
    "Definite|Deixis|DeixisRef|Degree|VerbForm|Mood|Tense|Aspect|Voice|Evident|Polarity|Person|"
    "Polite|Clusivity"
)
_UD_VALUES = r"(?:\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9,]*"
_UD_FEATURE = f"[A-Z][A-Za-z0-9]*{_UD_VALUES}"
# One feature must be a universal one, since SpaceAfter=No is no tag and Sip=Iz may be a form.
_UD_FEATURES = re.compile(rf"(?:{_UD_FEATURE}\|)*?(?:{_UD_NAMES}){_UD_VALUES}(?:\|{_UD_FEATURE})*")
_TAG = re.compile(
    # V;PST and its layered kin.
    r"(?:\(no[nt]\)|(?:no[nt])?\{)?[A-Z0-9][A-Z0-9.+/|(),{}]*;.*"
    # V|PST and PST|V. It needs a part of speech, since WALK|ED is a segmented form.
    rf"|(?:{_CLASS.pattern})(?:\.[A-Z]+)?\|[A-Z0-9][^a-z\s]*"
    rf"|[A-Z0-9][^a-z\s]*\|(?:{_CLASS.pattern})(?:[.|;][^a-z\s]+)?"
    # UD's Case=Nom|Number=Sing, perhaps after its part of speech.
    rf"|(?:(?:{_CLASS.pattern})\|)?{_UD_FEATURES.pattern}"
    # The 2016 shared task's pos=V,tense=PST, and NOUN:Nom+Sing.
    r"|pos=\S+|(?:NOUN|VERB|ADJ):\S+"
)


def key(name: object) -> str:
    """A name without its case and punctuation."""
    folded = unicodedata.normalize("NFKC", text_of(name)).casefold()
    return "_".join(re.findall(r"[^\W_]+", folded))


def is_term(name: object) -> bool:
    """Whether a field is made only of words that head columns, as `past_ipa` and `3sg` are."""
    words = re.findall(r"[^\W\d_]+", key(name))
    return len(key(name)) > 1 and bool(words) and all(word in _TERMS for word in words)


def is_tag(field: object) -> bool:
    return _TAG.fullmatch(text_of(field)) is not None


def holds_tags(fields: Iterable[object]) -> bool:
    return _mostly_match(_TAG, fields)


def holds_ud_features(fields: Iterable[object]) -> bool:
    return _mostly_match(_UD_FEATURES, fields)


def holds_parts_of_speech(fields: Iterable[object]) -> bool:
    return _mostly_match(_CLASS, fields)


def holds_numbers(fields: Iterable[object]) -> bool:
    return _mostly([is_number(field) for field in fields if not is_missing(field)])


def _mostly_match(pattern: re.Pattern[str], fields: Iterable[object]) -> bool:
    """UD writes _ in an empty field."""
    written = (text for text in map(text_of, fields) if text not in ("", "_"))
    return _mostly([pattern.fullmatch(text) is not None for text in written])


def _mostly(answers: list[bool]) -> bool:
    return 2 * sum(answers) > len(answers)
