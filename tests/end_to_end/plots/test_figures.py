"""Every figure, for every kind of model, and the refusals."""

import h5py
import numpy as np
import pytest
from matplotlib.figure import Figure

from conftest import TINY_LATTICE
from kinksweep import Archive
from kinksweep.figures.grid import draw_grid
from kinksweep.figures.modes import branches
from kinksweep.figures.resonance import draw_fit

from .conftest import sweep

PAPER_CASES = [("8/3", "8/3"), (1.5, 7), (1.1, 5.5), (2.5, 6.125), (6.05, 6.05), (1.5, 9)]
PAPER_CASES += [(7, 9.5), (7, 12), (2.7, 9.5)]


@pytest.mark.parametrize(
    ("figure", "file", "start"),
    [
        ("map", "a.png", b"\x89PNG"),
        ("velocities", "a.PDF", b"%PDF"),
        ("fit", "a.svg", b"<?xml"),
        ("delocalized", "a.pdf", b"%PDF"),
    ],
)
def test_figures_of_a_scan(plot, drawn, resonant, tmp_path, figure, file, start):
    plot(figure, resonant, "--a2", "3/2", "--dpi", 60, "-o", file)
    assert (tmp_path / file).read_bytes().startswith(start)


@pytest.mark.parametrize(
    "words",
    [
        "map --model sine-gordon",
        "velocities --model phi4",
        "delocalized --model phi6",
        "potential --model sine-gordon",
        "wells --model phi6",
        "wells --param g=0.5 --param W=1",
        "grid --model custom --param g=0.4",
    ],
)
def test_figures_of_other_models(plot, drawn, models, words):
    plot(*words.split(), models, "--dpi", 50, "-o", "a.png")
    assert any(axes.has_data() for axes in drawn[0].axes)


def test_the_potential_of_a_formula(plot, drawn):
    plot("potential", "--potential", "(1 - phi^2)^2 / 2", "--vacua=-1,1", "-o", "a.png")
    potential, kinks = drawn[0].axes
    field, value = potential.lines[-1].get_data()
    assert value == pytest.approx((1 - field**2) ** 2 / 2, abs=1e-9)
    x, kink = kinks.lines[0].get_data()
    assert kink == pytest.approx(np.tanh(x), abs=1e-6)


def test_the_count_of_modes_along_one_parameter(plot, drawn):
    plot("modes", "--c2", 7, "--vary", "a2", 1.5, 7, "-o", "a.png")
    counts = drawn[0].axes[0].lines[0].get_ydata()
    assert (counts[0], counts[-1]) == (0, 2)


def test_a_grid_puts_each_scan_in_its_cell(models):
    figure = Figure()
    with Archive(models) as archive:
        draw_grid(figure, archive.select(model="custom")[::-1], "v-critical")
        fits = [[archive.scan(g=g, w=w).fit for g in (0.4, 0.5)] for w in (0.9, 1, 1.1)]
    expected = [[fit["v_critical"] for fit in row] for row in fits]
    assert len(np.unique(expected)) > 2
    cells = figure.axes[0].collections[0].get_array().filled(np.nan)
    np.testing.assert_array_equal(cells.reshape(3, 2), expected)
    assert (figure.axes[0].get_xlabel(), figure.axes[0].get_ylabel()) == ("g", "w")


def test_a_row_of_scans_has_error_bars(models):
    figure = Figure()
    with Archive(models) as archive:
        draw_grid(figure, archive.select(g=0.4)[::-1], "v-critical")
        errors = [archive.scan(g=0.4, w=w).fit["v_critical_error"] for w in (0.9, 1, 1.1)]
    bars = [bar for bar in figure.axes[0].collections[0].get_segments() if len(bar) > 0]
    known = [error for error in errors if np.isfinite(error)]
    assert known and [np.ptp(bar[:, 1]) / 2 for bar in bars] == pytest.approx(known)


def test_the_fitted_line_meets_the_windows(resonant):
    figure = Figure()
    with Archive(resonant) as archive:
        draw_fit(figure, archive.scan(0))
    line, windows = figure.axes[0].lines[:2]
    n, times = windows.get_data()
    assert np.interp(n, *line.get_data()) == pytest.approx(times, abs=1)


def test_a_mode_that_leaves_the_band_ends_its_curve():
    cells = [
        {"separation": 2 * half, "delocalized": [{"omega": w, "parity": "even"} for w in omegas]}
        for half, omegas in enumerate([[1.1], [1.0, 2.0], [1.9]])
    ]
    assert branches(cells, "even") == [[(0, 1.1), (1, 1.0)], [(1, 2.0), (2, 1.9)]]


