"""`inflect`, `invert` and `rate` in a join, in DuckDB alone."""

import random
import re
from itertools import product

import pandas as pd
import pytest

import mingen_db
from mingen_db.engine.automata.rewriting import END, START
from mingen_db.models.classic.rewrites import StoredRewrites
from mingen_db.store.files import reading
from tests import made_up_languages as made_up
from tests.bare_duckdb import both_versions, run_bare
from tests.helpers import build_pairs, records
from tests.odd_grammars import CASES, random_grammar

pytestmark = pytest.mark.filterwarnings("ignore::mingen_db.MingenWarning")

SCORED = ["input", "output", "score", "probability"]


def rows_in(version, grammar, *queries):
    return [list(map(tuple, rows)) for rows in run_bare(version, grammar.path, queries)]


def inputs_of(grammar, *words):
    sql = "SELECT word, list(input) FROM unnest(?) AS t(word), invert(word) GROUP BY word"
    return {word: set(inputs) for word, inputs in records(grammar.query(sql, [list(words)]))}


@pytest.fixture(scope="module")
def infixing():
    """The infix may stand anywhere, so one frame has many rules and a word many sites."""
    rng = random.Random(1)
    words = ["".join(rng.choices("ptkbdmnslaeiou", k=4)) for _ in range(40)]
    with build_pairs([(w, f"{w[:2]}h{w[2:]}") for w in words], features="ipa") as grammar:
        assert grammar.query("FROM _store.kept_frames()").is_crowded.any()
        yield grammar


def best_scores(word, rules):
    """Tries each insertion at every gap of the word, by the definition."""
    form, best = (START, *word, END), {}
    for rule, score in rules:
        places = rule.left + rule.right
        gaps = [
            gap
            for gap in range(max(1, len(rule.left)), len(form) + 1 - max(1, len(rule.right)))
            if all(form[gap - len(rule.left) + n] in place for n, place in enumerate(places))
        ]
        written = ("".join(rule.replacement) * (n in gaps) + s for n, s in enumerate(form))
        if gaps:
            best.setdefault("".join(written)[1:-1], score)
    return best


@both_versions
def test_each_set_of_sites_gets_its_best_rule(infixing, version):
    # Only the IPA chart knows ɲ and ʉ, and nothing knows 語.
    words = ["patakomi", "sulebind", "aɲʉtol", "ki語nup", "o", "mo"]
    with reading(infixing.path) as connection:
        rules = StoredRewrites(connection, "".join(words)).rules(1, [])
    expected = {(w, *found) for w in words for found in best_scores(w, rules).items()}
    sql = f"SELECT word, output, score FROM unnest({words}) t(word), inflect(word) WHERE score > 0"
    assert len(expected) > 30
    assert sorted(rows_in(version, infixing, sql)[0]) == sorted(expected)


@pytest.fixture(scope="module", params=["albright-hayes", "extended"])
def learned(request, tmp_path_factory):
    """A grammar, some words, and the options of the commands and of the macros."""
    if request.param == "albright-hayes":
        grammar, words = random_grammar(*CASES[1], tmp_path_factory.mktemp("repairs"))
        asked = words[::6], {}, ""
    else:
        pairs = made_up.pairs_of(made_up.template, 30) + made_up.pairs_of(made_up.reduplication, 30)
        rows = [(*pair, "fm"[n % 2], "AB"[n % 3 % 2]) for n, pair in enumerate(pairs)]
        lexicon = pd.DataFrame(rows, columns=["input", "output", "gender", "mapping"])
        grammar = mingen_db.build(lexicon, model="extended", attributes=["gender"])
        options = {"mapping": "B", "attributes": ["gender=f"]}
        asked = list(lexicon.input[::12]), options, ", mapping := 'B', attributes := ['Gender=f']"
    with grammar:
        yield grammar, *asked


@both_versions
@pytest.mark.slow
def test_the_macros_agree_with_the_commands(learned, version):
    grammar, words, options, arguments = learned
    predicted = grammar.predict(words, **options)
    outputs = sorted(set(predicted.output) - {""})[::3]
    pairs = pd.DataFrame(product(words, outputs), columns=["input", "output"])
    columns = ", ".join(f"m.{column}" for column in SCORED)
    inflected, inverted, rated = rows_in(
        version,
        grammar,
        f"SELECT {columns} FROM unnest({words}) t(input), inflect(input{arguments}) m",
        f"""SELECT {columns} FROM unnest({outputs}) t(form), invert(form{arguments}) m
            ORDER BY form, rank""",
        f"""SELECT {columns} FROM unnest({words}) a(input), unnest({outputs}) b(output),
            rate(input, output{arguments}) m""",
    )
    assert sorted(inflected) == sorted(records(predicted[SCORED]))
    assert inverted == records(grammar.invert(outputs, **options)[SCORED])
    assert sorted(rated) == sorted(records(grammar.rate(pairs, **options)[SCORED]))
    assert len(inverted) > len(outputs) > 2
    assert 0 < sum(score > 0 for _, _, score, _ in rated) < len(rated)


