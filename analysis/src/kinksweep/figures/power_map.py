"""The spectrum of φ(0, t) after the last bounce, over v0."""

import math
import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, LogNorm

from kinksweep.errors import InputError, KinksweepError, warn
from kinksweep.figures import categories, style
from kinksweep.figures.style import Look, Panel
from kinksweep.figures.velocity_axis import (
    Span,
    backdrop_span,
    paint,
    points_to_draw,
    shown_span,
    strip_key,
    under_strip,
)
from kinksweep.program import spectrum
from kinksweep.scan import Scan

# From a bion's main line down to the radiation that an escape leaves behind.
DECADES = 10
# In units of the highest marked frequency: room for the second harmonic of anything below it.
DEFAULT_REACH = 2.2
# Neighbouring frequencies are averaged down to this many rows.
MAX_ROWS = 1300
MISSING = {"ended too soon": "#cccccc"} | categories.NO_RESULT
# Sparse dashes, since a solid line would hide the very peak that it marks.
MARKS: dict[str, Look] = {
    "localized mode": {"color": "#19d3c5", "marker": "D", "linestyle": (0, (1, 7))},
    "mass threshold": {"color": "#66bbff", "marker": "s", "linestyle": (0, (4, 12))},
}


def marked_frequencies(scan: Scan) -> dict[str, list[float]]:
    """Those of the incoming kinks. In a built-in model all kinks are alike."""
    models = [scan.model]
    if scan.kinks and scan.model.potential:
        chain = re.findall(r"\b(?:from|to)=([^\s;]+)", scan.kinks)
        sectors = {tuple(sorted(map(float, ends))) for ends in pairwise(chain)}
        models = [replace(scan.model, vacua=f"{a!r}, {b!r}") for a, b in sectors if a != b]
    found = [spectrum(model) for model in models]
    modes = {round(omega, 6) for kink in found for omega in kink["localized"]}
    masses = {round(vacuum["mass"], 6) for kink in found for vacuum in kink["vacua"]}
    return {"localized mode": sorted(modes), "mass threshold": sorted(masses)}


def mark(axes: Axes, frequencies: dict[str, list[float]]) -> list[Artist]:
    ends: Look = {"markersize": 3, "mec": "black", "mew": 0.4, "clip_on": False, "zorder": 3}
    handles: list[Artist] = []
    for name, values in frequencies.items():
        shown = [value for value in values if value <= axes.get_ylim()[1]]
        handles += [axes.axhline(y, label=name, lw=0.6, **MARKS[name], **ends) for y in shown][:1]
    return handles


def draw_power(
    panel: Panel,
    scan: Scan,
    v0: Span | None = None,
    t_max: float = math.inf,
    omega_max: float | None = None,
) -> None:
    scan.require_results()
    notes = categories.unfinished_notes([scan]) + categories.still_center_note(scan)
    try:
        frequencies = marked_frequencies(scan)
    except KinksweepError as error:
        frequencies = {}
        notes.append(f"The modes and thresholds are not marked: {error}.")
    highest = max((value for values in frequencies.values() for value in values), default=0)
    t_max = scan.last_time(t_max)
    span = shown_span([scan], v0 or backdrop_span(scan, t_max))
    drawn = points_to_draw(scan, scan.reaches(t_max), span)
    chosen, columns = np.unique(drawn, return_inverse=True)
    omega_max = omega_max or DEFAULT_REACH * highest or math.inf
    result = scan.power(chosen, t_max=t_max, omega_max=omega_max)
    if not np.any(result.power > 0):
        raise InputError(
            f"in {scan.label} no series goes on long enough after its last bounce, or moves at "
            "all; run it with a larger t_max, and without stop_early"
        )

    group = math.ceil(len(result.omega) / MAX_ROWS)
    count = len(result.omega) - len(result.omega) % group
    power = result.power[:, :count].reshape(len(chosen), -1, group).mean(axis=2)
    step, top = result.omega[1], float(np.nanmax(power))
    extent = (*span, -step / 2, (count - 0.5) * step)
    axes, used = under_strip(panel, scan, span)
    image = axes.imshow(
        np.maximum(power[columns].T, top / 10**DECADES),
        origin="lower",
        aspect="auto",
        cmap="magma",
        norm=LogNorm(top / 10**DECADES, top),
        extent=extent,
        interpolation_stage="rgba",
        zorder=1,
    )
    gaps = np.zeros(len(drawn), np.intp)
    for code, status in enumerate(MISSING):
        gaps[scan.points["status"][drawn] == status] = code
    paint(axes, gaps, ListedColormap(list(MISSING.values())), extent)
    panel.colorbar(image, ax=axes, label=r"late power spectrum of $\phi(0, t)$", pad=0.02)
    axes.set(ylabel=r"$\omega$", ylim=(0, extent[3]))

    used |= {list(MISSING)[code] for code in gaps[np.isnan(power[columns, 0])]}
    handles = [*strip_key(used), *mark(axes, frequencies)]
    handles += [categories.swatch(*item) for item in list(MISSING.items())[:1] if item[0] in used]
    for note in categories.format_1_note([scan], "final state but escape or bion"):
        warn(note)
    style.legend_below(panel, handles, notes=notes)
