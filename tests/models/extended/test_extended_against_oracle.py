"""The SQL of the extended model, against a reading of its rules as they are printed."""

import math
import re
from collections import defaultdict

import pytest

from tests.random_languages import Language

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
SUBSCRIPTS = "₁₂₃₄₅₆₇₈₉"


class Oracle:
    """Words are strings here, so the one long symbol, `unseen`, is written u."""

    def __init__(self, grammar):
        self.vowels = "".join(grammar.query("FROM segments WHERE is_vowel").segment)
        self.vowels = self.vowels.replace("unseen", "u") + "!"
        members = grammar.query("SELECT description, members FROM classes").itertuples(index=False)
        self.classes = {name: "".join(m[0] for m in listed) for name, listed in members}

    def regex(self, text):
        slots = {"V": f"[{self.vowels}]", "C": f"[^{self.vowels}]", "X": ".*", "…": ".*", "⁺": "+"}
        return "".join(slots.get(c, c) for c in text if c not in " ⋊⋉()" + SUBSCRIPTS)

    def rewrite(self, rule, word):
        parts = rule.focus.split()
        match = re.fullmatch("".join(f"({self.regex(part)})" for part in parts), word)
        if match is None:
            return None
        bound = {
            p: m for p, m in zip(parts, match.groups(), strict=True) if p[-1] in "X" + SUBSCRIPTS
        }
        return "".join(bound.get(part, part) for part in rule.replacement.split()) or None

    def holds(self, rule, word):
        context = rule.left_context or rule.right_context or "…"
        if rule.notation.endswith("among vowels"):
            word = "".join(segment for segment in word if segment in self.vowels)
        context = re.sub(r"\[.*\]", lambda name: f"[{self.classes[name[0]]}]", context)
        return re.fullmatch(self.regex(context), word) is not None


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.slow
def test_counts_weights_and_predictions_follow_from_the_notation(seed):
    language = Language(seed, segments=5 + seed % 2, size=30)
    pairs = [("".join(source), "".join(target)) for source, target in language.pairs]
    words = [language.word(extra=["unseen"]) for _ in range(30)]
    words = [word for word in dict.fromkeys(words) if word != ("unseen",)]
    with language.build(model="extended") as grammar:
        oracle = Oracle(grammar)
        rules = list(grammar.query("FROM rules").itertuples())
        predicted = grammar.predict([" ".join(word) for word in words])
        listed = grammar.query(
            "SELECT r.rule_id, count(*) FILTER (l.is_hit) AS hits, count(*) AS scope "
            "FROM rules AS r, rule_lexemes(r.rule_id) AS l GROUP BY ALL"
        ).set_index("rule_id")

    for rule in rules:
        results = [(oracle.rewrite(rule, a), b) for a, b in pairs if oracle.holds(rule, a)]
        counts = sum(a == b for a, b in results), sum(a is not None for a, _ in results)
        assert (rule.hits, rule.scope) == counts == tuple(listed.loc[rule.rule_id]), rule.notation
    assert all(any(oracle.rewrite(rule, a) == b for rule in rules) for a, b in pairs)

    for typed in words:
        word = "".join(segment[0] for segment in typed)
        harmony, best, mass = defaultdict(float), defaultdict(float), defaultdict(float)
        for rule in rules:
            output = oracle.rewrite(rule, word)
            if output and not rule.is_pruned and oracle.holds(rule, word):
                harmony[rule.change, output] += rule.weight
                best[output] = max(best[output], rule.score)
        for (_, output), total in harmony.items():
            mass[output] += math.exp(total)
        rows = predicted[predicted.input == " ".join(typed)]
        outputs = ["".join(segment[0] for segment in text.split()) for text in rows.output]
        assert sorted(outputs) == sorted(mass)
        shares = [mass[output] / sum(mass.values()) for output in outputs]
        halfway = [
            (share + best[output]) / 2 for share, output in zip(shares, outputs, strict=True)
        ]
        if shares == [1] and list(rows.hits) == [0]:
            halfway = [best[outputs[0]]]
        assert list(rows.probability) == pytest.approx(shares)
        assert rows.probability.is_monotonic_decreasing
        assert list(rows.score) == pytest.approx([min(halfway[: n + 1]) for n in range(len(rows))])
