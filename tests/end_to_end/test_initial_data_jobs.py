"""Every kind of initial data, through jobs, reruns, exports, Python and SLURM."""

# ruff: noqa: F811  (the tests' arguments name imported fixtures)

import math
import re
import shlex

import pytest

import kinksweep as package
from conftest import ROOT
from slurm_sweep import cluster, contents, sweep  # noqa: F401

BOX = {"half_width": 80, "t_max": 70}
EVERY_KIND = [
    {"model": "phi4", "v0": 0.4, "wobble": 0.1, "wobble_phase": [0, "π"]},
    {
        "model": "custom",
        "potential": "M/m * λ * φ⁴ * [1 − φ²]²",
        "vacua": [0, 1],
        "M": 1,
        "m": 2,
        "λ": 1,
        "v0": [0, 0.4],
        "kinks": [{"from": -1, "to": 0, "x": "-6*m", "v": "v0"}, {"to": 1, "x": 8, "v": 0}],
    },
    {
        "a2": 3,
        "c2": 3,
        "kinks": "from=-2 to=0 x=-8 v=0.5 wobble=0.1; to=2 x=1 v=0; to=0 x=15 v=-0.5",
    },
]
LONG_TAILS = "kinks 1 and 2 .* already act on each other"


def run_every_kind(archive, preset):
    job = {"lattice": BOX | {"preset": preset}, "sweep": EVERY_KIND}
    with pytest.warns(package.KinksweepWarning, match=LONG_TAILS):
        return package.run(job, archive, threads=1, progress=False)


@pytest.mark.parametrize("preset", ["draft", "precise"])
def test_every_kind_is_stored_resumed_and_rerun_from_the_archive_alone(kinksweep, tmp_path, preset):
    run_every_kind(tmp_path / "out.h5", preset).close()
    points = kinksweep.export("out.h5", "points")
    assert [point["status"] for point in points] == ["done"] * 5
    kinksweep("rerun", "out.h5", "--point", 1, 2, 4)
    with run_every_kind(tmp_path / "out.h5", preset) as archive:
        assert archive.scans[2].model.parameters == {"M": 1, "m": 2, "lambda": 1}
        assert archive.scan(wobble_phase=math.pi).id == 1
        assert list(archive.to_pandas("scans")["kinks_in"]) == [2, 2, 2, 3]
    assert kinksweep.export("out.h5", "points") == points
    _, wobbling, row, _ = kinksweep.export("out.h5", "scans")
    assert (float(wobbling["wobble_phase"]), wobbling["mirror_pair"]) == (math.pi, "true")
    assert row["kinks"] == "from=-1 to=0 x=-12 v=v0; to=1 x=8 v=0"
    assert (row["M"], row["m"], row["kinks_in"], row["mirror_pair"]) == ("1", "2", "2", "false")


@pytest.mark.long
@pytest.mark.parametrize("preset", ["draft", "fast", "paper"])
def test_every_preset_agrees_with_the_precise_one(tmp_path, preset):
    with (
        run_every_kind(tmp_path / "exact.h5", "precise") as exact,
        run_every_kind(tmp_path / "out.h5", preset) as found,
    ):
        expected, objects = exact.to_pandas("objects"), found.to_pandas("objects")
    assert set(objects["point"]) == set(range(5))
    assert list(objects["kind"]) == list(expected["kind"])
    assert list(objects["velocity"]) == pytest.approx(list(expected["velocity"]), abs=1.5e-3)


@pytest.mark.long
def test_every_kind_is_submitted_to_slurm(sweep):
    run_every_kind(sweep.folder / "local.h5", "draft").close()
    with package.Archive(sweep.folder / "local.h5") as archive:
        sweep.job.write_text(archive.runs[0]["job_text"], encoding="utf-8")
    sweep.submit("--nodes=2", "--tasks-per-node=1", "--cpus-per-task=1")
    assert sweep.wait()[0] == "COMPLETED"
    assert contents(sweep.archive) == contents(sweep.folder / "local.h5")


@pytest.mark.long
@pytest.mark.parametrize(
    "name", ["wobble", "uneven", "three-kinks", "long-tails", "printed-formula"]
)
def test_the_sample_jobs_run(kinksweep, name):
    kinksweep("run", ROOT / "jobs" / f"{name}.toml", "-o", "out.h5")
    points = kinksweep.export("out.h5", "points")
    assert {point["status"] for point in points} == {"done"}


def test_examples_of_the_manual_are_accepted(kinksweep, tmp_path):
    page = (ROOT / "docs/reference/initial-data.md").read_text()
    (job,) = re.findall(r"```toml\n(.*?)```", page, re.DOTALL)
    (command,) = re.findall(r"```sh\nkinksweep (.*?)```", page, re.DOTALL)
    (tmp_path / "job.toml").write_text(job)
    assert "warning" not in kinksweep("run", "job.toml", "--dry-run").stderr
    assert "escape" in kinksweep(*shlex.split(command.replace("\\\n", ""))).stdout
