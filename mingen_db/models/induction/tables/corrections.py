"""What an exception costs: the edits that turn the form which the rules give into the real one."""

from itertools import takewhile
from math import log2

from mingen_db.models.induction.exact_bits import segment_bits
from mingen_db.models.induction.hypothesis import JOIN
from mingen_db.models.induction.tables.table import Table

# Beside naming its form. It is set so that about two wrong segments are worth a short rule.
_EDIT_BITS = 12.0
_SILENT_BITS = 2.0
# A replacement costs this much more for each feature that it changes, up to a segment's bits.
_FEATURE_BITS = 1.0

# A segment of one form, and what stands for it in another. Either may be empty.
Link = tuple[str, str]


def silent_bits(underlying: str, surface: str) -> float:
    """What a form pays for being shorter than its underlying form.

    Without this, it would pay to move a common last vowel of stems into every suffix, and to
    delete it after all the other stems.
    """
    return _SILENT_BITS * max(len(underlying) - underlying.count(JOIN) - len(surface), 0)


class Corrections:
    """Each edit says which form of the table it is for, where in the form, and what to do."""

    def __init__(self, table: Table) -> None:
        alphabet = table.alphabet
        edit = log2(len(table.entries)) + _EDIT_BITS
        self.gap_bits = edit + segment_bits(alphabet)
        self.link_bits: dict[Link, float] = {}
        for old, values in alphabet.vectors.items():
            self.link_bits[old, ""] = self.link_bits["", old] = self.gap_bits
            for new, wanted in alphabet.vectors.items():
                features = sum(had != value for had, value in zip(values, wanted, strict=True))
                bits = min(edit + _FEATURE_BITS * features, self.gap_bits)
                self.link_bits[old, new] = 0.0 if old == new else bits

    def bits(self, derived: str, surface: str) -> float:
        return sum(self.link_bits[link] for link in self.links(derived, surface))

    def links(self, derived: str, surface: str) -> list[Link]:
        """The cheapest alignment. Of equally cheap ones, that whose gaps come last."""
        head = list(takewhile(lambda link: link[0] == link[1], zip(derived, surface, strict=False)))
        old, new, bits = derived[len(head) :], surface[len(head) :], self.link_bits
        rows = [[self.gap_bits * column for column in range(len(new) + 1)]]
        for one in old:
            above = rows[-1]
            row = [above[0] + self.gap_bits]
            for column, other in enumerate(new):
                skipping = min(above[column + 1], row[column]) + self.gap_bits
                row.append(min(above[column] + bits[one, other], skipping))
            rows.append(row)
        links: list[Link] = []
        at, column = len(old), len(new)
        while at or column:
            without_gap = rows[at][column] - self.gap_bits + 1e-9
            deletes = at > 0 and rows[at - 1][column] <= without_gap
            inserts = not deletes and column > 0 and rows[at][column - 1] <= without_gap
            links.append(("" if inserts else old[at - 1], "" if deletes else new[column - 1]))
            at, column = at - (not inserts), column - (not deletes)
        return head + links[::-1]
