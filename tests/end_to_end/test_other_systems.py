"""What other MPIs, launchers and processors do differently."""

import platform
import subprocess

import pytest

from archives import column, differences, messages, sweep
from conftest import ROOT, has_open_mpi


def romio():
    """The settings that choose ROMIO, which MPICH always uses."""
    parts = subprocess.getoutput("ompi_info").split() if has_open_mpi() else []
    return {"OMPI_MCA_io": ",".join(part for part in parts if part.startswith("romio"))}


@pytest.mark.parametrize("settings", [dict, romio])
def test_a_colon_in_the_path_is_no_prefix(kinksweep, tiny_job, tmp_path, settings):
    (tmp_path / "12:30").mkdir()
    kinksweep("run", tiny_job, "-o", "12:30/a2:3.h5", ranks=2, env=settings())
    kinksweep("run", tiny_job)
    assert differences(tmp_path / "12:30" / "a2:3.h5", tmp_path / "job.h5") == []


def test_ranks_that_mpi_does_not_connect_are_refused(kinksweep, tiny_job, tmp_path):
    """Each process gets what the mpirun of another MPI would give it."""

    def foreign_rank(rank):
        if has_open_mpi():
            return {"MPI_LOCALNRANKS": "2", "PMI_RANK": str(rank), "PMI_SIZE": "2"}
        return {"OMPI_COMM_WORLD_RANK": str(rank), "OMPI_COMM_WORLD_SIZE": "2"}

    (message,) = messages(kinksweep("run", tiny_job, env=foreign_rank(0), code=1))
    assert "started 2 ranks, but MPI did not connect them" in message
    assert messages(kinksweep("run", tiny_job, env=foreign_rank(1))) == []
    assert not (tmp_path / "job.h5").exists()


@pytest.mark.skipif(platform.machine() != "x86_64", reason="there is one instruction set")
def test_the_run_records_the_instruction_set_of_every_rank(kinksweep, tiny_job, tmp_path):
    worker = [":", "-n", 1, "env", "KINKSWEEP_ISA=portable", *kinksweep.command("run", tiny_job)]
    result = kinksweep("run", tiny_job, *worker, ranks=1, env={"KINKSWEEP_ISA": "avx2"})
    assert "with avx2, which rounds otherwise" in result.stderr
    assert column(tmp_path / "job.h5", "runs/instruction_sets").tolist() == [b"avx2 portable"]


def test_a_message_of_several_pieces_arrives_whole(kinksweep, write_job, tmp_path):
    # A series of 1.2 MB.
    head = "[lattice]\ndx = 0.1\ndt = 0.05\nhalf_width = 30\nt_max = 15e3\nsample_interval = 0.05\n"
    job = write_job(sweep("[0.05, 0.06]"), head=f"{head}[checks]\nenergy_tolerance = 0.9\n")
    kinksweep("run", job, "--set", "run.master_writes=true", "--threads", 1, ranks=2)
    kinksweep("run", job, "-o", "alone.h5", "--threads", 1)
    assert column(tmp_path / "job.h5", "points/samples").min() * 4 > 2**20
    assert differences(tmp_path / "job.h5", tmp_path / "alone.h5") == []


def test_each_file_that_joins_includes_the_header_that_fmt_11_needs():
    sources = [path for top in ("src", "tests", "bench") for path in (ROOT / top).rglob("*.?pp")]
    joining = [path for path in sources if "fmt::join" in path.read_text()]
    assert joining
    assert [path for path in joining if "<fmt/ranges.h>" not in path.read_text()] == []
