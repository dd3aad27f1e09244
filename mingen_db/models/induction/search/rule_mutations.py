"""The paper's mutations of the rules, with the star and the word boundary."""

from mingen_db.models.induction.hypothesis import Bundle, Item, Rule, Rules, with_condition
from mingen_db.models.induction.search.analysis import Analysis, Situation
from mingen_db.models.induction.search.refitting import refit

# A blind change that breaks more words than this is not worth mending.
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
    return _trying(situation, (*rules[:place], rule, *rules[place:]))


def remove_rule(situation: Situation) -> Analysis | None:
    rules = list(situation.current.rules)
    if not rules:
        return None
    rules.pop(situation.random.randrange(len(rules)))
    # Two narrow rules may be standing in for one general rule.
    if rules and situation.random.random() < 0.25:
        rules.pop(situation.random.randrange(len(rules)))
    return refit(situation, tuple(rules), situation.current.hmm)


def demote_rule(situation: Situation) -> Analysis | None:
    rules = list(situation.current.rules)
    if len(rules) < 2:
        return None
    earlier, later = sorted(situation.random.sample(range(len(rules)), 2))
    rules.insert(later, rules.pop(earlier))
    return refit(situation, tuple(rules), situation.current.hmm)


def change_rule(situation: Situation) -> Analysis | None:
    rules = list(situation.current.rules)
    if not rules:
        return None
    place = situation.random.randrange(len(rules))
    rules[place] = _mutated(situation, rules[place])
    while situation.random.random() < 0.25:
        rules[place] = _mutated(situation, rules[place])
    return _trying(situation, tuple(rules))


def _trying(situation: Situation, rules: Rules) -> Analysis | None:
    alphabet = situation.problem.alphabet
    if rules == situation.current.rules or not all(
        (rule.focus or rule.change) and (alphabet.rewrites(rule) or alphabet.insertions(rule))
        for rule in rules
    ):
        return None
    return refit(situation, rules, situation.current.hmm, max_broken=_MAX_BROKEN)


def _mutated(situation: Situation, rule: Rule) -> Rule:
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
    items[place] = Item(bundle, star)
    return tuple(item for item in items if item.bundle)


def _mutated_bundle(situation: Situation, bundle: Bundle) -> Bundle:
    """Removes a feature, adds one, or both. Adding one that is there changes its value."""
    random = situation.random
    kind = random.random()
    if bundle and kind < 0.75:
        place = random.randrange(len(bundle))
        bundle = bundle[:place] + bundle[place + 1 :]
        if kind < 0.4:
            return bundle
    return with_condition(bundle, random.choice(situation.problem.alphabet.conditions))


def _any_bundle(situation: Situation) -> Bundle:
    return (situation.random.choice(situation.problem.alphabet.conditions),)
