import random
import re
from itertools import product

import pandas as pd
import pytest

import mingen_db
from mingen_db.errors import MingenWarning, UsageError

pynini = pytest.importorskip("pynini")
pytestmark = pytest.mark.filterwarnings("error:The transducer for")

UNSEEN = "N;LOC;PL;NEG"
TAGS = [
    ";".join(filter(None, features))
    for features in product(["N"], ["NOM", "ACC", "LOC"], ["SG", "PL"], ["", "NEG"])
]


def lemma(rng):
    vowels = rng.choice(["au", "ei"])
    syllables = (rng.choice("klmt") + rng.choice(vowels) for _ in range(rng.choice([2, 3])))
    return "".join(syllables) + rng.choice(["", "k", "l", "t"]) + rng.choice(["", "", "", " su"])


def inflect(word, tag):
    """Harmony on both sides, k → g before a vowel, u → o in the plural, and a trailing word."""
    stem, space, trailing = word.partition(" ")
    low, high = "ei" if re.search("[ei]", stem) else "au"
    if "PL" in tag:
        stem = re.sub("u(?=[klt]$)", "o", stem) + f"l{low}r"
    if "ACC" in tag:
        stem = re.sub("k$", "g", stem) + high
    if "LOC" in tag:
        stem += f"d{low}"
    return (f"n{high}" if "NEG" in tag else "") + stem + space + trailing


def lemmas(seed, count):
    rng = random.Random(seed)
    return sorted({lemma(rng) for _ in range(count)})


KNOWN = lemmas(0, 150)
WUGS = [word for word in lemmas(1, 50) if word not in KNOWN]
# These are unlike the lexicon's words, so that small weights decide.
ODD = ["k", "u", "uk", "kt", "su", "lutik", "aeiu", "muk su su", "tusu", "mukukukukuk", "dogor"]


@pytest.fixture(scope="module")
def grammar():
    rng, seen = random.Random(0), [tag for tag in TAGS if tag != UNSEEN]
    rows = [(word, inflect(word, tag), tag) for word in KNOWN for tag in rng.sample(seen, 2)]
    table = pd.DataFrame(rows, columns=["input", "output", "mapping"])
    with mingen_db.build(table, model="slots", features="none") as built:
        yield built


def shortest(fst, word):
    symbols = fst.input_symbols()
    spaced = " ".join("<space>" if letter == " " else letter for letter in word)
    path = pynini.shortestpath(pynini.accep(spaced, token_type=symbols) @ fst)
    ((_, output, weight),) = path.paths(output_token_type=symbols).items()
    return output.replace(" ", "").replace("<space>", " "), float(weight)


def assert_exact(grammar, fst, words, tag):
    """The shortest path is one of the best derivations of predict, with its weight."""
    connection, count = grammar._file.connection, len(words)
    (sharpness,) = connection.execute(
        "SELECT sharpness FROM _store.calibrations WHERE is_seen = ?", [tag != UNSEEN]
    ).fetchone()
    rows = connection.execute(
        "SELECT input, output, harmony FROM _store.derivations(?, ?, ?, ?) "
        "QUALIFY harmony = max(harmony) OVER (PARTITION BY word_id)",
        [words, [0] * count, [[]] * count, [tag] * count],
    ).fetchall()
    for word in words:
        best = {output: harmony for own, output, harmony in rows if own == word}
        output, weight = shortest(fst, word)
        assert output in best, word
        assert weight == pytest.approx(-sharpness * best[output] / 100, abs=1e-3), word


@pytest.mark.slow
@pytest.mark.parametrize("tag", [UNSEEN, "N;ACC;SG"])
def test_is_exact_for_any_word(grammar, tag):
    fst = grammar.to_fst(tag)
    assert_exact(grammar, fst, WUGS + ODD + KNOWN[::10], tag)
    assert sum(shortest(fst, word)[0] == inflect(word, tag) for word in WUGS) > 0.9 * len(WUGS)
    # Where two derivations share an output, predict adds them up, and may then prefer it.
    best = grammar.predict(WUGS, mapping=tag, top=1)
    sure = best[best.probability > 0.9]
    assert len(sure) > len(WUGS) / 2
    assert [shortest(fst, word)[0] for word in sure.input] == list(sure.output)


