"""Refinement and fits against the paper's frequencies and a separate solver's windows."""

import csv
import json
import os
import subprocess

import pytest

from conftest import ROOT

SYMMETRIC = "2.6666666666666665"
FIRST_EDGES = 0.22425, 0.23283

with (ROOT / "tests" / "data" / "windows.csv").open() as file:
    REFERENCE = list(csv.DictReader(file))
REFERENCE_SCANS = sorted({(row["pair"], row["a2"], row["c2"]) for row in REFERENCE})


@pytest.fixture
def refine(kinksweep, write_job):
    """Refines one scan from 21 velocities. Returns its fit, and a window for each n."""

    def run(pair, a2, c2, windows, lattice=""):
        sweep = f"""[[sweep]]
            pair = "{pair}"
            a2 = {a2}
            c2 = {c2}
            v0 = {{ from = 0.14, to = 0.46, count = 21 }}
            refine = true
            refine_windows = {windows}"""
        head = f'[run]\nstop_early = true\n[lattice]\npreset = "fast"\n{lattice}'
        kinksweep("run", write_job(sweep, head=head), "-o", "scan.h5", timeout=1800)
        found = kinksweep.export("scan.h5", "windows")
        (fit,) = kinksweep.export("scan.h5", "fits")
        return fit, [window for window in found if window["in_fit"] == "true"]

    return run


def assert_long_runs_confirm_v_critical(kinksweep, fit):
    flags = [f"--{name}={fit[name]}" for name in ("pair", "a2", "c2")]
    flags += [f"--set=lattice.{key}" for key in ("preset=fast", "t_max=2500", "half_width=100")]
    below, above = (
        json.loads(kinksweep("collide", *flags, f"--v0={v0}", "--json").stdout)
        for v0 in (float(fit["v_critical"]) - 1.5e-4, float(fit["v_critical"]) + 1.5e-4)
    )
    assert below["bounces"] >= 2
    assert (above["outcome"], above["bounces"]) == ("escape", 1)


@pytest.mark.parametrize(("pair", "a2", "c2"), REFERENCE_SCANS)
def test_refinement_finds_the_reference_windows(kinksweep, refine, pair, a2, c2):
    expected = [row for row in REFERENCE if (row["pair"], row["a2"], row["c2"]) == (pair, a2, c2)]
    fit, windows = refine(pair, a2, c2, windows=4)

    assert float(fit["v_critical"]) == pytest.approx(float(expected[0]["v_critical"]), abs=1e-3)
    assert_long_runs_confirm_v_critical(kinksweep, fit)
    misses = []
    for ours, theirs in zip(windows[:4], expected, strict=True):
        assert theirs["kind"] in (ours["kind"], "either")
        assert float(ours["t_between"]) == pytest.approx(float(theirs["t_between"]), abs=0.3)
        if abs(float(ours["v_center"]) - float(theirs["v_center"])) > 1e-3:
            misses.append(theirs["v_center"])

    if (pair, a2) == ("antikink-kink", SYMMETRIC):
        edges = float(windows[0]["v_low"]), float(windows[0]["v_high"])
        assert edges == pytest.approx(FIRST_EDGES, abs=5e-5)
    assert misses == []


def test_ten_windows_take_at_most_400_collisions(kinksweep, refine):
    fit, _ = refine("antikink-kink", 1.5, 7, windows=10)
    assert fit["unresolved"] == ""
    assert kinksweep.status("scan.h5")["total"] <= 400
    windows = kinksweep.export("scan.h5", "windows")
    true = [w for w in windows if (w["bounces"], w["kind"]) == ("2", "true")]
    resolved = {w["n"] for w in true if float(w["edge_error"]) <= 1e-5}
    assert len(resolved) >= 10
    assert float(fit["omega"]) == pytest.approx(1.381, rel=0.02)
    assert fit["driver"] == "delocalized"


@pytest.mark.long
def test_all_ten_frequencies_are_within_their_bounds(kinksweep, tmp_path):
    env = os.environ | {"KINKSWEEP": str(kinksweep.path), "RESULTS": str(tmp_path)}
    table = subprocess.check_output([ROOT / "scripts" / "paper"], env=env, text=True)
    assert "10 of 10 frequencies" in table

    fits = [
        fit for archive in tmp_path.glob("a2_*.h5") for fit in kinksweep.export(archive, "fits")
    ]
    assert len(fits) == 18
    for fit in fits:
        assert_long_runs_confirm_v_critical(kinksweep, fit)
