"""The centre field over v0 and t, under a strip of the outcomes."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import NDArray

from kinksweep.errors import InputError
from kinksweep.figures import style
from kinksweep.figures.style import Panel
from kinksweep.scan import CenterMap, Scan
from kinksweep.tables import Table

# The picture is resampled to this size, so memory does not grow with the archive.
COLUMNS, MAX_ROWS = 2000, 1300

OUTCOMES = {**style.ESCAPES, "bion": "#333333", "undecided": "#858585"}
# Why a cell has no field. No colour of the field's scale is among these.
MISSING = {
    "stopped: escape": "#fbdcc4",
    "stopped: other": "#cccccc",
    "pending": "#ffffff",
    "failed": "#ff00ff",
    "damaged": "#8b0000",
}
WINDOWS = {"true window": style.VERMILION, "false window": "white"}

Indices = NDArray[np.intp]
Span = tuple[float, float]


def span_of(v0: NDArray[np.float64]) -> Span:
    margins = (np.diff(v0)[[0, -1]] / 2) if len(v0) > 1 else (v0[0] / 100, v0[0] / 100)
    return max(0, v0[0] - margins[0]), min(1, v0[-1] + margins[1])


def nearest_points(v0: NDArray[np.float64], low: float, high: float) -> Indices:
    """For each of the even columns from low to high, the point nearest to its middle."""
    middles = low + (np.arange(COLUMNS) + 0.5) * (high - low) / COLUMNS
    return np.searchsorted((v0[:-1] + v0[1:]) / 2, middles)


def missing_codes(points: Table) -> Indices:
    codes = np.where(points["outcome"] == "escape", 0, 1)
    for code, status in enumerate(MISSING):
        codes[points["status"] == status] = code
    return codes


def outcome_codes(points: Table) -> Indices:
    """Indices into OUTCOMES followed by MISSING."""
    codes = len(OUTCOMES) + missing_codes(points)
    for code, outcome in enumerate(OUTCOMES):
        codes[points["outcome"] == outcome] = code
    escaped = points["outcome"] == "escape"
    codes[escaped] = np.minimum(points["bounces"][escaped], len(style.ESCAPES) - 1)
    return codes


def paint(
    axes: Axes, codes: Indices, colors: list[str], extent: tuple[float, float, float, float]
) -> None:
    axes.imshow(
        codes[np.newaxis],
        cmap=ListedColormap(colors),
        vmin=-0.5,
        vmax=len(colors) - 0.5,
        extent=extent,
        aspect="auto",
        interpolation="nearest",
    )


def paint_field(axes: Axes, center: CenterMap, columns: Indices, span: Span) -> AxesImage:
    half_step = (center.t[1] - center.t[0]) / 2 if len(center.t) > 1 else 0.5
    return axes.imshow(
        center.field[columns].T,
        origin="lower",
        aspect="auto",
        cmap="viridis",
        extent=(*span, center.t[0] - half_step, center.t[-1] + half_step),
    )


def window_mark(name: str) -> dict[str, Any]:
    return {"marker": "v", "ls": "", "c": style.VERMILION, "mfc": WINDOWS[name], "mew": 0.6}


def mark_windows(strip: Axes, scan: Scan, span: Span) -> set[str]:
    """A mark over each two-bounce window, since a narrow one is thinner than a pixel."""
    windows = scan.windows[scan.windows["bounces"] == 2]
    used = set()
    for window in windows[(windows["v_center"] >= span[0]) & (windows["v_center"] <= span[1])]:
        name = f"{window['kind']} window"
        strip.plot(window["v_center"], 1.55, scalex=False, **window_mark(name))
        used.add(name)
    return used


def draw_strip(strip: Axes, scan: Scan, shown: Table, span: Span) -> set[str]:
    """Returns the names of the colours that it used."""
    palette = OUTCOMES | MISSING
    codes = outcome_codes(shown)
    paint(strip, codes, list(palette.values()), (*span, 0, 1))
    used = {list(palette)[code] for code in np.unique(codes)}
    # However narrow its cell, a point that went wrong gets a line.
    visible = scan.points[(scan.points["v0"] >= span[0]) & (scan.points["v0"] <= span[1])]
    for status in ("failed", "damaged"):
        wrong = visible["v0"][visible["status"] == status]
        if len(wrong) > 0:
            strip.vlines(wrong, 0, 1, color=MISSING[status], linewidth=0.5, rasterized=True)
            used.add(status)
    used |= mark_windows(strip, scan, span)
    strip.set(ylim=(0, 2.1), title=style.scan_title(scan))
    strip.set_axis_off()
    return used


def paint_map(panel: Panel, scan: Scan, v0: Span | None, t_max: float) -> set[str]:
    """Returns the names that its legend needs."""
    scan.require_results()
    whole = span_of(scan.points["v0"])
    span = (max(v0[0], whole[0]), min(v0[1], whole[1])) if v0 else whole
    if not span[0] < span[1]:
        raise InputError(f"{scan} covers only v0 from {whole[0]:.6g} to {whole[1]:.6g}")
    chosen, columns = np.unique(nearest_points(scan.points["v0"], *span), return_inverse=True)
    center = scan.map(chosen, t_max=t_max, max_samples=MAX_ROWS)
    shown = scan.points[chosen][columns]

    strip, axes = panel.subplots(2, 1, sharex=True, height_ratios=(1, 12))
    image = paint_field(axes, center, columns, span)
    image.set_zorder(1)
    gaps = missing_codes(shown)
    paint(axes, gaps, list(MISSING.values()), image.get_extent())
    panel.colorbar(image, ax=axes, label=r"$\phi(0, t)$", pad=0.02)
    used = draw_strip(strip, scan, shown, span)
    used |= {list(MISSING)[code] for code in gaps[np.isnan(center.field[columns, -1])]}
    axes.set(xlim=span, xlabel="$v_0$", ylabel="$t$")
    axes.locator_params(axis="x", nbins=5)
    return used


def add_legend(panel: Panel, used: set[str]) -> None:
    swatches = [
        Patch(facecolor=color, edgecolor="black", linewidth=0.3, label=name)
        for name, color in (OUTCOMES | MISSING).items()
        if name in used
    ]
    marks = [Line2D([], [], label=name, **window_mark(name)) for name in WINDOWS if name in used]
    inches = panel.bbox.width / panel.dpi
    style.legend_below(panel, [*swatches, *marks], columns=max(2, int(inches / 1.05)))


def draw_map(panel: Panel, scan: Scan, v0: Span | None = None, t_max: float = math.inf) -> None:
    """Each point fills the velocities nearer to it than to any other point."""
    add_legend(panel, paint_map(panel, scan, v0, t_max))


def draw_maps(panel: Panel, views: list[tuple[Scan, Span | None]], t_max: float) -> None:
    """Side by side, over one legend."""
    used: set[str] = set()

    def drawing(scan: Scan, v0: Span | None) -> style.Drawing:
        return lambda part: used.update(paint_map(part, scan, v0, t_max))

    maps, key = panel.subfigures(2, 1, height_ratios=(8, 1), squeeze=False).flat
    style.side_by_side(*(drawing(*view) for view in views))(maps)
    add_legend(key, used)