def test_each_pattern_matches_where_its_environment_holds(grammar):
    from mingen_db.models.slots.transducer.patterns import Alphabet, Matcher, patterns_of

    connection = grammar._file.connection
    letters = connection.execute(
        "SELECT code, _store.melody(code) <> '' FROM _store.segments WHERE symbol ~ '[aek]'"
    ).fetchall()
    alphabet = Alphabet(dict(letters))
    texts = ["".join(text) for n in range(5) for text in product(alphabet.labels, repeat=n)]
    cases = [
        ("word", "", "word_environments(text)", texts[1:]),
        ("edge", "prefix", "edge_environments(text, 'prefix')", texts),
        ("edge", "suffix", "edge_environments(text, 'suffix')", texts),
        ("left", "", f"site_environments(text, '{texts[1]}')", texts[1:]),
        ("right", "", f"site_environments('{texts[1]}', text)", texts[1:]),
    ]
    for domain, side, call, words in cases:
        sql = f"SELECT text, _store.{call} FROM (SELECT unnest(?) AS text)"
        offered = dict(connection.execute(sql, [words]).fetchall())
        for environment in set().union(*offered.values()):
            if pattern := patterns_of(environment, side).get(domain):
                matcher = Matcher.blank(alphabet).adding(pattern, 100)
                found = [word for word in words if matcher.matches(pattern)[matcher.after(word)[0]]]
                assert found == [w for w in words if environment in offered[w]], environment


def test_says_what_is_left_out_and_stays_exact_for_listed_words(grammar, monkeypatch):
    monkeypatch.setattr("mingen_db.models.slots.transducer.compiler.ENOUGH_ARCS", 1)
    monkeypatch.setattr("mingen_db.models.slots.transducer.compiler._FIRST_BUDGET", 1)
    given = [*WUGS[:10], "xuk"]
    with pytest.warns(MingenWarning, match=r"exact only for .* \d+ environments \(.*vowel"):
        fst = grammar.to_fst(UNSEEN, input=pd.DataFrame({"input": given}))
    assert_exact(grammar, fst, given + KNOWN[::10], UNSEEN)
    assert all(shortest(fst, word)[0] for word in ODD)


def test_a_wildcard_names_several_tags(grammar, tmp_path):
    grammar.export("fst", tmp_path / "some.far", mapping="NOM;NEG;*")
    archive = dict(pynini.Far(str(tmp_path / "some.far")))
    assert list(archive) == ["N;NOM;PL;NEG", "N;NOM;SG;NEG"]
    assert_exact(grammar, archive["N;NOM;PL;NEG"], WUGS + ODD, "N;NOM;PL;NEG")
    assert shortest(archive["N;NOM;PL;NEG"], "kelit")[0] == "nikelitler"
    with pytest.raises(UsageError, match="names 2 tags"):
        grammar.to_fst("NOM;NEG;*")


def test_refuses_many_unnamed_tags_and_an_unknown_one(grammar, tmp_path, monkeypatch):
    monkeypatch.setattr("mingen_db.models.slots.transducer.compiler.MOST_UNNAMED", 3)
    with pytest.raises(UsageError, match=r"11 tags.*--mapping '\*'"):
        grammar.export("fst", tmp_path / "all.far")
    with pytest.raises(UsageError, match="knows no feature"):
        grammar.to_fst("V;PST")


def test_heeds_an_attribute_in_a_grammar_without_tags():
    words = [word for word in KNOWN[::3] if " " not in word]
    rows = [(w, w + ("s", "em")[n % 2], "mf"[n % 2]) for n, w in enumerate(words)]
    table = pd.DataFrame(rows, columns=["input", "output", "gender"])
    with mingen_db.build(table, model="slots", features="none", attributes=["gender"]) as grammar:
        assert shortest(grammar.to_fst(attributes={"gender": "m"}), "kelit")[0] == "kelits"
        assert shortest(grammar.to_fst(attributes={"gender": "f"}), "kelit")[0] == "kelitem"
