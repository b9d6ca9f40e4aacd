"""Where the energy of a collision goes, against v0."""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from kinksweep.archive import listing
from kinksweep.errors import InputError
from kinksweep.figures import categories, style
from kinksweep.figures.style import Look, Panel
from kinksweep.figures.velocity_axis import Span, points_to_keep, shown_span, strip_key, under_strip
from kinksweep.model import PAIRS
from kinksweep.scan import Scan
from kinksweep.tables import Mask

SHARES: dict[str, Look] = {
    "energy_radiated": {"label": "radiated", "color": style.BLUE, "marker": "o"},
    "energy_internal": {"label": "internal", "color": style.PURPLE, "marker": "s"},
    "energy_kinetic": {"label": "kinetic", "color": "black", "marker": "^"},
}
MARKERS: Look = {"markersize": 2.2, "markeredgewidth": 0, "linewidth": 0.7}
# The shares are good to about this, so a logarithm would show only noise below it.
LINEAR_BELOW = 1e-3


def shown_rows(scan: Scan, span: Span) -> Mask:
    """Internal energy leaks away, so a point that stopped early would stand out from the others."""
    rows = (scan.points["v0"] >= span[0]) & (scan.points["v0"] <= span[1])
    if scan.count("done") > 0:
        rows &= points_to_keep(scan, scan.reaches(scan.last_time()), span)
    return np.asarray(rows)


def shares_of(scan: Scan, rows: Mask) -> NDArray[np.float64]:
    """Share × point."""
    return np.array([scan.column(name)[rows] for name in SHARES])


def axis_label(ends: NDArray[np.float64]) -> str:
    times = dict.fromkeys(f"{time:.0f}" for time in np.sort(ends)[[0, -1]]) if len(ends) else ()
    return "energy share" + f" at $t$ = {' to '.join(times)}" * bool(times)


def require_shares(scans: Sequence[Scan], shares: list[NDArray[np.float64]]) -> None:
    if any(np.isfinite(values).any() for values in shares):
        return
    if not any(scan.count("done") for scan in scans):
        scans[0].require_results()
    if any(map(categories.lacks_final_states, scans)):
        why = "points of archive format 1 have none; run the job into a new archive"
    else:
        why = "no point's objects have parted, or their tails are too long; try a larger t_max"
    raise InputError(f"{scans[0].store.path} has no energy shares to draw: {why}")


def plot_shares(axes: Axes, scan: Scan, rows: Mask) -> None:
    """A line joins only neighbours that ended alike, since the shares jump at a window's edge."""
    shares = shares_of(scan, rows)
    stretches = np.cumsum(np.diff(categories.codes_of(scan), prepend=0) != 0)
    breaks = np.flatnonzero(np.diff(stretches[rows])) + 1
    v0 = np.insert(scan.points["v0"][rows], breaks, np.nan)
    many = len(v0) > style.MAX_VECTOR_MARKERS
    for values, look in zip(shares, SHARES.values(), strict=True):
        axes.plot(v0, np.insert(values, breaks, np.nan), rasterized=many, **look, **MARKERS)
    axes.set(ylabel=axis_label(scan.points["t_end"][rows][np.isfinite(shares[0])]))
    if np.isnan(shares).all():
        style.say_instead(axes, "no shares")


def side_by_side_order(scans: Sequence[Scan]) -> list[Scan]:
    """Kink-antikink on the left of antikink-kink, where there are as many of each."""
    left, right = ([scan for scan in scans if scan.pair == pair] for pair in PAIRS)
    if len(left) != len(right):
        return list(scans)
    return [*(s for row in zip(left, right, strict=True) for s in row)] + [
        scan for scan in scans if not scan.pair
    ]


def draw_energy(
    panel: Panel, scans: Sequence[Scan], v0: Span | None = None, linear: bool = False
) -> None:
    """One panel a scan, all on one scale."""
    if len(scans) > style.MAX_PANELS:
        raise InputError(
            f"{len(scans)} scans match, and {style.MAX_PANELS} fit; "
            f"choose by id, pair or parameters: {listing(list(scans))}"
        )
    scans = side_by_side_order(scans)
    spans = [shown_span([scan], v0) for scan in scans]
    shown = [shown_rows(scan, span) for scan, span in zip(scans, spans, strict=True)]
    shares = [shares_of(scan, rows) for scan, rows in zip(scans, shown, strict=True)]
    require_shares(scans, shares)
    everything = np.concatenate(shares, axis=1)
    low, high = min(0, np.nanmin(everything)), max(np.nanmax(everything), LINEAR_BELOW)

    panels, key = style.panels_and_key(panel, len(scans))
    used: set[str] = set()
    for part, scan, span, rows in zip(panels, scans, spans, shown, strict=True):
        axes, names = under_strip(part, scan, span)
        used |= names
        plot_shares(axes, scan, rows)
        if linear:
            axes.set(ylim=(low - 0.03 * high, 1.05 * high))
        else:
            axes.set_yscale("symlog", linthresh=LINEAR_BELOW, linscale=0.4, subs=range(2, 10))
            axes.set(ylim=(1.2 * low - 0.2 * LINEAR_BELOW, 1.4 * high))

    lines: list[Artist] = [Line2D([], [], **look, linewidth=0.7) for look in SHARES.values()]
    notes = categories.unfinished_notes(scans) + categories.format_1_note(scans, "energy shares")
    style.legend_below(key, [*lines, *strip_key(used)], notes=notes)
