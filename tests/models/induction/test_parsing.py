"""The transducers and the parser, against rule application written out as it is defined."""

import re
from itertools import product
from math import ceil, log2
from random import Random

import pytest

from mingen_db.models.induction.hypothesis import END, START, Hmm, Hypothesis, underlying
from mingen_db.models.induction.parsing import Parser
from mingen_db.models.induction.rewriting import Cascade, TooAmbiguousError
from tests.models.induction.toys import (
    ALPHABET,
    METRIC,
    random_form,
    random_rule,
    read,
    read_paper_rule,
)


def by_definition(rule, form):
    def pattern(items):
        return "".join(f"[!{ALPHABET.members(bundle)}]" + "*" * star for bundle, star, *_ in items)

    left = re.compile(pattern(rule.left) + "$")
    right = re.compile(pattern(rule.right) + "$" * rule.at_end)

    def choices(output, rest, unchanged, results):
        if not (results and left.search(output) and right.match(rest)):
            return [(unchanged, 0)]
        results = results + [unchanged] * rule.optional
        return [(result, ceil(log2(len(results)))) for result in results]

    ways = [("", 0)]
    for place in range(len(form) + 1):
        segment, inserted = form[place : place + 1], list(ALPHABET.insertions(rule))
        changed = list({ALPHABET.rewrites(rule).get(segment, segment)} - {segment})
        for step in ((form[place:], "", inserted), (form[place + 1 :], segment, changed)):
            ways = [(o + r, bits + more) for o, bits in ways for r, more in choices(o, *step)]
    return ways


def outputs_by_definition(rules, form):
    ways = [(form, 0)]
    for rule in rules:
        ways = [(o, bits + more) for f, bits in ways for o, more in by_definition(rule, f)]
    return dict(sorted(ways, key=lambda way: -way[1]))


def outputs(rules, form):
    return Cascade([METRIC.rewriter(rule) for rule in rules]).outputs(form)


@pytest.mark.parametrize(
    ("rule", "form", "expected"),
    [
        # The left context reads the output, so a change spreads rightwards...
        ("[-syll] → [-voice] / [-voice] _", "tbdza", {"tptsa": 0}),
        # ...and the right context the input, so it does not spread leftwards.
        ("[-syll] → [-voice] / _ [-voice]", "abdt", {"abtt": 0}),
        ("∅ → a / [+voice] _", "bt", {"bat": 0}),
        ("∅ → [+high] / t _ #", "tat", {"tati": 1, "tatu": 1}),
        ("∅ → [+high] / t _ # (optional)", "t", {"t": 2, "ti": 2, "tu": 2}),
        ("i → u / u [-syll]* _", "uptiti", {"uptutu": 0}),
        ("[-syll] → [-voice] / _ # (optional)", "ad", {"ad": 1, "at": 1}),
        # There is nothing to choose where the rule would change nothing.
        ("[-syll] → [-voice] / _ # (optional)", "at", {"at": 0}),
        # No vowel is voiceless, so the whole rule is idle.
        ("[+voice] → [-voice] / _ #", "ad", {"ad": 0}),
    ],
)
def test_how_a_rule_applies(rule, form, expected):
    found = outputs([read_paper_rule(ALPHABET, rule)], ALPHABET.encode(form))
    assert {"".join(ALPHABET.decode(output)): bits for output, bits in found.items()} == expected


def test_random_rules_apply_as_defined():
    random, changed = Random(1), 0
    for _ in range(1500):
        rules = [random_rule(random) for _ in range(random.randint(1, 3))]
        form = random_form(random, 5)
        try:
            found = outputs(rules, form)
        except TooAmbiguousError:
            continue
        assert found == outputs_by_definition(rules, form), (rules, form)
        changed += list(found) != [form]
    assert changed > 400


def test_each_word_gets_the_cheapest_of_all_derivations():
    random = Random(2)
    for _ in range(60):
        rules = tuple(random_rule(random) for _ in range(random.randint(0, 2)))
        heads, tails = (sorted({random_form(random, 1) for _ in range(4)}) for _ in range(2))
        hmm = Hmm({1: heads, 2: tails}, {START: [1], 1: [2, END], 2: [END]})
        head_bits, tail_bits = ceil(log2(len(heads))) + 1, ceil(log2(len(tails)))
        forms = [(head, head_bits) for head in heads]
        forms += [(head + tail, head_bits + tail_bits) for head, tail in product(heads, tails)]
        cheapest = {}
        for form, bits in forms:
            for word, more in outputs_by_definition(rules, form).items():
                cheapest[word] = min(bits + more, cheapest.get(word, 999))
        parser = Parser(METRIC, Hypothesis(hmm, rules))
        for word in [*list(cheapest)[:20], random_form(random, 2)]:
            parse = parser.parse(word)
            assert (parse and parse.bits) == cheapest.get(word)
            assert not parse or (parse.stages[0], parse.stages[-1]) == (
                underlying(parse.path),
                word,
            )


def test_loops_that_write_nothing_end():
    grammar = read("start → q\nq → q, end: ∅, t, a\nrule: t → ∅ / _ [+syll]")
    parser = Parser(METRIC, grammar)
    assert parser.parse(ALPHABET.encode("aat")).bits == 3 * 3
    assert parser.parse(ALPHABET.encode("ab")) is None


def test_a_wildly_ambiguous_grammar_is_still_scored_exactly():
    grammar = read(f"start → q\nq → end: {'a' * 30}\nrule: ∅ → [-syll] (optional)")
    # Each of 31 gaps chooses among six consonants and nothing.
    assert Parser(METRIC, grammar).parse(ALPHABET.encode("ta" * 30)).bits == 31 * 3
