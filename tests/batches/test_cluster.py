"""A real scheduler and real workers, each a process of its own that listens only on loopback."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from functools import partial

import pytest

import mingen_db
from mingen_db.batches import BatchOptions, run_batch
from tests.helpers import ROOT, TOY
from tests.paradigms import random_paradigms, stored_rows

dask = pytest.importorskip("dask")
distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")

LOOPBACK = "127.0.0.1"
ON_LOOPBACK = ["--host", LOOPBACK, "--no-dashboard", "--dashboard-address", f"{LOOPBACK}:0"]


def wait_for(condition, seconds=180):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return found


class Cluster:
    """Each process has a working and a temporary folder of its own."""

    def __init__(self, stack, folder):
        self._stack, self._folder = stack, folder
        announce = ["--port", "0", "--scheduler-file", "address.json"]
        self.scheduler = self._start("scheduler", "scheduler", *announce)
        self.address = wait_for(self._announced)
        assert self.address.startswith(f"tcp://{LOOPBACK}:")
        self.client = stack.enter_context(distributed.Client(self.address, set_as_default=False))
        self.workers = {
            name: self._start(
                name, "worker", self.address, "--name", name, "--nthreads", "1", "--no-nanny"
            )
            for name in ("first", "second")
        }
        self.client.wait_for_workers(2, timeout=180)
        assert self._listening_hosts() == {LOOPBACK}

    def _listening_hosts(self):
        processes = [psutil.Process(p.pid) for p in (self.scheduler, *self.workers.values())]
        sockets = (found for process in processes for found in process.net_connections())
        return {found.laddr.ip for found in sockets if found.status == psutil.CONN_LISTEN}

    def _start(self, name, program, *arguments):
        folder = self._folder / name
        folder.mkdir()
        process = subprocess.Popen(
            [sys.executable, "-m", "dask", program, *arguments, *ON_LOOPBACK],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(ROOT), "TMPDIR": str(folder)},
            stderr=self._stack.enter_context((folder / "log").open("w")),
        )
        self._stack.callback(process.wait)
        self._stack.callback(process.kill)
        return process

    def _announced(self):
        try:
            return json.loads((self._folder / "scheduler" / "address.json").read_text())["address"]
        except (FileNotFoundError, json.JSONDecodeError):
            return None

    def is_learning(self, name):
        return any((self._folder / name).glob("mingen-db-*"))


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with ExitStack() as stack:
        yield Cluster(stack, tmp_path_factory.mktemp("cluster"))


def test_a_worker_killed_in_the_middle_of_a_part_changes_nothing(cluster, tmp_path):
    long, features = random_paradigms(1)
    options = {"features": features, "attributes": "gender", "model": "albright-hayes"}
    mingen_db.bases(long, tmp_path / "local", **options).close()
    victim = cluster.workers["first"]

    def kill_one(name, done, _total):
        if (name, done) == ("parts", 1):
            wait_for(partial(cluster.is_learning, "first"))
            victim.kill()

    remote = {"scheduler": cluster.address, "part_size": 1, "progress": kill_one}
    mingen_db.bases(long, tmp_path / "remote", **remote, **options).close()
    assert victim.wait(5) != 0
    assert len(cluster.client.nthreads()) == 1
    assert stored_rows(tmp_path / "remote") == stored_rows(tmp_path / "local")


def test_crossval_prints_the_local_result(cluster, cli):
    command = ["crossval", TOY / "lexicon.tsv", "--features", "none", "--folds", 2, "--by", "word"]
    remote = cli(*command, "--scheduler", cluster.address, "--part-size", 1)
    assert (remote.exit_code, remote.stdout) == (0, cli(*command).stdout)


def test_a_workers_error_reaches_the_user_as_it_would_locally(cluster, cli):
    command = ["crossval", TOY / "lexicon.tsv", "--features", "none", "--max-rules", 2]
    remote = cli(*command, "--scheduler", cluster.address)
    assert (remote.exit_code, remote.stderr) == (1, cli(*command).stderr)


def test_a_worker_with_other_code_is_refused(cluster, monkeypatch):
    monkeypatch.setattr("mingen_db.batches.cluster.code_fingerprint", lambda: "another release")
    with (
        pytest.raises(mingen_db.MingenError, match="runs other code"),
        run_batch(bytes, [1], BatchOptions(cluster.address)),
    ):
        pass


def test_a_scheduler_that_does_not_answer_is_named(cli):
    with socket.socket() as reserved, dask.config.set({"distributed.comm.timeouts.connect": 0.2}):
        reserved.bind((LOOPBACK, 0))
        address = f"tcp://{LOOPBACK}:{reserved.getsockname()[1]}"
        run = cli("crossval", TOY / "lexicon.tsv", "--features", "none", "--scheduler", address)
    assert run.exit_code == 1
    assert f"No Dask scheduler answers at {address}" in run.stderr


def test_parts_outlive_the_scheduler_and_are_finished_locally(cluster, tmp_path):
    """The last test of the module, as it ends the cluster."""

    def kill_scheduler(_name, done, _total):
        if done == 1:
            cluster.scheduler.kill()

    options = {"features": "none", "folds": 4, "part_size": 1, "checkpoints": tmp_path}
    with (
        dask.config.set({"distributed.comm.timeouts.connect": 2}),
        pytest.raises(mingen_db.MingenError, match="cut short"),
    ):
        mingen_db.crossval(
            TOY / "lexicon.tsv", scheduler=cluster.address, progress=kill_scheduler, **options
        )
    started = []
    resumed = mingen_db.crossval(
        TOY / "lexicon.tsv", progress=lambda _name, done, _: started.append(done), **options
    )
    assert started[0] >= 1
    assert resumed.equals(mingen_db.crossval(TOY / "lexicon.tsv", features="none", folds=4))
