"""What is said of scans that do not follow the textbook, and of other initial data."""

import pytest

from archives import axis, sweep

KINK_ANTIKINK = '[[sweep]]\npair = "kink-antikink"\n'


@pytest.fixture
def analyse(kinksweep, write_job):
    """Runs one scan. Returns its fit, its windows and what was printed."""

    def run(scan, lattice, code=0):
        job = write_job(scan, head=f"[lattice]\nsample_interval = 2\n{lattice}")
        printed = kinksweep("run", job, code=code).stdout
        (fit,) = kinksweep.export("job.h5", "fits")
        return fit, kinksweep.export("job.h5", "windows"), printed

    return run


def test_a_stray_false_window_is_left_out(analyse):
    scan = f"""{KINK_ANTIKINK}model = "custom"
        potential = "(1 - sinh(phi)^2)^2 / (2 * cosh(phi)^2)"
        vacua = ["-asinh(1)", "asinh(1)"]
        v0 = {axis(21, 0.3, 0.55)}
        refine = true
        refine_windows = 7
        refine_tolerance = 1e-4"""
    fit, windows, printed = analyse(scan, 'preset = "draft"\nhalf_width = 50\nt_max = 200')
    assert float(fit["omega"]) == pytest.approx(1.82, abs=0.01)
    assert (windows[0]["kind"], windows[0]["n"], windows[0]["in_fit"]) == ("false", "", "false")
    assert f"false window at T = {float(windows[0]['t_between']):.1f}" in printed


def test_sine_gordon_gets_no_advice_to_look_for_v_c(analyse):
    scan = f'{KINK_ANTIKINK}model = "sine-gordon"\nv0 = [0.01, 0.2, 0.5]\nrefine = true'
    fit, windows, printed = analyse(scan, 'preset = "draft"\nt_max = 150')
    assert "no sign of capture" in fit["note"]
    assert (windows, fit["unresolved"]) == ([], "")
    assert "v_c" not in printed


def test_new_kink_pairs_make_no_window(analyse):
    scan = f"""{KINK_ANTIKINK}model = "custom"
        potential = "(phi^2 - 0.04)^2 * (phi^2 - 1)^2 / 2"
        vacua = [0.2, 1]
        x0 = 30
        v0 = [0.3, 0.4]"""
    fit, windows, _ = analyse(scan, 'preset = "draft"')
    assert (windows, fit["v_critical"]) == ([], "")
    assert "Kinks leave at every point" in fit["note"]


def test_a_false_vacuum_bubble_makes_no_window_and_no_low_v_c(analyse):
    scan = f"""{KINK_ANTIKINK}model = "custom"
        potential = "(0.0025 + phi^2) * (1 - phi^2)^2 / 2.005"
        vacua = [-1, 1]
        x0 = 20
        v0 = {axis(11, 0.1, 0.6)}"""
    fit, windows, _ = analyse(scan, 'preset = "draft"')
    assert windows == []
    assert 0.4 < float(fit["v_critical"]) < 0.5


def test_a_window_of_one_point_is_printed_without_edges(analyse):
    _, windows, printed = analyse(sweep("[0.2, 0.228, 0.245]"), 'preset = "draft"\nt_max = 200')
    assert [(window["kind"], window["resolved"]) for window in windows] == [("true", "false")]
    assert "unresolved, width <" in printed
    assert "0.214" not in printed


THREE_KINKS = """{ from = -1, to = 1, x = -12, v = "v0" }, { to = -1, x = 0, v = 0 },
    { to = 1, x = 12, v = "-v0" }"""


def test_refinement_finds_where_three_kinks_survive(kinksweep, analyse, write_job):
    lattice = 'preset = "draft"\nhalf_width = 100\nt_max = 150'
    scan = f'[[sweep]]\nmodel = "phi4"\nkinks = [{THREE_KINKS}]\n'
    refine = "v0 = [0.5, 0.85]\nrefine = true\nrefine_tolerance = 2e-3\nrefine_windows = 1"
    fit, windows, printed = analyse(scan + refine, lattice)
    assert (windows, fit["omega"], fit["v_critical"]) == ([], "", "")
    assert "bounces are counted only" in fit["note"]
    change = kinksweep.export("job.h5", "changes")[-1]
    assert (change["kinks_before"], change["kinks_after"]) == ("1", "3")
    assert float(change["v0_error"]) < 0.01
    assert "1 kink -> 3 kinks at v0 = " in printed

    v0, error = float(change["v0"]), float(change["v0_error"]) + 1e-3
    job = write_job(
        f"{scan}v0 = [{v0 - error}, {v0 + error}]", "b.toml", '[lattice]\npreset = "precise"'
    )
    kinksweep("run", job)
    assert [point["kinks_out"] for point in kinksweep.export("b.h5", "points")] == ["1", "3"]
