"""Submitted sweeps on a real SLURM of two nodes, through each way that a job can end."""

# ruff: noqa: F811  (the tests' arguments name imported fixtures)

import re
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import h5py
import pytest

from conftest import ROOT, TINY_LATTICE, TINY_SWEEP, Program
from slurm_cluster import CPUS, wait_until
from slurm_sweep import Sweep, cluster, contents, sweep  # noqa: F401

# Long enough to be caught halfway, several times over.
POINTS = 60
SLOW = ["--set=lattice.dx=0.02", "--set=lattice.dt=0.002", f"--set=sweep.v0.count={POINTS}"]
TWO_NODES = ["--nodes=2", "--tasks-per-node=2", "--cpus-per-task=1"]


def local_contents(folder, *flags):
    (folder / "local.toml").write_text(f"{TINY_LATTICE}\n{TINY_SWEEP}")
    Program(folder)("run", "local.toml", "--threads=1", *flags)
    return contents(folder / "local.h5")


@pytest.fixture(scope="module")
def quick_result(tmp_path_factory):
    return local_contents(tmp_path_factory.mktemp("local"))


@pytest.fixture(scope="module")
def slow_result(tmp_path_factory):
    return local_contents(tmp_path_factory.mktemp("local"), *SLOW)


def outlast_the_time_limit(sweep):
    """Frozen ranks heed neither their clock nor the warning, so SLURM has to end the job."""
    sweep.submit(*SLOW, "--time=1", "--directive=--nodelist=n1")
    sweep.catch()
    sweep.wait()
    return sweep


def outlast_the_own_clock(sweep):
    sweep.submit(
        *SLOW, "--time=1", "--margin=30s", "--directive=-w n1", "--directive=--signal=B:CONT@1"
    )
    job = sweep.catch()
    time.sleep(31)
    sweep.cluster.signal_ranks(job, signal.SIGCONT)
    sweep.wait()
    return sweep


def outlast_a_hung_mpirun(sweep):
    (sweep.folder / "mpirun").write_text("#!/bin/sh\ntrap '' TERM\nexec sleep 600\n")
    (sweep.folder / "mpirun").chmod(0o755)
    path = f"{sweep.folder}:{sweep.cluster.env['PATH']}"
    sweep.submit("--launcher=mpirun", "--directive=-w n1", env={"PATH": path})
    sweep.wait()
    return sweep


@pytest.fixture(scope="module", autouse=True)
def waiting(cluster, tmp_path_factory):
    """The chains that wait for a clock run on n1, beside the other tests."""
    with ThreadPoolExecutor() as pool:
        yield {
            story: pool.submit(
                story, Sweep(cluster, tmp_path_factory.mktemp("slow"), story.__name__)
            )
            for story in [outlast_the_time_limit, outlast_the_own_clock, outlast_a_hung_mpirun]
        }


@pytest.mark.parametrize("launcher", ["srun", "mpirun"])
def test_two_nodes_give_the_local_archive(sweep, quick_result, launcher):
    job = sweep.submit(*TWO_NODES, f"--launcher={launcher}")
    assert sweep.wait() == ["COMPLETED", "CANCELLED"]
    assert contents(sweep.archive) == quick_result
    assert sweep.cluster("squeue", "-h", "-t", "all", "-j", job, "-o", "%N") == "n[1-2]"
    assert (sweep.runs("ranks"), sweep.runs("slurm_job_id")) == ([4], [job])
    summary = sweep.local("status", sweep.archive).stdout
    assert sweep.log().endswith(summary)
    for words in [job, "12", "failed", "core time", "efficiency"]:
        assert words in summary.lower()
    assert sorted(path.suffix for path in sweep.folder.iterdir()) == [
        ".h5",
        ".log",
        ".sbatch",
        ".toml",
    ]


@pytest.mark.parametrize("launcher", ["srun", "mpirun"])
def test_one_submit_spans_three_allocations(sweep, slow_result, launcher):
    sweep.submit(*SLOW, "--nodes=2", f"--launcher={launcher}")
    for warnings in [1, 2]:
        job = sweep.catch()
        sweep.cluster("scancel", "--batch", "--signal=USR1", job)
        sweep.cluster.wait_for_signal(job, signal.SIGUSR1)
        sweep.cluster.signal_ranks(job, signal.SIGCONT)
        assert sweep.log().count("SLURM warns") == warnings
    assert sweep.wait() == ["FAILED", "FAILED", "COMPLETED", "CANCELLED"]
    assert sweep.log().count("ends with code 75") == 2
    assert sweep.runs("ending") == ["stopped", "stopped", "finished"]
    assert sum(sweep.runs("points")) == POINTS
    assert contents(sweep.archive) == slow_result


