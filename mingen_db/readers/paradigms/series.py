"""Which of a lexeme's variants belong together, by its flexemes and its series of overabundance."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, product
from typing import NamedTuple

from mingen_db.messages import some
from mingen_db.readers.lexicons.forms import Forms
from mingen_db.readers.paradigms.columns import FLEXEME, OVERABUNDANCE
from mingen_db.readers.paradigms.long_table import CELL, LEXEME, LongTable


class Series(NamedTuple):
    """Those that a form belongs to, sorted. Where it names none, it belongs to them all."""

    flexemes: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()

    def meets(self, other: "Series") -> bool:
        return all(not (a and b) or set(a) & set(b) for a, b in zip(self, other, strict=True))

    def joined(self, other: "Series") -> "Series":
        """For a form that is listed twice in one cell."""
        columns = zip(self, other, strict=True)
        return Series(*(tuple(sorted({*a, *b})) if a and b else () for a, b in columns))


NO_SERIES = Series()


def read_series(long: LongTable, lines: Iterable[int]) -> list[Series]:
    columns = long.tags(FLEXEME), long.tags(OVERABUNDANCE)
    if not any(columns):
        return [NO_SERIES for _ in lines]
    return [Series(*(tuple(sorted(tags.get(line, ()))) for tags in columns)) for line in lines]


@lru_cache(maxsize=4096)
def linked(inputs: tuple[Series, ...], outputs: tuple[Series, ...]) -> set[tuple[int, int]]:
    """The places of the forms that make pairs, of a lexeme's forms in two cells.

    "leapt" has the tags irreg and t-form, and "leaped" only t-form. They share a tag, but if both
    cells have both kinds, each goes with its own.
    """
    meeting = [
        (i, j) for (i, a), (j, b) in product(enumerate(inputs), enumerate(outputs)) if a.meets(b)
    ]
    alike = {(i, j) for i, j in meeting if inputs[i].tags == outputs[j].tags != ()}
    sources, targets = {i for i, _ in alike}, {j for _, j in alike}
    return alike | {(i, j) for i, j in meeting if i not in sources or j not in targets}


def if_linking(forms: Forms, series: list[Series], notes: list[str]) -> list[Series]:
    """Tags that would leave no pair at all only label the forms, and name no series."""
    if set(series) == {NO_SERIES}:
        return series
    if _link_anything(forms, series):
        notes.append(
            f"{forms.table.name}: forms of different flexemes or series of overabundance are not "
            "paired."
        )
        return series
    notes.append(
        f"{forms.table.name}: no flexeme or overabundance_tag links two cells, so they are ignored."
    )
    return [NO_SERIES] * len(series)


def as_variants(forms: Forms, series: list[Series], notes: list[str]) -> Forms:
    """Makes a lexeme of each variant. After "sor" comes "sor (variant 2)"."""
    if not _link_anything(forms, series):
        return forms
    named: list[tuple[int, str]] = []
    added = []
    for lexeme, places, cells, own in _by_lexeme(forms, series):
        variants = _variants(cells, own)
        names = [lexeme, *(f"{lexeme} (variant {n + 1})" for n in range(1, len(variants)))]
        added += names[1:]
        for name, members in zip(names, variants, strict=True):
            named += [(places[member], name) for member in members]
    if not added:
        return forms
    notes.append(
        f"{forms.table.name}: each further flexeme or series of overabundance is a lexeme with its "
        f"own stem: {some(added)}."
    )
    named.sort(key=lambda pair: pair[0])
    forms = forms.keeping([place for place, _ in named])
    rows = [[name, *row[CELL:]] for (_, name), row in zip(named, forms.table.rows, strict=True)]
    return replace(forms, table=replace(forms.table, rows=rows))


def _by_lexeme(
    forms: Forms, series: list[Series]
) -> Iterator[tuple[str, list[int], list[str | None], list[Series]]]:
    """Each lexeme, with the places, the cells and the series of its forms."""
    places = defaultdict(list)
    for place, lexeme in enumerate(forms.table.column(LEXEME)):
        places[str(lexeme)].append(place)
    for lexeme, own in places.items():
        yield lexeme, own, [forms.mappings[p] for p in own], [series[p] for p in own]


def _link_anything(forms: Forms, series: list[Series]) -> bool:
    return any(
        made for *_, cells, own in _by_lexeme(forms, series) for made, _ in _links(cells, own)
    )


def _links(cells: Sequence[str | None], series: Sequence[Series]) -> Iterable[tuple[int, int]]:
    """For each two cells of a lexeme, how many pairs their forms make, and how many they could."""
    by_cell = defaultdict(list)
    for cell, own in zip(cells, series, strict=True):
        by_cell[cell].append(own)
    for inputs, outputs in combinations(map(tuple, by_cell.values()), 2):
        yield len(linked(inputs, outputs)), len(inputs) * len(outputs)


def _variants(cells: Sequence[str | None], series: Sequence[Series]) -> list[list[int]]:
    """The largest sets of a lexeme's forms that all belong together, by their places.

    A lexeme stays whole if all its forms make pairs, as with two pasts of one present.
    """
    if len(set(series)) == 1 or all(made == possible for made, possible in _links(cells, series)):
        return [list(range(len(series)))]
    rivals = {
        (a, b)
        for (cell, a), (other, b) in product(set(zip(cells, series, strict=True)), repeat=2)
        if not a.meets(b) or (cell == other and () != a.tags != b.tags != ())
    }
    groups: list[set[Series]] = [set()]
    for new in dict.fromkeys(series):
        groups += [{new, *(old for old in group if (old, new) not in rivals)} for group in groups]
        groups = [
            group
            for place, group in enumerate(groups)
            if group not in groups[:place] and not any(group < other for other in groups)
        ]
    return sorted([place for place, own in enumerate(series) if own in group] for group in groups)
