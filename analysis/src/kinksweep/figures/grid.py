"""One number of each scan, over the parameters in which the scans differ."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from kinksweep.errors import InputError
from kinksweep.figures import style
from kinksweep.figures.categories import unfinished_notes
from kinksweep.figures.style import Panel
from kinksweep.scan import Scan
from kinksweep.uncertainty import total_error

QUANTITIES = {"v-critical": "$v_c$", "omega": r"$\omega$", "windows": "true two-bounce windows"}


def value_of(scan: Scan, quantity: str) -> float:
    if scan.fit is None:
        return math.nan
    if quantity == "windows":
        return scan.count_windows()
    return float(scan.fit[quantity.replace("-", "_")])


def error_of(scan: Scan, quantity: str) -> float:
    return total_error(scan.fit or {}, quantity.replace("-", "_"))


def varying_parameters(scans: Sequence[Scan]) -> list[str]:
    """The one or two parameters that tell the scans apart."""
    if len({(s.model.name, s.model.potential, s.pair, s.kinks) for s in scans}) > 1:
        raise InputError("a grid needs one model and one pair; choose with --model and --pair")
    names = [name for name in scans[0].parameters if len({s.parameters[name] for s in scans}) > 1]
    if not names:
        raise InputError("a grid needs scans at several parameters, and there is only one")
    if len(names) > 2:
        raise InputError(f"the scans differ in {', '.join(names)}; fix all but two with --param")
    return names


def draw_grid(panel: Panel, scans: Sequence[Scan], quantity: str) -> None:
    names = varying_parameters(scans)
    values = np.array([value_of(scan, quantity) for scan in scans], dtype=float)
    if np.isnan(values).all():
        raise InputError(
            f"no scan has a value of {quantity}; for the first, {scans[0].why_no_frequency()}"
        )
    model = scans[0].model
    title = style.fitted_to(panel, style.scan_title(scans[0], without=names))
    notes = unfinished_notes(scans)
    places = [np.array([scan.parameters[name] for scan in scans]) for name in names]
    ticks = MaxNLocator(nbins=6, integer=quantity == "windows", min_n_ticks=1)
    axes = panel.subplots()
    axes.set(xlabel=style.symbol_of(names[0], model.name), title=title)
    if len(names) == 1:
        order = np.argsort(places[0])
        errors = [error_of(scans[index], quantity) for index in order]
        axes.errorbar(places[0][order], values[order], errors, fmt="o-", color=style.BLUE)
        axes.set(ylabel=QUANTITIES[quantity])
        axes.yaxis.set_major_locator(ticks)
        style.legend_below(panel, [], notes=notes)
        return
    (x, column), (y, row) = (np.unique(place, return_inverse=True) for place in places)
    grid = np.full((len(y), len(x)), np.nan)
    grid[row, column] = values
    mesh = axes.pcolormesh(x, y, grid, cmap="viridis", shading="nearest", rasterized=True)
    panel.colorbar(mesh, label=QUANTITIES[quantity], ticks=ticks)
    axes.set(ylabel=style.symbol_of(names[1], model.name), facecolor=style.LIGHT_GREY)
    handles = [Patch(color=style.LIGHT_GREY, label="no value")] if np.isnan(grid).any() else []
    style.legend_below(panel, handles, notes=notes)
