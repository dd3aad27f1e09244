"""The paper's corpora, with each target.json put into our notation."""

import json
from pathlib import Path

from mingen_db.models.induction.corpus import read_corpus
from mingen_db.models.induction.grammar_reader import read_grammar
from mingen_db.models.induction.metrics import PaperMetric
from mingen_db.readers.options import ReadOptions

CORPORA = [
    *("french", "voicing", "ordering", "opacity"),
    *("no_phonology", "harmony", "final_devoicing", "finnish"),
]


def read_target(folder: Path):
    """The metric, the words, the target grammar, and the bits that it should have."""
    target = json.loads((folder / "target.json").read_text(encoding="utf-8"))
    corpus = read_corpus(folder / "words.txt", ReadOptions(features=folder / "features.tsv"))
    weights, boundary = target["weights"], target["word_boundary"]
    metric = PaperMetric(corpus.spelling.alphabet, weights["data"], weights["lexicon"], boundary)
    grammar = read_grammar(as_text(target), "target", corpus.spelling, [], word_boundary=boundary)
    return metric, corpus, grammar, target["bits"]


def as_text(target) -> str:
    lexicon = target["lexicon"]
    lines = [f"start -> {', '.join(lexicon['start'])}"]
    for name, state in lexicon["states"].items():
        morphemes = ", ".join(morpheme or "∅" for morpheme in state["emissions"])
        lines.append(f"{name} -> {', '.join(state['next'])}: {morphemes}")
    for rule in target["rules"]:
        left, right = (" ".join(map(_item, rule[side])) for side in ("left", "right"))
        rewrite = f"{_bundle(rule['focus'])} -> {_bundle(rule['change'])}"
        lines.append(f"rule: {rewrite} / {left} _ {right}{' (optional)' * rule['optional']}")
    return "\n".join(lines)


def _bundle(values) -> str:
    return f"[{', '.join(sign + name for name, sign in values.items())}]" if values else "∅"


def _item(item) -> str:
    return item if item == "#" else _bundle(item["features"]) + "*" * item.get("star", False)
