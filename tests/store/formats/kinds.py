"""A small made-up grammar of each kind, and what to ask of it.

Inputs are DataFrames, or files in the current folder, so that no sample holds a machine's path.
"""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pandas as pd

import mingen_db
from tests.helpers import TOY

SCALES = """segment sonority voice labial coronal high
p 0 0 1 0 0
b 0 1 1 0 0
t 0 0 0 1 0
d 0 1 0 1 0
k 0 0 0 0 1
g 0 1 0 0 1
s 1 0 0 1 0
z 1 1 0 1 0
m 2 1 1 0 0
n 2 1 0 1 0
l 3 1 0 1 0
i 4 1 0 0 1
u 4 1 1 0 1
a 5 1 0 0 0"""
STEMS = ["lag", "sag", "mag", "tib", "mub", "nad", "luk", "sip", "mat", "nut"]
DEVOICING = str.maketrans("bdg", "ptk")


class Kind(NamedTuple):
    build: Callable[[], mingen_db.Grammar]
    ask: Callable[[mingen_db.Grammar], pd.DataFrame]
    first_format: int = 1


def scales():
    header, *rows = (line.split() for line in SCALES.splitlines())
    return pd.DataFrame(rows, columns=header)


def wilson_li():
    lexicon, features = (
        pd.read_csv(TOY / f"{name}.tsv", sep="\t", dtype=str) for name in ("lexicon", "features")
    )
    return mingen_db.build(lexicon, features=features)


def albright_hayes():
    voiced = ["lab", "sub", "tag", "mig", "baz", "nuz", "dam", "kin", "pal", "gul", "ma"]
    pairs = [(stem, stem + "d") for stem in voiced]
    pairs += [(stem, stem + "t") for stem in ("lap", "nip", "tak", "muk", "bas", "lis", "bun")]
    pairs += [("slim", "slum"), ("klim", "klum"), ("stin", "stun")]
    illicit = Path("illicit.txt")
    illicit.write_text("pd\nkd\nsd\n", encoding="utf-8")
    lexicon = pd.DataFrame(pairs, columns=["input", "output"])
    return mingen_db.build(lexicon, model="albright-hayes", features=scales(), illicit=illicit)


def weighted():
    shares = zip(STEMS, [1, 0.9, 0.75, 0.5, 0.25, 0.1, 0, 0.2, 0.6, 0.8], strict=True)
    rows = []
    for stem, share in shares:
        rows += [(stem, stem + "is", share), (stem, stem[0] + "u" + stem[2], 1 - share)]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "share"])
    options = {"model": "albright-hayes", "features": scales(), "weight_column": "share"}
    return mingen_db.build(lexicon, **options)


def extended():
    rows = []
    for place, stem in enumerate(STEMS):
        gender = "mf"[place % 2]
        plural = stem.replace("a", "i") + "a" if gender == "m" else stem + "un"
        rows += [(stem, plural, "N;NOM;PL", gender), (stem, plural + "s", "N;GEN;PL", gender)]
        rows.append((stem, stem + "is", "N;GEN;SG", gender))
    lexicon = pd.DataFrame(rows, columns=["input", "output", "mapping", "gender"])
    return mingen_db.build(lexicon, model="extended", features=scales(), attributes=["gender"])


def slots():
    rows = []
    for stem in STEMS:
        plural = stem.replace("a", "i") + ("ul" if "u" in stem else "il")
        rows += [(stem, plural, "N;NOM;PL"), (stem, "da" + stem, "N;DAT;SG")]
        rows += [(stem, stem + "a", "N;GEN;SG"), (stem, plural + "a", "N;GEN;PL")]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "mapping"])
    return mingen_db.build(lexicon, model="slots", features=scales())


# Before format 5, each of these was read otherwise, and the two orders were two mappings.
ODD_TAGS = {"N;NOM/ACC;SG": "as", "N;(non)NOM;SG": "ut", "N;IN+ABL;PL": "ilka", "SG;VOC;N": "u"}
ODD_TAGS |= {"N;VOC;SG": "u", "Case=Dat,Gen|Number=Dual": "im", "nom.du": "a", "CONJ;PL": "il"}


def slots_with_odd_tags():
    rows = [(stem, stem + ending, tag) for stem in STEMS for tag, ending in ODD_TAGS.items()]
    lexicon = pd.DataFrame(rows, columns=["input", "output", "mapping"])
    return mingen_db.build(lexicon, model="slots", features=scales())


