"""The centre field over v0 and t, under a strip of the outcomes."""

import math

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import ListedColormap

from kinksweep.errors import warn
from kinksweep.figures import categories, style
from kinksweep.figures.categories import OUTCOMES, Indices
from kinksweep.figures.style import Panel
from kinksweep.figures.velocity_axis import (
    Span,
    backdrop_span,
    paint,
    points_to_draw,
    shown_span,
    strip_key,
    under_strip,
)
from kinksweep.scan import Scan
from kinksweep.tables import Table

__all__ = ["MISSING", "OUTCOMES", "draw_map", "draw_maps"]

# Samples are averaged down to this many rows.
MAX_ROWS = 1300

STOPPED = {"stopped: escape": "#fbdcc4", "stopped: other": "#cccccc"}
# Why a cell has no field. No colour of the field's scale is among these.
MISSING = STOPPED | categories.NO_RESULT


def missing_codes(points: Table) -> Indices:
    codes = np.where(points["outcome"] == "escape", 0, 1)
    for code, status in enumerate(MISSING):
        codes[points["status"] == status] = code
    return codes


def paint_map(panel: Panel, scan: Scan, v0: Span | None, t_max: float) -> set[str]:
    """Returns the names that its legend needs."""
    scan.require_results()
    t_max = scan.last_time(t_max)
    span = shown_span([scan], v0 or backdrop_span(scan, t_max))
    drawn = points_to_draw(scan, scan.reaches(t_max), span)
    chosen, columns = np.unique(drawn, return_inverse=True)
    center = scan.map(chosen, t_max=t_max, max_samples=MAX_ROWS)

    axes, used = under_strip(panel, scan, span)
    half_step = (center.t[1] - center.t[0]) / 2 if len(center.t) > 1 else 0.5
    extent = (*span, center.t[0] - half_step, center.t[-1] + half_step)
    image = axes.imshow(
        center.field[columns].T,
        origin="lower",
        aspect="auto",
        cmap="viridis",
        extent=extent,
        zorder=1,
    )
    gaps = missing_codes(scan.points[drawn])
    paint(axes, gaps, ListedColormap(list(MISSING.values())), extent)
    panel.colorbar(image, ax=axes, label=r"$\phi(0, t)$", pad=0.02)
    axes.set(ylabel="$t$")
    for note in categories.format_1_note([scan], "final state but escape or bion"):
        warn(note)
    return used | {list(MISSING)[code] for code in gaps[np.isnan(center.field[columns, -1])]}


def add_legend(panel: Panel, used: set[str], scans: list[Scan]) -> None:
    stopped = [categories.swatch(name, color) for name, color in STOPPED.items() if name in used]
    handles: list[Artist] = [*strip_key(used), *stopped]
    notes = [note for scan in scans for note in categories.still_center_note(scan)]
    style.legend_below(panel, handles, notes=categories.unfinished_notes(scans) + notes)


def draw_map(panel: Panel, scan: Scan, v0: Span | None = None, t_max: float = math.inf) -> None:
    """Each point that is drawn fills the velocities nearer to it than to any other."""
    add_legend(panel, paint_map(panel, scan, v0, t_max), [scan])


def draw_maps(panel: Panel, views: list[tuple[Scan, Span | None]], t_max: float) -> None:
    """Side by side, over one legend."""
    maps, key = style.above_key(panel)
    used: set[str] = set()
    for part, (scan, v0) in zip(style.lettered(maps, len(views)), views, strict=True):
        used |= paint_map(part, scan, v0, t_max)
    add_legend(key, used, [scan for scan, _ in views])