def test_the_energy_of_a_collision(plot, drawn, kinksweep):
    point = ["--model", "phi4", "--pair", "kink-antikink", "--v0", 0.4, "--x0", 8]
    kinksweep("collide", *point, "--set", "lattice.t_max=9", "-o", "one.h5")
    plot("collision", "one.h5", "--energy", "--x-max", 16, "-o", "a.png")
    (image,) = drawn[0].axes[0].images
    start = image.get_array()[0]
    x = np.linspace(*image.get_extent()[:2], len(start))
    assert x[start > 0.999 * start.max()][[0, -1]] == pytest.approx([-8, 8], abs=0.1)
    assert "collide -o); give a sweep" in plot("map", "one.h5", "-o", "b.png", code=2)


def test_the_paper_has_fifteen_figures(plot, drawn, tmp_path_factory, tmp_path):
    sweeps = [
        f'[[sweep]]\npair = "{pair}"\na2 = "{a2}"\nc2 = "{c2}"\nv0 = "0.2:0.5:4"\n'
        for a, c in PAPER_CASES
        for pair, a2, c2 in (("antikink-kink", a, c), ("kink-antikink", c, a))
    ]
    archive = sweep(tmp_path_factory, "paper", TINY_LATTICE + "".join(sweeps))
    plot("paper", archive.parent, "--dpi", 40, "-o", "figures")
    numbers = sorted(int(file.name[:2]) for file in (tmp_path / "figures").iterdir())
    assert numbers == list(range(1, 16))
    assert [axes.get_title() for axes in drawn[5].axes if axes.get_title()] == [
        "kink-antikink, $A^2$ = 7, $C^2$ = 1.5",
        "antikink-kink, $A^2$ = 1.5, $C^2$ = 7",
    ]


def test_wrong_files(plot, resonant, copy, tmp_path):
    (tmp_path / "job.toml").write_text("[[sweep]]")
    (tmp_path / "short.h5").write_bytes(resonant.read_bytes()[:100_000])
    h5py.File(tmp_path / "other.h5", "w").close()
    with h5py.File(copy, "r+") as file:
        file.attrs["format_version"] = 99
    for name, message in [
        ("absent.h5", "cannot read absent.h5: No such file"),
        (".", "Is a directory"),
        ("job.toml", "not an HDF5 file"),
        ("short.h5", "cut short"),
        ("other.h5", "not from kinksweep"),
        (copy, "newer format 99"),
    ]:
        assert message in plot("map", name, "-o", "a.png", code=2)
        assert message in plot("report", name, "-o", "a.html", code=2)
    assert not list(tmp_path.glob("a.*"))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("map -o a.png --scan 7", "id=7; it has scan 0 (antikink-kink, piecewise, a2=8/3"),
        ("map -o a.png --param mass=1", "no scan with mass=1"),
        ("map -o a.png", "2 scans"),
        ("map -o a.png --a2 1,5", "not a number"),
        ("map -o a.png --scan 0 --v0 0.8 0.9", "covers only"),
        ("map -o a.png --scan 0 --v0 0.3 0.2", "lower velocity first"),
        ("map -o a.png --scan 0 --t-max 0", "--t-max: 0 is not above 0"),
        ("map -o a.png --scan 0 --dpi 1e5", "too many pixels"),
        ("map -o a.h5 --scan 0", "must end in .png"),
        ("map -o nowhere/a.png --scan 0", "no folder nowhere"),
        ("mpa -o a.png", "did you mean map?"),
        ("delocalized -o a.png --scan 0", "no delocalized modes"),
        ("grid -o a.png --scan 0", "only one"),
        ("collision -o a.png", "give one collision's picture"),
        ("paper -o figures", "no *.h5 archive"),
    ],
)
def test_refusals(plot, resonant, tmp_path, words, message):
    assert message in plot(*words.split(), resonant, code=2)
    assert not list(tmp_path.iterdir())


def test_only_spectra_need_the_program(plot, undrawn, resonant, monkeypatch, tmp_path):
    monkeypatch.setenv("KINKSWEEP", str(tmp_path / "absent"))
    assert "was not found" in plot("wells", "--a2", 3, "--c2", 6, "-o", "a.png", code=1)
    plot("report", resonant, "--scan", 1, "-o", "a.html")
    assert "delocalized modes are not drawn" in (tmp_path / "a.html").read_text()
