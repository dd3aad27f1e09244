"""A small, sound file of each kind that a command reads."""

import bz2
import gzip
import io
import json
import lzma

import duckdb
import openpyxl

from tests.helpers import TOY
from tests.readers.tables.test_workbooks import ods, xls

STEMS = ["sɪŋ", "kɪs", "tap", "pak", "rub", "tug", "plan", "kɪl"]
ROWS = [["input", "output", "frequency"], *([s, s + "d", n + 1] for n, s in enumerate(STEMS))]
CELLS = {"nom": "", "gen": "ɪs", "acc": "um"}
LONG = [[stem, cell, stem + suffix] for stem in STEMS for cell, suffix in CELLS.items()]
PACKAGE = {
    "resources": [
        {
            "name": "forms",
            "path": ["forms.csv"],
            "encoding": "utf-8",
            "dialect": {"delimiter": ";", "quoteChar": '"', "commentChar": "%", "header": True},
            "schema": {"missingValues": ["NA"], "fields": [{"name": "cell", "missingValues": []}]},
        },
        {"name": "sounds", "path": "sounds.csv"},
        {"name": "lexemes", "path": "lexemes.csv"},
    ]
}


def table(rows, separator="\t"):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def write_samples(folder):
    features = (TOY / "features.tsv").read_text(encoding="utf-8")
    segments = [line.split("\t") for line in features.splitlines()[1:]]
    lexicon = table(ROWS)
    files = {
        "lexicon.tsv": lexicon,
        "spaced.tsv": (TOY / "lexicon.tsv").read_text(encoding="utf-8"),
        "lexicon.csv": table([*ROWS, ["sɪt", '"sat, sɪt(ɪd)"', 2.5]], ","),
        "utf16.txt": lexicon.encode("utf-16"),
        "unimorph.tsv": table([stem, form, f"N;{cell.upper()}"] for stem, cell, form in LONG),
        "verbs.in": "Phonological Learner File\nVerbs\nMorphological categories:\n\tPresent\tPast\n"
        f"Input forms:\n{table(ROWS[1:])}Test forms:\nklɪŋ\nIllicit sequences:\npd\nsd⋉\nend\n",
        "lexicon.tsv.gz": gzip.compress(lexicon.encode(), mtime=0),
        "lexicon.tsv.bz2": bz2.compress(lexicon.encode()),
        "lexicon.tsv.xz": lzma.compress(lexicon.encode()),
        "lexicon.xlsx": _xlsx(),
        "lexicon.xls": xls(verbs=ROWS),
        "lexicon.ods": ods(verbs=[*ROWS, 2, ["a b", ('table:number-columns-repeated="1"', "ab")]]),
        "features.tsv": features,
        "features.fea": "ASCII\tSeg.\tsonority\tplace\n\t\tson\tpl\n"
        + table([n, row[0], n % 5, n % 4 - 1] for n, row in enumerate(segments)),
        "illicit.txt": "pd\nk d\nsd⋉\n",
        "rewrites.txt": "# Stops\nk s -> x\nr -> ∅\n",
        "words.txt": table([stem + suffix] for stem in STEMS for suffix in ("", "d")),
        "ratings.csv": table([["input", "output", "rating"], *ROWS[1:]], ","),
        "choices.csv": table(
            [["input", "output", "rival", "choice"]]
            + [[stem, stem + "d", stem + "t", (n + 1) / 10] for n, stem in enumerate(STEMS)],
            ",",
        ),
        "wide.csv": table(
            [["lexeme", *CELLS], *([s, *(s + end for end in CELLS.values())] for s in STEMS)], ","
        ),
        "long.tsv": table([["lexeme", "cell", "form"], *LONG]),
        "nouns.package.json": json.dumps(PACKAGE),
        "forms.csv": "form_id;lexeme;cell;phon_form\n"
        + table(([n, s, cell, " ".join(form)] for n, (s, cell, form) in enumerate(LONG)), ";"),
        "sounds.csv": "sound_id,voice,nasal\n"
        + table(([row[0], int(row[3] == "+"), int(row[4] == "+")] for row in segments), ","),
        "lexemes.csv": "lexeme_id,gender\n" + table(zip(STEMS, "fm" * 4, strict=True), ","),
        "grammar.txt": f"# Verbs\nstart -> stem\nstem -> tense: {', '.join(STEMS)}\n"
        "tense -> end: ∅, d\nrule 1: [-sonorant] -> [-voice] / [-voice] [+nasal]* _ (optional)\n"
        "rule 2: ∅ -> ɪ / d _ d\n",
    }
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    duckdb.read_csv(str(folder / "lexicon.tsv")).write_parquet(str(folder / "lexicon.parquet"))


def _xlsx():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append(row)
    book.save(data)
    return data.getvalue()
