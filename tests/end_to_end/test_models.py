"""The smooth models and formulas, against exact solutions and published values."""

import json
import math
import re
from pathlib import Path

import h5py
import numpy as np
import pytest

JOBS = Path(__file__).resolve().parents[2] / "jobs"
SAMPLE_JOBS = ["phi4", "phi6", "sine-gordon", "double-sine-gordon", "custom"]

PHI4 = 'model = "phi4"'
PHI4_FORMULA = 'model = "custom"\npotential = "(1 - phi^2)^2 / 2"\nvacua = [-1, 1]'
# The same potential again, in a form that has to be fitted.
PHI4_FITTED = (
    'model = "custom"\nvacua = [-1, 1]\npotential = "(1 - phi^2)^2 / 2 * (sin(phi)^2 + cos(phi)^2)"'
)
SINE_GORDON = 'model = "sine-gordon"'
SINE_GORDON_FORMULA = 'model = "custom"\npotential = "1 - cos(phi)"\nvacua = [0, "2*pi"]'


def lattice(dx=0.025, half_width=100, t_max=400):
    return (
        f"[lattice]\ndx = {dx}\ndt = {0.8 * dx:.6g}\nhalf_width = {half_width}\nt_max = {t_max}\n"
    )


def sweep(model, v0, pair="kink-antikink", **keys):
    lines = [f"{key} = {json.dumps(value)}" for key, value in keys.items()]
    return "\n".join(["[[sweep]]", model, f'pair = "{pair}"', f"v0 = {v0}", *lines, ""])


@pytest.fixture
def run(kinksweep, write_job):
    """run(lattice, *sweeps) runs them into a new archive, and returns its path."""
    names = (f"job{number}" for number in range(100))

    def run_sweeps(head, *sweeps, code=0):
        job = write_job("\n".join(sweeps), f"{next(names)}.toml", head)
        kinksweep("run", job, "-o", job.with_suffix(".h5"), code=code, timeout=3600)
        return job.with_suffix(".h5")

    return run_sweeps


def true_windows(kinksweep, archive, scan=0):
    """The edges of the two-bounce windows that escape."""
    return [
        (float(row["v_low"]), float(row["v_high"]))
        for row in kinksweep.export(archive, "windows")
        if (row["scan"], row["bounces"], row["kind"]) == (str(scan), "2", "true")
    ]


def exact_sine_gordon_center(t, v, x0):
    """φ = 4 atan(sinh γv(t₀ − t) / (v cosh γx)), whose solitons start at ±x0."""
    gamma = 1 / math.sqrt(1 - v * v)
    return 4 * np.arctan(np.sinh(gamma * (x0 - v * t) + math.log(v)) / v)


@pytest.mark.parametrize("model", [SINE_GORDON, SINE_GORDON_FORMULA], ids=["built-in", "formula"])
def test_sine_gordon_converges_to_its_exact_solution_at_second_order(kinksweep, run, model):
    errors = []
    for dx in (0.05, 0.025, 0.0125):
        archive = run(lattice(dx, half_width=60, t_max=50), sweep(model, 0.5, x0=12))
        rows = kinksweep.export(archive, "center", "--point", 0)
        t, center = np.array([[row["t"], row["center"]] for row in rows], dtype=float).T
        errors.append(np.abs(center - exact_sine_gordon_center(t, 0.5, 12)).max())
    print("errors", errors)
    assert errors[-1] < 1e-3
    assert -np.diff(np.log2(errors)) == pytest.approx([2, 2], abs=0.05)


def test_sine_gordon_pairs_pass_through_at_their_own_speed(kinksweep, tmp_path):
    kinksweep("run", JOBS / "sine-gordon.toml", "-o", "out.h5")
    points = kinksweep.export("out.h5", "points")
    assert len(points) == 9
    for point in points:
        assert (point["outcome"], point["bounces"]) == ("escape", "1")
        assert float(point["v_out"]) == pytest.approx(float(point["v0"]), abs=1e-4)
    with h5py.File(tmp_path / "out.h5") as archive:
        assert archive["points/final_sector"][:] == pytest.approx(-2 * math.pi)
    (fit,) = kinksweep.export("out.h5", "fits")
    assert fit["omega"] == fit["v_critical"] == ""


