"""What a grammar is: an HMM that emits underlying morphemes, and ordered rules.

Forms are strings with one character a segment, as an `Alphabet` encodes them.
"""

from collections.abc import Iterable
from typing import NamedTuple

# A feature's place in the table, and its value.
Condition = tuple[int, int]
# Sorted, with no feature twice.
Bundle = tuple[Condition, ...]
# The features that one Greek letter stands for: the one of [αvoice], or the several of [αplace].
# They have the same values wherever the variable stands in a rule.
Variable = tuple[int, ...]
Variables = tuple[Variable, ...]
# A state, and the morpheme that it emits.
Step = tuple[int, str]
Path = tuple[Step, ...]

START = 0
END = -1

# Marks in a form, below every segment's code: its edge, and the join of two morphemes.
EDGE = "#"
JOIN = "+"


class Item(NamedTuple):
    """One place of a context. An empty `bundle` is any segment.

    With `star` it matches zero or more segments. With `or_edge` it also matches the edge of the
    word, as in {C, #}, and so must be the outermost item of its side.
    """

    bundle: Bundle
    star: bool = False
    or_edge: bool = False
    variables: Variables = ()
    is_boundary: bool = False


# The + of a context. A rule that does not name it looks through it.
BOUNDARY = Item((), is_boundary=True)


class Rule(NamedTuple):
    """An empty `focus` inserts, and a rule with neither `change` nor `change_variables` deletes.

    `at_start` puts # before `left`, and `at_end` puts it after `right`. A rule passes over the
    word from left to right, unless it is `leftward`.
    """

    focus: Bundle
    change: Bundle
    left: tuple[Item, ...] = ()
    right: tuple[Item, ...] = ()
    at_end: bool = False
    optional: bool = False
    at_start: bool = False
    leftward: bool = False
    focus_variables: Variables = ()
    change_variables: Variables = ()

    @property
    def deletes(self) -> bool:
        return not self.change and not self.change_variables

    @property
    def variables(self) -> Variables:
        """Each once, in the order in which the rule is written."""
        context = [variable for item in self.left + self.right for variable in item.variables]
        return tuple(dict.fromkeys([*self.focus_variables, *self.change_variables, *context]))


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


def joined(morphemes: Iterable[str]) -> str:
    """An underlying form with its boundaries. An empty morpheme leaves none."""
    return JOIN.join(filter(None, morphemes))


def names_boundary(rules: Rules) -> bool:
    """If none does, the rules treat a form alike with its boundaries and without them."""
    return any(BOUNDARY in rule.left + rule.right for rule in rules)


def with_condition(bundle: Bundle, condition: Condition) -> Bundle:
    """Replaces any other value of the same feature."""
    return tuple(sorted((dict(bundle) | dict([condition])).items()))
