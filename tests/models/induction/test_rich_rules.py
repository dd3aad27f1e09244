"""The rule language of the exact metric: what rules do, and how they are written and read."""

from collections import Counter
from itertools import product
from math import log2
from random import Random

import pytest

from mingen_db import DataError
from mingen_db.models.induction.alphabet import Alphabet
from mingen_db.models.induction.cases import cases_of
from mingen_db.models.induction.exact_bits import rule_bits
from mingen_db.models.induction.hypothesis import (
    END,
    JOIN,
    START,
    Hmm,
    Hypothesis,
    joined,
    names_boundary,
)
from mingen_db.models.induction.notation import write_rule
from mingen_db.models.induction.parsing import Parser
from mingen_db.models.induction.rewriting import Cascade, Rewriter, TooAmbiguousError
from mingen_db.models.induction.rule_reader import read_rule
from mingen_db.phonetics.features import FeatureTable
from tests.models.induction.plain_rules import outputs_by_definition
from tests.models.induction.toys import (
    RICH,
    RICH_METRIC,
    random_joined_form,
    random_rich_rule,
    read,
)

briefly_and_at_length = pytest.mark.parametrize(
    "times", [1, pytest.param(15, marks=pytest.mark.slow)]
)


def cascade(rules):
    return Cascade([Rewriter(RICH, rule) for rule in rules])


@pytest.mark.parametrize(
    ("rule", "form", "expected"),
    [
        ("[+nasal] → [αplace] / _ [-syllabic, αplace]", "anpanka", "ampaŋka"),
        ("C → ∅ / # _ C", "ptka", "ka"),
        ("C → ∅ / # _ C (right to left)", "ptka", "tka"),
        ("C → [-voice] / _ {C, #}", "badbab", "batbap"),
        # There is no voiceless nasal, and the rule still applies to the stops.
        ("C → [-voice]", "mad", "mat"),
        ("C → [αvoice] / _ [-syllabic, αvoice]", "abdta", "abtta"),
        ("C → [αvoice] / _ [-syllabic, αvoice] (right to left)", "abdta", "aptta"),
        ("[-syllabic, αall] → ∅ / _ [αall]", "attapta", "atapta"),
        ("∅ → [αall] / [+syllabic, αall] C* _ #", "bitum", "bitumu"),
        # A consonant has no value for round, so k can result though i has one.
        ("i → k / _ #", "titi", "titk"),
        ("t → d / _ + i", "tit+i", "tid+i"),
        ("t → d / _ i", "tit+i", "did+i"),
        ("∅ → a / C _ C", "t+k", "ta+k"),
        ("∅ → a / C + _ C", "t+k", "t+ak"),
        ("∅ → a / + C* _ V", "t+i", "t+ai"),
    ],
)
def test_how_a_rule_applies(rule, form, expected):
    def encoded(text):
        return JOIN.join(map(RICH.encode, text.split(JOIN)))

    assert cascade([read_rule(RICH, rule)]).outputs(encoded(form)) == {encoded(expected): 0}


@briefly_and_at_length
def test_random_rules_apply_as_defined(times):
    random, shown = Random(1), Counter()
    for _ in range(700 * times):
        rules = [random_rich_rule(random) for _ in range(random.choice([1, 1, 2]))]
        ours, written = cascade(rules), [write_rule(RICH, rule) for rule in rules]
        for form in (random_joined_form(random, 6) for _ in range(4)):
            try:
                found = ours.outputs(form)
            except TooAmbiguousError:
                continue
            assert found == pytest.approx(outputs_by_definition(RICH, rules, form)), (written, form)
            if len(rules) == 1 and list(found) != [form]:
                shown.update(mark for mark in MARKS if mark in written[0])
            if not names_boundary(rules):
                bare = ours.outputs(form.replace(JOIN, ""))
                assert bare.keys() == {output.replace(JOIN, "") for output in found}
    assert min(shown[mark] for mark in MARKS) >= 3, shown


MARKS = ["/ #", ", #}", " + ", "αplace", "αall", "β", "*", "right to left", "optional", "∅ →"]


