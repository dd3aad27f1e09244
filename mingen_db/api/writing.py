"""The commands that learn or change a grammar. Each imports its work only when it runs."""

from mingen_db.api.arguments import as_path, as_table, prepared
from mingen_db.api.types import Options, PathLike, Table, Words
from mingen_db.messages import Listener
from mingen_db.results import Result


def build(lexicon: Table, output: PathLike, listener: Listener, options: Options) -> None:
    from mingen_db.models.building import build_file

    build_file(as_table(lexicon), as_path(output), listener, **prepared(options))


def bases(paradigms: Table, output: PathLike, listener: Listener, options: Options) -> None:
    from mingen_db.studies.bases import bases_file

    bases_file(as_table(paradigms), as_path(output), listener, **prepared(options))


def induce(words: Table | Words, output: PathLike, listener: Listener, options: Options) -> None:
    from mingen_db.models.induction.inducing import induce_file

    induce_file(as_table(words), as_path(output), listener, **prepared(options))


def rescore(grammar: PathLike, options: Options) -> list[str]:
    """Returns the names of the steps that had to run again."""
    from mingen_db.models.building import rescore_file

    return rescore_file(as_path(grammar), **options)


def crossval(lexicon: Table, listener: Listener, options: Options) -> Result:
    from mingen_db.studies.crossval import crossval

    return crossval(as_table(lexicon), listener, **prepared(options))
