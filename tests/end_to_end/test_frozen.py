"""Ranks and file systems that stop answering: the run goes on without them, or ends on time."""

# ruff: noqa: F811  (the tests' arguments name imported fixtures)

import fcntl
import signal
import socket

import pytest

from archives import (
    ENDLESS_SWEEP,
    axis,
    column,
    differences,
    finished_rows,
    running,
    signal_rank,
    sweep,
    wait_until,
)
from mishaps import library, mishaps  # noqa: F401

IMPATIENT = ["--threads", 1, "--rank-timeout", "2s"]
SILENT = f"rank 2 on {socket.gethostname()} has been silent"
# The refinement outgrows its first spare rows, so the archive is opened more than once.
REFINED = sweep(axis(8), refine="true", refine_tolerance=1e-8, refine_max_points=200)
# Twelve such rows make an archive so large that it is updated in place.
WIDE_SERIES = """\
[lattice]
dx = 0.1
dt = 0.05
half_width = 40
t_max = 2e4
sample_interval = 0.05

[checks]
energy_tolerance = 0.05

[run]
stop_early = true
"""


def read_until(process, words):
    assert any(words in line for line in iter(process.stderr.readline, ""))


def assert_as_if_calm(kinksweep, job):
    """The archive is finished, fitted and the same as that of an undisturbed run."""
    status = kinksweep.status("job.h5")
    assert (status["finished"], status["runs"][-1]["ending"]) == (True, "finished")
    kinksweep("run", job, "-o", "calm.h5", "--threads", 1)
    assert differences(kinksweep.folder / "job.h5", kinksweep.folder / "calm.h5") == []
    assert [path.name for path in kinksweep.folder.glob("job.h5*")] == ["job.h5"]


def test_the_others_finish_for_a_stopped_rank(kinksweep, write_job, mishaps):
    job = write_job(REFINED)
    mishaps.hang(2, "MPI_File_write_at")
    with running(kinksweep, "run", job, *IMPATIENT, ranks=3) as process:
        mishaps.wait_for(2, "MPI_File_write_at")
        assert signal_rank(process, 2, signal.SIGSTOP)
        stdout, stderr = process.communicate(timeout=240)
    assert process.returncode == 0, stderr
    assert stderr.count(SILENT) == 1
    assert "Finished" in stdout
    assert_as_if_calm(kinksweep, job)


@pytest.mark.parametrize(
    "function", ["MPI_Improbe", "fdatasync"], ids=["before the open", "before the close"]
)
def test_a_rank_may_freeze_while_it_has_no_points(kinksweep, tiny_job, mishaps, function):
    mishaps.hang(2, function)
    assert SILENT in kinksweep("run", tiny_job, *IMPATIENT, ranks=3).stderr
    assert_as_if_calm(kinksweep, tiny_job)


@pytest.mark.parametrize(
    "master_in", ["fdatasync", "MPI_Abort"], ids=["at the close", "at the end"]
)
def test_a_late_write_does_no_harm(kinksweep, write_job, mishaps, master_in):
    job = write_job(sweep(axis(12, 0.5, 0.6)), head=WIDE_SERIES)
    mishaps.hang(2, "MPI_File_write_at")
    with running(kinksweep, "run", job, *IMPATIENT, ranks=3) as process:
        mishaps.wait_for(2, "MPI_File_write_at")
        mishaps.hang(0, master_in)
        mishaps.wait_for(0, master_in)
        mishaps.release(2, "MPI_File_write_at")
        mishaps.wait_for(2, "MPI_File_write_at", "late")
        mishaps.release(0, master_in)
        _, stderr = process.communicate(timeout=240)
    assert process.returncode == 0, stderr
    assert_as_if_calm(kinksweep, job)


def test_series_that_the_disk_spoils_are_computed_again(kinksweep, tiny_job, mishaps, tmp_path):
    (tmp_path / "spoil.1").touch()
    assert "did not reach" in kinksweep("run", tiny_job, "--threads", 1, ranks=2).stderr
    assert_as_if_calm(kinksweep, tiny_job)


def test_a_stop_does_not_wait_for_a_frozen_rank(kinksweep, write_job, mishaps, tmp_path):
    mishaps.hang(2, "MPI_File_write_at")
    with running(kinksweep, "run", write_job(ENDLESS_SWEEP), *IMPATIENT, ranks=3) as process:
        mishaps.wait_for(2, "MPI_File_write_at")
        wait_until(lambda: finished_rows(tmp_path / "job.h5"))
        signal_rank(process, 0, signal.SIGUSR1)
        stdout, stderr = process.communicate(timeout=240)
    assert process.returncode == 75, stderr
    assert SILENT in stderr
    assert f"Stopped early: {len(finished_rows(tmp_path / 'job.h5'))} point" in stdout
    # So the next run checks what that rank has written.
    assert kinksweep.status("job.h5")["runs"][0]["ending"] == "open"


