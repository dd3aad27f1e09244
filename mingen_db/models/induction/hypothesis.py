"""What a grammar is: an HMM that emits underlying morphemes, and ordered rules.

Forms are strings with one character a segment, as an `Alphabet` encodes them.
"""

from typing import NamedTuple

# A feature's place in the table, and its value.
Condition = tuple[int, int]
# Sorted, with no feature twice.
Bundle = tuple[Condition, ...]
# A state, and the morpheme that it emits.
Step = tuple[int, str]
Path = tuple[Step, ...]

START = 0
END = -1


class Item(NamedTuple):
    """One place of a context. With `star` it matches zero or more segments."""

    bundle: Bundle
    star: bool = False


class Rule(NamedTuple):
    """An empty `focus` inserts and an empty `change` deletes. `at_end` puts # after `right`."""

    focus: Bundle
    change: Bundle
    left: tuple[Item, ...] = ()
    right: tuple[Item, ...] = ()
    at_end: bool = False
    optional: bool = False


Rules = tuple[Rule, ...]


class Hmm(NamedTuple):
    """`START` has successors but no emissions, and `END` has neither."""

    emissions: dict[int, list[str]]
    successors: dict[int, list[int]]

    def editable(self) -> "Hmm":
        return Hmm(
            {state: list(morphemes) for state, morphemes in self.emissions.items()},
            {state: list(following) for state, following in self.successors.items()},
        )


class Hypothesis(NamedTuple):
    """`names` are the user's own for the states, which are otherwise q1, q2 and so on."""

    hmm: Hmm
    rules: Rules
    names: dict[int, str] | None = None

    def name(self, state: int) -> str:
        if state in (START, END):
            return "start" if state == START else "end"
        return self.names[state] if self.names else f"q{state}"


def underlying(path: Path) -> str:
    return "".join([morpheme for _, morpheme in path])


def with_condition(bundle: Bundle, condition: Condition) -> Bundle:
    """Replaces any other value of the same feature."""
    return tuple(sorted((dict(bundle) | dict([condition])).items()))
