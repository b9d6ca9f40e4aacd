"""What the map's pixels say."""

import os
import sys

import numpy as np
import pytest
from matplotlib import colormaps
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from conftest import TINY_SWEEP
from kinksweep import Archive, KinksweepWarning
from kinksweep.figures.center_map import MISSING, OUTCOMES, draw_map

from .conftest import COARSE, overwrite, sweep


class Picture:
    def __init__(self, scan, **options):
        figure = Figure(figsize=(12, 5), dpi=150, layout="constrained")
        canvas = FigureCanvasAgg(figure)
        draw_map(figure, scan, **options)
        canvas.draw()
        self.pixels = np.asarray(canvas.buffer_rgba())[::-1, :, :3] / 255
        self.strip, self.axes = figure.axes[:2]
        self.legend = [text.get_text() for text in figure.legends[0].get_texts()]

    def color(self, v0, t, axes=None):
        x, y = (axes or self.axes).transData.transform((v0, t))
        return pytest.approx(tuple(self.pixels[int(y), int(x)]), abs=0.03)

    def strip_color(self, v0):
        return self.color(v0, 0.5, self.strip)

    def color_of_field(self, value):
        return colormaps["viridis"](self.axes.images[0].norm(value))[:3]


def test_each_point_stands_at_its_own_velocity(resonant):
    with Archive(resonant) as archive:
        scan = archive.scan(0)
        picture = Picture(scan)
        gaps = np.diff(scan.points["v0"])
        assert gaps.max() > 100 * gaps.min()
        clear = scan.points[1:-1][np.minimum(gaps[:-1], gaps[1:]) > 6e-4]
        escapes = clear[(clear["outcome"] == "escape") & (clear["t_end"] == 200)]
        assert set(escapes["bounces"]) >= {1, 2}
        for point in escapes:
            assert picture.color_of_field(point["final_sector"]) == picture.color(point["v0"], 195)
        for point in clear:
            assert picture.color_of_field(0) == picture.color(point["v0"], point["t1"] - 12)
            assert picture.color_of_field(0) != picture.color(point["v0"], point["t1"])


def test_a_point_is_missing_after_its_early_stop(resonant):
    with Archive(resonant) as archive:
        scan = archive.scan(0)
        row = np.where(scan.points["outcome"] == "escape", scan.points["t_end"], np.inf).argmin()
        point = scan.points[row]
        picture = Picture(scan, v0=tuple(scan.points["v0"][[row - 1, row + 1]]))
    assert picture.color_of_field(0) == picture.color(point["v0"], point["t_end"] - 2)
    assert to_rgb(MISSING["stopped: escape"]) == picture.color(point["v0"], point["t_end"] + 2)
    assert "stopped: escape" in picture.legend


def test_a_backdrop_hides_the_points_that_stopped_early(tmp_path_factory):
    job = COARSE + "[run]\nstop_early = true\n" + TINY_SWEEP.split("v0")[0]
    job += 'v0 = "0.12:0.2:8"\nbackdrop = "0.15:0.2:26"\nbackdrop_until = 85'
    with Archive(sweep(tmp_path_factory, "backdrop", job)) as archive:
        scan = archive.scan()
        assert np.any((scan.points["t_end"] < 84) & (scan.points["v0"] > 0.15))
        picture = Picture(scan)
        full = scan.map(scan.points["t_min"] > 0, t_max=85).field
    assert picture.axes.axis() == pytest.approx((0.15, 0.2, 0, 85), rel=1e-3, abs=0.05)
    columns = picture.axes.images[0].get_array().filled(np.nan).T
    np.testing.assert_array_equal(np.unique(columns, axis=0), np.unique(full, axis=0))
    assert "stopped: other" not in picture.legend


def test_the_strip_shows_a_window_up_to_its_edge(resonant):
    with Archive(resonant) as archive:
        scan = archive.scan(0)
        window = scan.windows[(scan.windows["bounces"] == 2) & (scan.windows["kind"] == "true")][0]
        edge, error = window["v_high"], window["edge_error"]
        picture = Picture(scan, v0=(edge - 0.002, edge + 0.002))
    assert to_rgb(OUTCOMES["2 bounces"]) == picture.strip_color(edge - error - 1e-5)
    assert to_rgb(OUTCOMES["2 bounces"]) != picture.strip_color(edge + error + 1e-5)


def test_a_failed_point_is_missing(with_failure):
    with Archive(with_failure) as archive:
        picture = Picture(archive.scan())
    assert to_rgb(MISSING["failed"]) == picture.color(0.76, 1)
    assert picture.color_of_field(0) == picture.color(0.73, 1)
    assert "failed" in picture.legend


def test_a_damaged_point_is_missing(copy):
    overwrite(copy, "center/field", (20, 2000), 7)
    with Archive(copy) as archive, pytest.warns(KinksweepWarning, match="verify --repair"):
        picture = Picture(archive.scan(0))
    assert to_rgb(MISSING["damaged"]) == picture.color(0.32, 5)
    assert "damaged" in picture.legend


@pytest.mark.long
def test_a_map_of_100_000_points_takes_under_1_gb(kinksweep, write_job, tmp_path):
    """The series are as long as on the paper's lattice, so the archive has 2 GB."""
    head = "[lattice]\ndx = 0.1\ndt = 0.05\nhalf_width = 20\nt_max = 20\nsample_interval = 0.004\n"
    job = write_job(
        TINY_SWEEP.replace("count = 12", "count = 100000"),
        head=head + "[checks]\nenergy_tolerance = 0.1",
    )
    archive = tmp_path / "large.h5"
    kinksweep("run", job, "-o", archive, timeout=1200)
    assert archive.stat().st_size > 2e9
    words = [sys.executable, "-m", "kinksweep", "map", archive, "-o", tmp_path / "map.png"]
    _, status, usage = os.wait4(os.posix_spawn(sys.executable, words, os.environ), 0)
    archive.unlink()
    print(f"peak memory: {usage.ru_maxrss * 1024 / 1e6:.0f} MB")
    assert status == 0 and usage.ru_maxrss * 1024 < 1e9
