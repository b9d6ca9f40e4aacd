"""The fit of a scan's windows."""

import math

import numpy as np
from matplotlib.ticker import MaxNLocator

from kinksweep.errors import InputError
from kinksweep.figures import style
from kinksweep.figures.style import Panel
from kinksweep.figures.velocities import draw_velocities
from kinksweep.scan import Scan
from kinksweep.uncertainty import fitted

__all__ = ["draw_fit", "draw_velocities"]


def draw_fit(panel: Panel, scan: Scan) -> None:
    """T against n, with the line ωT = 2πn + δ."""
    scan.require_results()
    fit = scan.fit
    if fit is None or math.isnan(fit["omega"]):
        raise InputError(f"{scan.label} has no frequency: {scan.why_no_frequency()}")
    windows = scan.windows[scan.windows["n"] >= 0]
    axes = panel.subplots()
    n = np.array([windows["n"].min() - 0.5, windows["n"].max() + 0.5])
    label = rf"$\omega$ = {fitted(fit, 'omega')}"
    line = (2 * np.pi * n + fit["delta"]) / fit["omega"]
    axes.plot(n, line, color=style.BLUE, label=rf"{label}, $\delta$ = {fit['delta']:.2f}")
    used, true = windows["in_fit"] == 1, windows["kind"] == "true"
    for name, rows, color, face in (
        ("true window", used & true, style.VERMILION, style.VERMILION),
        ("false window", used & ~true, style.VERMILION, "white"),
        ("not in the fit", ~used, style.GREY, style.LIGHT_GREY),
    ):
        if rows.any():
            chosen = windows[rows]
            axes.plot(chosen["n"], chosen["t_between"], "o", c=color, mfc=face, label=name)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel="$n$", ylabel="$T$, from first to second bounce")
    axes.set(title=style.fitted_to(panel, style.scan_title(scan)))
    style.legend_below(panel)
