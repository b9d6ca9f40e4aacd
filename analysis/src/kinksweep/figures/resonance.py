"""What a scan measured: outgoing velocities, and the fit of its windows."""

import math

import numpy as np
from matplotlib.ticker import MaxNLocator

from kinksweep.errors import InputError
from kinksweep.figures import style
from kinksweep.figures.style import Panel
from kinksweep.scan import Scan

# Above this many markers, a vector file embeds them as an image.
MAX_VECTOR_MARKERS = 5000


def draw_velocities(panel: Panel, scan: Scan, v0: tuple[float, float] | None = None) -> None:
    """v_out against v0. A bion stands at zero, and a point with no v_out known on the frame."""
    scan.require_results()
    points = scan.points
    escaped = (points["outcome"] == "escape") & np.isfinite(points["v_out"])
    bound = points["outcome"] == "bion"
    bounces = np.minimum(points["bounces"], len(style.ESCAPES) - 1)
    groups = [("bion", "#333333", bound)] + [
        (name, color, escaped & (bounces == count))
        for count, (name, color) in enumerate(style.ESCAPES.items())
    ]
    axes = panel.subplots()
    axes.set_rasterization_zorder(3 if len(points) > MAX_VECTOR_MARKERS else None)
    speeds = np.where(bound, 0, points["v_out"])
    for name, color, rows in groups:
        if rows.any():
            axes.plot(points["v0"][rows], speeds[rows], ".", color=color, label=name)
    if len(unknown := points["v0"][~escaped & ~bound]) > 0:
        frame = axes.get_xaxis_transform()
        axes.plot(unknown, 0 * unknown, "|", c=style.GREY, ms=6, transform=frame, label="not known")
    if scan.fit is not None and math.isfinite(critical := scan.fit["v_critical"]):
        label = f"$v_c$ = {critical:.5f}"
        axes.axvline(critical, color=style.GREY, linewidth=0.6, linestyle="--", label=label)
    axes.set(xlim=v0, xlabel="$v_0$", ylabel=r"$v_\mathrm{out}$", title=style.scan_title(scan))
    axes.locator_params(axis="x", nbins=5)
    style.legend_below(panel, columns=3)


def draw_fit(panel: Panel, scan: Scan) -> None:
    """T against n, with the line ωT = 2πn + δ."""
    scan.require_results()
    fit = scan.fit
    if fit is None or math.isnan(fit["omega"]):
        raise InputError(f"{scan} has no frequency: {scan.why_no_frequency()}")
    windows = scan.windows[scan.windows["n"] >= 0]
    axes = panel.subplots()
    n = np.array([windows["n"].min() - 0.5, windows["n"].max() + 0.5])
    label = rf"$\omega$ = {fit['omega']:.4f} ± {fit['omega_error']:.4f}".removesuffix(" ± nan")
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
    axes.set(title=style.scan_title(scan))
    style.legend_below(panel, columns=2)
