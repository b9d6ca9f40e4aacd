"""A sweep on two hosts, of which the second may be lost."""

# ruff: noqa: F811  (the tests' arguments name imported fixtures)

import platform
import signal

import pytest

from archives import axis, column, differences, finished_rows, running, sweep, wait_until
from conftest import TINY_LATTICE, Program
from two_hosts import TwoHosts, hosts  # noqa: F401

REFINED = sweep(axis(200), refine="true", refine_tolerance=1e-8, refine_max_points=400)
IMPATIENT = ["--threads", 1, "--rank-timeout", "2s"]
# The launcher is to end within a minute of the summary.
PATIENCE = 90


@pytest.fixture(scope="module")
def on_one_host(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alone")
    (folder / "job.toml").write_text(TINY_LATTICE + REFINED)
    Program(folder)("run", "job.toml")
    return folder / "job.h5"


def test_two_hosts_refine_like_one(kinksweep, write_job, hosts, on_one_host, tmp_path):
    kinksweep("run", write_job(REFINED), "--threads", 1, prefix=hosts.mpirun())
    assert column(tmp_path / "job.h5", "runs/ranks").tolist() == [4]
    assert len(finished_rows(on_one_host)) > 200
    assert differences(tmp_path / "job.h5", on_one_host) == []


def run_and_lose(kinksweep, job, launcher, lose):
    with running(kinksweep, "run", job, *IMPATIENT, prefix=launcher) as process:
        assert any(line.startswith("0/200 points") for line in process.stderr)
        lose()
        stdout, stderr = process.communicate(timeout=PATIENCE)
    assert "rank 1 on second has been silent" in stderr and "Finished: " in stdout
    return process.returncode


@pytest.mark.parametrize(
    "loss",
    [TwoHosts.cut_link, pytest.param(TwoHosts.freeze_second, marks=pytest.mark.long)],
    ids=["cut", "frozen"],
)
def test_a_lost_host_costs_only_its_points(
    kinksweep, write_job, hosts, on_one_host, tmp_path, loss
):
    code = run_and_lose(kinksweep, write_job(REFINED), hosts.mpirun((1, 1)), lambda: loss(hosts))
    assert code == 0
    assert differences(tmp_path / "job.h5", on_one_host) == []
    wait_until(lambda: not hosts.first.processes())


@pytest.mark.long
def test_a_launcher_that_is_out_of_reach_is_killed(kinksweep, write_job, hosts):
    """A rank without the right to debug mpirun cannot end its connections."""
    launcher = [*hosts.mpirun((1, 1)), "setpriv", "--bounding-set=-sys_ptrace"]
    assert run_and_lose(kinksweep, write_job(REFINED), launcher, hosts.cut_link) == -signal.SIGKILL
    assert kinksweep.status("job.h5")["finished"]
    wait_until(lambda: not hosts.first.processes())


@pytest.mark.long
def test_the_walltime_holds_without_the_second_host(kinksweep, write_job, hosts):
    job = write_job(sweep("[0.2, 0.3]"), head="[lattice]\nt_max = 1e7\nsample_interval = 1e4\n")
    flags = [*IMPATIENT, "--walltime", "6s"]
    with running(kinksweep, "run", job, *flags, prefix=hosts.mpirun((1, 1))) as process:
        assert process.stderr.readline() == "0/2 points\n"
        hosts.freeze_second()
        assert "Stopped early" in process.communicate(timeout=PATIENCE)[0]
    assert process.returncode == 75


@pytest.mark.skipif(platform.machine() != "x86_64", reason="there is one instruction set")
def test_the_choice_of_instructions_reaches_the_other_host(kinksweep, tiny_job, hosts, tmp_path):
    kinksweep("run", tiny_job, prefix=hosts.mpirun((1, 1)), env={"KINKSWEEP_ISA": "portable"})
    assert column(tmp_path / "job.h5", "runs/instruction_sets").tolist() == [b"portable"]
