"""Wilson & Li's pool of possible words near those that undergo a change.

Forms have one character a segment, and no boundaries.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from typing import NamedTuple

from mingen_db.phonetics.syllables import count_syllables, onset_length


class Sited(NamedTuple):
    """A form, and how many of its segments precede the change's focus."""

    form: str
    site: int


def wug_pool(
    models: Sequence[Sited], words: Iterable[str], focus: str, vowels: Set[str], syllables: int
) -> list[Sited]:
    """Each onset of `words` with each rime of `models`, if that is one edit from a model.

    Only forms of so many syllables lend their parts. A rime runs to the end of the word.
    """
    onsets = {
        w[: onset_length(w, vowels)] for w in words if count_syllables(w, vowels) == syllables
    }
    by_rime = defaultdict(list)
    for model in models:
        if count_syllables(model.form, vowels) == syllables:
            by_rime[model.form[onset_length(model.form, vowels) :]].append(model)
    forms = {model.form for model in models}
    gapped = {pattern for form in forms for pattern in _with_gap(form)}
    pool = []
    for rime, rhyming in sorted(by_rime.items()):
        for form in sorted(onset + rime for onset in onsets):
            if _is_one_edit_away(form, forms, gapped):
                sites = Counter(_site_like(model, form, focus, vowels) for model in rhyming)
                usable = [site for site, _ in sites.most_common() if site is not None]
                pool += [Sited(form, site) for site in usable[:1]]
    return pool


def _is_one_edit_away(form: str, models: Set[str], gapped_models: Set[str]) -> bool:
    return any(
        f"{form[:i]}_{form[i + 1 :]}" in gapped_models
        or f"{form[:i]}_{form[i:]}" in gapped_models
        or form[:i] + form[i + 1 :] in models
        for i in range(len(form) + 1)
    )


def _with_gap(form: str) -> Iterator[str]:
    """The form with each segment in turn left open."""
    return (f"{form[:i]}_{form[i + 1 :]}" for i in range(len(form)))


def _site_like(model: Sited, form: str, focus: str, vowels: Set[str]) -> int | None:
    """Where a form would change if it followed a model that rhymes with it."""
    from_end = model.site + len(form) - len(model.form)
    is_initial = model.site == 0 and (not focus or onset_length(model.form, vowels) > 0)
    sites = (0, from_end) if is_initial else (from_end, model.site)
    return next((site for site in sites if site >= 0 and form.startswith(focus, site)), None)
