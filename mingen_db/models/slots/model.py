"""The model itself. Its functions import what they need when called, so that reading a grammar
never waits for SciPy."""

import re
from typing import TYPE_CHECKING, Any

from mingen_db.interrupts import stoppable
from mingen_db.messages import counted, quoted
from mingen_db.models.model import Model
from mingen_db.models.steps import Columns, Step
from mingen_db.models.vowel_notation import vowel_notation
from mingen_db.store.connections import Connection

if TYPE_CHECKING:
    from mingen_db.store.trait_columns import TraitType

# The steps that the queries in sql/slots/fit read.
_FITTED_TO = frozenset(
    {"training_contexts", "training_links", "training_sites", "training_words", "training_morphs"}
    | {"training_changes", "contexts", "prior_weights", "choice_traits", "choice_pairs"}
    | {"segmentations"}
)


def _register_learning(connection: Connection, _trait_type: "TraitType") -> None:
    from mingen_db.models.slots.segmenting import SEGMENTATIONS, segment

    each = stoppable()

    def segment_pairs(
        lemmas: list[str],
        forms: list[str],
        features: list[list[str]],
        parts_of_speech: list[str],
        vowel_class: str,
    ) -> list[dict[str, Any]]:
        vowels = frozenset(re.findall(f"[{vowel_class}]", "".join(lemmas + forms)))
        return segment(lemmas, forms, features, parts_of_speech, vowels, each)

    texts = "VARCHAR[]"
    connection.create_function(
        "segment_pairs",
        segment_pairs,
        [texts, texts, "VARCHAR[][]", texts, "VARCHAR"],
        SEGMENTATIONS,
    )


def _fit(connection: Connection) -> Columns:
    from mingen_db.models.slots.fitting.training import fit

    return fit(connection)


def _merged_tags(connection: Connection) -> list[str]:
    merged = connection.execute(
        "SELECT tags FROM _store.feature_sets WHERE len(tags) > 1"
    ).fetchall()
    if not merged:
        return []
    one, other = map(quoted, merged[0][0][:2])
    return [
        f"{counted(sum(len(tags) for (tags,) in merged), 'tag')} are learned together with another "
        f"that has the same features, as {one} is with {other}. The order within a tag is not "
        "read. If they differ, name their features apart, as in NOM(1,SG);ACC(3,PL)."
    ]


SLOTS = Model(
    name="slots",
    rule_form="slots",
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
    defaults={"score": "probability"},
    reading_defaults={"split_marks": True, "split_syllables": True},
    scores=("probability",),
    switches=frozenset({"scalar_features"}),
    sql_folder="slots",
    sql_steps=("slots/learn",),
    computed_steps=(Step("learn", "fit", reads=_FITTED_TO, compute=_fit),),
    changes_table="stem_changes",
    register_learning=_register_learning,
    notes_on_grammar=_merged_tags,
    notation=vowel_notation,
    composes_tags=True,
    most_words_at_once=500,
    wildcards="C",
)
