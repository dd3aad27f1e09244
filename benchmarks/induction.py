"""How well and how soon `induce` matches known grammars, in CPU seconds on one core.

    python -m benchmarks.induction corpora    the paper's word lists, five seeds each
    python -m benchmarks.induction random     twenty random languages
    python -m benchmarks.induction english    present and past forms from the example
    python -m benchmarks.induction hungarian  verb forms of which few share a stem

Every search has the settings of `induce`, but for each corpus's weights. Its time is
compared with the CPU time of the baseline, which imports DuckDB and pandas.
"""

import argparse
import statistics
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from itertools import compress
from pathlib import Path
from random import Random

from benchmarks.induction_languages import ALPHABET, cascade_of, draw_language
from benchmarks.measure import ROOT, Row, baseline_cpu_seconds, print_table, shared_data
from mingen_db.models.induction.corpus import read_corpus
from mingen_db.models.induction.hypothesis import Hypothesis
from mingen_db.models.induction.inducing import metric_for
from mingen_db.models.induction.metrics import Metric, PaperMetric
from mingen_db.models.induction.notation import write_rule
from mingen_db.models.induction.options import DEFAULT_DATA_WEIGHT, InduceOptions
from mingen_db.models.induction.parsing import score
from mingen_db.models.induction.search.analysis import Analysis, Problem
from mingen_db.models.induction.search.annealing import begin, take_step
from mingen_db.models.induction.search.searcher import finish
from mingen_db.readers.options import ReadOptions
from tests.models.induction.targets import read_target

LIMITS = dict.fromkeys(["french", "voicing", "ordering", "opacity", "no_phonology"], 45)
LIMITS["harmony"] = 300
# The search was developed on seeds below 100.
FIRST_LANGUAGE = 1000
DEFAULTS = InduceOptions()


def race(problem: Problem, seed: int, limit: float, goal: Callable[[Analysis], bool]):
    """The search as it ended, and the CPU seconds until its best grammar met the goal, or None."""
    began, search, judged = time.process_time(), begin(problem, f"{seed}/0"), None
    while (seconds := time.process_time() - began) < limit:
        if search.best is not judged and goal(judged := search.best):
            return search, seconds
        search = take_step(problem, search)
    return search, None


def total_bits(metric: Metric, grammar: Hypothesis, words: list[str]) -> float:
    return metric.total(score(metric, grammar, words).bits)


def count_morphemes(hmm) -> int:
    return sum(bool(morpheme) for listed in hmm.emissions.values() for morpheme in listed)


def does_the_same(problem: Problem, found: Analysis, target: Hypothesis) -> bool:
    """The rules found, in their order, give the target's words from its underlying forms."""
    ours, theirs = problem.cascade(found.rules), problem.cascade(target.rules)
    forms = {parse.stages[0] for parse in score(problem.metric, target, problem.words).derivations}
    return len(found.rules) == len(target.rules) and all(
        ours.outputs(form).keys() == theirs.outputs(form).keys() for form in forms
    )


def spread(times: list[float], baseline: float) -> Row:
    if not times:
        return {}
    median = statistics.median(times)
    return {
        "Median s": f"{median:.2f}",
        "× baseline": f"{median / baseline:.1f}",
        "Slowest s": f"{max(times):.2f}",
    }


def corpora(arguments: argparse.Namespace, baseline: float) -> None:
    """The times are those of the seeds that reached the target."""
    rows = []
    for name, limit in LIMITS.items():
        metric, corpus, grammar, _ = read_target(shared_data() / "mdl" / name)
        total = total_bits(metric, grammar, corpus.words)
        times, ordered, same = [], 0, 0
        for seed in range(1, 6):
            problem = Problem(metric, corpus.words)
            search, seconds = race(problem, seed, limit, lambda best, t=total: best.total <= t)
            times.append(seconds)
            ordered += [r.change for r in search.best.rules] == [r.change for r in grammar.rules]
            same += does_the_same(problem, search.best, grammar)
            if arguments.verbose:
                print(f"{name}, seed {seed}: {describe(problem, search)}")
        met = [seconds for seconds in times if seconds is not None]
        rows.append(
            {
                "Corpus": f"`{name}`",
                "Target": f"{total:,.0f}",
                "Reached": f"{len(met)} of {len(times)}",
                **spread(met, baseline),
                "In order": ordered if len(grammar.rules) > 1 else "",
                "Same": same,
            }
        )
    print_table(rows)


def describe(problem: Problem, search) -> str:
    total = problem.metric.total(finish(problem, search.best).bits)
    rules = "; ".join(
        write_rule(problem.alphabet, rule, problem.metric.notation) for rule in search.best.rules
    )
    return f"{total:,.0f} bits after {search.steps:,} steps: {rules or 'no rules'}"


