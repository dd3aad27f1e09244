import pytest

from mingen_db.api.arguments import prepared
from mingen_db.errors import DataError
from mingen_db.readers.lexicons.reading import read_lexicon
from mingen_db.readers.options import ReadOptions


@pytest.fixture
def write(tmp_path):
    """Save text as UTF-8, or bytes as they are."""

    def write(content, name="lexicon.tsv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def read(write):
    """Read a lexicon from its content, a path or a DataFrame."""

    def read(source, name="lexicon.tsv", **options):
        if isinstance(source, str | bytes):
            source = write(source, name)
        return read_lexicon(source, ReadOptions(**prepared("build", options)))

    return read


@pytest.fixture
def refusal(read):
    """The message with which a lexicon is refused."""

    def refusal(*arguments, **options):
        with pytest.raises(DataError) as caught:
            read(*arguments, **options)
        return str(caught.value)

    return refusal


@pytest.fixture
def pairs():
    """A lexicon's forms, with | between segments."""
    return lambda lexicon: [("|".join(x.input), "|".join(x.output)) for x in lexicon.lexemes]


@pytest.fixture
def content():
    """All that two files must agree in to be twins."""
    return lambda lexicon: (
        [(x.mapping, x.input, x.output, x.frequency) for x in lexicon.lexemes],
        list(lexicon.extras.values()),
        lexicon.features,
        lexicon.transcription,
        lexicon.test_forms,
        lexicon.illicit,
    )
