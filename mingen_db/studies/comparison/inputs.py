"""Reads the two tables of a comparison, each with its own options."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from mingen_db.engine.requests import mapping_ids
from mingen_db.errors import DataError, UsageError
from mingen_db.messages import flag, quoted, some
from mingen_db.models.building import BuildOptions, sort_options
from mingen_db.models.registry import DEFAULT_MODEL, MODELS
from mingen_db.readers.lexicons.lexicon import Lexicon
from mingen_db.readers.tables.column_names import holds_numbers, key
from mingen_db.readers.tables.conditions import UnknownColumnError
from mingen_db.readers.tables.sources import load
from mingen_db.store.connections import Connection
from mingen_db.studies.comparison.plan import OWN_READING, Plan
from mingen_db.studies.evaluation.layout import Layout, find_layout
from mingen_db.studies.evaluation.study import Study, make_study, read_items

_FLAGS = re.compile(rf"--(no-)?({'|'.join(flag(name)[2:] for name in OWN_READING)})\b")


class Lexicons:
    """The lexicon as each model reads it. `where` is a condition that is left for the responses."""

    def __init__(self, source: Any, options: dict[str, Any], plan: Plan) -> None:
        self.where: str | None = None
        self._options = dict(options)
        self._read: dict[bool | None, Lexicon] = {}
        companions = (options.get(name) for name in ("features", "rewrites", "illicit"))
        if any(isinstance(given, str) and given == "-" for given in companions):
            raise UsageError("Only the lexicon or the responses can come from standard input.")
        if options.get("illicit") is not None and not any(map(_learns_repairs, plan.grammars)):
            raise UsageError("--illicit is for albright-hayes, which --models leaves out.")
        if options.get("attributes") and not plan.grammars:
            raise UsageError("--attribute does not apply to the analogical model.")
        # Every model's options are checked before anything is read.
        for name in plan.grammars:
            self.options(name)
        self._source = load(source)
        try:
            self.first = self.lexicon(self.options(DEFAULT_MODEL.name))
        except UnknownColumnError:
            if plan.reading["where"] is not None:
                raise
            self.where = self._options.pop("where")
            self.first = self.lexicon(self.options(DEFAULT_MODEL.name))

    def options(self, model: str) -> BuildOptions:
        """Each model keeps its own settings, so illicit sequences turn on no repairs."""
        chosen = sort_options(None, self._options | {"model": model, "illicit": None}, "compare")
        return replace(
            chosen, reading=replace(chosen.reading, illicit=self._options.get("illicit"))
        )

    def lexicon(self, chosen: BuildOptions) -> Lexicon:
        # The models' ways of reading differ only in this.
        split_marks = chosen.reading.split_marks
        if split_marks not in self._read:
            self._read[split_marks] = chosen.read(self._source)
        return self._read[split_marks]


def _learns_repairs(model: str) -> bool:
    return bool(MODELS[model].defaults.get("phonology"))


def read_study(connection: Connection, source: Any, plan: Plan, lexicons: Lexicons) -> Study:
    """Its `notes` are all that there is to say of the file."""
    options, reading = plan.responses, plan.reading
    if lexicons.where is not None:
        reading = reading | {"where": lexicons.where}
    with _with_own_flags(lexicons):
        pairs, layout, notes = read_items(connection, source, options, **reading)
    mappings = list(mapping_ids(connection))
    if len(mappings) > 1 and plan.mapping is None and not any(pairs.mappings):
        raise DataError(
            f"names no mapping, and {lexicons.first.name} has {some(mappings)}. Add a column for "
            "it or give --mapping, or pass --mapping-column none to learn them all as one.",
            pairs.name,
        )
    with _with_own_flags(lexicons):
        # With no gold forms to measure, a column of counts can only hold responses.
        if layout == Layout() and options.counts_column is None and _has_counts(pairs.columns):
            layout = find_layout(pairs, replace(options, productions=True), notes)
        pairs = pairs if layout.has_responses else pairs.one_a_row()
        study = make_study(connection, pairs, layout, options, plan.mapping)
    notes = study.pairs.notes + notes + study.notes
    if study.responses is None:
        notes.append(_without_responses(study))
    if lexicons.first.settings["where"] and reading["where"] is None:
        advice = [f"--where was applied to the lexicon. For {pairs.name}, pass --responses-where."]
    else:
        advice = []
    return replace(study, notes=[*map(_own_flags, notes), *advice])


def _has_counts(names: list[str]) -> bool:
    return not {"count", "counts"}.isdisjoint(map(key, names))


def _without_responses(study: Study) -> str:
    pairs = study.pairs
    names = [
        quoted(name)
        for place, name in enumerate(pairs.columns)
        if holds_numbers(row[place] for row in pairs.rows)
    ]
    note = f"{pairs.name}: found no responses, so there are only scores."
    if names:
        note += f" If they are in {some(names)}, give --rating-column, --counts-column or the like."
    if len(set(zip(pairs.inputs, pairs.outputs, strict=True))) < len(pairs.inputs):
        note += " If each row is a form that someone produced, pass --productions."
    return note


def _own_flags(message: str) -> str:
    """The readers name the options as `evaluate` has them."""
    return _FLAGS.sub(r"--\1responses-\2", message)


@contextmanager
def _with_own_flags(lexicons: Lexicons) -> Iterator[None]:
    try:
        yield
    except (DataError, UsageError) as error:
        if isinstance(error, UnknownColumnError) and lexicons.where is not None:
            raise UsageError(f"{error} Nor can it be tested on {lexicons.first.name}.") from None
        raise type(error)(_own_flags(str(error))) from None
