"""Agreement with Albright & Hayes's Java learner, and with their 2003 wug ratings."""

from benchmarks.measure import print_table, shared_data
from tests.helpers import read_tsv
from tests.java_agreement import SETTINGS, agreement, agreement_with_run, correlations, pearson


def main() -> None:
    data = shared_data()
    folder = data / "albright-hayes"
    runs = {f"English, {name}": agreement(folder, name) for name in SETTINGS}
    for lexicon in sorted((data / "hungarian").glob("*.in")):
        runs[f"Hungarian, {lexicon.stem}"] = agreement_with_run(lexicon)
    print_table({"run": run, **counts} for run, counts in runs.items())
    wugs = read_tsv(folder / "wugs.tsv")
    published = {n: pearson(g, "published_prediction") for n, g in wugs.groupby("group")}
    stressed = data / "as-saved" / "commas.in", folder / "wugs_stressed.tsv"
    unstressed = folder / "celex.in", folder / "wugs.tsv"
    recipe = {"phonology": False, "cross_context": False}
    fits = {
        "Published predictions": published,
        "The recipe": correlations(*stressed, **recipe),
        "The recipe without stress marks": correlations(*unstressed, **recipe),
        "The recipe with phonology and cross-context rules": correlations(*stressed),
    }
    print_table({"scores": scores, **by_group} for scores, by_group in fits.items())


if __name__ == "__main__":
    main()