def generates_only(found: Analysis, words: list[str]) -> bool:
    """Whether the grammar's language is the word list and no more."""
    hmm, cascade, known = found.hmm, cascade_of(found.rules), set(words)
    unfinished = [(0, "", ())]
    while unfinished:
        state, form, route = unfinished.pop()
        for successor in hmm.successors[state]:
            if successor in route:
                return False
            if successor in hmm.emissions:
                listed = hmm.emissions[successor]
                unfinished += [(successor, form + m, (*route, successor)) for m in listed]
            elif not known.issuperset(cascade.outputs(form)):
                return False
    return True


def random_languages(arguments: argparse.Namespace, baseline: float) -> None:
    """Judged after the last step: a user has no true grammar to tell the search when to stop."""
    metric = PaperMetric(ALPHABET, DEFAULT_DATA_WEIGHT, DEFAULTS.lexicon_weight, word_boundary=True)
    outcomes = []
    for seed in range(arguments.first, arguments.first + arguments.count):
        language = draw_language(seed)
        words, grammar = sorted(language.words), language.grammar
        total = total_bits(metric, grammar, words)
        problem, began = Problem(metric, words), time.process_time()
        search = begin(problem, "1/0")
        while search.steps < arguments.steps:
            search = take_step(problem, search)
        seconds, best = time.process_time() - began, search.best
        is_compact = count_morphemes(best.hmm) <= count_morphemes(grammar.hmm)
        recovered = best.total <= total and is_compact and generates_only(best, words)
        same = does_the_same(problem, best, grammar)
        outcomes.append((recovered, len(grammar.rules) == 2, same, seconds))
        drawn = "; ".join(write_rule(ALPHABET, rule, metric.notation) for rule in grammar.rules)
        print(f"{seed}: {len(words)} words, {'recovered' if recovered else 'missed'}")
        print(f"  drawn {total:,.0f} bits: {drawn}\n  found {describe(problem, search)}")
        print(f"  same rules: {same}", flush=True)
    recovered, two, same, times = zip(*outcomes, strict=True)
    counts = {
        "Recovered": f"{sum(recovered)} of {len(outcomes)}",
        "Of those drawn with two rules": f"{sum(compress(recovered, two))} of {sum(two)}",
        "Same": sum(same),
    }
    print_table([counts | spread(list(times), baseline)])


def english(arguments: argparse.Namespace, baseline: float) -> None:
    """A boundary is right if it cuts a regular past after its stem, and nowhere else."""
    folder = ROOT / "data" / "english"
    lines = (folder / "lexicon.tsv").read_text(encoding="utf-8").splitlines()[1:]
    pairs = [line.split("\t")[:2] for line in Random(arguments.seed).sample(lines, arguments.verbs)]
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "words.txt"
        path.write_text("".join(f"{form}\n" for pair in pairs for form in pair), encoding="utf-8")
        reading = ReadOptions(features=folder / "features.tsv")
        corpus = read_corpus(path, reading, exact=arguments.metric == "exact")
    alphabet, spell = corpus.spelling.alphabet, corpus.spelling.plain
    stems = {
        past: present
        for present, past in pairs
        if past in (f"{present} d", f"{present} t", f"{present} ə d")
    }
    options = InduceOptions(
        metric=arguments.metric, data_weight=arguments.data_weight, word_boundary=arguments.boundary
    )
    problem = Problem(metric_for(corpus, options, print_notes), corpus.words)
    devoiced = [n for n, w in enumerate(corpus.words) if spell(w) in stems and spell(w)[-1] == "t"]
    suffix = alphabet.encode("d")

    def share_devoiced(paths) -> float:
        return sum(len(paths[n]) > 1 and paths[n][-1][1] == suffix for n in devoiced) / len(
            devoiced
        )

    began = time.process_time()
    search, first = begin(problem, f"{arguments.seed}/0"), None
    start = search.best.total
    while search.steps < arguments.steps and time.process_time() - began < 900:
        search = take_step(problem, search)
        if first is None and share_devoiced(search.best.paths) >= 0.9:
            first = time.process_time() - began
    seconds = time.process_time() - began
    scored = finish(problem, search.best)

    found, gold = set(), {(past, len(stem.split())) for past, stem in stems.items()}
    for word, derivation in zip(corpus.words, scored.derivations, strict=True):
        found |= {(spell(word), cut) for cut in surface_cuts(problem, scored, word, derivation)}
    pasts = len({past for _, past in pairs})
    print(
        f"{len(corpus.words):,} words, {pasts:,} pasts, {len(stems):,} regular; start {start:,.0f}"
    )
    print(describe(problem, search))
    for state, listed in scored.hypothesis.hmm.emissions.items():
        print(f"  q{state}: {len(listed)} morphemes, {[spell(m) for m in listed[:8]]}")
    share = share_devoiced([derivation.path for derivation in scored.derivations])
    right = len(found & gold)
    print(f"Pasts in -t: {len(devoiced)}")
    print(f"Boundaries: {right} right of {len(found)} found and {len(gold)} true")
    row = {
        "Seed": arguments.seed,
        "Words": f"{len(corpus.words):,}",
        "Pasts in *-t* derived from /d/": f"{share:.1%}",
        "90% of them after, s": "never" if first is None else f"{first:.0f}",
        "All steps, s": f"{seconds:.0f}",
        "× baseline": f"{seconds / baseline:.0f}",
        "Boundary precision": f"{right / max(len(found), 1):.3f}",
        "Recall": f"{right / len(gold):.3f}",
    }
    print_table([row])


