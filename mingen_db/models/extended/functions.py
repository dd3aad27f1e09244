"""The UDFs of the extended model's steps."""

from mingen_db.interrupts import stoppable
from mingen_db.models.extended.analyses import choose_changes
from mingen_db.store.connections import Connection
from mingen_db.store.trait_columns import TraitType


def register(connection: Connection, trait_type: TraitType) -> None:
    each = stoppable()

    def analyse_pairs(inputs: list[str], outputs: list[str], vowels: str) -> list[list[str]]:
        return [list(change) for change in choose_changes(inputs, outputs, vowels, each)]

    def single_traits(segments: list[str]) -> list[str]:
        """No trait, then one for each set of several segments, but not all, that one picks out."""
        traits = list(map(trait_type.read, segments))
        bits = (1 << place for place in reversed(range(trait_type.width)))
        by_members = {tuple(bool(bit & held) for held in traits): bit for bit in bits}
        useful = [bit for members, bit in by_members.items() if 1 < sum(members) < len(traits)]
        return [trait_type.write(bit) for bit in (0, *sorted(useful))]

    texts = "VARCHAR[]"
    connection.create_function(
        "analyse_pairs", analyse_pairs, [texts, texts, "VARCHAR"], "VARCHAR[][]"
    )
    connection.create_function("single_traits", single_traits, [texts], texts)