def test_phi4_has_its_first_window_and_its_critical_velocity(kinksweep, run):
    axis = "{ from = 0.18, to = 0.28, count = 21 }"
    archive = run(lattice(dx=0.0125), sweep(PHI4, axis, refine=True, refine_windows=1))
    (fit,) = kinksweep.export(archive, "fits")
    print(fit, true_windows(kinksweep, archive))
    assert true_windows(kinksweep, archive)[0] == pytest.approx((0.19257, 0.20343), abs=1e-4)
    assert float(fit["v_critical"]) == pytest.approx(0.26007, abs=1e-4)
    spectrum = json.loads(kinksweep("spectrum", "--model", "phi4", "--json").stdout)
    assert spectrum["localized"] == pytest.approx([math.sqrt(3)], abs=1e-9)


def test_phi4_as_a_formula_has_the_windows_of_the_built_in(kinksweep, run):
    axis = "{ from = 0.18, to = 0.28, count = 21 }"
    settings = {"refine": True, "refine_windows": 2, "refine_tolerance": 2e-7}

    # In one archive, two spellings of the same potential would be one scan.
    def windows_of(model):
        archive = run(lattice(half_width=60), sweep(model, axis, **settings))
        windows = np.array(true_windows(kinksweep, archive)[:2])
        (kinksweep.folder / archive).unlink()
        return windows

    built_in, *formulas = map(windows_of, (PHI4, PHI4_FORMULA, PHI4_FITTED))
    assert built_in.shape == (2, 2)
    for windows in formulas:
        print(np.abs(windows - built_in).max())
        assert windows == pytest.approx(built_in, abs=1e-6)


def test_phi6_has_no_localized_mode_and_no_kink_antikink_windows(kinksweep, run):
    assert json.loads(kinksweep("spectrum", "--model", "phi6", "--json").stdout)["localized"] == []
    axis = "{ from = 0.1, to = 0.34, count = 25 }"
    archive = run(lattice(dx=0.04), sweep('model = "phi6"', axis, refine=True))
    (fit,) = kinksweep.export(archive, "fits")
    print(fit)
    assert float(fit["v_critical"]) == pytest.approx(0.2894, abs=1e-3)
    assert fit["omega"] == ""
    assert kinksweep.export(archive, "windows") == []


def test_phi6_antikink_kink_escapes_after_two_bounces_far_below_its_critical_velocity(
    kinksweep, run
):
    scan = sweep('model = "phi6"', [0.0228, 0.0452, 0.0462], pair="antikink-kink")
    window, below, above = kinksweep.export(run(lattice(t_max=2000), scan), "points")
    assert (window["outcome"], window["bounces"]) == ("escape", "2")
    assert int(below["bounces"]) >= 2
    assert (above["outcome"], above["bounces"]) == ("escape", "1")


@pytest.mark.long
def test_the_phi6_job_finds_both_critical_velocities_and_the_window(kinksweep):
    kinksweep("run", JOBS / "phi6.toml", "-o", "out.h5", timeout=3600)
    kink_antikink, antikink_kink = kinksweep.export("out.h5", "fits")
    print(kink_antikink, antikink_kink, kinksweep.export("out.h5", "windows"))
    assert float(kink_antikink["v_critical"]) == pytest.approx(0.2894, abs=1e-3)
    assert [row for row in kinksweep.export("out.h5", "windows") if row["scan"] == "0"] == []
    assert float(antikink_kink["v_critical"]) == pytest.approx(0.0457, abs=5e-4)
    assert any(low < 0.0228 < high for low, high in true_windows(kinksweep, "out.h5", scan=1))


@pytest.mark.long
@pytest.mark.parametrize("name", ["phi4", "double-sine-gordon", "custom"])
def test_sample_jobs_find_a_frequency_near_the_localized_mode(kinksweep, name):
    kinksweep("run", JOBS / f"{name}.toml", "-o", "out.h5", timeout=3600)
    fits = kinksweep.export("out.h5", "fits")
    print(fits)
    assert fits
    for fit in fits:
        assert float(fit["omega"]) == pytest.approx(float(fit["omega_theory"]), rel=0.05)


@pytest.mark.parametrize("name", SAMPLE_JOBS)
def test_sample_jobs_pass_their_checks_without_a_warning(kinksweep, name):
    assert "warning" not in kinksweep("run", JOBS / f"{name}.toml", "--dry-run").stderr


