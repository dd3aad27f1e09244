"""The exported transducers, against the word lists, our parser and Pynini's own rule compiler."""

from random import Random

import pytest

from mingen_db.models.induction.hypothesis import END, JOIN, START, Hmm, Hypothesis, joined
from mingen_db.models.induction.metrics import lg
from mingen_db.models.induction.rewriting import Cascade, Rewriter, TooAmbiguousError
from tests.models.induction.targets import CORPORA, read_target
from tests.models.induction.toys import (
    ALPHABET,
    METRIC,
    RICH,
    RICH_METRIC,
    random_form,
    random_joined_form,
    random_rich_rule,
    random_rule,
    read,
)

pynini = pytest.importorskip("pynini")

from mingen_db.engine.transducers import symbol_table  # noqa: E402
from mingen_db.models.induction.transducers import (  # noqa: E402
    compile_induced,
    compile_rules,
    labels_of,
    with_boundary,
)


def generated(metric, hypothesis):
    """Each word of a grammar without loops, with its fewest bits."""
    alphabet, symbols = metric.alphabet, symbol_table(list(metric.alphabet.codes))
    fst = compile_induced(alphabet, hypothesis, symbols, metric.choice_bits)["grammar"]
    paths = fst.paths(output_token_type=fst.output_symbols()).items()
    ways = [(alphabet.encode(word.split()), float(bits)) for _, word, bits in paths]
    return dict(sorted(ways, key=lambda way: -way[1]))


@pytest.mark.parametrize("name", CORPORA)
def test_each_target_generates_exactly_its_words(shared, name):
    metric, corpus, grammar, bits = read_target(shared / "mdl" / name)
    words = generated(metric, grammar)
    assert sorted(words) == corpus.words
    assert sum(words.values()) == bits["data"]


def test_random_rules_give_the_same_words_and_bits():
    random, compared = Random(6), 0
    for _ in range(200):
        rules = tuple(random_rule(random) for _ in range(random.randint(1, 2)))
        form = random_form(random, 5)
        try:
            ours = Cascade([METRIC.rewriter(rule) for rule in rules]).outputs(form)
        except TooAmbiguousError:
            continue
        hypothesis = Hypothesis(Hmm({1: [form]}, {START: [1], 1: [END]}), rules)
        assert generated(METRIC, hypothesis) == ours, (rules, form)
        compared += list(ours) != [form]
    assert compared > 40


def test_random_rich_rules_give_the_same_words_and_bits():
    random, compared = Random(7), 0
    for _ in range(150):
        rules = tuple(random_rich_rule(random) for _ in range(random.randint(1, 2)))
        cascade = Cascade([Rewriter(RICH, rule) for rule in rules])
        try:
            # Few forms meet a rich context, so look for one that does.
            for _ in range(15):
                parts = [random_joined_form(random, 3).replace(JOIN, "") for _ in range(3)]
                if list(outputs := cascade.outputs(joined(parts))) != [joined(parts)]:
                    break
        except TooAmbiguousError:
            continue
        ways = sorted(outputs.items(), key=lambda way: -way[1])
        ours = {output.replace(JOIN, ""): bits for output, bits in ways}
        hmm = Hmm(
            {n: [part] for n, part in enumerate(parts, 1)}, {START: [1], 1: [2], 2: [3], 3: [END]}
        )
        assert generated(RICH_METRIC, Hypothesis(hmm, rules)) == pytest.approx(ours, abs=1e-4), (
            rules,
            parts,
        )
        compared += list(ours) != ["".join(parts)]
    assert compared > 30


def choice(triples):
    fst, labels = pynini.Fst(), labels_of(ALPHABET)
    first, last = fst.add_state(), fst.add_state()
    for old, new, bits in triples:
        fst.add_arc(first, pynini.Arc(labels[old], labels[new], bits, last))
    return fst.set_start(first).set_final(last)


def sequence(classes, start=""):
    fst = pynini.accep(start)
    for members, star in classes:
        one = choice([(segment, segment, 0) for segment in members])
        fst = fst + (one.closure() if star else one)
    return fst.optimize()


def by_cdrewrite(rule):
    """An optional rule is an obligatory choice, so that leaving a site alone costs too."""
    results = {old: [new] for old, new in ALPHABET.rewrites(rule).items() if old != new}
    results |= {"": list(ALPHABET.insertions(rule))} if ALPHABET.insertions(rule) else {}
    anything = sequence([(ALPHABET.segments, True)])
    if not results:
        return anything
    change = choice(
        (old, new, lg(len(listed) + rule.optional))
        for old, listed in results.items()
        for new in listed + [old] * rule.optional
    )
    left, right = (
        [(ALPHABET.members(i.bundle), i.star) for i in side] for side in (rule.left, rule.right)
    )
    return pynini.cdrewrite(
        change,
        sequence(left, "[BOS]" * rule.at_start),
        sequence(right) + pynini.accep("[EOS]" * rule.at_end),
        anything,
        "rtl" if rule.leftward else "ltr",
    )


def test_a_rule_does_what_pynini_would_make_of_it():
    def results(form, fst):
        paths = pynini.compose(sequence([(segment, False) for segment in form]), fst).paths()
        found = set()
        while not paths.done():
            found.add((tuple(filter(None, paths.olabels())), float(paths.weight())))
            paths.next()
        return found

    random, symbols, changed = Random(8), symbol_table(list(ALPHABET.codes)), 0
    identity = compile_rules(ALPHABET, (), symbols, lg)
    for _ in range(100):
        rule = random_rule(random)._replace(
            at_start=random.random() < 0.2, leftward=random.random() < 0.5
        )
        ours, theirs = compile_rules(ALPHABET, (rule,), symbols, lg), by_cdrewrite(rule)
        for form in (random_form(random, 4) for _ in range(3)):
            assert results(form, ours) == results(form, theirs), (rule, form)
            changed += results(form, ours) != results(form, identity)
    assert changed > 40


@pytest.mark.parametrize(("context", "underlying"), [("_ + i", "t a t + i"), ("a _ i", "t a t i")])
def test_the_boundary_is_a_symbol_only_if_a_rule_names_it(context, underlying):
    grammar = read(f"start → a\na → b: tat\nb → c: ∅\nc → end: i\nrule: t → d / {context}", RICH)
    fst = compile_induced(RICH, grammar, symbol_table(list(RICH.codes)))["grammar"]
    symbols = fst.input_symbols()
    assert [path[:2] for path in fst.paths(symbols, symbols).items()] == [(underlying, "t a d i")]
    assert symbols.member("+") == ("+" in context)


def test_the_boundary_is_told_from_a_segment_of_its_name():
    assert list(with_boundary(symbol_table(["+", "a"])))[1:] == [(1, "+"), (2, "a"), (3, "++")]
