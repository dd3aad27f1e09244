"""Random grammars under every switch, for testing what must agree with `predict`."""

import pandas as pd

from tests.random_languages import Language

SWITCHES = ["scalar_features", "edge_classes", "positions", "each_site", "cross_context", "impugn"]
OPTIONS = [
    {},
    {"model": "albright-hayes"},
    {"phonology": True},
    {"score": "type-frequency"},
    {"score": "reliability"},
    *({switch: True} for switch in SWITCHES),
]
CASES = list(enumerate(2 * OPTIONS))


def random_grammar(seed, options, folder):
    """The grammar and some words to try. With phonology, the lexicon obeys some repairs."""
    language = Language(seed)
    lexicon = language.lexicon()
    if options.get("phonology") or options.get("model"):
        a, b, c = language.random.sample(language.symbols, 3)
        repairs = {f"{a} {b}": f"{a} {c} {b}", f"{c} {c}": c, f"{b} ⋉": f"{a} ⋉"}
        rows = []
        for _ in range(30):
            word = " ".join(language.word(4))
            output = f"{word} {language.random.choice([b, c, f'{b} {a}'])} ⋉"
            for source, target in repairs.items():
                output = output.replace(source, target)
            rows.append((word, output.removesuffix(" ⋉")))
        lexicon = pd.concat([lexicon[:8], pd.DataFrame(rows, columns=lexicon.columns)])
        illicit = folder / "illicit.txt"
        illicit.write_text("\n".join(repairs), encoding="utf-8")
        options = options | {"illicit": illicit}
    words = {language.word(7, extra=["unseen", "?"]) for _ in range(15)}
    words |= {language.word(8) for _ in range(25)}
    words = sorted({" ".join(word) for word in words if len(word) > 1} | set(lexicon.input))
    return language.build(lexicon, **options), words