def test_scancel_ends_the_chain_and_a_resubmit_goes_on(sweep, slow_result):
    sweep.submit(*SLOW)
    sweep.cluster("scancel", sweep.catch())
    assert sweep.wait() == ["CANCELLED", "CANCELLED"]
    assert "was cancelled, which ends the chain" in sweep.log()
    assert 0 < sweep.done() < POINTS
    sweep.submit(*SLOW)
    assert sweep.wait()[2:] == ["COMPLETED", "CANCELLED"]
    assert sum(sweep.runs("points")) == POINTS
    assert contents(sweep.archive) == slow_result


def test_chain_survives_a_killed_rank_a_lost_node_and_preemption(sweep, slow_result):
    cluster = sweep.cluster
    sweep.submit(*SLOW, "--tasks-per-node=2", "--directive=--nodelist=n2")
    cluster.signal_ranks(sweep.catch(), signal.SIGKILL, rank=1)

    job = sweep.catch()
    cluster("scontrol", "update", "NodeName=n2", "State=DOWN", "Reason=test")
    wait_until(lambda: not cluster.processes(job), "the job's processes to end")
    cluster("scontrol", "update", "NodeName=n2", "State=RESUME")

    sweep.catch()
    cluster(
        "sbatch", "--partition=urgent", "--nodelist=n2", f"--cpus-per-task={CPUS}", "--wrap=true"
    )

    assert sweep.wait() == ["FAILED", "NODE_FAIL", "PREEMPTED", "COMPLETED", "CANCELLED"]
    assert sum(sweep.runs("points")) == POINTS
    assert contents(sweep.archive) == slow_result


def test_chain_ends_well_without_a_frozen_rank(sweep, slow_result):
    sweep.submit(*SLOW, "--nodes=2", "--rank-timeout=2s")
    job = sweep.catch()
    sweep.cluster.signal_ranks(job, signal.SIGCONT, rank=0)
    assert sweep.wait() == ["COMPLETED", "CANCELLED"]
    assert "rank 1 on " in sweep.log()
    assert contents(sweep.archive) == slow_result


def test_chain_survives_the_death_of_its_script_up_to_its_cap(sweep):
    sweep.submit(*SLOW, "--max-jobs=2")
    sweep.cluster.kill_script_and_ranks(sweep.catch())
    sweep.cluster.signal_ranks(sweep.catch(), signal.SIGKILL)
    assert sweep.wait() == ["FAILED", "FAILED"]
    assert "reached max_jobs = 2" in sweep.log()


def test_chain_without_progress_ends(sweep):
    sweep.submit("--launcher-flags=--mpi=misspelt")
    assert sweep.wait() == ["FAILED", "CANCELLED"]
    assert "finished no point, which ends the chain" in sweep.log()


def test_follow_up_ends_a_chain_whose_job_died_without_progress(sweep):
    (sweep.folder / "hang").write_text("#!/bin/sh\ntouch hanging\nsleep 600\n")
    (sweep.folder / "hang").chmod(0o755)
    job = sweep.submit(f"--launcher-flags=--prolog={sweep.folder}/hang")
    wait_until((sweep.folder / "hanging").exists, "the job to hang")
    sweep.cluster.kill_script_and_ranks(job)
    assert sweep.wait() == ["FAILED", "COMPLETED"]
    assert f"job {job} finished no point" in sweep.log()
    assert not sweep.archive.exists()


def test_submitted_rerun_mends_failed_points(sweep):
    sweep.submit("--set=checks.energy_tolerance=1e-12")
    assert sweep.wait() == ["FAILED", "CANCELLED"]
    assert sweep.local.status(sweep.archive)["failed"] == 12
    sweep.submit("--failed", "--set=checks.energy_tolerance=0.05", *TWO_NODES, source=sweep.archive)
    assert sweep.wait()[2:] == ["COMPLETED", "CANCELLED"]
    assert sweep.done() == 12


def test_printed_command_stops_a_sweep_whose_points_can_then_be_rerun(sweep):
    sweep.submit(*SLOW)
    sweep.catch()
    stop = re.search(r"^Stop +(.*)", sweep.receipt, re.MULTILINE)[1]
    sweep.cluster("bash", "-c", stop, env={"USER": "root"})
    assert sweep.wait() == ["CANCELLED", "CANCELLED"]
    sweep.submit("--point", 0, source=sweep.archive)
    assert sweep.wait()[2:] == ["COMPLETED", "CANCELLED"]


