"""The paper's random mutations of the rules, and more for what the full notation adds."""

from mingen_db.models.induction.cases import fault_of
from mingen_db.models.induction.hypothesis import Bundle, Item, Rule, Rules, with_condition
from mingen_db.models.induction.notation import Notation
from mingen_db.models.induction.search.analysis import Analysis, Problem, Situation
from mingen_db.models.induction.search.reparsing import reparse

# A random change that leaves more words than this without a parse is not worth repairing.
_MAX_BROKEN = 8


def add_rule(situation: Situation) -> Analysis | None:
    random, rules = situation.random, situation.current.rules
    if not situation.problem.alphabet.conditions:
        return None
    focus, change, left, right = (
        _any_bundle(situation) if random.random() < 0.75 else () for _ in range(4)
    )
    rule = Rule(
        focus,
        change,
        (Item(left),) if left else (),
        (Item(right),) if right else (),
        situation.problem.metric.word_boundary and random.random() < 0.25,
        random.random() < 0.25,
    )
    place = random.randint(0, len(rules))
    return _with_rules(situation, (*rules[:place], rule, *rules[place:]))


def remove_rule(situation: Situation) -> Analysis | None:
    rules = list(situation.current.rules)
    if not rules:
        return None
    rules.pop(situation.random.randrange(len(rules)))
    # Two narrow rules may be standing in for one general rule.
    if rules and situation.random.random() < 0.25:
        rules.pop(situation.random.randrange(len(rules)))
    return reparse(situation, tuple(rules), situation.current.hmm)


def demote_rule(situation: Situation) -> Analysis | None:
    """Moves a rule to a later place in the order."""
    rules = list(situation.current.rules)
    if len(rules) < 2:
        return None
    earlier, later = sorted(situation.random.sample(range(len(rules)), 2))
    rules.insert(later, rules.pop(earlier))
    return reparse(situation, tuple(rules), situation.current.hmm)


def change_rule(situation: Situation) -> Analysis | None:
    rules = list(situation.current.rules)
    if not rules:
        return None
    place = situation.random.randrange(len(rules))
    rules[place] = _mutated(situation, rules[place])
    while situation.random.random() < 0.25:
        rules[place] = _mutated(situation, rules[place])
    return _with_rules(situation, tuple(rules))


def _with_rules(situation: Situation, rules: Rules) -> Analysis | None:
    if rules == situation.current.rules or not all(_can_apply(situation.problem, r) for r in rules):
        return None
    return reparse(situation, rules, situation.current.hmm, max_broken=_MAX_BROKEN)


def _can_apply(problem: Problem, rule: Rule) -> bool:
    alphabet = problem.alphabet
    if fault_of(alphabet, rule):
        return False
    if problem.metric.notation is Notation.FULL:
        return bool(problem.rewriter(rule).changes or problem.rewriter(rule).insertions)
    return bool(alphabet.rewrites(rule) or alphabet.insertions(rule))


def _mutated(situation: Situation, rule: Rule) -> Rule:
    if situation.problem.metric.notation is Notation.FULL and situation.random.random() < 0.15:
        return _mutated_in_full_notation(situation, rule)
    parts = ["focus", "change", "left", "right", "optional", "at_end"]
    weights = [3, 2, 4, 4, 1, situation.problem.metric.word_boundary]
    match situation.random.choices(parts, weights)[0]:
        case "focus":
            return rule._replace(focus=_mutated_bundle(situation, rule.focus))
        case "change":
            return rule._replace(change=_mutated_bundle(situation, rule.change))
        case "left":
            return rule._replace(left=_mutated_context(situation, rule.left))
        case "right":
            return rule._replace(right=_mutated_context(situation, rule.right))
        case "optional":
            return rule._replace(optional=not rule.optional)
        case _:
            return rule._replace(at_end=not rule.at_end)


def _mutated_in_full_notation(situation: Situation, rule: Rule) -> Rule:
    """Changes the direction, what the rule says of an edge, or a value to a variable."""
    random = situation.random
    match random.choice(["leftward", "at_start", "left edge", "right edge", "variable"]):
        case "leftward":
            return rule._replace(leftward=not rule.leftward)
        case "at_start":
            return rule._replace(at_start=not rule.at_start)
        case "left edge":
            return rule._replace(left=_or_edge(situation, rule.left[::-1])[::-1], at_start=False)
        case "right edge":
            return rule._replace(right=_or_edge(situation, rule.right), at_end=False)
        case _:
            return _with_variable(situation, rule)


def _or_edge(situation: Situation, outwards: tuple[Item, ...]) -> tuple[Item, ...]:
    """Turns the outermost C of a context into {C, #}, or back."""
    if not outwards:
        return (Item(_mutated_bundle(situation, ()), or_edge=True),)
    return (*outwards[:-1], outwards[-1]._replace(star=False, or_edge=not outwards[-1].or_edge))


def _with_variable(situation: Situation, rule: Rule) -> Rule:
    """[+back] / [+back] _ becomes [αback] / [αback] _."""
    items = list(rule.left + rule.right)
    shared = [(n, c) for n, item in enumerate(items) for c in item.bundle if c in rule.change]
    if not shared:
        return rule
    place, (feature, _) = situation.random.choice(shared)
    if any(feature in variable for variable in rule.variables):
        return rule

    def without(bundle: Bundle) -> Bundle:
        return tuple(condition for condition in bundle if condition[0] != feature)

    variables = tuple(sorted([*items[place].variables, (feature,)]))
    items[place] = items[place]._replace(bundle=without(items[place].bundle), variables=variables)
    return rule._replace(
        focus=without(rule.focus) or rule.focus,
        change=without(rule.change),
        change_variables=tuple(sorted([*rule.change_variables, (feature,)])),
        left=tuple(items[: len(rule.left)]),
        right=tuple(items[len(rule.left) :]),
    )


def _mutated_context(situation: Situation, context: tuple[Item, ...]) -> tuple[Item, ...]:
    random, items = situation.random, list(context)
    if not items or random.random() < 0.15:
        item = Item(_any_bundle(situation), random.random() < 0.3)
        items.insert(random.randint(0, len(items)), item)
        return tuple(items)
    place, kind = random.randrange(len(items)), random.random()
    bundle, star = items[place].bundle, items[place].star
    if kind < 0.2:
        bundle = ()
    elif kind < 0.3:
        star = not star
    else:
        bundle = _mutated_bundle(situation, bundle)
    or_edge = items[place].or_edge and not star
    items[place] = items[place]._replace(bundle=bundle, star=star, or_edge=or_edge)
    return tuple(item for item in items if item.bundle or item.variables)


def _mutated_bundle(situation: Situation, bundle: Bundle) -> Bundle:
    """Removes a feature, adds one, or both. Adding one that is there changes its value."""
    random, alphabet = situation.random, situation.problem.alphabet
    if situation.problem.metric.notation is Notation.FULL and random.random() < 0.2:
        # One segment, C and V cost less than other classes.
        segment = random.choice(alphabet.members(bundle) or alphabet.segments)
        return random.choice([alphabet.describe(segment), alphabet.vowel, alphabet.consonant])
    kind = random.random()
    if bundle and kind < 0.75:
        place = random.randrange(len(bundle))
        bundle = bundle[:place] + bundle[place + 1 :]
        if kind < 0.4:
            return bundle
    return with_condition(bundle, random.choice(situation.problem.alphabet.conditions))


def _any_bundle(situation: Situation) -> Bundle:
    return (situation.random.choice(situation.problem.alphabet.conditions),)
