"""[checks] lattice_error, and how errors are printed."""

import re
import shutil

import pytest

from archives import axis, column, differences, sweep
from conftest import Program

CHECK = ("--set", "checks.lattice_error=true")
# So coarse that the lattice's error dwarfs the sampling error.
COARSE_PHI4 = """\
[lattice]
dx = 0.05
dt = 0.025
half_width = 50
t_max = 300
sample_interval = 2
[checks]
energy_tolerance = 0.01
[[sweep]]
model = "phi4"
pair = "kink-antikink"
v0 = { from = 0.18, to = 0.28, count = 11 }
refine = true
refine_windows = 3
refine_tolerance = 4e-5
"""
PHI4_V_CRITICAL = 0.260065


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """The folder with plain.h5 and checked.h5, and what each run printed."""
    folder = tmp_path_factory.mktemp("lattice")
    (folder / "job.toml").write_text(COARSE_PHI4)
    plain = Program(folder)("run", "job.toml", "-o", "plain.h5").stdout
    shutil.copy(folder / "plain.h5", folder / "checked.h5")
    return folder, plain, Program(folder)("run", "job.toml", "-o", "checked.h5", *CHECK).stdout


def test_without_the_check_the_output_says_so(kinksweep, runs):
    folder, plain, checked = runs
    assert "lattice is not counted" in plain
    assert "not counted" not in checked
    (fit,) = kinksweep.export(folder / "plain.h5", "fits")
    assert fit["v_critical_lattice_error"] == fit["omega_lattice_error"] == ""
    assert float(fit["omega_spread"]) > 0


def test_the_check_covers_the_distance_to_the_known_v_critical(kinksweep, runs):
    (fit,) = kinksweep.export(runs[0] / "checked.h5", "fits")
    distance = abs(float(fit["v_critical"]) - PHI4_V_CRITICAL)
    assert float(fit["v_critical_error"]) < distance < float(fit["v_critical_lattice_error"])
    assert float(fit["v_critical_lattice_error"]) < 3 * distance
    assert float(fit["omega_lattice_error"]) > 0
    windows = kinksweep.export(runs[0] / "checked.h5", "windows")
    errors = [window["edge_lattice_error"] for window in windows if window["resolved"] == "true"]
    assert len(errors) >= 3
    assert all(errors)


def test_the_checks_points_stay_out_of_the_results(kinksweep, runs):
    plain, checked = runs[0] / "plain.h5", runs[0] / "checked.h5"
    for table in ("points", "objects", "changes"):
        assert kinksweep.export(checked, table) == kinksweep.export(plain, table)
    assert kinksweep.status(checked)["total"] == kinksweep.status(plain)["total"]
    repeats = kinksweep.export(checked, "lattice_points")
    assert {(point["dx"], point["dt"]) for point in repeats} == {("0.1", "0.05")}
    refusal = kinksweep("rerun", checked, "--point", repeats[0]["id"], code=2).stderr
    assert "lattice check" in refusal
    again = kinksweep("run", runs[0] / "job.toml", "-o", checked, *CHECK).stdout
    assert "Nothing to compute" in again


def test_a_value_that_rests_on_another_lattice_gets_no_error(kinksweep, runs, tmp_path):
    archive = shutil.copy(runs[0] / "checked.h5", tmp_path)
    (before,) = kinksweep.export(archive, "fits")
    escapes = [
        point
        for point in kinksweep.export(archive, "points")
        if (point["bounces"], point["final_state"]) == ("1", "pair")
    ]
    slowest = min(escapes, key=lambda point: float(point["v0"]))
    kinksweep("rerun", archive, "--point", slowest["id"], "--set", "lattice.dt=0.02")
    (fit,) = kinksweep.export(archive, "fits")
    assert fit["v_critical_lattice_error"] == ""
    assert "rerun on another lattice" in fit["note"]
    assert fit["omega_lattice_error"] == before["omega_lattice_error"]


def test_values_end_at_the_second_digit_of_their_error(runs):
    for printed in runs[1:]:
        values = re.findall(r"\d\.(\d+) \+- (\d\.(\d+))", printed)
        assert len(values) >= 3
        for decimals, error, error_decimals in values:
            assert len(decimals) == len(error_decimals)
            assert len(error.replace(".", "").lstrip("0")) == 2


def test_the_check_is_the_same_on_any_ranks(kinksweep, write_job, tmp_path):
    job = write_job(sweep(axis(6), a2='[2.5, "8/3"]', refine="true", refine_max_points=30))
    kinksweep("run", job, "--threads", 1, *CHECK)
    kinksweep("run", job, "-o", "farm.h5", *CHECK, ranks=3)
    assert column(tmp_path / "job.h5", "points/lattice_check").any()
    assert differences(tmp_path / "farm.h5", tmp_path / "job.h5") == []


def test_the_key_belongs_to_the_checks_of_a_job(kinksweep, write_job, runs):
    job = write_job(sweep(axis(3), lattice_error="true"))
    assert "belongs to [checks]" in kinksweep("run", job, "--dry-run", code=2).stderr
    flags = ["--model=phi4", "--pair=kink-antikink", "--v0=0.2"]
    assert "whole scan" in kinksweep("collide", *flags, *CHECK, code=2).stderr
    rerun = ("rerun", runs[0] / "plain.h5", "--point", 0)
    assert "whole scan" in kinksweep(*rerun, *CHECK, code=2).stderr


def test_precise_gives_the_v_critical_of_phi4(kinksweep, write_job):
    scan = f"""[[sweep]]
        model = "phi4"
        pair = "kink-antikink"
        v0 = {axis(5, 0.24, 0.28)}
        refine = true
        refine_windows = 0"""
    kinksweep("run", write_job(scan, head='[lattice]\npreset = "precise"'), *CHECK)
    (fit,) = kinksweep.export("job.h5", "fits")
    assert float(fit["v_critical"]) == pytest.approx(PHI4_V_CRITICAL, abs=5e-6)
    assert float(fit["v_critical_lattice_error"]) < 5e-6
