"""Whatever shell a command is typed in, its settings do not leak into the run."""

# ruff: noqa: F811  (the tests' arguments name imported fixtures)

import os
import shlex

import pytest

from slurm_sweep import cluster, sweep  # noqa: F401


def test_modules_keep_the_launcher_of_the_submitting_shell(sweep):
    """Debian's login shell resets PATH."""
    launcher = sweep.folder / "mpirun"
    launcher.write_text('#!/bin/sh\necho "the right launcher"\n')
    launcher.chmod(0o755)
    (sweep.folder / ".bash_profile").write_text('PATH=/usr/bin:/bin\nmodule() { echo "$1ed"; }\n')
    env = {"HOME": str(sweep.folder), "PATH": f"{sweep.folder}:{sweep.cluster.env['PATH']}"}
    sweep.submit("--modules=mpi", "--launcher=mpirun", "--max-jobs=1", env=env)
    assert sweep.wait() == ["COMPLETED"]
    assert "loaded\n" in sweep.log()
    assert "the right launcher\n" in sweep.log()


@pytest.mark.parametrize(
    ("inherited", "memory"),
    [
        ({"SLURM_CPU_BIND": "quiet,mask_cpu:0x1", "SLURM_MEM_PER_CPU": "500"}, ["--memory=1G"]),
        ({"SLURM_CPU_BIND": "quiet,mask_cpu:0x100000", "SLURM_MEM_PER_NODE": "9000"}, []),
    ],
)
def test_job_inherits_neither_binding_nor_memory(sweep, inherited, memory):
    sweep.submit("--cpus-per-task=2", "--max-jobs=1", *memory, env=inherited)
    assert sweep.wait() == ["COMPLETED"]
    assert sweep.runs("threads") == [min(2, len(os.sched_getaffinity(0)))]


def test_job_submitted_from_a_job_has_its_own_size(sweep):
    outer = ["srun", "--mpi=pmix", "--ntasks=1", "--cpus-per-task=3", "--mem=3G"]
    sweep.submit("--max-jobs=1", prefix=outer)
    assert sweep.wait() == ["COMPLETED"]
    assert (sweep.runs("ranks"), sweep.runs("threads")) == ([1], [1])


@pytest.mark.parametrize("flags", ["--ntasks=1", "--ntasks=2 --mpi=pmix"])
def test_plain_run_works_in_an_interactive_shell(sweep, flags):
    run = shlex.join(sweep.local.command("run", sweep.job))
    typed = f"[ $SLURM_PROCID != 0 ] || {{ {run} --set sweep.v0=0.2 && {run} && true; }}"
    # `script` gives srun the terminal that it needs.
    shell = f"srun {flags} --pty bash -c {shlex.quote(typed)}"
    sweep.cluster("script", "--quiet", "--return", "-c", shell, "/dev/null", cwd=sweep.folder)
    assert sweep.runs("ranks") == [1, 1]
    assert sweep.done() == 12
