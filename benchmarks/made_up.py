"""Large or awkward lexicons, made from real ones. Each is the lines of a table."""

import csv
import random
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from pathlib import Path

# Each of Latin's eleven other cells is a tag four times over: bare, and before each enclitic.
_ENCLITICS = {"": "", ";CONJ": "kʷe", ";DISJ": "we", ";Q": "ne"}
_VOWELS = set("aeiouæɛɪɔʊʌəɚAOWXY")


Maker = Callable[[Path, int], list[str]]


def write_made_up(path: Path, make: Maker, source: Path, count: int) -> Path:
    """In a process of its own, since a job's peak memory counts what this one holds."""
    with ProcessPoolExecutor(1) as pool:
        pool.submit(_write, path, make, source, count).result()
    return path


def _write(path: Path, make: Maker, source: Path, count: int) -> None:
    path.write_text("\n".join(make(source, count)) + "\n", encoding="utf-8")


def spliced_pairs(lexicon: Path, count: int) -> list[str]:
    """Distinct pairs, each with the start of one real input and the rest of another real pair."""
    header, *lines = lexicon.read_text(encoding="utf-8").splitlines()
    pairs = [[form.split() for form in line.split("\t")] for line in lines]
    rng, spliced = random.Random(0), {}
    while len(spliced) < count:
        (start, _), (source, target) = rng.choice(pairs), rng.choice(pairs)
        head = start[: rng.randint(1, len(start))]
        cut = max(n for n in range(len(source) // 2 + 1) if source[:n] == target[:n])
        spliced[" ".join(head + source[cut:])] = " ".join(head + target[cut:])
    return [header, *(f"{source}\t{target}" for source, target in spliced.items())]


def tagged_pairs(latin: Path, count: int) -> list[str]:
    """Spliced Latin nouns, from the nominative singular to each of 44 tags."""
    return ["input\toutput\ttag", *islice(_tagged(latin), count)]


def _tagged(latin: Path) -> Iterator[str]:
    paradigms: dict[str, dict[str, str]] = defaultdict(dict)
    with latin.open(encoding="utf-8", newline="") as file:
        for lexeme, cell, _, form, *_ in list(csv.reader(file))[1:]:
            paradigms[lexeme][cell.upper().replace(":", ";").replace("+", ";")] = form
    nouns = [cells for cells in paradigms.values() if "#DEF#" not in cells.values()]
    rng, seen = random.Random(0), set()
    while True:
        head, noun = rng.choice(nouns)["NOUN;NOM;SING"][:2], rng.choice(nouns)
        if (lemma := head + noun["NOUN;NOM;SING"]) not in seen:
            seen.add(lemma)
            for cell, form in noun.items():
                for tag, enclitic in _ENCLITICS.items() if cell != "NOUN;NOM;SING" else ():
                    yield f"{lemma}\t{head}{form}{enclitic}\t{cell}{tag}"


def infixed_pairs(celex: Path, count: int) -> list[str]:
    """English stems with -um- or -in- before the first vowel, even where that starts the word."""
    lines = celex.read_text(encoding="utf-8").partition("Input forms:\n")[2].splitlines()
    rng, pairs = random.Random(0), ["input\toutput"]
    stems = [line.split("\t")[0] for line in lines[: 5 * count]]
    for stem in rng.sample(stems, count):
        cut = next((place for place, segment in enumerate(stem) if segment in _VOWELS), 0)
        pairs.append(f"{stem}\t{stem[:cut]}{rng.choice(['um', 'um', 'in'])}{stem[cut:]}")
    return pairs
