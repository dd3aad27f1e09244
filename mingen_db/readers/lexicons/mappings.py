"""A lexicon's mappings: one name for each tag, and notes on forms under the wrong one."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence

from mingen_db.messages import counted, once, quoted, some
from mingen_db.readers.tables.numbers import Value
from mingen_db.readers.tags import Feature, features_of, is_ordered, meaning

# Fewer words than this may have a second form by chance.
_ENOUGH_WORDS = 5

# The forms that each word has under one tag.
_Cell = dict[str, set[str]]


def usual_spellings(name: str, tags: Iterable[str], notes: list[str]) -> dict[str, str]:
    """The tags to rename. Each gets its commonest spelling, or on a tie its first."""
    uses = Counter(tags)
    usual: dict[Hashable, str] = {}
    renamed = {
        tag: spelling
        for tag, _ in uses.most_common()
        if (spelling := usual.setdefault(meaning(tag), tag)) != tag
    }
    if renamed:
        old, new = next(iter(renamed.items()))
        notes.append(
            f"{name}: tags with the same features are one, in any order, so {quoted(old)} was read "
            f"as {quoted(new)} ({counted(sum(uses[tag] for tag in renamed), 'such row')})."
        )
    orders = defaultdict(list)
    for tag in filter(is_ordered, uses):
        orders[tuple(sorted(re.findall("[^;,|. ]+", tag)))].append(quoted(tag))
    # Numbers such as 1.2 and 2.1 are plainly different.
    if rivals := [own for parts, own in orders.items() if own[1:] and not "".join(parts).isdigit()]:
        notes.append(
            f"{name}: {' and '.join(rivals[0][:2])} keep their own names, since the order of two "
            "persons or numbers may say who does what. If they are one, write them alike."
        )
    return renamed


def unused_cells(
    name: str, inputs: Sequence[str], outputs: Sequence[str], columns: Mapping[str, Sequence[Value]]
) -> list[str]:
    """For a lexicon of one mapping, a note on columns that tell the forms of a word apart."""
    words = len(set(inputs))
    if not columns or len({*zip(inputs, outputs, strict=True)}) < 1.5 * words:
        return []
    telling = [
        quoted(column)
        for column, values in columns.items()
        if 2 * len(set(values)) <= len(values)
        and len({*zip(inputs, values, strict=True)}) >= 1.5 * words
    ]
    note = (
        f"{name}: most words have several forms, and all rows are one mapping. If the cell is "
        f"named by {some(telling)}, pass --mapping-column, once for each column."
    )
    return [note] if telling else []


def mistagged_cells(
    name: str, words: Sequence[str], tags: Sequence[str], forms: Sequence[str]
) -> list[str]:
    """A note on a tag under which nearly every word has two forms, unless its paradigm is full.

    A word is an input, or the name of a lexeme.
    """
    # Most lexicons have one mapping or no variants, and are spared the work.
    if len(set(tags)) < 2 or len({*zip(words, tags, strict=True)}) == len(tags):
        return []
    cells: dict[str, _Cell] = defaultdict(lambda: defaultdict(set))
    for word, tag, form in zip(words, tags, forms, strict=True):
        # A corpus has many words with and without a capital.
        cells[tag][word].add(form.lower())
    doubled = {tag: {word for word in cell if len(cell[word]) > 1} for tag, cell in cells.items()}
    suspects = [t for t in cells if len(doubled[t]) >= max(_ENOUGH_WORDS, 0.8 * len(cells[t]))]
    if 2 * len(suspects) > len(cells):
        return []
    notes = {}
    for tag in suspects:
        lacking = _lacking(tag, doubled[tag], cells)
        if lacking is not None:
            gap = lacking and f", and none under {lacking}"
            word = next(word for word in cells[tag] if word in doubled[tag])
            both = " and ".join(map(quoted, sorted(cells[tag][word])[:2]))
            notes[quoted(tag)] = (
                f"{name}: {len(doubled[tag]):,} of {counted(len(cells[tag]), 'word')} have several "
                f"forms under {quoted(tag)}, such as {both}{gap}. They are learned "
                "as variants. If they are different cells, correct their tags."
            )
    return once(notes, "tag")


def _lacking(tag: str, words: set[str], cells: dict[str, _Cell]) -> str | None:
    """Describes a cell that these words should have, going by the rest of the lexicon.

    It is None if the tags around this one show no gap, and empty if they show nothing.
    """
    own = [other for other, cell in cells.items() if 2 * len(words & cell.keys()) > len(words)]
    # A few words that were tagged rightly show the cell: they have it, and one form under `tag`.
    single = cells[tag].keys() - words
    for other, cell in cells.items():
        if other not in own and 2 * len(single & cell.keys()) > len(single):
            return quoted(other)
    # Or a proportion does: PRS;SG is to PST;SG as PRS;PL is to the missing PST;PL.
    filled, features = {features_of(other) for other in own}, features_of(tag)
    steps = [
        (near - beside, beside - near)
        for near in sorted((other for other in filled if len(features - other) == 1), key=sorted)
        for beside in sorted(filled - {features}, key=sorted)
        if len(near - beside) <= 1 and near - beside <= features
        if len(beside - near) == 1 and features.isdisjoint(beside - near)
    ]
    for old, new in steps:
        if features - old | new not in filled:
            instead = f" in place of {_written(*old)}" if old else ""
            return f"some other tags, such as the same with {_written(*new)}{instead}"
    return None if steps else ""


def _written(feature: Feature) -> str:
    return "/".join(feature[-1])
