"""Clean stops, and what others can do while a run is under way."""

import os
import signal
from pathlib import Path

import pytest

from archives import (
    ENDLESS_SWEEP,
    finished_rows,
    messages,
    running,
    session_members,
    signal_rank,
    sweep,
    wait_until,
)

# A collision takes hours.
SLOW_LATTICE = "[lattice]\nt_max = 1e7\nsample_interval = 1e4\n"


@pytest.mark.parametrize(
    ("number", "ranks", "target"),
    [
        (signal.SIGUSR1, None, None),
        (signal.SIGTERM, None, None),
        (signal.SIGINT, None, None),
        (signal.SIGUSR1, 2, None),
        (signal.SIGTERM, 2, 1),
    ],
)
def test_a_signal_keeps_all_finished_points(kinksweep, write_job, tmp_path, number, ranks, target):
    archive = tmp_path / "job.h5"
    with running(kinksweep, "run", write_job(ENDLESS_SWEEP), ranks=ranks) as process:
        wait_until(lambda: finished_rows(archive))
        seen = finished_rows(archive)
        # Launchers often deliver a signal twice.
        for _ in range(2):
            if target is None:
                process.send_signal(number)
            else:
                signal_rank(process, target, number)
        stdout, stderr = process.communicate(timeout=240)
    assert process.returncode == 75, stderr
    kept = finished_rows(archive)
    assert seen <= kept
    assert stdout.splitlines()[-1].startswith(f"Stopped early: {len(kept)} point")
    status = kinksweep.status(archive)
    assert (status["done"], status["finished"]) == (len(kept), False)
    assert status["runs"][0]["ending"] == "stopped"
    kinksweep("verify", archive)


@pytest.mark.parametrize("ranks", [None, 2])
def test_the_walltime_does_not_wait_for_a_collision(kinksweep, write_job, ranks):
    job = write_job(sweep("[0.2, 0.25, 0.26]"), head=SLOW_LATTICE)
    kinksweep("run", job, "--walltime", "1s", ranks=ranks, code=75)
    assert kinksweep.status("job.h5")["pending"] == 3


def test_a_run_admits_readers_and_no_second_writer(kinksweep, write_job, tmp_path):
    job, archive = write_job(ENDLESS_SWEEP), tmp_path / "job.h5"
    with running(kinksweep, "run", job, "--threads", 1) as process:
        wait_until(lambda: 0 in finished_rows(archive))
        for command in [("run", job), ("rerun", archive, "--point", 0), ("fit", archive)]:
            (message,) = messages(kinksweep(*command, code=1))
            assert f"locked: process {process.pid} " in message
        seen = len(finished_rows(archive))
        assert seen <= kinksweep.status(archive)["done"]
        points = kinksweep.export(archive, "points")
        assert seen <= sum(point["status"] == "done" for point in points)
        assert (points[-1]["status"], points[-1]["bounces"]) == ("pending", "")
        assert len(kinksweep.export(archive, "center", "--point", 0)) == 121
        kinksweep("verify", archive)
        assert "provisional" in kinksweep("fit", archive, "--dry-run").stdout
        assert process.poll() is None


def test_no_rank_spins_while_it_waits(kinksweep, write_job, tmp_path):
    def main_thread_and_all(process):
        """Processor time, in clock ticks."""
        files = [Path(f"/proc/{process}/task/{process}/stat"), Path(f"/proc/{process}/stat")]
        return [sum(map(int, file.read_text().rpartition(")")[2].split()[11:13])) for file in files]

    job = write_job(sweep("0.2"), head=SLOW_LATTICE)
    with running(kinksweep, "run", job, ranks=2) as process:
        assert process.stderr.readline() == "0/1 points\n"
        ranks = {rank: pid for pid, rank in session_members(process).items()}
        (master_start, start), (_, worker_start) = (main_thread_and_all(ranks[r]) for r in (0, 1))
        work = os.sysconf("SC_CLK_TCK")
        wait_until(lambda: main_thread_and_all(ranks[0])[1] > start + work)
        # A thread that spun would have had as much of the processor as the solver.
        assert main_thread_and_all(ranks[0])[0] - master_start < work / 4
        assert main_thread_and_all(ranks[1])[1] - worker_start < work / 4
