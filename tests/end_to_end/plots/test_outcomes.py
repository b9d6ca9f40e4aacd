"""The figures of what leaves a collision, held against the program's export."""

import itertools

import numpy as np
import pytest
from colorspacious import cspace_convert
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from kinksweep import Archive, InputError, plot
from kinksweep.figures import categories, energy, power_map
from kinksweep.figures.outcomes import draw_outcomes
from kinksweep.figures.velocities import draw_velocities
from kinksweep.power import power_density

pytestmark = pytest.mark.usefixtures("notebook")


def name_of(point):
    if point["final_state"] != "pair":
        return {"kinks": "other kinks"}.get(point["final_state"], point["final_state"])
    return ["no bounce", "1 bounce", "2 bounces", "3 bounces", "4 or more"][
        min(int(point["bounces"]), 4)
    ]


def test_each_cell_of_outcomes_is_its_point(kinksweep, models):
    figure = Figure()
    with Archive(models) as archive:
        draw_outcomes(figure, archive.select(g=0.4)[::-1])
    (axes,) = figure.axes
    mesh = axes.collections[0]
    corners = mesh.get_coordinates()
    points = [point for point in kinksweep.export(models, "points") if point["g"] == "0.4"]
    assert len(points) == 27 and len(set(map(name_of, points))) > 1
    for point in points:
        row = np.searchsorted(corners[1:-1, 0, 1], float(point["w"]))
        column = np.searchsorted(corners[0, 1:-1, 0], float(point["v0"]))
        assert categories.NAMES[mesh.get_array()[row, column]] == name_of(point)
    fits = [fit for fit in kinksweep.export(models, "fits") if fit["g"] == "0.4"]
    expected = [[float(fit["v_critical"] or "nan"), float(fit["w"])] for fit in fits]
    np.testing.assert_array_equal(axes.lines[-1].get_xydata(), expected)


def test_outcomes_gives_each_value_of_another_parameter_a_panel(models, drawn):
    figure = plot("outcomes", models, "a.png", model="custom", over="g", dpi=40)
    titles = [" ".join(axes.get_title().split()) for axes in figure.axes]
    assert titles == [f"kink-antikink, $V$ = g * (w^2 − φ^2)^2, w = {w}" for w in (0.9, 1, 1.1)]
    with pytest.raises(InputError, match="no parameter 'h'; choose among g, w"):
        plot("outcomes", models, model="custom", over="h")


def test_energy_shows_both_pairs_side_by_side(kinksweep, both_pairs, drawn):
    figure = plot("energy", both_pairs, "a.png", dpi=40)
    titles = [axes.get_title().split(",")[0] for axes in figure.axes if axes.get_title()]
    assert titles == ["kink-antikink", "antikink-kink"]
    left, right = (axes for axes in figure.axes if axes.get_ylabel())
    assert left.get_ylim() == right.get_ylim() and left.bbox.x1 < right.bbox.x0
    for pair, axes in zip(titles, (left, right), strict=True):
        points = [
            point for point in kinksweep.export(both_pairs, "points") if point["pair"] == pair
        ]
        for line in axes.lines:
            shares = [[float(p["v0"]), float(p[f"energy_{line.get_label()}"])] for p in points]
            np.testing.assert_array_equal(line.get_xydata(), shares)
        assert len(axes.lines) == 3 and axes.get_ylabel().endswith("at $t$ = 90")


def test_velocities_shows_every_object(kinksweep, other_kinks):
    figure = Figure()
    with Archive(other_kinks) as archive:
        scan = archive.scan(model="sine-gordon")
        draw_velocities(figure, scan)
    marks = [line for line in figure.axes[0].lines if line.get_label().endswith("kink")]
    shown = np.concatenate([line.get_xydata() for line in marks])
    # Sine-Gordon kinks keep their velocities.
    expected = [(v0, v) for v0 in (0.5, 0.6) for v in (-v0, 0, v0)]
    np.testing.assert_allclose(sorted(map(tuple, shown)), expected, atol=0.01)


def test_a_spectrum_sums_to_the_variance_and_peaks_at_the_frequency():
    t = 0.1 * np.arange(2000)
    power = power_density(np.float32(3 + 0.5 * np.sin(1.7 * t)), 0.1, 8192)
    omega = 2 * np.pi * np.fft.rfftfreq(8192, 0.1)
    assert omega[power.argmax()] == pytest.approx(1.7, abs=omega[1])
    assert power.sum() * omega[1] == pytest.approx(0.5**2 / 2, rel=1e-3)


def test_the_main_line_of_a_bion_counts_its_swings(resonant):
    with Archive(resonant) as archive:
        scan = archive.scan(0)
        row = np.flatnonzero(scan.reaches(200) & (scan.points["final_state"] == "bion"))[:1]
        center, spectrum = scan.map(row), scan.power(row)
    late = center.t > 100
    above = center.field[0, late] > center.field[0, late].mean()
    rises = center.t[late][1:][above[1:] & ~above[:-1]]
    line = spectrum.omega[spectrum.power[0].argmax()]
    assert line == pytest.approx(2 * np.pi / np.diff(rises).mean(), rel=0.03)


def test_power_marks_the_modes_and_thresholds_of_the_kinks_that_come_in(other_kinks):
    with Archive(other_kinks) as archive:
        axes = plot("power", archive.select(model="phi4", wobble=0.1)).axes[1]
        marks = {line.get_label(): line.get_ydata()[0] for line in axes.lines}
        assert marks == pytest.approx({"localized mode": 3**0.5, "mass threshold": 2}, abs=1e-5)
        # The model names the vacua 0 and 1, but these kinks join 1 and 2, where V″ is 1 and 9.
        found = power_map.marked_frequencies(archive.scan(g=0.5))
        assert found["mass threshold"] == pytest.approx([1, 3], abs=1e-5)


@pytest.mark.parametrize("sight", [None, "deuteranomaly", "protanomaly", "tritanomaly"])
@pytest.mark.parametrize(
    "colors",
    [
        categories.COLORS,
        {name: look["color"] for name, look in energy.SHARES.items()},
    ],
    ids=["outcomes", "shares"],
)
def test_colours_stay_apart_for_the_colour_blind(colors, sight):
    """In CAM02-UCS, where about 1 is just noticeable, after Machado's model at full severity."""
    space = {"name": "sRGB1+CVD", "cvd_type": sight, "severity": 100} if sight else "sRGB1"
    seen = np.clip(cspace_convert([to_rgb(c) for c in colors.values()], space, "sRGB1"), 0, 1)
    places = dict(zip(colors, cspace_convert(seen, "sRGB1", "CAM02-UCS"), strict=True))
    pairs = itertools.combinations(places, 2)
    assert [(a, b) for a, b in pairs if np.linalg.norm(places[a] - places[b]) < 12] == []
