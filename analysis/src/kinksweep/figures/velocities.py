"""The velocity of every object that leaves a collision, against v0."""

import math

import numpy as np
from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from kinksweep.figures import categories, style
from kinksweep.figures.categories import Indices
from kinksweep.figures.style import OBJECT_MARKERS, Look, Panel
from kinksweep.figures.velocity_axis import Span
from kinksweep.scan import Scan
from kinksweep.uncertainty import fitted

# A bion's velocity is zero but for rounding.
AT_REST = 1e-6


def outgoing(scan: Scan) -> tuple[Indices, NDArray[np.str_], NDArray[np.float64]]:
    """For each object, its point's row, its kind and its velocity. A pair shows one side."""
    points, states = scan.points, scan.column("final_state", "")
    # Format 1 knows only the outermost kink, and whether the pair stayed bound.
    bound = points["outcome"] == "bion"
    rows = np.flatnonzero((states == "") & (bound | np.isfinite(points["v_out"])))
    kinds = np.full(len(rows), "")
    velocities = np.where(bound, 0, points["v_out"])[rows]
    if (objects := scan.objects) is None:
        return rows, kinds, velocities
    order = np.argsort(points["id"])
    owners = order[np.searchsorted(points["id"], objects["point"], sorter=order)]
    keep = states[owners] != "undecided"
    if scan.mirror_pair:
        keep &= objects["position"] > -AT_REST
    return (
        np.concatenate([rows, owners[keep]]),
        np.concatenate([kinds, objects["kind"][keep]]),
        np.concatenate([velocities, objects["velocity"][keep]]),
    )


def draw_velocities(panel: Panel, scan: Scan, v0: Span | None = None) -> None:
    """Colours tell the final state and the bounces, and shapes the kind of object."""
    scan.require_results()
    rows, kinds, velocities = outgoing(scan)
    codes, places = categories.codes_of(scan), scan.points["v0"]
    axes = panel.subplots()
    axes.set_rasterization_zorder(3 if len(rows) > style.MAX_VECTOR_MARKERS else None)
    for code, kind in sorted(set(zip(codes[rows], kinds, strict=True))):
        chosen = (codes[rows] == code) & (kinds == kind)
        look: Look = {"mfc": categories.COLORS[categories.NAMES[code]], "mec": "black", "mew": 0.15}
        marker = OBJECT_MARKERS.get(kind, "o")
        axes.plot(places[rows[chosen]], velocities[chosen], marker, ms=3, label=kind, **look)

    handles: list[Artist] = [*categories.swatches(categories.names_of(codes[rows]))]
    if not categories.lacks_final_states(scan):
        handles += [
            Line2D([], [], ls="", marker=marker, mfc="white", mec="black", mew=0.5, label=kind)
            for kind, marker in OBJECT_MARKERS.items()
            if kind in kinds
        ]
    frame = axes.get_xaxis_transform()
    bare = ~np.isin(np.arange(len(places)), rows)
    dissolved = codes == categories.NAMES.index("radiation")
    for name, marker, chosen in (("not known", "|", ~dissolved), ("radiation", "x", dissolved)):
        if len(at := places[bare & chosen]) > 0:
            look = {"color": style.GREY, "mew": 0.6, "transform": frame, "clip_on": v0 is not None}
            handles += axes.plot(at, 0 * at, marker, ms=4, label=name, **look)
    if scan.fit is not None and math.isfinite(critical := scan.fit["v_critical"]):
        label = f"$v_c$ = {fitted(scan.fit, 'v_critical')}"
        handles.append(axes.axvline(critical, c=style.GREY, lw=0.6, ls="--", label=label))
    title = style.fitted_to(panel, style.scan_title(scan))
    axes.set(xlim=v0, xlabel="$v_0$", ylabel=r"$v_\mathrm{out}$", title=title)
    axes.locator_params(axis="x", nbins=5)
    notes = categories.unfinished_notes([scan])
    notes += categories.format_1_note([scan], "objects but the outermost kink")
    style.legend_below(panel, handles, notes=notes)
