"""A lexicon's mappings: one name for each tag, and a note on forms that are under the wrong one."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from mingen_db.messages import counted, once, quoted
from mingen_db.readers.tags import Feature, features_of, meaning

# Fewer words than this may have a second form by chance.
_ENOUGH_WORDS = 3

# The forms that each word has under one tag.
_Cell = dict[Hashable, set[str]]


class TaggedForms(NamedTuple):
    """Three columns of a table. A word is an input, or the name of a lexeme."""

    words: Sequence[Hashable]
    tags: Sequence[str]
    forms: Sequence[str]


def usual_spellings(name: str, rows: TaggedForms, notes: list[str]) -> dict[str, str]:
    """The tags to rename. Each gets its commonest spelling, or on a tie its first."""
    uses = Counter(rows.tags)
    alike = defaultdict(list)
    for tag, _ in uses.most_common():
        alike[meaning(tag)].append(tag)
    if len(alike) == len(uses):
        return {}
    cells, apart = _cells(rows), {}
    renamed: dict[str, str] = {}
    for usual, *others in alike.values():
        if others and _contrast([cells[tag] for tag in (usual, *others)]):
            apart[quoted(usual)] = (
                f"{name}: {quoted(usual)} and {quoted(others[0])} have the same features, but give "
                "the same words different forms, so both names were kept. To tell them apart by "
                "their features, write tags such as NOM(1,SG);ACC(3,PL)."
            )
        else:
            renamed |= dict.fromkeys(others, usual)
    if renamed:
        old, new = next(iter(renamed.items()))
        notes.append(
            f"{name}: tags with the same features are one, in any order, so {quoted(old)} was read "
            f"as {quoted(new)} ({counted(sum(uses[tag] for tag in renamed), 'such row')})."
        )
    notes += once(apart, "tag")
    return renamed


def _cells(rows: TaggedForms) -> dict[str, _Cell]:
    cells: dict[str, _Cell] = defaultdict(lambda: defaultdict(set))
    for word, tag, form in zip(*rows, strict=True):
        cells[tag][word].add(form)
    return cells


def _contrast(spellings: Sequence[_Cell]) -> bool:
    """Whether the order means something after all, as in 1.sg.3.pl and 3.sg.1.pl.

    Merging them would give a second form to most words of the rarer one. With variants that are
    tagged in any order, many words would also have two forms under one spelling.
    """
    merged: _Cell = defaultdict(set)
    for cell in spellings:
        for word, forms in cell.items():
            merged[word] |= forms
    doubled = set().union(*map(_doubled, spellings))
    added = len(_doubled(merged) - doubled)
    return added >= _ENOUGH_WORDS and 2 * added > len(spellings[1]) and added > 4 * len(doubled)


def _doubled(cell: _Cell) -> set[Hashable]:
    return {word for word, forms in cell.items() if len(forms) > 1}


def mistagged_cells(name: str, rows: TaggedForms) -> list[str]:
    """A note on a tag under which nearly every word has two forms, while it lacks another tag."""
    # Most lexicons have one mapping or no variants, and are spared the work.
    if len(set(rows.tags)) < 2 or len({*zip(rows.words, rows.tags, strict=True)}) == len(rows.tags):
        return []
    cells = _cells(rows)
    doubled = {tag: _doubled(cell) for tag, cell in cells.items()}
    suspects = [t for t in cells if len(doubled[t]) >= max(_ENOUGH_WORDS, 0.8 * len(cells[t]))]
    if 2 * len(suspects) > len(cells):
        return []
    notes = {}
    for tag in suspects:
        if lacking := _lacking(tag, doubled[tag], cells):
            word = next(word for word in cells[tag] if word in doubled[tag])
            forms = " and ".join(map(quoted, sorted(cells[tag][word])[:2]))
            notes[quoted(tag)] = (
                f"{name}: {len(doubled[tag]):,} of {counted(len(cells[tag]), 'word')} have several "
                f"forms under {quoted(tag)}, such as {forms}, and lack {lacking}. They are learned "
                "as variants. If they are different cells, correct their tags."
            )
    return once(notes, "tag")


def _lacking(tag: str, words: set[Hashable], cells: dict[str, _Cell]) -> str | None:
    """Describes a cell that these words should have, going by the rest of the lexicon."""
    own = [other for other, cell in cells.items() if 2 * len(words & cell.keys()) > len(words)]
    # A few words that were tagged rightly show the cell: they have it, and one form under `tag`.
    single = cells[tag].keys() - words
    for other, cell in cells.items():
        if other not in own and 2 * len(single & cell.keys()) > len(single):
            return quoted(other)
    # Or a proportion does: PRS;SG is to PST;SG as PRS;PL is to the missing PST;PL.
    filled, features = {features_of(other) for other in own}, features_of(tag)
    for near in sorted((other for other in filled if len(features - other) == 1), key=sorted):
        for beside in sorted(filled - {features}, key=sorted):
            old, new = near - beside, beside - near
            is_step = len(old) <= 1 and len(new) == 1 and old <= features
            if is_step and features.isdisjoint(new) and features - old | new not in filled:
                instead = f" in place of {_written(*old)}" if old else ""
                return f"the same tag with {_written(*new)}{instead}"
    return None


def _written(feature: Feature) -> str:
    return "/".join(feature[-1])
