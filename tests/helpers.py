"""Paths and small tools that several test files use."""

import csv
import io
import sys
from pathlib import Path

import pandas as pd

import mingen_db
from mingen_db.phonetics.transcription import normalize, without_prefix

ROOT = Path(__file__).resolve().parents[1]
TOY = ROOT / "tests" / "toy"
EXAMPLE = ROOT / "data" / "english"
PROBLEM = ROOT / "data" / "problem"
AGGLUTINATING = ROOT / "data" / "agglutinating"
COMMAND = [sys.executable, "-m", "mingen_db"]


def rows_of(text, delimiter="\t"):
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


def read_tsv(path):
    return pd.read_csv(path, sep="\t", keep_default_na=False)


def build_pairs(pairs, output=None, **options):
    """A grammar from (input, output) pairs, by default without features."""
    options.setdefault("features", "none")
    return mingen_db.build(pd.DataFrame(pairs, columns=["input", "output"]), output, **options)


def records(frame):
    return list(frame.itertuples(index=False, name=None))


def segmented(transcription, text, *, is_output=False):
    """A word as the learner sees it, from the parts that the lexicon's reader uses."""
    prefix = transcription.output_prefix if is_output else transcription.input_prefix
    return without_prefix(transcription.rewrite(transcription.split(normalize(text))), prefix)