def test_a_formula_is_swept_stored_and_rerun_from_the_archive_alone(kinksweep, run):
    # V → g² V only rescales x and t by 1/g, so g = 2 is g = 1 at half the distance and spacing.
    model = 'model = "custom"\npotential = "g^2 * (1 - cos(phi))"\nvacua = [0, "2*pi"]'
    archive = run(
        lattice(dx=0.04, half_width=60, t_max=80), sweep(model, 0.4, g=[1, 2], x0=[6, 12])
    )
    archive.with_suffix(".toml").unlink()
    with h5py.File(archive) as file:
        assert set(file["scans/potential"][:]) == {b"g^2 * (1 - cos(phi))"}
        assert set(file["scans/high_vacuum"][:]) == {b"2*pi"}
        scans = list(zip(file["scans/parameter_g"][:], file["scans/x0"][:], strict=True))
    slow, fast = scans.index((1, 12)), scans.index((2, 6))
    kinksweep("rerun", archive, "--point", fast, "--set=lattice.dx=0.02", "--set=lattice.dt=0.016")
    points = kinksweep.export(archive, "points")
    assert float(points[fast]["t1"]) == pytest.approx(float(points[slow]["t1"]) / 2, abs=1e-7)


def test_a_field_that_leaves_the_formulas_range_fails_its_point(kinksweep, run):
    # This is φ⁴ wherever it is defined, and the harder collision overshoots past that.
    model = 'model = "custom"\nvacua = [-1, 1]\npotential = "(1-phi^2)^2/2 + 0*sqrt(1.9 + phi)"'
    archive = run(lattice(t_max=100), sweep(model, [0.3, 0.8]), code=3)
    soft, hard = kinksweep.export(archive, "points")
    assert (soft["status"], soft["outcome"]) == ("done", "escape")
    assert (hard["status"], hard["outcome"]) == ("failed", "")
    assert "left the tabulated range" in hard["error"]


@pytest.mark.parametrize(
    ("potential", "vacua", "line", "words"),
    [
        ("(1 - phi^2)^2 / * 2", [-1, 1], 3, "at character 17"),
        ("1 - coss(phi)", [0, "2*pi"], 3, "no function coss"),
        ("1 - cos φ/2", [0, "4π"], 3, "two readings, cos(phi)/2 and cos(phi/2)"),
        pytest.param("sin(" * 700 + "phi" + ")" * 700, [0, 1], 3, "limit of 100", id="nested"),
        ("lam * (1 - phi^2)^2", [-1, 1], 3, 'unknown name "lam"'),
        ("(1 - phi^2)^2", [-1, 0.8], 4, "not a minimum"),
        ("1 - cos(phi)", [0, "4*pi"], 4, "not neighbours"),
        ("(1 - phi^2)^2 + (phi^3/3 - phi)/100", [-1, 1], 4, "equal height"),
    ],
)
def test_a_bad_formula_is_refused_with_its_place(
    kinksweep, tmp_path, potential, vacua, line, words
):
    (tmp_path / "job.toml").write_text(
        sweep(f'model = "custom"\npotential = "{potential}"\nvacua = {json.dumps(vacua)}', 0.3)
    )
    result = kinksweep("run", "job.toml", "-o", "out.h5", code=2)
    assert f"job.toml:{line}:" in result.stderr
    assert words in result.stderr
    assert not (tmp_path / "out.h5").exists()


def test_the_manuals_formulas_for_phi4_are_phi4(kinksweep, tmp_path):
    page = (JOBS.parent / "docs/reference/formulas.md").read_text(encoding="utf-8")
    formulas = re.findall(r"^\| [\w ]+ \| `(.*)` \|$", page.split("\n## ")[0], re.MULTILINE)
    assert len(formulas) == 6
    for formula in formulas:
        flags = ["--model", "custom", "--potential", formula, "--vacua=-1,√1", "--json"]
        model = json.loads(kinksweep("spectrum", *flags).stdout)
        assert model["localized"] == pytest.approx([3**0.5], abs=1e-6)
    latex = f"model = 'custom'\npotential = '{formulas[2]}'\nvacua = [-1, 1]"
    (tmp_path / "job.toml").write_text(sweep(latex, 0.3))
    shown = kinksweep("run", "job.toml", "--dry-run").stdout
    assert "job.toml:3: potential is read as (1/2)*(1 - phi^2)^2\n" in shown
