"""A sweep that is submitted to the test cluster, and the jobs that work on it."""

import os
import re
import signal
from pathlib import Path

import h5py
import pytest

from conftest import TINY_LATTICE, TINY_SWEEP, Program
from slurm_cluster import Cluster, obstacle, wait_until

ENDED = {"COMPLETED", "FAILED", "CANCELLED", "TIMEOUT", "NODE_FAIL", "PREEMPTED"}


def contents(archive):
    """Every dataset but the record of the runs, bit for bit."""
    with h5py.File(archive) as file:
        names = []
        file.visit(names.append)
        datasets = [name for name in names if isinstance(file[name], h5py.Dataset)]
        return {name: file[name][()].tobytes() for name in datasets if not name.startswith("runs/")}


class Sweep:
    """A job file and its archive in a folder of their own, and the jobs that work on them."""

    def __init__(self, cluster, folder, name):
        self.cluster, self.folder, self.name = cluster, folder, name
        self.local = Program(folder)
        self.job = folder / f"{name}.toml"
        self.job.write_text(f"{TINY_LATTICE}\n{TINY_SWEEP}")
        self.archive = folder / f"{name}.h5"
        self.caught = []

    def submit(self, *flags, source=None, prefix=(), env=None):
        """Returns the id of the first job."""
        command = self.local.command("submit", source or self.job, *flags)
        self.receipt = self.cluster(*prefix, *command, cwd=self.folder, env=env)
        return re.match(r"Submitted batch job (\d+)", self.receipt)[1]

    def states(self):
        return self.cluster.states(self.name)

    def done(self):
        return self.local.status(self.archive)["done"] if self.archive.exists() else 0

    def log(self):
        return Path(re.search(r"^Log +(.*)", self.receipt, re.MULTILINE)[1]).read_text()

    def runs(self, column):
        with h5py.File(self.archive) as file:
            return [
                x.decode() if isinstance(x, bytes) else x for x in file["runs"][column][()].tolist()
            ]

    def catch(self):
        """Freezes the ranks of the next job once it has finished a point, and returns its id."""

        def next_at_work():
            runs = self.local.status(self.archive)["runs"] if self.archive.exists() else []
            assert not set(self.states().values()) <= ENDED, "the chain has ended"
            jobs = [run["slurm_job_id"] for run in runs if run["points"] > 0]
            return next((job for job in jobs if job not in self.caught), None)

        job = wait_until(next_at_work, "a job to finish a point")
        self.cluster.signal_ranks(job, signal.SIGSTOP)
        self.caught.append(job)
        return job

    def wait(self):
        """The final states of the chain's jobs, oldest first."""
        wait_until(lambda: set(self.states().values()) <= ENDED, "the chain to end")
        return list(self.states().values())


@pytest.fixture(scope="module")
def cluster():
    if reason := obstacle():
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"no SLURM here: {reason}")
    with Cluster() as running:
        yield running


@pytest.fixture
def sweep(cluster, tmp_path, request):
    yield Sweep(cluster, tmp_path, re.sub(r"\W", "_", request.node.name))
    # pytest shows these if the test has failed.
    print(cluster("squeue", "-t", "all"), *map(Path.read_text, tmp_path.glob("*.log")), sep="\n")
