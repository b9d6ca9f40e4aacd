"""kinksweep.run under a launcher, with a launcher, and in another locale."""

# ruff: noqa: F811  (the tests' arguments name imported fixtures)

import os
import shlex
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from archives import finished_rows, wait_until
from conftest import has_open_mpi, mpirun
from kinksweep import Archive, InputError, KinksweepError, KinksweepWarning, run
from slurm_sweep import ENDED, cluster  # noqa: F401

from .test_running import LATTICE, job

pytestmark = pytest.mark.usefixtures("notebook")

# Each copy of this script runs a job of its own, first alone and then on two ranks.
ONE_OF_MANY = f"""
import os, kinksweep
rank = int(os.environ.get("PMIX_RANK") or os.environ["PMI_RANK"])
for ranks in (None, 2):
    options = dict(ranks=ranks, threads=1, overrides={{"sweep.a2": 2 + rank}})
    kinksweep.run({job()}, f"{{rank}}-{{ranks}}.h5", **options)
"""


def assert_each_ran_its_own():
    for rank in (0, 1):
        for ranks in (None, 2):
            with Archive(f"{rank}-{ranks}.h5") as archive:
                assert archive.scan(a2=2 + rank).tally() == "2 done"
                assert archive.runs[-1]["ranks"] == (ranks or 1)


def script_named(name, text, monkeypatch):
    """A program that is first on the PATH."""
    Path("bin").mkdir()
    Path("bin", name).write_text(f"#!/bin/sh\n{text}\n")
    Path("bin", name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{Path('bin').absolute()}:{os.environ['PATH']}")


def real_mpirun():
    return subprocess.getoutput("command -v mpirun")


def test_scripts_under_mpirun_start_their_own_jobs():
    subprocess.run(
        [*mpirun(), "-n", "2", sys.executable, "-c", ONE_OF_MANY], check=True, timeout=120
    )
    assert_each_ran_its_own()


def on_cluster(cluster, *command):
    names = ("KINKSWEEP", "PYTHONPATH", "ASAN_OPTIONS")
    cluster(*command, cwd=Path.cwd(), env={k: os.environ[k] for k in names if k in os.environ})


def test_scripts_under_srun_start_their_own_jobs(cluster):
    on_cluster(cluster, "srun", "--mpi=pmix", "--nodes=2", sys.executable, "-c", ONE_OF_MANY)
    assert_each_ran_its_own()


@pytest.mark.parametrize("in_a_step", [False, pytest.param(True, marks=pytest.mark.long)])
def test_two_ranks_share_a_task_of_two_cpus(cluster, in_a_step):
    script = f"import kinksweep; kinksweep.run({job()}, 'a.h5', ranks=2)"
    line = shlex.join([*["srun", "-c2"] * in_a_step, sys.executable, "-c", script])
    on_cluster(cluster, "sbatch", "-J", "pair", "--ntasks=1", "-c2", "--time=2", f"--wrap={line}")
    wait_until(lambda: set(cluster.states("pair").values()) <= ENDED, pause=0.2)
    with Archive("a.h5") as archive:
        assert (archive.runs[-1]["ranks"], archive.runs[-1]["threads"]) == (2, 2)


def test_srun_can_be_the_launcher(cluster):
    script = f"import kinksweep; kinksweep.run({job()}, 'a.h5', launcher='srun', threads=1)"
    on_cluster(cluster, "salloc", "--nodes=2", sys.executable, "-c", script)
    with Archive("a.h5") as archive:
        assert (archive.runs[-1]["ranks"], archive.scan().tally()) == (2, "2 done")


def test_a_launcher_gets_the_users_flags(monkeypatch):
    script_named("start", 'printf "%s\\n" "$@" >words; shift 5; exec "$@"', monkeypatch)
    run(job(), "a.h5", ranks=1, launcher="start --own", launcher_flags=["--a", "b c"]).close()
    assert Path("words").read_text().startswith("--own\n--a\nb c\n-n\n1\n")
    with pytest.raises(KinksweepError, match="the launcher 'absent' is not on the PATH"):
        run(job(), "a.h5", launcher="absent")
    with pytest.raises(InputError, match="no launcher to go to"):
        run(job(), "a.h5", launcher_flags="--quiet")


def test_rank_0_needs_no_folder_but_the_archives(monkeypatch):
    """The launcher hides this host's temporary folder, as starting on another host would."""
    if subprocess.run(["unshare", "--mount", "true"], capture_output=True).returncode != 0:
        pytest.skip("mounting needs root")
    Path("local").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(Path("local").absolute()))
    hide = f'mount -t tmpfs tmpfs local && exec {real_mpirun()} "$@"'
    script_named("mpirun", f"exec unshare --mount sh -c '{hide}' sh \"$@\"", monkeypatch)
    with run(job(), "a.h5", ranks=1) as archive:
        assert archive.scan().tally() == "2 done"
    assert sorted(os.listdir()) == ["a.h5", "bin", "local"]


