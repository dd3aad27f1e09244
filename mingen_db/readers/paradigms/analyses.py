"""Keeps one analysis of a forms table that has several, as Paralex's `analysis_tag` marks them."""

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import combinations

from mingen_db.errors import UsageError
from mingen_db.messages import counted, quoted, some
from mingen_db.readers.paradigms.columns import ANALYSIS
from mingen_db.readers.paradigms.long_table import CELL, FORM, LEXEME, LongTable, Tags, split_tags
from mingen_db.readers.tables.raw_table import text_of
from mingen_db.readers.tables.table import Table

# Names the rows without a tag, where they are the alternative to rows with one.
_UNTAGGED = "none"


@dataclass(frozen=True)
class _Form:
    place: int
    text: str
    tags: Tags


def one_analysis(
    source: LongTable, wanted: str | None, notes: list[str]
) -> tuple[Table, str | None]:
    """The rows that belong to one analysis, and its name if one was chosen.

    By default it is the analysis that fills most cells, then the one that most rows name, then the
    first. A row without a tag serves every analysis that has no form of its own in that cell.
    """
    long, tags = source.table, defaultdict(Tags, source.tags(ANALYSIS))
    if not tags:
        if wanted is not None:
            raise UsageError(
                f"--analysis {wanted}: {long.name} names none in a column {ANALYSIS[0]}."
            )
        return long, None
    by_slot: dict[tuple[object, object], list[_Form]] = defaultdict(list)
    for place, (row, line) in enumerate(zip(long.rows, long.lines, strict=True)):
        by_slot[row[LEXEME], row[CELL]].append(_Form(place, text_of(row[FORM]), tags[line]))
    slots = list(by_slot.values())
    analyses = _analyses(slots)
    if wanted is None and not _has_rivals(long, tags, analyses):
        if len(analyses) > 1:
            notes.append(
                f"{long.name}: no lexeme has two analyses, so all forms are used. --analysis picks "
                f"one of {some([quoted(_name(analysis)) for analysis in analyses])}."
            )
        return long, None
    if wanted is None:
        chosen = max(analyses, key=lambda one: _merit(slots, one))
    elif (chosen := _named(wanted, analyses)) not in {*analyses, *_written(slots)}:
        known = some([_name(analysis) for analysis in analyses], 12)
        raise UsageError(f"--analysis {wanted}: {long.name} has no such analysis. It has {known}.")

    places = sorted(form.place for slot in slots for form in _forms_in(slot, chosen))
    if left_out := len(long.rows) - len(places):
        others = some([quoted(_name(other)) for other in analyses if other != chosen])
        notes.append(
            f"{long.name}: used the analysis {quoted(_name(chosen))}, and left out "
            f"{counted(left_out, 'form')} of others. --analysis picks one of them: {others}."
        )
    if _is_mixed(slots, chosen):
        notes.append(
            f"{long.name}: forms that share a cell in {quoted(_name(chosen))} differ in their "
            "other tags. If these are analyses too, give --analysis several, joined by |."
        )
    rows, lines = [long.rows[p] for p in places], [long.lines[p] for p in places]
    return replace(long, rows=rows, lines=lines), _name(chosen)


def _name(analysis: Tags) -> str:
    return "|".join(sorted(analysis)) or _UNTAGGED


def _named(name: str, analyses: list[Tags]) -> Tags:
    tags = split_tags(name)
    return Tags() if tags == {_UNTAGGED} and tags not in analyses else tags


def _written(slots: list[list[_Form]]) -> list[Tags]:
    return list(dict.fromkeys(form.tags for slot in slots for form in slot))


def _analyses(slots: list[list[_Form]]) -> list[Tags]:
    """Each tag is one, unless tags cross, as in `broad|smith` beside `narrow|smith`."""
    written = _written(slots)
    analyses = [Tags([tag]) for tags in written for tag in sorted(tags)]
    if any(_is_mixed(slots, analysis) for analysis in set(analyses)):
        analyses += [tags for tags in written if tags]
    if any(len({bool(form.tags) for form in slot}) > 1 for slot in slots):
        analyses.insert(0 if not written[0] else len(analyses), Tags())
    return list(dict.fromkeys(analyses))


def _has_rivals(long: Table, tags: dict[int, Tags], analyses: list[Tags]) -> bool:
    """Whether forms of different analyses would be paired."""
    rows = zip(long.column(LEXEME), long.lines, strict=True)
    tagged = {(lexeme, tags[line]) for lexeme, line in rows if tags[line]}
    return Tags() in analyses or len(tagged) > len({lexeme for lexeme, _ in tagged})


def _forms_in(slot: list[_Form], analysis: Tags) -> list[_Form]:
    own = [form for form in slot if analysis and analysis <= form.tags]
    return own or [form for form in slot if not form.tags]


def _is_mixed(slots: list[list[_Form]], analysis: Tags) -> bool:
    """Whether a cell keeps two different forms, each with a tag that the other lacks."""
    return any(
        one.text != other.text and one.tags - other.tags and other.tags - one.tags
        for slot in slots
        for one, other in combinations(_forms_in(slot, analysis), 2)
    )


def _merit(slots: list[list[_Form]], analysis: Tags) -> tuple[bool, int, int]:
    kept = [_forms_in(slot, analysis) for slot in slots]
    own = sum(bool(form.tags) == bool(analysis) for forms in kept for form in forms)
    return not _is_mixed(slots, analysis), sum(map(bool, kept)), own
