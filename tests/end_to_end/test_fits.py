"""Refinement through the farm, and the fits that end a run."""

import re
import shutil

import numpy as np
import pytest

from archives import axis, column, differences, point_bits, sweep
from conftest import Program

# Just fine enough for clean windows.
LATTICE = """\
[lattice]
dx = 0.025
dt = 0.02
half_width = 40
t_max = 150
sample_interval = 1
"""


@pytest.fixture(scope="module")
def refined_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("refined")
    refine = {"refine": "true", "refine_windows": 5, "refine_tolerance": 2e-4}
    (folder / "job.toml").write_text(LATTICE + sweep(axis(9, 0.2, 0.32), **refine))
    return folder / "job.h5", Program(folder)("run", "job.toml").stdout


@pytest.fixture
def archive(refined_run, tmp_path):
    return shutil.copy(refined_run[0], tmp_path / "job.h5")


def fitted_windows(kinksweep, archive):
    """The windows in the stored fit, which must be the least-squares line through them."""
    windows = [row for row in kinksweep.export(archive, "windows") if row["in_fit"] == "true"]
    n, period = ([float(row[name]) for row in windows] for name in ("n", "t_between"))
    (fit,) = kinksweep.export(archive, "fits")
    assert int(fit["windows"]) == len(windows)
    assert float(fit["omega"]) == pytest.approx(2 * np.pi / np.polyfit(n, period, 1)[0], rel=1e-9)
    return windows


def test_a_refined_run_stores_and_prints_its_fit(kinksweep, refined_run):
    archive, printed = refined_run
    assert len(fitted_windows(kinksweep, archive)) >= 5
    (fit,) = kinksweep.export(archive, "fits")
    assert float(fit["omega"]) == pytest.approx(1.5, rel=0.03)
    for label, name in [("omega", "omega"), ("v_c", "v_critical")]:
        value, error = re.search(rf"{label} = (\S+) \+- (\S+)", printed).groups()
        assert float(error) == pytest.approx(float(fit[f"{name}_error"]), rel=0.05)
        assert float(value) == pytest.approx(float(fit[name]), abs=float(error) / 20)
    assert set(column(archive, "points/status")) == {b"done"}
    stop_early = column(archive, "points/stop_early")
    assert not stop_early[:9].any()
    assert stop_early.any()


def test_fit_chooses_windows_and_computes_no_point(kinksweep, archive, refined_run):
    every = fitted_windows(kinksweep, archive)
    kinksweep("fit", archive, "--first", 2, "--last", 4, "--dry-run")
    assert archive.read_bytes() == refined_run[0].read_bytes()
    kinksweep("fit", archive, "--first", 2, "--last", 4, "--true-only")
    assert fitted_windows(kinksweep, archive) == every[1:4]
    assert column(archive, "scans/fit_true_only").tolist() == [1]
    assert point_bits(archive) == point_bits(refined_run[0])

    kinksweep("rerun", archive, "--point", 0)
    assert fitted_windows(kinksweep, archive) == every[1:4]
    kinksweep("fit", archive)
    assert differences(archive, refined_run[0]) == []


def test_too_few_windows_store_no_frequency(kinksweep, archive):
    printed = kinksweep("fit", archive, "--last", 1).stdout
    (fit,) = kinksweep.export(archive, "fits")
    assert fit["omega"] == ""
    assert "window" in fit["note"]
    assert fit["note"] in printed


@pytest.mark.parametrize(
    ("scan", "words"),
    [
        (sweep(axis(5, 0.1, 0.15), refine="true"), "No two-bounce window"),
        (sweep(axis(5, 0.4, 0.5), refine="true"), "wholly above v_c"),
        (sweep(axis(5, 0.005, 0.01), refine="true"), "do not collide by t_max"),
    ],
    ids=["no windows", "above v_c", "too slow"],
)
def test_a_scan_without_resonances_gets_a_plain_statement(kinksweep, write_job, scan, words):
    printed = kinksweep("run", write_job(scan, head=LATTICE)).stdout
    (fit,) = kinksweep.export("job.h5", "fits")
    assert words in fit["note"]
    assert words in printed
    assert "omega" not in printed
    assert fit["omega"] == fit["delta"] == fit["v_critical"] == ""
    assert kinksweep.export("job.h5", "windows") == []


def test_refinement_is_the_same_on_any_ranks_and_keeps_its_budget(kinksweep, write_job, tmp_path):
    job = write_job(sweep(axis(6), a2='[2.5, "8/3", 3]', refine="true", refine_max_points=40))
    printed = kinksweep("run", job, "--threads", 1).stdout
    kinksweep("run", job, "-o", "farm.h5", ranks=3)
    assert differences(tmp_path / "farm.h5", tmp_path / "job.h5") == []
    sizes = np.bincount(column(tmp_path / "job.h5", "points/scan"))
    assert 6 < sizes.min() <= sizes.max() <= 40
    unresolved = kinksweep.export("job.h5", "fits")[1]["unresolved"]
    assert "budget" in unresolved
    assert unresolved in printed

    kinksweep("run", write_job(sweep(axis(6), refine="true", refine_max_points=60)))
    grown = np.bincount(column(tmp_path / "job.h5", "points/scan")) - sizes
    assert grown[0] == grown[2] == 0 < grown[1]


def test_a_backdrop_runs_on_where_other_points_stop_early(kinksweep, write_job):
    def run(**keys):
        scan = sweep(axis(3, 0.1, 0.2), refine="true", refine_max_points=5, **keys)
        kinksweep("run", write_job(scan, head=LATTICE + "[run]\nstop_early = true\n"))
        points = kinksweep.export("job.h5", "points")
        ends = {float(point["v0"]): float(point["t_end"]) for point in points}
        assert len(ends) == len(points)
        return ends

    grid = [round(0.1 + k / 100, 2) for k in range(11)]
    first = run()
    assert first[0.2] < 140
    later = run(backdrop=11, backdrop_until=140)
    assert min(later[v0] for v0 in grid) >= 140
    assert later[0.2] < 150
    whole = run(backdrop="{ from = 0.15, to = 0.2, count = 6 }")
    assert [whole[v0] for v0 in grid] == [later[v0] for v0 in grid[:5]] + [150] * 6


@pytest.mark.parametrize(
    ("backdrop", "words"), [(1, "backdrop"), (0.25, "backdrop"), ('"0.1:0.3:5"', "beyond the v0")]
)
def test_a_bad_backdrop_is_refused(kinksweep, write_job, backdrop, words):
    job = write_job(sweep(axis(3, 0.1, 0.2), backdrop=backdrop))
    assert words in kinksweep("run", job, "--dry-run", code=2).stderr
