import signal
import tempfile

import pytest


@pytest.fixture(autouse=True)
def usual_handlers():
    """A shell starts a background job with Ctrl-C ignored, and the tests may be such a job."""
    interrupt = signal.signal(signal.SIGINT, signal.default_int_handler)
    terminate = signal.signal(signal.SIGTERM, signal.SIG_DFL)
    yield
    signal.signal(signal.SIGINT, interrupt)
    signal.signal(signal.SIGTERM, terminate)


@pytest.fixture
def scratch(tmp_path_factory, monkeypatch):
    """Where temporary folders go, here and in the processes that a test starts."""
    folder = tmp_path_factory.mktemp("scratch")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setenv("TMPDIR", str(folder))
    return folder
