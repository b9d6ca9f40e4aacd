"""What submit does before SLURM has the job. These tests need no scheduler."""

import os
import shutil
import subprocess

import pytest

from conftest import ROOT

NO_SBATCH = {"PATH": "/nonexistent"}
AWKWARD = "a b 'c' \"d\" %j $(touch gotcha) `touch gotcha` “é” ~"


def shellcheck(script):
    if not shutil.which("shellcheck") and os.environ.get("CI") != "true":
        pytest.skip("shellcheck is not installed")
    result = subprocess.run(
        ["shellcheck", "-"], input=script, capture_output=True, text=True, check=False
    )
    assert result.returncode == 0, result.stdout


def directives(script):
    return [
        line.removeprefix("#SBATCH ") for line in script.splitlines() if line.startswith("#SBATCH")
    ]


def test_dry_run_prints_the_script_and_writes_nothing(kinksweep, tiny_job, tmp_path):
    (tmp_path / "site.toml").write_text(
        'partition = "short"\naccount = "kinks"\nnodes = 2\ntasks_per_node = 3\ncpus_per_task = 4\n'
        'time = "36h"\nmemory = "8G"\nmodules = ["gcc/12", "hdf5"]\ndirectives = ["--qos=low"]\n'
    )
    result = kinksweep("submit", tiny_job, "--site", "site.toml", "--nodes", 5, "--dry-run")
    assert directives(result.stdout) == [
        "--job-name=job",
        "--partition=short",
        "--account=kinks",
        "--nodes=5",
        "--ntasks-per-node=3",
        "--cpus-per-task=4",
        "--time=1-12:00:00",
        "--mem=8G",
        f"--output={tmp_path}/job.h5.log",
        "--open-mode=append",
        "--signal=B:USR1@60",
        "--qos=low",
    ]
    assert "\nmodule load gcc/12 hdf5 " in result.stdout
    assert "12 points" in result.stderr
    assert "--nodes 1 --time" in result.stderr
    assert sorted(os.listdir(tmp_path)) == ["job.toml", "site.toml"]
    shellcheck(result.stdout)


@pytest.mark.parametrize(
    "profile", sorted((ROOT / "slurm").glob("*.toml")), ids=lambda path: path.stem
)
def test_shipped_profiles_give_clean_scripts(kinksweep, tiny_job, profile):
    shellcheck(kinksweep("submit", tiny_job, "--site", profile, "--dry-run").stdout)


@pytest.mark.parametrize("script", ["sweep.sbatch", "rerun.sbatch"])
def test_shipped_scripts_are_clean(script):
    shellcheck((ROOT / "slurm" / script).read_text())


def test_rerun_gives_a_clean_script(kinksweep, tiny_job):
    kinksweep("run", tiny_job)
    flags = ["--point", 2, 5, "--set", "lattice.dt=1/40", "--dry-run"]
    result = kinksweep("submit", "job.h5", *flags)
    assert 'arguments=(rerun "$archive" --point 2 5 --set=lattice.dt=1/40)' in result.stdout
    assert "2 points" in result.stderr
    shellcheck(result.stdout)
    assert "no point 99" in kinksweep("submit", "job.h5", "--point", 99, "--dry-run", code=2).stderr
    assert (
        "-o"
        in kinksweep("submit", "job.h5", "--failed", "-o", "other.h5", "--dry-run", code=2).stderr
    )
    assert "--failed" in kinksweep("submit", "job.h5", "--dry-run", code=2).stderr


def test_rerun_of_no_points_is_not_submitted(kinksweep, tiny_job):
    kinksweep("run", tiny_job)
    result = kinksweep("submit", "job.h5", "--failed", env=NO_SBATCH)
    assert (result.stdout, "nothing to submit" in result.stderr) == ("", True)


def test_awkward_text_gives_a_clean_script(kinksweep, write_job):
    job = write_job(name=f"{AWKWARD}\nnext.toml")
    job.write_text(
        f'title = """\nEND_OF_JOB\n#SBATCH --hold\n$(touch gotcha)"""\n{job.read_text()}'
    )
    flags = [
        f"--{flag}={AWKWARD}"
        for flag in ["account", "partition", "name", "modules", "launcher-flags"]
    ]
    script = kinksweep("submit", job, "-o", f"{AWKWARD}.h5", *flags, "--dry-run").stdout
    assert "--hold" not in directives(script)
    assert script.splitlines().count("END_OF_JOB") == 1
    shellcheck(script)


@pytest.mark.parametrize(
    ("flag", "name"),
    [
        ("--output=a\nb.h5", "a\\nb.h5"),
        ("--output=a\\b.h5", "backslash"),
        ("--name=a\nb", "--name"),
        ("--partition=a\nb", "--partition"),
        ("--directive=--qos=a\nb", "--directive"),
        ("--time=soon", "--time"),
        ("--site=absent.toml", "absent.toml"),
        ("--set=sweep.v0=2", "outside (0, 1)"),
    ],
)
def test_bad_input_is_refused_by_name(kinksweep, tiny_job, tmp_path, flag, name):
    result = kinksweep("submit", tiny_job, flag, env=NO_SBATCH, code=2)
    assert name in result.stderr
    assert result.stderr.count("\n") == 1
    assert os.listdir(tmp_path) == ["job.toml"]


def test_job_that_does_not_fit_its_archive_is_refused_before_it_queues(kinksweep, tiny_job):
    kinksweep("run", tiny_job)
    result = kinksweep("submit", tiny_job, "--set", "lattice.dt=0.04", env=NO_SBATCH, code=2)
    assert "dt" in result.stderr


def test_missing_sbatch_is_named(kinksweep, tiny_job):
    assert "cannot start sbatch" in kinksweep("submit", tiny_job, env=NO_SBATCH, code=1).stderr
