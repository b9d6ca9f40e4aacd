"""The uneven v0 axis of a scan as even columns, and the strip of outcomes above it."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from kinksweep.errors import InputError
from kinksweep.figures import categories, style
from kinksweep.figures.categories import Indices
from kinksweep.figures.style import Panel
from kinksweep.scan import Scan
from kinksweep.tables import Mask

Span = tuple[float, float]

# A picture is resampled to this many columns, so memory does not grow with the archive.
COLUMNS = 2000
# Full-length points stand in for shorter ones across a gap of up to this share of the picture.
# Across a wider one they would hide what the shorter ones know.
WIDEST_GAP = 1 / 20

WINDOWS = {"true window": style.VERMILION, "false window": "white"}


def span_of(v0: NDArray[np.float64]) -> Span:
    margins = np.diff(v0)[[0, -1]] / 2 if len(v0) > 1 else [v0[0] / 100 or 0.01] * 2
    return max(0, v0[0] - margins[0]), min(1, v0[-1] + margins[1])


def shown_span(scans: list[Scan], v0: Span | None) -> Span:
    """What the scans cover of the velocities that were asked for."""
    spans = [span_of(scan.points["v0"]) for scan in scans]
    low, high = min(span[0] for span in spans), max(span[1] for span in spans)
    if v0 is None:
        return low, high
    if not max(v0[0], low) < min(v0[1], high):
        what = scans[0].label if len(scans) == 1 else "the sweep"
        raise InputError(f"{what} covers only v0 from {low:.6g} to {high:.6g}")
    return max(v0[0], low), min(v0[1], high)


def backdrop_span(scan: Scan, t_max: float) -> Span | None:
    """What a backdrop covers, if points beyond it stopped before `t_max`."""
    v0 = scan.points["v0"]
    if len(backdrop := v0[scan.column("t_min", 0) > 0]) < 2:
        return None
    short = (scan.points["status"] == "done") & ~scan.reaches(t_max)
    beyond = (v0 < backdrop[0]) | (v0 > backdrop[-1])
    return (backdrop[0], backdrop[-1]) if np.any(short & beyond) else None


def column_middles(span: Span) -> NDArray[np.float64]:
    return np.linspace(*span, 2 * COLUMNS + 1)[1::2]


def nearest_points(v0: NDArray[np.float64], span: Span) -> Indices:
    """For each column, the point nearest to its middle."""
    return np.searchsorted((v0[:-1] + v0[1:]) / 2, column_middles(span))


def points_to_keep(scan: Scan, full_length: Mask, span: Span) -> Mask:
    """All but the short series between close full ones."""
    v0 = scan.points["v0"]
    around = np.concatenate([[-np.inf], v0[full_length], [np.inf]])
    gaps = np.diff(around)[np.searchsorted(v0[full_length], v0)]
    short = (scan.points["status"] == "done") & ~full_length
    return np.asarray(~short | (gaps > WIDEST_GAP * (span[1] - span[0])))


def points_to_draw(scan: Scan, full_length: Mask, span: Span) -> Indices:
    """For each column, the nearest of the points to keep."""
    kept = np.flatnonzero(points_to_keep(scan, full_length, span))
    return kept[nearest_points(scan.points["v0"][kept], span)]


def paint(
    axes: Axes, codes: Indices, colors: ListedColormap, extent: tuple[float, float, float, float]
) -> None:
    axes.imshow(
        codes[np.newaxis],
        cmap=colors,
        vmin=-0.5,
        vmax=colors.N - 0.5,
        extent=extent,
        aspect="auto",
        interpolation="nearest",
    )


def window_mark(name: str) -> dict[str, Any]:
    return {"marker": "v", "ls": "", "c": style.VERMILION, "mfc": WINDOWS[name], "mew": 0.6}


def mark_windows(strip: Axes, scan: Scan, span: Span) -> set[str]:
    """A mark over each two-bounce window, since a narrow one is thinner than a pixel."""
    windows = scan.windows[scan.windows["bounces"] == 2]
    used = set()
    for window in windows[(windows["v_center"] >= span[0]) & (windows["v_center"] <= span[1])]:
        name = f"{window['kind']} window"
        strip.plot(window["v_center"], 1.55, scalex=False, clip_on=False, **window_mark(name))
        used.add(name)
    return used


def under_strip(panel: Panel, scan: Scan, span: Span) -> tuple[Axes, set[str]]:
    """Empty axes over v0, below the outcomes of all points; and the names that those used."""
    strip, axes = panel.subplots(2, 1, sharex=True, height_ratios=(1, 12))
    points = scan.points
    codes = categories.codes_of(scan)[nearest_points(points["v0"], span)]
    paint(strip, codes, categories.COLORMAP, (*span, 0, 1))
    used = categories.names_of(codes)
    # However narrow its cell, a point that went wrong gets a line.
    visible = points[(points["v0"] >= span[0]) & (points["v0"] <= span[1])]
    for status in ("failed", "damaged"):
        if len(wrong := visible["v0"][visible["status"] == status]) > 0:
            color = categories.COLORS[status]
            strip.vlines(wrong, 0, 1, color=color, linewidth=0.5, rasterized=True)
            used.add(status)
    used |= mark_windows(strip, scan, span)
    strip.set(ylim=(0, 2.1), title=style.fitted_to(panel, style.scan_title(scan)))
    strip.set_axis_off()
    axes.set(xlim=span, xlabel="$v_0$")
    axes.locator_params(axis="x", nbins=5 if style.inches(panel) < 5 else 8)
    return axes, used


def strip_key(used: set[str]) -> list[Artist]:
    marks = [Line2D([], [], label=name, **window_mark(name)) for name in WINDOWS if name in used]
    return [*categories.swatches(used), *marks]
