"""SIGKILL at random moments loses nothing and changes no bit."""

import random
import signal
import subprocess
import time
import warnings
from collections import Counter

import pytest

from archives import (
    axis,
    column,
    differences,
    finished_rows,
    running,
    session_members,
    signal_rank,
    sweep,
    wait_until,
)

COARSE_POINTS = 16
# The refinement outgrows its first spare rows, and the rerun widens the series.
SWEEPS = sweep(
    axis(8), a2='[2.5, "8/3"]', refine="true", refine_tolerance=1e-8, refine_max_points=170
)
RERUN = ["--point", *range(0, 300, 2), "--set", "lattice.t_max=100"]
VICTIMS = {"master": 0, "worker": 1, "launcher": None}
MOMENTS = ["start", "build", "build", "later build", "points", "points"]
PHASES = {"creation", "growth", "refinement", "rerun"}


def await_end(launcher):
    """Every rank must end by itself. mpirun is not ours, so if it outlives them it is killed."""
    wait_until(lambda: set(session_members(launcher)) <= {launcher.pid})
    try:
        return launcher.wait(timeout=20)
    except subprocess.TimeoutExpired:
        warnings.warn("mpirun hung after its ranks had ended", stacklevel=1)
        launcher.kill()
        return launcher.wait()


class Assassin:
    def __init__(self, kinksweep, seed):
        self.kinksweep = kinksweep
        self.random = random.Random(seed)
        self.archive = kinksweep.folder / "job.h5"
        self.building = kinksweep.folder / "job.h5.building"
        self.victims = Counter()
        self.phases = Counter()

    def reported(self):
        return {
            (table, row)
            for table in ("points", "rerun/points")
            for row in finished_rows(self.archive, table)
        }

    def await_moment(self, process, moment):
        """Waits for a moment after the start, amid the points or in a build.

        Returns the points that were last seen to be done.
        """

        def wait_for(condition, pause):
            wait_until(lambda: process.poll() is not None or condition(), pause)

        def build_stamp():
            try:
                return self.building.stat().st_mtime_ns
            except FileNotFoundError:
                return None

        if moment in ("points", "later build"):
            enough = len(self.reported()) + self.random.randint(1, 80)
            wait_for(lambda: len(self.reported()) >= enough, 0.02)
        if moment in ("start", "points"):
            time.sleep(self.random.uniform(0, 0.6 if moment == "start" else 0.1))
            return self.reported()
        stale = (None, build_stamp())
        reported = self.reported()
        wait_for(lambda: build_stamp() not in stale, 0.001)
        return reported

    def strike(self, command, victim=None, moment=None):
        """Returns False if the command ended before it could be killed."""
        victim = victim or self.random.choice(list(VICTIMS))
        moment = moment or self.random.choice(MOMENTS)
        # Without this, mpirun gives the other ranks two seconds.
        abrupt = {"OMPI_MCA_odls_base_sigkill_timeout": "0"}
        with running(self.kinksweep, *command, ranks=3, env=abrupt) as process:
            reported = self.await_moment(process, moment)
            if victim == "launcher":
                process.kill()
            elif not signal_rank(process, VICTIMS[victim], signal.SIGKILL):
                victim = "launcher"
                process.kill()
            if await_end(process) == 0:
                return False
        self.victims[victim] += 1
        self.examine(reported)
        return True

    def examine(self, reported):
        if not self.archive.exists():
            assert not reported
            self.phases["creation" if self.building.exists() else "start"] += 1
            return
        dump = subprocess.run(["h5dump", self.archive], capture_output=True, check=True)
        assert dump.stderr == b""
        self.kinksweep("verify", self.archive)
        status = self.kinksweep.status(self.archive)
        for table, row in reported - self.reported():
            # The rerun has ended, and its row has moved into /points.
            assert table == "rerun/points"
            assert column(self.archive, "points/t_max")[2 * row] == 100
        if status["rerun_open"]:
            self.phases["rerun"] += 1
        elif self.building.exists() and not status["finished"]:
            self.phases["growth"] += 1
        elif status["total"] > COARSE_POINTS and status["pending"] > 0:
            self.phases["refinement"] += 1
        else:
            self.phases["other"] += 1


@pytest.mark.parametrize("kills", [20, pytest.param(200, marks=pytest.mark.long)])
def test_kills_lose_nothing(kinksweep, write_job, tmp_path, kills):
    job = write_job(SWEEPS)
    kinksweep("run", job, "-o", "calm.h5")
    kinksweep("run", job, "-o", "calm_rerun.h5")
    kinksweep("rerun", "calm_rerun.h5", *RERUN)
    steps = [(["run", job], "calm.h5"), (["rerun", "job.h5", *RERUN], "calm_rerun.h5")]

    assassin = Assassin(kinksweep, seed=kills)
    while assassin.victims.total() < kills or not set(assassin.phases) >= PHASES:
        assert assassin.victims.total() < kills + 100, f"a phase was never hit: {assassin.phases}"
        assassin.archive.unlink(missing_ok=True)
        if not assassin.phases["creation"]:
            # It lasts some milliseconds, which chance alone would seldom hit.
            assassin.strike(["run", job], "master", "build")
            if not assassin.phases["creation"]:
                continue
        for (command, calm), most_kills in zip(steps, (5, 2), strict=True):
            for _ in range(most_kills):
                if not assassin.strike(command):
                    break
            kinksweep(*command)
            assert differences(assassin.archive, tmp_path / calm) == []
    assert set(assassin.victims) == set(VICTIMS)
    assert [path.name for path in tmp_path.glob("job.h5*")] == ["job.h5"]
    print(assassin.victims, assassin.phases)
