"""The centre field over v0 and t, under a strip of the outcomes."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.image import AxesImage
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

Indices = NDArray[np.intp]


def span_of(v0: NDArray[np.float64]) -> tuple[float, float]:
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


def paint_field(
    axes: Axes, center: CenterMap, columns: Indices, span: tuple[float, float]
) -> AxesImage:
    half_step = (center.t[1] - center.t[0]) / 2 if len(center.t) > 1 else 0.5
    return axes.imshow(
        center.field[columns].T,
        origin="lower",
        aspect="auto",
        cmap="viridis",
        extent=(*span, center.t[0] - half_step, center.t[-1] + half_step),
    )


def mark_windows(strip: Axes, scan: Scan) -> None:
    """A mark over each two-bounce window, since a narrow one is thinner than a pixel."""
    windows = scan.windows[scan.windows["bounces"] == 2]
    for kind, face in (("true", style.VERMILION), ("false", "white")):
        centers = windows["v_center"][windows["kind"] == kind]
        if len(centers) > 0:
            (marks,) = strip.plot(centers, np.full(len(centers), 1.55), "v", scalex=False)
            marks.set(color=style.VERMILION, mfc=face, mew=0.6, label=f"{kind} window")


def draw_strip(strip: Axes, scan: Scan, shown: Table, span: tuple[float, float]) -> set[str]:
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
    mark_windows(strip, scan)
    strip.set(ylim=(0, 2.1), title=style.scan_title(scan))
    strip.set_axis_off()
    return used


def draw_map(
    panel: Panel,
    scan: Scan,
    v0: tuple[float, float] | None = None,
    t_max: float = math.inf,
) -> None:
    """Each point fills the velocities nearer to it than to any other point."""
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

    swatches = [
        Patch(facecolor=color, edgecolor="black", linewidth=0.3, label=name)
        for name, color in (OUTCOMES | MISSING).items()
        if name in used
    ]
    inches = panel.bbox.width / panel.dpi
    style.legend_below(panel, [*swatches, *strip.get_lines()], columns=max(2, int(inches / 1.05)))
