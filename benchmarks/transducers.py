"""Time and memory of compiling transducers and of inverting a word, as whole processes."""

from pathlib import Path

from benchmarks.measure import MINGEN_DB, Jobs, run_once, shared_data, time_jobs


def jobs(folder: Path) -> Jobs:
    data = shared_data()
    for name in ("english", "german"):
        source = data / "sigmorphon2021" / name
        inputs = [source / "lexicon.tsv", "--features", source / "features.tsv"]
        run_once([*MINGEN_DB, "build", *inputs, "-o", folder / name])
    run_once([*MINGEN_DB, "build", data / "albright-hayes" / "celex.in", "-o", folder / "celex"])

    def export(name: str) -> list[object]:
        far = folder / f"{name}.far"
        return [*MINGEN_DB, "export", folder / name, "--to", "fst", "-o", far, "--force"]

    return {
        "Compile English": export("english"),
        "Compile German": export("german"),
        "Compile `celex.in`, with its repairs": export("celex"),
        "Invert one German word": [*MINGEN_DB, "invert", folder / "german", "ɛ r l a u t"],
    }


if __name__ == "__main__":
    time_jobs(jobs, __doc__)
