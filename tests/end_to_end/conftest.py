"""Fixtures that run the program as users do: alone and under mpirun, in a scratch folder."""

import pytest

from program import TINY_LATTICE, TINY_SWEEP, Program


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
