"""Computing some points again, from the archive alone."""

import shlex
import signal

import numpy as np
import pytest

from archives import axis, column, datasets, finished_rows, point_bits, running, sweep, wait_until
from conftest import ROOT


def advised_command(kinksweep, archive, flag):
    lines = kinksweep("status", archive).stdout.splitlines()
    (command,) = (shlex.split(line) for line in lines if flag in line)
    return command[1:]


@pytest.mark.parametrize("ranks", [None, 2])
def test_the_command_that_status_prints_mends_a_failed_point(kinksweep, write_job, tmp_path, ranks):
    archive = tmp_path / "it's coarse.h5"
    job = write_job(sweep("[0.2, 0.3, 0.9]"))
    kinksweep("run", job, "-o", archive, "--set", "checks.energy_tolerance=0.004", code=3)
    job.unlink()
    failed = kinksweep.export(archive, "points")[2]
    assert (failed["status"], failed["outcome"]) == ("failed", "")
    assert failed["error"].startswith("energy error above the tolerance")
    assert kinksweep.status(archive)["failures"] == {"energy error above the tolerance": [2]}
    assert "1 of the 3 points" in kinksweep.export(archive, "fits")[0]["note"]
    before = point_bits(archive)

    kinksweep(*advised_command(kinksweep, archive, "--failed"), ranks=ranks)
    mended = kinksweep.export(archive, "points")[2]
    assert (mended["status"], mended["outcome"], mended["error"]) == ("done", "escape", "")
    assert (mended["dx"], mended["dt"]) == ("0.05", "0.025")
    assert float(mended["energy_error"]) < 0.004
    assert point_bits(archive)[:2] == before[:2]
    assert "of the 3 points" not in kinksweep.export(archive, "fits")[0]["note"]
    assert "Nothing to compute" in kinksweep("rerun", archive, "--failed").stdout


def test_the_recipe_in_the_manual_works(kinksweep):
    manual = (ROOT / "docs/reference/running.md").read_text(encoding="utf-8")
    job, commands = manual.partition("### A recipe")[2].split("```")[1:4:2]
    (kinksweep.folder / "fast.toml").write_text(job.removeprefix("toml"))
    lines = commands.removeprefix("sh").strip().splitlines()
    codes = [
        kinksweep(*shlex.split(line, comments=True)[1:], code=None).returncode for line in lines
    ]
    assert codes == [3, 0, 0]
    assert kinksweep.status("fast.h5")["failed"] == 0


def test_a_longer_rerun_widens_the_series(kinksweep, write_job, tmp_path):
    # The slowest pairs have not met by t_max.
    archive, job = tmp_path / "job.h5", write_job(sweep(axis(12, 0.05, 0.42)))
    kinksweep("run", job)
    kinksweep("run", job, "-o", "long.h5", "--set", "lattice.t_max=120")
    before = point_bits(archive)
    undecided = column(archive, "points/outcome") == b"undecided"
    assert 0 < undecided.sum() < 12

    kinksweep(*advised_command(kinksweep, archive, "--undecided"))
    longer = point_bits(tmp_path / "long.h5")
    assert point_bits(archive) == [(longer if undecided[i] else before)[i] for i in range(12)]
    data = datasets(archive)
    assert data["center/time"][-1] == 120
    assert np.isnan(data["center/field"][~undecided, 121:]).all()
    assert "Nothing to compute" in kinksweep("run", job).stdout


@pytest.mark.parametrize("then", ["the same rerun", "the job"])
def test_old_results_stand_until_a_rerun_ends(kinksweep, write_job, tmp_path, then):
    archive, job = tmp_path / "job.h5", write_job(sweep(axis(100)))
    kinksweep("run", job)
    before = point_bits(archive)
    rerun = ["rerun", archive, "--point", *range(100), "--set", "lattice.dt=0.002"]
    with running(kinksweep, *rerun, "--threads", 1) as process:
        wait_until(lambda: finished_rows(archive, "rerun/points"))
        process.send_signal(signal.SIGTERM)
        assert process.wait(timeout=240) == 75
    assert point_bits(archive) == before
    kept = len(finished_rows(archive, "rerun/points"))
    status = kinksweep.status(archive)
    assert (status["finished"], status["rerun_pending"]) == (False, 100 - kept)

    kinksweep(*(rerun if then == "the same rerun" else ["run", job]))
    redone = 100 if then == "the same rerun" else kept
    assert (column(archive, "points/dt") == 0.002).sum() == redone
    status = kinksweep.status(archive)
    assert (status["finished"], status["computed"]) == (True, 100 + redone)
    kinksweep("verify", archive)
