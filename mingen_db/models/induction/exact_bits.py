"""What rules and underlying forms cost under `--metric exact`, in which nothing is rounded."""

from collections import Counter
from collections.abc import Callable, Collection
from math import lgamma, log, log2

from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.hypothesis import Bundle, Item, Rule, Variable

# A bit each says that there is one more rule, gives its direction, says whether it is optional, and
# ends each of its contexts.
RULE_BITS = 5.0
# A surcharge, so that a rule goes from left to right where the direction makes no difference.
LEFTWARD_BITS = 0.5
# Says which of three kinds a term is: a segment, a bundle, or a mark (∅, or in a context # or +).
KIND_BITS = log2(3)
# Says that a context has one more term.
ITEM_BITS = 1.0
# Says that a term is starred, as C*, or has the edge as its alternative, as {C, #}.
MODIFIER_BITS = 2.0
# Says whether a mark in a context is # or +.
MARK_BITS = 1.0
# A bundle begins by saying that it holds vowels, consonants or either, and ends in a stop bit.
BUNDLE_BITS = log2(3) + 1
# Counting segments of any kind, as in "_ [] [] #", is rare in phonology.
ANY_SEGMENT_BITS = 3.0
# A variable's letter, in each place where it stands.
LETTER_BITS = 2.0
# A rule's bits beyond these count twice. So long a rule is usually a list of words in disguise.
LONG_RULE_BITS = 45.0

# Gives the price of naming one of so many equally likely things. The paper rounds it up.
ChoiceBits = Callable[[int], float]


def choice_bits(choices: int) -> float:
    return log2(choices or 1)


def rule_bits(alphabet: Alphabet, rule: Rule) -> float:
    """Rules that are written alike cost the same."""
    bits = RULE_BITS + 2 * KIND_BITS + LEFTWARD_BITS * rule.leftward
    if rule.focus:
        bits += _class_bits(
            alphabet, Item(rule.focus, variables=rule.focus_variables), alphabet.manners
        )
    if alphabet.sole_result(rule):
        bits += segment_bits(alphabet)
    elif not rule.deletes:
        bits += _bundle_bits(alphabet, rule.change) + LETTER_BITS * len(rule.change_variables)
    bits += (ITEM_BITS + KIND_BITS + MARK_BITS) * (rule.at_start + rule.at_end)
    bits += sum(item_bits(alphabet, item) for item in rule.left + rule.right)
    bits += sum(variable_bits(alphabet, variable) for variable in rule.variables)
    return bits + max(bits - LONG_RULE_BITS, 0)


def item_bits(alphabet: Alphabet, item: Item) -> float:
    bits = ITEM_BITS + KIND_BITS + MODIFIER_BITS * (item.star or item.or_edge)
    return bits + (MARK_BITS if item.is_boundary else _class_bits(alphabet, item))


def segment_bits(alphabet: Alphabet) -> float:
    return log2(len(alphabet.segments))


def feature_bits(alphabet: Alphabet) -> float:
    """Says that a bundle has one more feature, and names the feature and its value."""
    return 1 + log2(max(len(alphabet.conditions), 1))


def variable_bits(alphabet: Alphabet, variable: Variable) -> float:
    """Says once in a rule what α stands for: one feature, or the group "place" or "all"."""
    return 2 + (log2(len(alphabet.names)) if len(variable) == 1 else 1)


def spelling_bits(alphabet: Alphabet, morphemes: Collection[str]) -> float:
    """Spells each morpheme and its end, in a code that learns the symbols' frequencies as it goes.

    This is the Krichevsky-Trofimov code. A segment that no morpheme has is nearly free to leave
    out, so a rule that predicts an allophone saves bits.
    """
    counts = [*Counter("".join(morphemes)).values(), len(morphemes)]
    prior = (len(alphabet.segments) + 1) / 2
    nats = lgamma(sum(counts) + prior) - lgamma(prior)
    return (nats - sum(lgamma(count + 0.5) - lgamma(0.5) for count in counts)) / log(2)


def _class_bits(alphabet: Alphabet, item: Item, free: Bundle = ()) -> float:
    """The features of C and V, and those that are `free`, add nothing to a bundle's price."""
    if not item.variables and alphabet.sole_member(item.bundle):
        return segment_bits(alphabet)
    major = alphabet.major_classes + free
    features = tuple(condition for condition in item.bundle if condition not in major)
    bits = _bundle_bits(alphabet, features) + LETTER_BITS * len(item.variables)
    return bits + ANY_SEGMENT_BITS * (not item.bundle)


def _bundle_bits(alphabet: Alphabet, bundle: Bundle) -> float:
    return BUNDLE_BITS + feature_bits(alphabet) * len(bundle)