def hungarian(arguments: argparse.Namespace, baseline: float) -> None:
    """Each form ends in -ik, -ni, -nak or -nek, often after a suffix that derives the verb."""
    files = sorted((shared_data() / "hungarian").glob("*.in"))
    rows = [line.split("\t") for file in files for line in file.read_text("utf-8").splitlines()]
    words = Random(1).sample(sorted({form for row in rows if row[5:] for form in row[3:5]}), 1000)
    options = InduceOptions(metric=arguments.metric, word_boundary=True)
    corpus = read_corpus(words, ReadOptions(), exact=options.is_exact)
    began, spell = time.process_time(), corpus.spelling.plain
    problem = Problem(metric_for(corpus, options, print_notes), corpus.words)
    search = begin(problem, "0/0")
    while search.steps < arguments.steps:
        search = take_step(problem, search)
    seconds = time.process_time() - began
    parses = [[spell(m) for _, m in path if m] for path in search.best.paths]
    suffixes = Counter(parse[-1] for parse in parses if len(parse) > 1)
    print(f"{describe(problem, search)}\n{suffixes.most_common()}")
    endings = ("ik", "ni", "nak", "nek")
    row = {
        "Data weight": f"{problem.metric.data_weight:g}",
        "Words divided": suffixes.total(),
        "Suffixes": len(suffixes),
        "Cut at the ending": sum(suffixes[ending] for ending in endings),
        "Cut inside it": sum(n for suffix, n in suffixes.items() if not suffix.endswith(endings)),
        "All steps, s": f"{seconds:.0f}",
        "× baseline": f"{seconds / baseline:.0f}",
    }
    print_table([row])


def print_notes(notes) -> None:
    print(*notes, sep="\n")


def surface_cuts(problem: Problem, scored, word: str, derivation) -> set[int]:
    """Where morphemes meet inside the word. An inserted segment goes with the next morpheme."""
    cascade = problem.cascade(scored.hypothesis.rules)
    ways = [("", 0, ())]
    for morpheme in [*(morpheme for _, morpheme in derivation.path), "#"]:
        ways = [
            (written + output, after, (*cuts, len(written)))
            for written, state, cuts in ways
            for output, after, _ in cascade.read(state, morpheme)
            if f"{word}#".startswith(written + output)
        ]
    cuts = next(cuts for written, _, cuts in ways if written == f"{word}#")
    return {cut for cut in cuts[:-1] if 0 < cut < len(word)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parts = parser.add_subparsers(required=True)
    part = parts.add_parser("corpora")
    part.add_argument("--verbose", action="store_true", help="show each seed's rules")
    part.set_defaults(run=corpora)
    part = parts.add_parser("random")
    part.add_argument("--first", type=int, default=FIRST_LANGUAGE)
    part.add_argument("--count", type=int, default=20)
    part.add_argument("--steps", type=int, default=2000)
    part.set_defaults(run=random_languages)
    part = parts.add_parser("english")
    part.add_argument("--verbs", type=int, default=1050)
    part.add_argument("--steps", type=int, default=2000)
    part.add_argument("--seed", type=int, default=1)
    part.add_argument("--data-weight", type=float)
    part.add_argument("--metric", choices=["paper", "exact"])
    part.add_argument("--boundary", action=argparse.BooleanOptionalAction, default=True)
    part.set_defaults(run=english)
    part = parts.add_parser("hungarian")
    part.add_argument("--steps", type=int, default=300)
    part.add_argument("--metric", choices=["paper", "exact"], default="exact")
    part.set_defaults(run=hungarian)
    arguments = parser.parse_args()
    baseline = baseline_cpu_seconds()
    print(f"The baseline takes {baseline:.2f} CPU seconds.\n")
    arguments.run(arguments, baseline)


if __name__ == "__main__":
    main()