def test_queued_job_runs_the_file_as_submitted(sweep, quick_result):
    sweep.job.write_text("#SBATCH --nodes=99\n#PBS -q absent\n" + sweep.job.read_text())
    job = sweep.submit("--directive=--hold", "--max-jobs=1")
    sweep.job.write_text("edited meanwhile")
    sweep.cluster("scontrol", "release", job)
    assert sweep.wait() == ["COMPLETED"]
    assert contents(sweep.archive) == quick_result


def test_job_loads_its_modules_and_works_without_a_follow_up(sweep):
    (sweep.folder / "site.toml").write_text("""
        setup = ['module() { echo "module $*"; }', "sbatch() { false; }"]
        modules = ["gcc/12", "$(hdf5)"]
    """)
    sweep.submit("--site=site.toml")
    assert sweep.wait() == ["COMPLETED"]
    assert "module load gcc/12 $(hdf5)\n" in sweep.log()
    assert "sbatch refused a follow-up" in sweep.log()


def test_awkward_names_stay_text(cluster, tmp_path, quick_result):
    name = "a b 'c' \"d\" %j 100% $(touch gotcha) `touch gotcha` #é"
    (tmp_path / name).mkdir()
    sweep = Sweep(cluster, tmp_path / name, name)
    title = "two\nlines $(touch gotcha)"
    sweep.submit(f"--set=title={title}")
    assert sweep.wait() == ["COMPLETED", "CANCELLED"]
    assert contents(sweep.archive) == quick_result
    with h5py.File(sweep.archive) as file:
        assert file.attrs["title"] == title
    assert "starts on" in sweep.log()
    assert not list(tmp_path.rglob("gotcha"))


def test_refusal_shows_the_words_of_sbatch(sweep):
    result = sweep.cluster.run(
        sweep.local.path, "submit", sweep.job, "--partition=absent", cwd=sweep.folder
    )
    assert (result.returncode, result.stdout) == (1, "")
    assert "invalid partition specified: absent" in result.stderr


@pytest.mark.parametrize(
    "profile", sorted((ROOT / "slurm").glob("*.toml")), ids=lambda path: path.stem
)
def test_sbatch_accepts_each_shipped_profile(sweep, profile):
    script = sweep.local("submit", sweep.job, "--site", profile, "--dry-run").stdout
    (sweep.folder / "script").write_text(script)
    sweep.cluster(
        "sbatch", "--test-only", "--nodes=2", "--cpus-per-task=2", sweep.folder / "script"
    )


def test_plain_scripts_run_a_sweep_and_a_rerun(sweep):
    def run(script, *arguments):
        command = [
            "sbatch",
            f"--job-name={sweep.name}",
            "--cpus-per-task=1",
            ROOT / "slurm" / script,
        ]
        sweep.cluster(
            *command, *arguments, cwd=sweep.folder, env={"KINKSWEEP": str(sweep.local.path)}
        )
        return sweep.wait()[-1]

    assert run("sweep.sbatch", sweep.job, sweep.archive) == "COMPLETED"
    assert (
        run("rerun.sbatch", sweep.archive, "--point", "3", "--set", "lattice.dt=0.04")
        == "COMPLETED"
    )
    assert sweep.runs("points") == [12, 1]


def test_run_stops_by_its_own_clock(waiting, slow_result):
    sweep = waiting[outlast_the_own_clock].result()
    assert sweep.wait()[0] == "FAILED"
    assert sweep.runs("ending")[0] == "stopped"
    assert "SLURM warns" not in sweep.log()
    assert contents(sweep.archive) == slow_result


def test_chain_goes_on_after_a_real_time_limit(waiting, slow_result):
    sweep = waiting[outlast_the_time_limit].result()
    assert sweep.wait()[0] == "TIMEOUT"
    assert "SLURM warns" in sweep.log()
    assert sum(sweep.runs("points")) == POINTS
    assert contents(sweep.archive) == slow_result


def test_job_does_not_wait_for_a_hung_mpirun(waiting):
    sweep = waiting[outlast_a_hung_mpirun].result()
    assert sweep.wait() == ["FAILED", "CANCELLED"]
    assert "mpirun has had no ranks for a minute" in sweep.log()