def in_odd_tags(grammar):
    unseen = ["N;NOM/ACC;PL", "N;(non)NOM;PL", "N;IN+ABL;SG", "Case=Dat,Gen|PL", "CONJ;SG"]
    return grammar.predict(pd.DataFrame({"input": "pak", "mapping": [*ODD_TAGS, *unseen]}))


def nouns():
    rows = [(stem.translate(DEVOICING), stem + "is", stem + "um") for stem in STEMS]
    return pd.DataFrame(rows, columns=["nom", "gen", "acc"])


def paradigms():
    return mingen_db.bases(nouns(), features=scales())


def nouns_with_gaps():
    """Only the first three nouns have a locative, and they are the regular ones."""
    table = nouns().assign(loc=[stem + "a" for stem in STEMS[:3]] + [None] * 7)
    table.loc[3:6, "gen"] = ["tibus", "mubis / mubus", "nadus", "lukus"]
    table.loc[7:9, "acc"] = ["sipam", "matam", None]
    return table


def paradigms_with_gaps():
    return mingen_db.bases(nouns_with_gaps(), features=scales())


def signs():
    features = scales()
    sonority = features.pop("sonority")
    for name, levels in {"syllabic": "45", "sonorant": "2345", "continuant": "1345"}.items():
        features[name] = ["1" if level in levels else "0" for level in sonority]
    return features.replace({"0": "-", "1": "+"})


def solved():
    """The irregular nouns are exceptions, and so is one form of the doublet."""
    solution = Path("solution.txt")
    lines = [f"stem {stem}: {stem}" for stem in STEMS]
    lines += ["suffix gen: is", "suffix acc: um", "suffix loc: a"]
    lines += ["rule: [-sonorant] -> [-voice] / _ #"]
    solution.write_text("\n".join(lines), encoding="utf-8")
    table = nouns_with_gaps().assign(lexeme=STEMS)
    return mingen_db.induce(table, paradigms=True, features=signs(), grammar=solution)


def induced():
    words = [
        stem + (suffix.replace("z", "s") if stem[-1] in "ptk" else suffix)
        for stem in STEMS
        for suffix in ("", "z", "za", "un")
    ]
    return mingen_db.induce(words, features=signs(), steps=300)


def induced_exactly():
    """The rules have a variable, a boundary and both edges, and no count is a power of two."""
    grammar = Path("grammar.txt")
    lines = ["start -> stem", f"stem -> suffix: {', '.join(STEMS)}", "suffix -> end: ∅, za, un"]
    lines += ["rule: [-sonorant] -> [αvoice] / [-sonorant, αvoice] + _"]
    lines += ["rule: [-sonorant] -> [-voice] / _ #", "rule: l -> n / # _ (optional)"]
    grammar.write_text("\n".join(lines), encoding="utf-8")
    words = [stem[:-1] + stem[-1].translate(DEVOICING) for stem in STEMS]
    words += [stem + end for stem in STEMS for end in ("sa" if stem[-1] in "ptk" else "za", "un")]
    return mingen_db.induce(words, features=signs(), metric="exact", grammar=grammar)


KINDS = {
    "wilson-li": Kind(wilson_li, lambda g: g.predict(["p l ɪ ŋ", "b a x", "k a", "t u d"])),
    "albright-hayes": Kind(albright_hayes, lambda g: g.predict(["plim", "gap", "nun", "sa"])),
    "weighted": Kind(weighted, lambda g: g.predict(["dag", "pib", "kut"]), first_format=3),
    "extended": Kind(extended, lambda g: g.predict(["dak", "pul"], attributes=["gender=m"])),
    "slots": Kind(slots, lambda g: g.predict(["pak", "bun"], mapping="N;DAT;PL"), first_format=3),
    "slots-with-odd-tags": Kind(slots_with_odd_tags, in_odd_tags, first_format=4),
    "paradigms": Kind(paradigms, lambda g: g.predict(["nagis", "dutis"])),
    "paradigms-with-gaps": Kind(paradigms_with_gaps, lambda g: g.predict(["naga", "nagum"])),
    "induced": Kind(induced, lambda g: g.explain("luksa")),
    "induced-exactly": Kind(induced_exactly, lambda g: g.explain("nuksa"), first_format=4),
    "solved": Kind(solved, lambda g: g.explain("mubus"), first_format=4),
}
