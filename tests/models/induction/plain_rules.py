"""How a rule of the exact metric applies, written out as docs/rules.md defines it."""

from itertools import product
from math import log2

from mingen_db.models.induction.hypothesis import BOUNDARY, JOIN


def outputs_by_definition(alphabet, rules, form):
    """Each result, boundaries included, with its fewest bits."""
    ways = [(form, 0)]
    for rule in rules:
        ways = [
            (new, bits + more) for old, bits in ways for new, more in _pass(alphabet, rule, old)
        ]
    return dict(sorted(ways, key=lambda way: -way[1]))


def _pass(alphabet, rule, form):
    """A site is a segment, or for an insertion all the boundaries between two segments."""
    pieces = [""]
    for symbol in form:
        pieces[-1:] = [pieces[-1] + JOIN] if symbol == JOIN else [pieces[-1], symbol, ""]
    sites = range(1 if rule.focus else 0, len(pieces), 2)
    ways = [(pieces, 0)]
    for at in reversed(sites) if rule.leftward else sites:
        ways = [
            ([*now[:at], new, *now[at + 1 :]], bits + more)
            for now, bits in ways
            for new, more in _site(
                alphabet, rule, "".join(now[:at]), now[at], "".join(now[at + 1 :])
            )
        ]
    return [("".join(now), bits) for now, bits in ways]


def _site(alphabet, rule, left, piece, right):
    before, old, after = ("", piece, "") if rule.focus else ("", "", piece)
    nearest = next((item for item in reversed(rule.left) if not item.star), None)
    if not rule.focus and nearest == BOUNDARY and BOUNDARY not in rule.right[:1]:
        before, after = after, before
    results = _results(alphabet, rule, left + before, old, after + right)
    results += [old] * (rule.optional or not results)
    return [(before + new + after, log2(len(results))) for new in results]


def _results(alphabet, rule, left, old, right):
    vectors = alphabet.vectors
    if old and not _has(vectors[old], rule.focus):
        return []
    lefts = _matches(vectors, rule.left[::-1], left[::-1], rule.at_start)
    rights = _matches(vectors, rule.right, right, rule.at_end)
    results = set()
    for one, other in product(lefts, rights):
        held = one + other + (_held(vectors[old], rule.focus_variables) if old else [])
        values = dict(held)
        if any(values[feature] != value for feature, value in held):
            continue
        change = {f: values[f] for v in rule.change_variables for f in v} | dict(rule.change)
        fitting = [s for s in vectors if _has(vectors[s], change.items())]
        if old:
            kept = [(f, value) for f, value in enumerate(vectors[old]) if f not in change]
            fitting = [s for s in fitting if all(vectors[s][f] in (v, None) for f, v in kept)]
            fitting = sorted(fitting, key=lambda s: (vectors[s].count(None), s))[:1]
        results |= set(fitting) if change else {""}
    return sorted(results - {old})


def _matches(vectors, items, text, to_edge):
    """For each way to match from the focus outwards, the values that the variables met."""
    if not items:
        return [] if to_edge and text.strip(JOIN) else [[]]
    item, rest = items[0], items[1:]
    found = _matches(vectors, rest, text, to_edge) if item.star else []
    if not text:
        return [[]] if item.or_edge else found
    if text[0] == JOIN:
        found += _matches(vectors, items, text[1:], to_edge)
        return found + (_matches(vectors, rest, text[1:], to_edge) if item.is_boundary else [])
    if not item.is_boundary and _has(vectors[text[0]], item.bundle):
        beyond = _matches(vectors, items if item.star else rest, text[1:], to_edge)
        found += [_held(vectors[text[0]], item.variables) + more for more in beyond]
    return found


def _has(vector, conditions):
    return all(vector[feature] == value for feature, value in conditions)


def _held(vector, variables):
    return [(feature, vector[feature]) for variable in variables for feature in variable]
