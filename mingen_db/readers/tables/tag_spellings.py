"""UniMorph's segmentation files write one tag in two ways."""

from collections import Counter

from mingen_db.messages import counted, quoted
from mingen_db.readers.tables.column_names import holds_tags
from mingen_db.readers.tables.raw_table import Row, text_of


def with_one_spelling(name: str, rows: list[Row], sample: list[Row], notes: list[str]) -> list[Row]:
    """Each tag in its commonest spelling, or on a tie in its first.

    `walk|ed` has the tag `V|PST`, and `ate` has `V;PST`. As two mappings, they would leave the
    regular rule without its exceptions.
    """
    for index, fields in enumerate(zip(*sample, strict=True)):
        if not holds_tags(fields):
            continue
        tags = [text_of(row[index]) for row in rows]
        usual: dict[str, str] = {}
        changes = {}
        for tag, _ in Counter(tags).most_common():
            if (spelling := usual.setdefault(tag.replace("|", ";"), tag)) != tag:
                changes[tag] = spelling
        if changes:
            rows = [
                [*row[:index], changes[tag], *row[index + 1 :]] if tag in changes else row
                for row, tag in zip(rows, tags, strict=True)
            ]
            old, new = next(iter(changes.items()))
            notes.append(
                f"{name}: | and ; are alike in tags, so {quoted(old)} was read as {quoted(new)} "
                f"({counted(sum(tag in changes for tag in tags), 'such row')})."
            )
    return rows
