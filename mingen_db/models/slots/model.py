"""Morphs in slots, one for each feature of a tag, with weighted changes to the stem."""

from collections import Counter
from typing import TYPE_CHECKING

from mingen_db.engine.model import Model, parts_of
from mingen_db.engine.notation import vowel_notation
from mingen_db.engine.steps import Step
from mingen_db.messages import counted, quoted
from mingen_db.readers.tags import features_of

if TYPE_CHECKING:
    from mingen_db.readers.lexicons.lexicon import Lexicon
    from mingen_db.store.connections import Connection

# The steps that the queries in sql/slots/fit read.
_FITTED_TO = frozenset(
    {"training_contexts", "training_links", "training_sites", "training_words", "training_morphs"}
    | {"training_changes", "contexts", "prior_weights", "choice_traits", "choice_pairs"}
    | {"segmentations"}
)
# With this many tags, a build under another model may suggest this one.
_MANY_TAGS = 12


def _recommend(lexicon: "Lexicon") -> list[str]:
    """A note if there are many tags, and most of them share a feature with another."""
    tags = {lexeme.mapping for lexeme in lexicon.lexemes}
    features = [features_of(tag) for tag in tags]
    uses = Counter(feature for own in features for feature in own)
    sharing = sum(any(uses[feature] > 1 for feature in own) for own in features)
    if len(tags) < _MANY_TAGS or 2 * sharing <= len(tags):
        return []
    return [
        f"{lexicon.name} has {len(tags):,} tags. --model slots learns them together, by their "
        "features, and also inflects combinations that the lexicon lacks."
    ]


def _merged_tags(connection: "Connection") -> list[str]:
    """A note if several tags have the same features, as V;1;3 and V;3;1 do."""
    merged = connection.execute(
        "SELECT tags FROM _store.feature_sets WHERE len(tags) > 1"
    ).fetchall()
    if not merged:
        return []
    (example,) = merged[0]
    one, other = map(quoted, example[:2])
    return [
        f"{counted(sum(len(tags) for (tags,) in merged), 'tag')} are learned together with another "
        f"that has the same features, as {one} is with {other}. The order within a tag is not "
        "read. If they differ, name their features apart, as in NOM(1,SG);ACC(3,PL)."
    ]


_own = parts_of(__package__)

SLOTS = Model(
    name="slots",
    commands=frozenset({"predict"}),
    refusals={
        "rescore": "The slots model scores by its weights, which no scoring option changes.",
        "invert": "invert cannot search the slots model's derivations. To analyse forms, inflect "
        "your lemmas with predict, and look the forms up among the outputs.",
        "wugs": "wugs needs rules with one site, and the slots model has none. Design them with a "
        "grammar of another model, then score them here with rate.",
        "export to sum or rules": "The Java layouts cannot hold the slots model's weights. "
        "Use query instead.",
    },
    refused_options={
        "examples": "--examples does not apply to the slots model. See the view slots."
    },
    defaults={"score": "probability"},
    reading_defaults={"split_marks": True, "split_syllables": True},
    scores=("probability",),
    switches=frozenset({"scalar_features"}),
    sql_folder="slots",
    sql_steps=("slots/learn",),
    computed_steps=(Step("learn", "fit", reads=_FITTED_TO, compute=_own("fitting.training:fit")),),
    register_learning=_own("segmenting:register"),
    notation=vowel_notation,
    recommend=_recommend,
    notes_on_grammar=_merged_tags,
    asker=_own("tags:FeatureAsker"),
    most_words_at_once=500,
    wildcards="C",
    summarize=_own("report:summarize"),
    explain=_own("explanation:explain"),
    page=_own("report:page"),
    transducers=_own("transducer.compiler:TagTransducers"),
)