@briefly_and_at_length
def test_the_parser_finds_the_cheapest_derivation_across_boundaries(times):
    random, bounded = Random(2), 0
    for _ in range(60 * times):
        rules = tuple(random_rich_rule(random)._replace(optional=False) for _ in range(2))
        morphemes = [
            "",
            *sorted({random_joined_form(random, 2).replace(JOIN, "") for _ in "abc"} - {""}),
        ]
        hmm = Hmm(dict.fromkeys((1, 2, 3), morphemes[:3]), {START: [1], 1: [2], 2: [3], 3: [END]})
        cheapest = {}
        for parts in product(morphemes[:3], repeat=3):
            try:
                found = cascade(rules).outputs(joined(parts))
            except TooAmbiguousError:
                break
            for output, bits in found.items():
                word = output.replace(JOIN, "")
                cheapest[word] = min(bits + 3 * log2(len(morphemes[:3])), cheapest.get(word, 999))
        else:
            parser = Parser(RICH_METRIC, Hypothesis(hmm, rules))
            bounded += names_boundary(rules)
            for word in [*list(cheapest)[:12], RICH.encode("ta")]:
                parse = parser.parse(word)
                assert (parse and parse.bits) == pytest.approx(cheapest.get(word))
                assert not parse or parse.stages[-1] == word
    assert bounded > 10


def awkward(signed):
    symbols = [*"+#{},₀*_/[]()∅0Ø→->\\␣ CVα:", "tʃ", "a+", "(optional)", "->", "{a, #}"]
    names = ("syllabic", "a, b", "[c]{", "d -e", "αf=1", "high", "back", "g\\")
    vectors = {s: tuple(n * 37 >> bit & 1 for bit in range(8)) for n, s in enumerate(symbols)}
    return Alphabet(FeatureTable(names, vectors, signed), lenient=True)


@pytest.mark.parametrize(
    "alphabet", [RICH, awkward(True), awkward(False)], ids=["plain", "signs", "numbers"]
)
@briefly_and_at_length
def test_a_rule_reads_back_with_its_meaning_and_its_bits(alphabet, times):
    random = Random(3)
    for rule in (random_rich_rule(random, alphabet) for _ in range(300 * times)):
        text = write_rule(alphabet, rule)
        again = read_rule(alphabet, text)
        assert write_rule(alphabet, again) == text
        assert cases_of(alphabet, again) == cases_of(alphabet, rule), text
        assert (again.leftward, again.optional) == (rule.leftward, rule.optional)
        assert rule_bits(alphabet, again) == pytest.approx(rule_bits(alphabet, rule)), text


LEXICON = "start → stem\nstem → end: ta\nrule: "


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("C → [αvoice] / _ C", "in two places"),
        ("C → [αvoice] / _ [αnasal]", "one feature or group"),
        ("C → [αplace, βhigh] / _ [αplace, βhigh]", "one letter"),
        ("C → [αvoice] / [αvoice] C* _", "one segment"),
        ("C → [αvoice] / [αvoice]* _", "one segment"),
        ("C → [-αvoice] / _ [αvoice]", "opposite"),
        ("C → ∅ / _ {C, #} V", "beyond the edge"),
        ("C → ∅ / _ {p, t}", "one class and the edge"),
        ("C → ∅ / _ {C, #", "braces hold"),
        ("C → ∅ / _ +*", "must follow"),
        ("[αall] → ∅ / _ [αall]", "focus needs a feature"),
        ("+ → ∅", "not a segment"),
    ],
)
def test_a_fault_is_told_with_its_line(rule, cause):
    with pytest.raises(DataError, match=f"line 3: .*{cause}"):
        read(LEXICON + rule, RICH)


@pytest.mark.parametrize(
    ("rule", "is_idle"),
    [
        ("[+nasal] → [αplace] / _ [αplace]", False),
        ("C → [-voice] / _ {[+nasal, -voice], #}", False),
        ("[+nasal] → [-voice]", True),
        ("[+nasal] → [αvoice] / _ [αvoice]", True),
    ],
)
def test_an_idle_rule_is_pointed_out(rule, is_idle):
    notes = []
    read(LEXICON + rule, RICH, notes)
    assert ["does nothing" in note for note in notes] == [True] * is_idle
