"""Linear modes: in their wells, counted over parameters, and against a pair's separation."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from kinksweep.errors import InputError, warn
from kinksweep.figures import style
from kinksweep.figures.categories import unfinished_notes
from kinksweep.figures.potential import Spectrum
from kinksweep.figures.style import Panel
from kinksweep.model import Model
from kinksweep.program import Axis, spectrum
from kinksweep.scan import Scan

MODE_COLORS = {
    "zero": style.GREY,
    "localized": style.VERMILION,
    "half-localized": style.GREEN,
    "even": style.BLUE,
    "odd": style.ORANGE,
}
# The separations of this many windows are drawn, as in the paper.
MARKED_WINDOWS = 4
PIECEWISE_GRID = {"a2": (0.1, 15.0, 150), "c2": (0.1, 15.0, 150)}

Curve = list[tuple[float, float]]


def draw_well(panel: Panel, title: str, well: dict[str, Any]) -> None:
    """Each mode is drawn about the level ω², to a common height."""
    axes = panel.subplots()
    axes.plot(well["x"], well["well"], color="black", label="$U(x)$")
    levels = sorted(mode["omega"] ** 2 for mode in well["modes"])
    depth = float(np.ptp(well["well"]))
    height = float(np.clip(0.45 * min(np.diff(levels), default=depth), depth / 25, depth / 9))
    labelled = set()
    for mode in well["modes"]:
        kind, level = mode.get("parity", mode["kind"]), mode["omega"] ** 2
        profile = np.array(mode["profile"])
        label = None if kind in labelled else kind
        labelled.add(kind)
        axes.axhline(level, color=MODE_COLORS[kind], linewidth=0.5, linestyle=":")
        curve = level + height * profile / np.abs(profile).max()
        axes.plot(well["x"], curve, color=MODE_COLORS[kind], label=label)
    axes.margins(x=0)
    axes.set(xlabel="$x$", ylabel=r"$U(x)$, and modes at their $\omega^2$")
    axes.set(title=style.fitted_to(panel, title))
    style.legend_below(panel)


def has_long_tail(model: Model) -> bool:
    return any(vacuum["mass"] == 0 for vacuum in spectrum(model)["vacua"])


def wells(model: Model, pair: str, separation: float) -> style.Drawing:
    name = style.model_title(model)
    if has_long_tail(model):
        warn("A kink with a long tail has no modes as a pair, so only its own well is drawn.")
        well = spectrum(model, profiles=True)["profiles"]["kink"]
        return lambda panel: draw_well(panel, f"kink, {name}", well)
    profiles = spectrum(model, pair=pair, separation=separation, profiles=True)["profiles"]
    return style.side_by_side(
        lambda panel: draw_well(panel, f"kink, {name}", profiles["kink"]),
        lambda panel: draw_well(panel, f"{pair}, $D$ = {separation:g}, {name}", profiles["pair"]),
    )


def draw_mode_count(panel: Panel, model: Model, vary: dict[str, Axis]) -> None:
    """Over one parameter or two."""
    names = list(vary)
    cells = spectrum(model, vary=vary)
    values = [np.array([cell["parameters"][name] for cell in cells]) for name in names]
    counts = np.array([len(cell["localized"]) for cell in cells])
    label = "localized modes besides the zero mode"
    fixed = {name: value for name, value in model.parameters.items() if name not in vary}
    axes = panel.subplots()
    axes.set(xlabel=style.symbol_of(names[0], model.name))
    axes.set(title=style.fitted_to(panel, style.model_title(replace(model, parameters=fixed))))
    if len(names) == 1:
        axes.step(values[0], counts, where="mid", color=style.BLUE)
        axes.set(ylabel=label, ylim=(-0.2, counts.max() + 1))
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        return
    (x, column), (y, row) = (np.unique(axis, return_inverse=True) for axis in values)
    grid = np.zeros((len(y), len(x)))
    grid[row, column] = counts
    low, high = counts.min(), counts.max()
    colors = colormaps["viridis"].resampled(high - low + 1)
    mesh = axes.pcolormesh(
        x, y, grid, cmap=colors, vmin=low - 0.5, vmax=high + 0.5, rasterized=True
    )
    panel.colorbar(mesh, label=label, ticks=MaxNLocator(integer=True, min_n_ticks=1))
    axes.set(ylabel=style.symbol_of(names[1], model.name), xlim=x[[0, -1]], ylim=y[[0, -1]])
    if model.name == "piecewise":
        axes.axline((x[0], x[0]), slope=1, color="white", linestyle="--", linewidth=0.9)


def branches(cells: list[Spectrum], parity: str) -> list[Curve]:
    """Joins the modes of neighbouring separations that are each other's nearest."""
    curves: list[Curve] = []
    ends: dict[float, Curve] = {}
    for cell in cells:
        omegas = [mode["omega"] for mode in cell["delocalized"] if mode["parity"] == parity]
        previous, ends = ends, {}
        for omega in omegas:
            before = nearest(list(previous), omega) if previous else math.nan
            if before in previous and nearest(omegas, before) == omega:
                ends[omega] = previous[before]
            else:
                ends[omega] = []
                curves.append(ends[omega])
            ends[omega].append((cell["separation"] / 2, omega))
    return curves