@both_versions
@pytest.mark.parametrize("learned", ["extended"], indirect=True)
def test_a_pattern_divides_a_word_as_its_regular_expression_does(learned, version):
    patterns = ["X", "C+ V+ X", "X V C+", "C+ t X", "V+ V+ C+", "C V C+ a X V+", "X t V X"]
    words = ["".join(word) for size in range(1, 6) for word in product("kta", repeat=size)]
    sql = f"""SELECT word, pattern, _store.parses(
            '<' || word || '>', translate('<' || word || '>', 'kta', 'CCV'), split(pattern, ' ')
        )[1]
        FROM (SELECT unnest({patterns}) AS pattern, unnest({[words] * len(patterns)}) AS words),
            unnest(words) AS t(word)
        ORDER BY word"""
    slots = str.maketrans({"X": ".*", "C": "[kt]", "V": "a", " ": ")("})
    found = rows_in(version, learned[0], f"FROM ({sql})")[0]
    assert len(found) == len(words) * len(patterns)
    for word, pattern, cuts in found:
        match = re.fullmatch(f"({pattern.translate(slots)})", word)
        assert cuts == (match and [2, *(stop + 2 for _, stop in match.regs[1:])]), (word, pattern)


@pytest.mark.slow
def test_the_slots_model_rates_as_the_command_does(slots_file):
    with mingen_db.open(slots_file) as grammar:
        pairs = grammar.query(
            "SELECT input, output, mapping FROM lexemes JOIN mappings USING (mapping_id) "
            "ORDER BY lexeme_id LIMIT 2"
        )
        found = grammar.query(
            f"SELECT r.score FROM (VALUES {', '.join(map(str, records(pairs)))}) "
            "t(input, output, mapping), rate(input, output, mapping := mapping) r"
        )
        assert sorted(found.score) == sorted(grammar.rate(pairs).score)
        assert found.score.min() > 0


def test_what_is_missing_has_no_score_and_no_input(toy):
    rated = toy.query(
        """SELECT r.output, score FROM (VALUES (1, 'map', 'mapt'), (2, 'map', 'mup'),
        (3, 'map', NULL), (4, '', 'mapt')) t(n, a, b), rate(a, b) r ORDER BY n"""
    )
    assert list(rated.output) == ["m a p t", "m u p", "", "m a p t"]
    assert list(rated.score.fillna(-1)) == [toy.predict("map").score[0], 0, -1, -1]
    assert records(toy.query("SELECT mapping, input FROM invert('mapt', mapping := 'no')")) == [
        ("no", "")
    ]


def test_invert_leaves_out_what_the_manual_says(built):
    with mingen_db.open(built([("pah", "pa"), ("hot", "ot"), ("kihm", "kim")])) as grammar:
        found = inputs_of(grammar, "a", "", "patopat", "patopato")
    assert found["a"] == {"ha", "ah", "hah"}
    assert found[""] == {""}
    assert len(found["patopat"]) == 2**8 - 1
    assert len(found["patopato"]) == 9 + 9 * 8 // 2


def test_invert_tries_every_division_into_segments():
    pairs = [(w, f"{w} s") for w in ("a p", "ts o", "i t", "o k")]
    pairs += [(w, f"{w} \u0301") for w in ("t ɛ", "k ɔ", "p a ə")]
    with build_pairs(pairs) as grammar:
        found = inputs_of(grammar, "ats", "a ts", "patá")
    assert found == {"ats": {"a t"}, "a ts": {""}, "patá": {"p a t a"}}


def test_inverted_inputs_are_not_preprocessed_twice(tmp_path):
    (tmp_path / "rewrites.tsv").write_text("e\ti\na\te\n")
    pairs = [("pa", "pon"), ("ta", "ton"), ("zuka", "kon")]
    with build_pairs(pairs, rewrites=tmp_path / "rewrites.tsv", strip_input_prefix="zu") as grammar:
        assert inputs_of(grammar, "zupon") == {"zupon": {"zupe"}}


@both_versions
def test_rate_takes_its_output_from_a_column_of_any_name(toy, version):
    """The macro has columns of these names too, and a table r."""
    queries = [
        f"""SELECT m.output, m.score
        FROM (VALUES ('map', 'mapt')) r(lemma, {name}), rate(lemma, {prefix}{name}) m"""
        for prefix, name in [("", "input"), ("", "attested"), ("r.", "total")]
    ]
    assert rows_in(version, toy, *queries) == [[("m a p t", toy.predict("map").score[0])]] * 3
