"""Tells a lexicon of whole paradigms, which is better learned by its tags' features."""

from collections import Counter

from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.tags import features_of

_MANY_TAGS = 12


def advice_on_tags(lexicon: Lexicon) -> list[str]:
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
