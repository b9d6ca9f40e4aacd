"""Fixtures that run the program as users do: alone and under mpirun, in a scratch folder."""

import csv
import functools
import io
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

# A collision on this lattice takes about a millisecond.
TINY_LATTICE = """\
[lattice]
dx = 0.1
dt = 0.05
half_width = 40
t_max = 60
sample_interval = 0.5

[checks]
energy_tolerance = 0.05
"""

TINY_SWEEP = """\
[[sweep]]
pair = "antikink-kink"
a2 = "8/3"
c2 = "8/3"
x0 = 6
v0 = { from = 0.2, to = 0.42, count = 12 }
"""


@functools.cache
def has_open_mpi():
    return "open-mpi" in subprocess.getoutput("mpirun --version").lower()


def mpirun():
    """The launcher, with leave to start more ranks than there are cores."""
    return ["mpirun", "--oversubscribe"] if has_open_mpi() else ["mpirun"]


class Program:
    """The kinksweep program, with `folder` as its working directory."""

    def __init__(self, folder):
        self.path = Path(os.environ.get("KINKSWEEP", ROOT / "build" / "kinksweep")).resolve()
        self.folder = folder
        self.env = {name: text for name, text in os.environ.items() if "SLURM_" not in name} | {
            "OMPI_ALLOW_RUN_AS_ROOT": "1",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
            "OMPI_MCA_orte_execute_quiet": "1",
            # One host: shared memory alone, and no search for fabrics at start-up.
            "OMPI_MCA_pml": "ob1",
            "OMPI_MCA_btl": "self,vader",
            "OMPI_MCA_oob_tcp_if_include": "lo",
            # The same for MPICH, whose files must be small: some tests limit their size.
            "UCX_TLS": "self,sysv",
            "MPIR_CVAR_CH4_SHM_POSIX_IQUEUE_NUM_CELLS": "4",
            "MPIR_CVAR_CH4_SHM_POSIX_IQUEUE_CELL_SIZE": "2048",
        }

    def command(self, *arguments, ranks=None):
        launcher = [*mpirun(), "-n", str(ranks)] if ranks else []
        return [*launcher, str(self.path), *map(str, arguments)]

    def start(self, *arguments, ranks=None, env=None, prefix=(), **options):
        """Starts it in the background. `prefix` is a command that wraps it."""
        defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen(
            [*prefix, *self.command(*arguments, ranks=ranks)],
            cwd=self.folder,
            env=self.env | (env or {}),
            stdin=subprocess.DEVNULL,
            **(defaults | options),
        )

    def __call__(self, *arguments, code=0, timeout=300, **options):
        """Runs it to the end and checks its exit code, unless `code` is None."""
        with self.start(*arguments, **options) as process:
            try:
                stdout, stderr = process.communicate(timeout=timeout)
            except subprocess.TimeoutExpired:
                process.terminate()
                raise
        assert code in (None, process.returncode), f"exit code {process.returncode}\n{stderr}"
        return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)

    def status(self, archive):
        return json.loads(self("status", archive, "--json").stdout)

    def export(self, archive, *table):
        """The rows of an exported table, as dictionaries of text."""
        return list(csv.DictReader(io.StringIO(self("export", archive, *table).stdout)))


@pytest.fixture
def kinksweep(tmp_path, tmp_path_factory):
    """kinksweep("run", job, ranks=2, code=0) runs the program in tmp_path."""
    program = Program(tmp_path)
    # Killed runs leave Open MPI's files behind.
    scratch = str(tmp_path_factory.mktemp("mpi"))
    program.env["OMPI_MCA_btl_vader_backing_directory"] = scratch
    program.env["OMPI_MCA_orte_tmpdir_base"] = scratch
    return program


@pytest.fixture
def write_job(tmp_path):
    """write_job(sweeps, name) writes a job on the tiny lattice and returns its path."""

    def write(sweeps=TINY_SWEEP, name="job.toml", head=TINY_LATTICE):
        path = tmp_path / name
        path.write_text(f"{head}\n{sweeps}", encoding="utf-8")
        return path

    return write


@pytest.fixture
def tiny_job(write_job):
    """One scan of 12 quick points."""
    return write_job()
