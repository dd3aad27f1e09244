"""What a grammar is: an HMM that emits underlying morphemes, and ordered rules.

Forms are strings with one character a segment, as an `Alphabet` encodes them.
"""

from collections.abc import Iterable
from typing import NamedTuple

# A feature's number in the table and its value, such as +voice.
Condition = tuple[int, int]
# A natural class or a change, such as [-sonorant, +voice]. It is sorted, with no feature twice.
Bundle = tuple[Condition, ...]
# The features that one Greek letter stands for: the one of [αvoice], or the several of [αplace].
# They have the same values wherever the variable stands in a rule.
Variable = tuple[int, ...]
Variables = tuple[Variable, ...]
# A state, and the morpheme that it emits.
Emission = tuple[int, str]
# A word's way through the HMM: "dogz" is the stem state's "dog", then the suffix state's "z".
Path = tuple[Emission, ...]

START = 0
END = -1

# The word boundary and the morpheme boundary, as they stand in a form. No segment has these codes.
EDGE = "#"
JOIN = "+"


class Item(NamedTuple):
    """One term of a context, such as the C* of "V C* _". An empty `bundle` is any segment.

    With `star` it matches zero or more segments. With `or_edge` it also matches the edge of the
    word, as in {C, #}, and so must be the outermost item of its side.
    """

    bundle: Bundle
    star: bool = False
    or_edge: bool = False
    variables: Variables = ()
    is_boundary: bool = False


# The + of a context. It is invisible to a rule that does not name it.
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
    """The lexicon: each state's morphemes, and the states that may follow it.

    `START` has successors but no emissions, and `END` has neither.
    """

    emissions: dict[int, list[str]]
    successors: dict[int, list[int]]

    def editable(self) -> "Hmm":
        return Hmm(
            {state: list(morphemes) for state, morphemes in self.emissions.items()},
            {state: list(following) for state, following in self.successors.items()},
        )


class Hypothesis(NamedTuple):
    """A grammar. `names` are the user's own for the states, which are otherwise q1, q2..."""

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
    """Whether a rule has +. If none does, "dog+z" and "dogz" are treated alike."""
    return any(BOUNDARY in rule.left + rule.right for rule in rules)


def with_condition(bundle: Bundle, condition: Condition) -> Bundle:
    """Replaces any other value of the same feature."""
    return tuple(sorted((dict(bundle) | dict([condition])).items()))
