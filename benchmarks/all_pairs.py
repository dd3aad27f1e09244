"""For comparison: learns, scores and prunes with the tests' pair-by-pair implementation."""

import sys
from pathlib import Path

from tests.all_pairs import Learner, confidence


def read_rows(path: str) -> list[list[str]]:
    return [line.split("\t") for line in Path(path).read_text(encoding="utf-8").splitlines()]


def main(lexicon: str, features: str) -> None:
    (_, *names), *rows = read_rows(features)
    learner = Learner(
        {
            segment: frozenset(pair for pair in zip(names, values, strict=True) if pair[1] != "0")
            for segment, *values in rows
        }
    )
    pairs = [(tuple(row[0].split()), tuple(row[1].split())) for row in read_rows(lexicon)[1:]]
    scores = {rule: confidence(*learner.count(rule, pairs), 0.55) for rule in learner.learn(pairs)}
    print(len(scores), "rules,", len(learner.prune(scores)), "kept")


if __name__ == "__main__":
    main(*sys.argv[1:])
