"""`compare`: its time beside that of its builds, and how well each model fits human responses."""

import logging
import random
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

import mingen_db
from benchmarks.measure import (
    MINGEN_DB,
    Row,
    command_line,
    cost_rows,
    measure,
    print_table,
    shared_data,
)

GRAMMARS = ("wilson-li", "albright-hayes", "extended")
WUGS = 1000


def spliced_wugs(lexicon: Path) -> str:
    """Each has the first half of one verb, and the rest of another with its past."""
    lines = lexicon.read_text(encoding="utf-8").splitlines()[1:]
    pairs = [[form.split() for form in line.split("\t")] for line in lines]
    rng, real, wugs = random.Random(0), {" ".join(source) for source, _ in pairs}, {}
    while len(wugs) < WUGS:
        (start, _), (source, target) = rng.sample(pairs, 2)
        head, cut = start[: len(start) // 2], len(source) // 2
        if (wug := " ".join(head + source[cut:])) not in real and target[cut:]:
            wugs[wug] = " ".join(head + target[cut:])
    return "input\toutput\n" + "".join(f"{wug}\t{past}\n" for wug, past in wugs.items())


def times(english: Path, repeats: int) -> None:
    lexicon = [english / "lexicon.tsv", "--features", english / "features.tsv"]
    with tempfile.TemporaryDirectory() as folder:
        wugs = Path(folder, "wugs.tsv")
        wugs.write_text(spliced_wugs(english / "lexicon.tsv"), encoding="utf-8")
        build = [*MINGEN_DB, "build", *lexicon, "-o", Path(folder, "grammar.duckdb"), "--force"]
        builds = {f"`build --model {model}`": [*build, "--model", model] for model in GRAMMARS}
        compare = [*MINGEN_DB, "compare", *lexicon]
        whole = "`compare`, five models on 158 ratings"
        jobs = {
            **builds,
            whole: [*compare, english / "wugs.tsv"],
            f"`compare --models analogical`, {WUGS:,} wugs": [
                *compare,
                wugs,
                "--models=analogical",
            ],
        }
        costs = measure(jobs, repeats)
    print_table(cost_rows(costs))
    ratio = costs[whole].seconds / sum(costs[job].seconds for job in builds)
    print(f"`compare` takes {ratio:.2f} times the sum of its builds.\n")


def fit_to_ratings(data: Path) -> Iterator[Row]:
    english, german = (data / "sigmorphon2021" / name for name in ("english", "german"))
    verbs, plurals = data / "albright-hayes", data / "german-plurals"
    studies = {
        "English pasts": (english / "lexicon.tsv", english / "wugs.tsv"),
        "German participles": (german / "lexicon.tsv", german / "wugs.tsv"),
        "Albright & Hayes": (verbs / "celex.in", verbs / "wugs.tsv"),
        "German plurals": (data / "sigmorphon2022/german.train", plurals / "ratings.tsv"),
    }
    options = [
        {"features": english / "features.tsv"},
        {"features": german / "features.tsv"},
        {"scale": (1, 7)},
        {"scale": (1, 5), "mapping_column": "none"},
    ]
    gains = []
    for (name, files), own in zip(studies.items(), options, strict=True):
        aic = mingen_db.compare(*files, **own).query("metric == 'aic'").set_index("model").value
        other = mingen_db.compare(*files, models="wilson-li", predictor="probability", **own)
        aic["wilson-li, probability"] = other.set_index("metric").value["aic"]
        gains.append(aic["wilson-li"] - aic["blend"])
        yield {"AIC": name, **aic.map("{:.1f}".format), "Blend's gain": f"{gains[-1]:.1f}"}
    yield {"AIC": "Mean", "Blend's gain": f"{fmean(gains):.1f}"}


def fit_to_productions(data: Path) -> Iterator[Row]:
    files = data / "sigmorphon2022/german.train", data / "german-plurals/productions.tsv"
    for model, rows in mingen_db.compare(*files, mapping_column="none").groupby(
        "model", sort=False
    ):
        found = rows.set_index("metric").value
        yield {
            "Model": model,
            "r": f"{found.pearson:.2f}",
            "Interval": f"{found.pearson_low:.2f} to {found.pearson_high:.2f}",
            "Responses with no output": f"{found.uncovered_share:.3f}",
        }


def main() -> None:
    repeats, data = command_line(__doc__, repeats=3).parse_args().repeats, shared_data()
    warnings.simplefilter("ignore")
    logging.disable()
    # First, because a child's peak memory counts what this process held when it forked.
    times(data / "sigmorphon2021/english", repeats)
    verbs = data / "albright-hayes"
    scores = mingen_db.compare(verbs / "celex.in", verbs / "wugs_more.tsv", models="analogical")
    agreement = scores.analogical.corr(scores.published_analogical)
    print(f"The analogical scores correlate with the published ones at {agreement:.3f}.\n")
    print_table(fit_to_ratings(data))
    print_table(fit_to_productions(data))


if __name__ == "__main__":
    main()
