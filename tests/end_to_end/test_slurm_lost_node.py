"""A whole node freezes under a submitted sweep: its slurmd, its steps and its ranks."""

# ruff: noqa: F811  (the tests' arguments name imported fixtures)

import signal

import pytest

from slurm_cluster import send, wait_until
from slurm_sweep import cluster, contents, sweep  # noqa: F401
from test_slurm import SLOW, slow_result  # noqa: F401

pytestmark = pytest.mark.long


@pytest.mark.parametrize("launcher", ["srun", "mpirun"])
@pytest.mark.parametrize("stops_early", [False, True], ids=["to the end", "stopped"])
def test_the_job_ends_without_its_frozen_node(sweep, slow_result, launcher, stops_early):
    cluster = sweep.cluster
    sweep.submit(*SLOW, "--nodes=2", "--rank-timeout=2s", f"--launcher={launcher}")
    job = sweep.catch()
    frozen = cluster.on_node("n2")
    send(signal.SIGSTOP, frozen)
    try:
        if stops_early:
            cluster.signal_ranks(job, signal.SIGUSR1, rank=0)
        cluster.signal_ranks(job, signal.SIGCONT, rank=0)
        summary = "Stopped early: " if stops_early else "Finished: "
        wait_until(lambda: summary in sweep.log(), "the summary")
        wait_until(lambda: sweep.states()[job] != "RUNNING", "the job to end", 90)
    finally:
        # SLURM itself keeps the job COMPLETING until the node answers, or is set down.
        send(signal.SIGCONT, frozen)
    assert sweep.wait() == ["FAILED"] * stops_early + ["COMPLETED", "CANCELLED"]
    assert contents(sweep.archive) == slow_result
