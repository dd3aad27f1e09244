"""A grammar's weighted transducers, one at a time or in a FAR file."""

from pathlib import Path
from typing import Any

from mingen_db.engine.requests import GivenAttributes
from mingen_db.errors import MingenError
from mingen_db.models.registry import model_of
from mingen_db.store import files
from mingen_db.store.connections import Connection

try:
    import pynini
except ImportError as error:
    raise MingenError(
        f"Transducers need Pynini, which cannot be imported ({error}). On Linux for x86-64: "
        "pip install pynini, the extra fst. Elsewhere: conda install -c conda-forge pynini."
    ) from None

from mingen_db.engine.transducers import TransducerRequest, Transducers


def write_far(
    connection: Connection,
    path: Path,
    *,
    force: bool,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    input: Any = None,
    encoding: str | None = None,
) -> list[str]:
    """Each transducer is stored under its mapping's name, and carries the symbol table."""
    files.check_target(path, force=force)
    request = TransducerRequest(mapping, attributes, input, encoding, wants_one=False)
    made = _transducers(connection, request)
    with files.writing(path, force=force) as draft:
        with pynini.Far(str(draft), "w", far_type="sttable") as archive:
            # The format wants its keys in order.
            for name in sorted(made.names):
                archive[name] = made.compile(name)
        _check_written(draft, len(made.names))
    return made.warnings()


def transducer(
    connection: Connection,
    *,
    mapping: str | None = None,
    attributes: GivenAttributes = None,
    input: Any = None,
    encoding: str | None = None,
) -> tuple[pynini.Fst, list[str]]:
    """One mapping's transducer, with warnings for the user."""
    request = TransducerRequest(mapping, attributes, input, encoding, wants_one=True)
    made = _transducers(connection, request)
    return made.compile(made.names[0]), made.warnings()


def _transducers(connection: Connection, request: TransducerRequest) -> Transducers:
    model = model_of(connection)
    model.refuse_options(
        mapping=request.mapping, attributes=request.attributes, input=request.source
    )
    return model.transducers(connection, request)


def _check_written(path: Path, count: int) -> None:
    """OpenFst does not report a write that fails as it closes the file."""
    try:
        is_whole = sum(1 for _ in pynini.Far(str(path))) == count
    except (OSError, pynini.FstOpError):
        is_whole = False
    if not is_whole:
        raise OSError(0, "the archive is incomplete")