def test_a_rank_that_wakes_up_works_again(kinksweep, write_job, tmp_path):
    archive = tmp_path / "job.h5"
    with running(kinksweep, "run", write_job(ENDLESS_SWEEP), *IMPATIENT, ranks=3) as process:
        wait_until(lambda: finished_rows(archive))
        assert signal_rank(process, 2, signal.SIGSTOP)
        read_until(process, SILENT)
        handed_out = max(finished_rows(archive))
        wait_until(lambda: finished_rows(archive) >= set(range(handed_out)))
        signal_rank(process, 2, signal.SIGCONT)
        read_until(process, "answers again")
        signal_rank(process, 0, signal.SIGUSR1)
        _, stderr = process.communicate(timeout=240)
    assert process.returncode == 75, stderr
    assert "by force" not in stderr
    assert column(archive, "runs/points").tolist() == [len(finished_rows(archive))]


def test_a_slow_collision_is_not_a_frozen_rank(kinksweep, write_job):
    job = write_job(sweep("[0.2, 0.25]"), head="[lattice]\nt_max = 1e7\nsample_interval = 1e4\n")
    flags = ["--threads", 1, "--rank-timeout", "1s", "--walltime", "2.5s"]
    assert "silent" not in kinksweep("run", job, *flags, ranks=2, code=75).stderr


@pytest.mark.parametrize(
    ("function", "words", "done"),
    [
        ("MPI_Init_thread", "starting MPI", 0),
        pytest.param("MPI_File_open", "opening the archive", 0, marks=pytest.mark.long),
        pytest.param("MPI_File_close", "closing the archive", 12, marks=pytest.mark.long),
        pytest.param("MPI_Finalize", "ending MPI", 12, marks=pytest.mark.long),
    ],
)
def test_a_collective_call_cannot_hang_the_run(
    kinksweep, tiny_job, mishaps, tmp_path, function, words, done
):
    mishaps.hang(1, function)
    timeout = "0.2s" if function == "MPI_Init_thread" else "0.8s"
    result = kinksweep("run", tiny_job, "--rank-timeout", timeout, ranks=2, code=75)
    assert words in result.stderr
    assert len(finished_rows(tmp_path / "job.h5")) == done
    kinksweep("run", tiny_job)
    assert kinksweep.status("job.h5")["computed"] == 12


def test_the_walltime_holds_when_the_masters_writes_block(kinksweep, write_job, mishaps, tmp_path):
    job = write_job(sweep(axis(30)))
    mishaps.hang(0, "MPI_File_write_at")
    result = kinksweep("run", job, "--threads", 1, "--walltime", "2s", code=75)
    assert "has not stopped" in result.stderr
    mishaps.release(0, "MPI_File_write_at")
    kinksweep("run", job)
    assert_as_if_calm(kinksweep, job)


@pytest.mark.long
def test_the_workers_end_a_run_whose_master_is_frozen(kinksweep, tiny_job, mishaps):
    mishaps.hang(0, "MPI_File_write_at")
    result = kinksweep("run", tiny_job, "--rank-timeout", "0.8s", ranks=2, code=75)
    assert f"rank 0 on {socket.gethostname()} has been silent" in result.stderr
    kinksweep("verify", "job.h5")


@pytest.mark.parametrize("nfs", [False, True])
def test_a_readers_lock_does_not_block_a_run(kinksweep, write_job, mishaps, tmp_path, nfs):
    """On NFS, the flock of an h5py reader becomes a lock of the kind that MPI-IO waits for."""
    if nfs:
        (tmp_path / "nfs").touch()
        # No rank may write through MPI-IO there.
        mishaps.hang(1, "MPI_File_open")
    job, archive = write_job(ENDLESS_SWEEP), tmp_path / "job.h5"
    with running(kinksweep, "run", job, "--threads", 1, ranks=2) as process:
        wait_until(lambda: finished_rows(archive))
        with archive.open("rb") as reader:
            # A lock of the open file, which closing another descriptor does not release.
            fcntl.fcntl(reader, fcntl.F_OFD_SETLKW, bytes(64))
            seen = len(finished_rows(archive))
            wait_until(lambda: len(finished_rows(archive)) > seen + 100)
            signal_rank(process, 0, signal.SIGUSR1)
            process.communicate(timeout=240)
    assert process.returncode == 75
    assert kinksweep.status(archive)["runs"][0]["ending"] == "stopped"
