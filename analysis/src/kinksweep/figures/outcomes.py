"""The final state and the count of bounces over one parameter and v0."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from numpy.typing import NDArray

from kinksweep.archive import listing
from kinksweep.errors import InputError, suggestion
from kinksweep.figures import categories, style
from kinksweep.figures.categories import Indices
from kinksweep.figures.style import Look, Panel
from kinksweep.figures.velocity_axis import (
    COLUMNS,
    Span,
    column_middles,
    nearest_points,
    shown_span,
    span_of,
)
from kinksweep.model import number_text
from kinksweep.scan import Scan
from kinksweep.uncertainty import total_error

# Up to this many rows, each has its own tick.
LABELLED_ROWS = 8
NOT_SWEPT = -1
# White within black shows on every colour.
CRITICAL_STYLE: Look = {"color": "white", "mec": "black", "mew": 0.2, "marker": "o", "lw": 0.9}
OUTLINE = [withStroke(linewidth=1.9, foreground="black")]


def varying(scans: Sequence[Scan]) -> dict[str, int]:
    """The parameters that differ among scans of one family, each with its number of values."""
    counts = {name: len({scan.parameters[name] for scan in scans}) for name in scans[0].parameters}
    return {name: count for name, count in counts.items() if count > 1}


def families_of(scans: Sequence[Scan]) -> list[list[Scan]]:
    """The scans that differ in nothing but numbers."""
    families: dict[object, list[Scan]] = {}
    for scan in scans:
        model = scan.model
        key = (model.name, model.potential, model.vacua, scan.pair, scan.kinks)
        families.setdefault(key, []).append(scan)
    return list(families.values())


def stacks_of(scans: Sequence[Scan], over: str | None) -> list[tuple[str | None, list[Scan]]]:
    """For each panel, the parameter along its rows, and its scans in that order."""
    known = {name for scan in scans for name in scan.parameters}
    if over is not None and over not in known:
        raise InputError(f"the scans have no parameter {over!r}; {suggestion(over, sorted(known))}")
    stacks: list[tuple[str | None, list[Scan]]] = []
    for family in families_of(scans):
        counts = varying(family)
        if not counts:
            stacks.append((None, family))
            continue
        name = over if over in family[0].parameters else max(counts, key=counts.__getitem__)
        assert name is not None
        # Parameters that were swept in step with it need no panels of their own.
        others = [] if counts.get(name) == len(family) else [key for key in counts if key != name]
        groups: dict[tuple[float, ...], list[Scan]] = {}
        for scan in sorted(family, key=lambda scan: scan.parameters[name]):
            groups.setdefault(tuple(scan.parameters[key] for key in others), []).append(scan)
        stacks += [(name, groups[key]) for key in sorted(groups)]
    if len(stacks) > style.MAX_PANELS:
        raise InputError(
            f"these scans would need {len(stacks)} panels, and {style.MAX_PANELS} fit; "
            f"fix a parameter, the pair or the model: {listing(list(scans))}"
        )
    return stacks


def row_of(scan: Scan, span: Span) -> Indices:
    low, high = span_of(scan.points["v0"])
    middles = column_middles(span)
    codes = categories.codes_of(scan)[nearest_points(scan.points["v0"], span)]
    return np.where((low <= middles) & (middles <= high), codes, NOT_SWEPT)


def swept_span(scans: list[Scan], v0: Span | None) -> Span:
    """Without the outer half cells, whose widths differ from scan to scan."""
    low, high = shown_span(scans, v0)
    velocities = np.concatenate([scan.points["v0"] for scan in scans])
    inner = max(low, velocities.min()), min(high, velocities.max())
    return inner if inner[0] < inner[1] else (low, high)


def row_edges(values: NDArray[np.float64]) -> NDArray[np.float64]:
    if len(values) == 1:
        return np.array([values[0] - 0.5, values[0] + 0.5])
    middles = (values[:-1] + values[1:]) / 2
    return np.concatenate([[2 * values[0] - middles[0]], middles, [2 * values[-1] - middles[-1]]])


def draw_critical(axes: Axes, scans: list[Scan], values: NDArray[np.float64]) -> bool:
    """The line breaks at a scan that has no v_c."""
    critical = np.array([scan.fit["v_critical"] if scan.fit else math.nan for scan in scans])
    errors = [total_error(scan.fit or {}, "v_critical") for scan in scans]
    axes.errorbar(critical, values, xerr=errors, fmt="none", ecolor="white", elinewidth=0.9)
    size = 3.5 if len(scans) <= 2 * LABELLED_ROWS else 0
    axes.plot(critical, values, markersize=size, path_effects=OUTLINE, **CRITICAL_STYLE)
    return bool(np.isfinite(critical).any())


def paint_stack(panel: Panel, name: str | None, scans: list[Scan], span: Span) -> set[str]:
    values = np.array([scan.parameters[name] if name else 0 for scan in scans], dtype=float)
    rows = np.array([row_of(scan, span) for scan in scans])
    edges, colors = row_edges(values), categories.COLORMAP
    axes = panel.subplots()
    axes.pcolormesh(
        np.linspace(*span, COLUMNS + 1),
        edges,
        np.ma.masked_equal(rows, NOT_SWEPT),
        cmap=colors,
        vmin=-0.5,
        vmax=colors.N - 0.5,
        rasterized=True,
    )
    used = categories.names_of(rows[rows != NOT_SWEPT])
    if np.any(rows == NOT_SWEPT):
        axes.patch.set(hatch="////", edgecolor=style.LIGHT_GREY)
        used.add("not swept")
    if draw_critical(axes, scans, values):
        used.add("critical")

    swept = [name, *(key for key in varying(scans) if key != name)] if name else []
    symbols = [style.symbol_of(key, scans[0].model.name) for key in swept]
    title = style.fitted_to(panel, style.scan_title(scans[0], without=swept))
    axes.set(xlim=span, ylim=edges[[0, -1]], xlabel="$v_0$", title=title)
    axes.set(ylabel=", with ".join(symbols))
    axes.locator_params(axis="x", nbins=5 if style.inches(panel) < 5 else 8)
    if name is None:
        axes.set_yticks([])
    elif len(values) <= LABELLED_ROWS and np.diff(edges).min() > np.ptp(edges) / 12:
        axes.set_yticks(values, [number_text(value, 4).replace("-", "−") for value in values])
    return used


def draw_outcomes(
    panel: Panel, scans: Sequence[Scan], v0: Span | None = None, over: str | None = None
) -> None:
    """One row a scan. Rows follow `over`, by default the parameter with the most values."""
    if not any(scan.count("done") for scan in scans):
        scans[0].require_results()
    stacks = stacks_of(scans, over)
    panels, key = style.panels_and_key(panel, len(stacks))
    used: set[str] = set()
    for part, (name, stack) in zip(panels, stacks, strict=True):
        used |= paint_stack(part, name, stack, swept_span(stack, v0))

    handles: list[Artist] = [*categories.swatches(used)]
    if "not swept" in used:
        handles.append(Patch(fc="white", ec=style.LIGHT_GREY, hatch="////", label="not swept"))
    if "critical" in used:
        handles.append(Line2D([], [], label="$v_c$", path_effects=OUTLINE, **CRITICAL_STYLE))
    notes = categories.unfinished_notes(scans)
    notes += categories.format_1_note(scans, "final state but escape or bion")
    if all(len(stack) == 1 for _, stack in stacks):
        notes.append("Each scan is a single row: sweep a parameter for more.")
    style.legend_below(key, handles, notes=notes)
