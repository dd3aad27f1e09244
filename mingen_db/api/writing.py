"""The commands that learn or change a grammar. Each imports its work only when it runs."""

from collections.abc import Callable, Iterable

from mingen_db.api.arguments import as_path, as_table, prepared
from mingen_db.api.types import Options, PathLike, Table, Words
from mingen_db.results import Result


def build(lexicon: Table, output: PathLike, options: Options) -> list[str]:
    """Returns notes for the user."""
    from mingen_db.models.building import build_file

    return build_file(as_table(lexicon), as_path(output), **prepared(options))


def bases(paradigms: Table, output: PathLike, options: Options) -> list[str]:
    """Returns notes for the user."""
    from mingen_db.studies.bases import bases_file

    return bases_file(as_table(paradigms), as_path(output), **prepared(options))


def induce(
    words: Table | Words, output: PathLike, tell: Callable[[Iterable[str]], None], options: Options
) -> None:
    """Notes go to `tell` as they arise, since a search is long to wait for."""
    from mingen_db.models.induction.inducing import induce_file

    induce_file(as_table(words), as_path(output), tell, **prepared(options))


def rescore(grammar: PathLike, options: Options) -> list[str]:
    """Returns the names of the steps that had to run again."""
    from mingen_db.models.building import rescore_file

    return rescore_file(as_path(grammar), **options)


def crossval(lexicon: Table, options: Options) -> Result:
    from mingen_db.studies.crossval import crossval

    return crossval(as_table(lexicon), **prepared(options))