def nearest(values: list[float], target: float) -> float:
    return min(values, key=lambda value: abs(value - target))


def has_delocalized_modes(model: Model, pair: str) -> bool:
    low, high = (vacuum["mass"] for vacuum in spectrum(model)["vacua"])
    outer, inner = (low, high) if pair == "kink-antikink" else (high, low)
    return bool(outer > inner > 0 and not math.isclose(outer, inner))


def mark_measurements(axes: Axes, scan: Scan, separations: list[float]) -> list[Line2D]:
    lines = [
        axes.axvline(separation / 2, color=style.GREY, linewidth=0.6, label="first windows")
        for separation in separations
    ][:1]
    if scan.fit is not None and math.isfinite(omega := scan.fit["omega"]):
        label = rf"measured $\omega$ = {omega:.3f}"
        lines.append(axes.axhline(omega, color=style.VERMILION, label=label))
    return lines


def draw_delocalized(panel: Panel, scan: Scan) -> None:
    """The pair's modes against D/2, with the measured ω and the first windows' separations."""
    scan.require_results()
    if not scan.pair:
        raise InputError(f"{scan.label} lists its kinks; this figure needs a scan with a pair")
    if not has_delocalized_modes(scan.model, scan.pair):
        raise InputError(
            f"{scan.label} has no delocalized modes: "
            "its outer vacuum is not the heavier, or its inner one is massless"
        )
    found = scan.windows[scan.windows["bounces"] == 2]["max_separation"][:MARKED_WINDOWS]
    separations = [float(value) for value in found if math.isfinite(value)]
    widest = 1.3 * max([10, *separations])
    cells = spectrum(scan.model, pair=scan.pair, separation=(widest / 200, widest, 200))
    axes = panel.subplots()
    masses = sorted(vacuum["mass"] for vacuum in cells[0]["vacua"])
    axes.axhspan(masses[0], masses[1], color="#f2f2f2", linewidth=0)
    handles = []
    for parity, dashes in (("even", "-"), ("odd", "--")):
        handles += axes.plot([], [], dashes, color=MODE_COLORS[parity], label=parity)
        for curve in branches(cells, parity):
            axes.plot(*np.transpose(curve), color=MODE_COLORS[parity], linestyle=dashes)
    handles += [
        axes.axhline(omega, color=style.GREEN, linestyle=":", label="localized")
        for omega in cells[0]["localized"]
    ][:1]
    handles += mark_measurements(axes, scan, separations)
    axes.set(xlim=(0, widest / 2), xlabel="$D/2$", ylabel=r"$\omega$")
    axes.set(title=style.fitted_to(panel, style.scan_title(scan)))
    style.legend_below(panel, handles, notes=unfinished_notes([scan]))
