"""One collision over space and time."""

import numpy as np
from matplotlib.colors import PowerNorm

from kinksweep.figures.style import Panel, model_title
from kinksweep.spacetime import Spacetime


def draw_collision(
    panel: Panel,
    picture: Spacetime,
    energy: bool = False,
    x_max: float = np.inf,
    t_max: float = np.inf,
) -> None:
    # At least two of each, so that the cells have a size.
    rows = picture.t <= max(t_max, picture.t[:2].max())
    columns = np.abs(picture.x) <= max(x_max, picture.x[1] - picture.x[0])
    values = (picture.energy_density if energy else picture.field)[np.ix_(rows, columns)]
    t, x = picture.t[rows], picture.x[columns]
    half_dx, half_dt = (np.ptp(axis) / max(len(axis) - 1, 1) / 2 or 0.5 for axis in (x, t))
    axes = panel.subplots()
    image = axes.imshow(
        values,
        origin="lower",
        aspect="auto",
        extent=(x[0] - half_dx, x[-1] + half_dx, t[0] - half_dt, t[-1] + half_dt),
        cmap="inferno" if energy else "viridis",
        # On a square-root scale the radiation shows beside the kinks.
        norm=PowerNorm(0.5, vmin=0) if energy else None,
    )
    panel.colorbar(image, label="energy density" if energy else r"$\phi(x, t)$")
    verdict = "failed" if picture.error else picture.outcome
    title = f"{picture.pair}, {model_title(picture.model)}\n$v_0$ = {picture.v0:.6g}: {verdict}"
    axes.set(xlabel="$x$", ylabel="$t$", title=title)
