"""Reads the examples that a README marks with <!-- traced: NAME -->, for a test to check."""

import re

import pandas as pd


class TracedPage:
    def __init__(self, path):
        self.text = path.read_text(encoding="utf-8")
        self.names = re.findall(r"<!-- traced: (\w+) -->", self.text)

    def block(self, name):
        (text,) = re.findall(rf"<!-- traced: {name} -->\n```text\n(.*?)```", self.text, re.DOTALL)
        return text

    def rows(self, name):
        """A table's rows, without its header."""
        return self.frame(name).to_numpy().tolist()

    def frame(self, name):
        (text,) = re.findall(rf"<!-- traced: {name} -->\n((?:\|.*\n)+)", self.text)
        header, _, *rows = (
            [field.strip(" `") for field in line.split("|")[1:-1]] for line in text.splitlines()
        )
        return pd.DataFrame(rows, columns=header)