@pytest.mark.skipif(not has_open_mpi(), reason="it imitates Open MPI 5 with Open MPI")
def test_the_bar_passes_a_launcher_that_holds_back_unfinished_lines(monkeypatch, capsys):
    """Like PMIx, it passes on whole lines. It drops the rest, which would come only at the end."""
    whole_lines = """while IFS= read -r line; do printf '%s\\n' "$line"; done >&2"""
    launch = f'env -u KINKSWEEP_PROGRESS {real_mpirun()} "$@"'
    script_named("mpirun", f"{{ {launch} 2>&1 >&3 | {whole_lines}; }} 3>&1", monkeypatch)
    monkeypatch.setattr("kinksweep.progress.in_notebook", lambda: True)
    run(job(), "a.h5", ranks=1).close()
    assert "\r[------------------------] 0/2 points" in capsys.readouterr().out


def test_a_finished_run_counts_although_its_launcher_was_killed(monkeypatch):
    script_named("start", '"$@"; kill -KILL $$', monkeypatch)
    with run(job(), "a.h5", launcher="start") as archive:
        assert archive.scan().tally() == "2 done"


def test_run_returns_the_archive_where_it_has_been_moved():
    def move():
        wait_until(lambda: finished_rows("a.h5"))
        os.rename("a.h5", "b.h5")

    threading.Thread(target=move).start()
    slow = job(v0="0.2:0.4:60") | {"lattice": LATTICE | {"dt": 0.001}}
    with pytest.warns(KinksweepWarning, match="was moved"), run(slow, "a.h5", threads=1) as archive:
        assert (archive.path.name, archive.scan().tally()) == ("b.h5", "60 done")


def test_a_formula_keeps_its_letters_in_a_latin_1_locale():
    subprocess.run(["localedef", "-i", "POSIX", "-f", "ISO-8859-1", "./latin"], capture_output=True)
    script = f"""
import locale, warnings, kinksweep
assert locale.getpreferredencoding() == "ISO-8859-1"
sweep = dict(model="custom", potential="phi", vacua=[-1, 1], v0=[0.3, 0.4])
formula = {ascii("(1 - φ²)²/2")}
overrides = {{"sweep.potential": formula}}
archive = kinksweep.run({job()} | dict(sweep=sweep), "a.h5", overrides=overrides)
warnings.simplefilter("error", kinksweep.KinksweepWarning)
kinksweep.plot("power", archive)
print(*kinksweep.spectrum(kinksweep.Model("custom", {{}}, formula, "-1, 1"))["localized"])
"""
    env = os.environ | {"LOCPATH": os.getcwd(), "LC_ALL": "latin", "PYTHONUTF8": "0"}
    printed = subprocess.check_output([sys.executable, "-c", script], env=env)
    assert float(printed.split()[-1]) == pytest.approx(3**0.5)
