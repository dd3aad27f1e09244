"""Spares the tests the work that is the same for every grammar.

Nearly half of a tiny build goes on the migrations and on defining the views and macros. Here a new
grammar starts as a copy of an empty file in which the product's own code has done that once. The
build still goes through every definition, and runs each that the copy lacks word for word.

Most of opening a grammar goes on checking that nobody has edited those definitions. Here that is
left out for a file that is still as a test built it. A copy of it is checked like any other file.

Subprocesses and the tests marked `from_scratch` take neither short cut, and
`tests/store/test_prepared.py` checks that a file comes out the same either way.
"""

import json
import re
import shutil
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path
from types import SimpleNamespace
from weakref import WeakKeyDictionary

import pytest

from mingen_db import resources
from mingen_db.engine import learning, loading
from mingen_db.models.induction.model import INDUCED
from mingen_db.models.registry import model_named
from mingen_db.store import connections, definitions, files, migrations, vetting

_DEFINES = re.compile(r"^(?:CREATE OR REPLACE|COMMENT ON) [A-Z ]+ (\w+\.\w+)", re.MULTILINE)
# DuckDB reorders such a list each time that it saves it, and the file would then look edited.
_REORDERED = re.compile(r"EXCLUDE \([^)]*,|\* REPLACE \(")
# The macros hold some of this row, and are replaced once there is a real one.
_ANY_TRANSCRIPTION = """INSERT INTO _store.transcription BY NAME
    SELECT false AS spaced, '' AS pattern, [] AS rewrites, [] AS input_prefix, [] AS output_prefix,
        [] AS alphabet, [] AS rule_alphabet, [] AS feature_names, false AS signed_features"""
_SOURCES = (resources.SQL, resources.MIGRATIONS)
# The functions that have a short cut, each in the module where its callers find it.
_MODULES = {
    "migrate": migrations,
    "load_lexicon": learning,
    "install": definitions,
    "creating": files,
    "is_just_written": vetting,
    "added_definitions": definitions,
}
_REAL = SimpleNamespace(**{name: getattr(module, name) for name, module in _MODULES.items()})


def made_once(folder, make):
    """A folder that `make` has filled, in this or another of the run's processes."""
    if not folder.exists():
        draft = Path(tempfile.mkdtemp(dir=folder.parent))
        make(draft)
        with suppress(OSError):  # Another process was quicker.
            draft.rename(folder)
    return folder


def from_scratch():
    return using(_REAL)


@contextmanager
def using(functions):
    with pytest.MonkeyPatch.context() as patch:
        for name, module in _MODULES.items():
            patch.setattr(module, name, getattr(functions, name))
        yield


class ShortCuts:
    """`folder` keeps the empty files."""

    def __init__(self, folder):
        self.folder = folder
        self.already_run = WeakKeyDictionary()
        self.as_built = set()

    def migrate(self, connection, version):
        if version > 0 or _sources_are_patched():
            return _REAL.migrate(connection, version)
        # This suits `induce`, which loads no lexicon. Other commands then swap it for their own.
        self._swap_in(connection, INDUCED.sql_folder, trait_type=None, has_extras=False)

    def load_lexicon(self, connection, lexicon, traits, attributes, settings, notation):
        if not _sources_are_patched():
            sql_folder = model_named(settings.model).sql_folder
            trait_type = loading.TraitType(attributes.width)
            self._swap_in(connection, sql_folder, trait_type, bool(lexicon.extras))
        return _REAL.load_lexicon(connection, lexicon, traits, attributes, settings, notation)

    def install(self, connection, sql_folder):
        _REAL.install(_Skipping(connection, self.already_run.pop(connection, ())), sql_folder)

    @contextmanager
    def creating(self, path, *, force):
        with _REAL.creating(path, force=force) as connection:
            yield connection
        self.note_built(path)

    def note_built(self, path):
        self.as_built.add(vetting._stamp(path))

    def is_just_written(self, path):
        return _REAL.is_just_written(path) or self._is_as_built(path)

    def added_definitions(self, connection):
        is_as_built = self._is_as_built(_path_of(connection))
        return [] if is_as_built else _REAL.added_definitions(connection)

    def _swap_in(self, connection, sql_folder, trait_type, has_extras):
        """Puts a copy of a prepared file in the place of the connection's own, which is empty."""
        empty = made_once(
            self.folder / f"{sql_folder}-{trait_type and trait_type.name}",
            lambda draft: _prepare(draft, sql_folder, trait_type),
        )
        path = _path_of(connection)
        connection.execute("USE memory; DETACH grammar")
        shutil.copyfile(empty / "empty.duckdb", path)
        attach = f"ATTACH ? AS grammar (TYPE duckdb, {connections._NEW_FILE})"
        connection.execute(attach, [str(path)]).execute("USE grammar")
        statements = json.loads((empty / "statements.json").read_bytes())
        # A view of the lexicon's own columns is not the same view if there are some.
        self.already_run[connection] = {
            sql for sql in statements if not (has_extras and "lexeme_extras" in sql)
        }

    def _is_as_built(self, path):
        return (
            path.is_file()
            and vetting._stamp(path) in self.as_built
            and not (vetting.log_of(path).exists() or _sources_are_patched())
        )


class _Skipping:
    """A connection that passes over the definitions that its file already has."""

    def __init__(self, connection, already_run):
        self.connection, self.already_run = connection, already_run
        self.statements, self.replaced = [], set()

    def execute(self, sql, *parameters):
        if defined := _DEFINES.search(sql):
            # Replacing a view or a macro loses its comments.
            if sql in self.already_run and defined[1] not in self.replaced:
                return self.connection
            self.statements.append(sql)
            self.replaced.add(defined[1])
        return self.connection.execute(sql, *parameters)

    def __getattr__(self, name):
        return getattr(self.connection, name)


def _sources_are_patched():
    return (resources.SQL, resources.MIGRATIONS) != _SOURCES


def _prepare(folder, sql_folder, trait_type):
    """Saves an empty grammar, and the definitions that need not be run again in a copy of it."""
    with connections.connect(folder / "empty.duckdb", folder, read_only=False) as connection:
        _REAL.migrate(connection, 0)
        if trait_type:
            trait_type.apply(connection)
        connection.execute(_ANY_TRANSCRIPTION)
        recording = _Skipping(connection, ())
        _REAL.install(recording, sql_folder)
        connection.execute("TRUNCATE _store.transcription; CHECKPOINT grammar")
    lasting = [sql for sql in recording.statements if not _REORDERED.search(sql)]
    (folder / "statements.json").write_text(json.dumps(lasting))


def _path_of(connection):
    sql = "SELECT path FROM system.duckdb_databases() WHERE database_name = 'grammar'"
    return Path(connections.first_row(connection, sql)[0])
