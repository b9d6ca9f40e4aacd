"""One collision over space and time."""

from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import PowerNorm

from kinksweep.errors import warn
from kinksweep.figures import style
from kinksweep.figures.style import Panel
from kinksweep.model import start_text
from kinksweep.spacetime import Spacetime
from kinksweep.tables import Table

# Up to this many objects, the legend gives each one's velocity.
LISTED_OBJECTS = 8


def mark_objects(axes: Axes, objects: Table) -> list[Artist]:
    """On the edge where each leaves the picture. The legend lists them from left to right."""
    handles: dict[object, Artist] = {}
    start, end = axes.get_ylim()
    listed = len(objects) <= LISTED_OBJECTS
    for index, item in enumerate(objects):
        x = float(np.clip(item["position"], *axes.get_xlim()))
        beyond = item["position"] - x
        since = beyond / item["velocity"] if beyond * item["velocity"] > 0 else 0
        # Adding zero turns a rounded −0 into 0.
        velocity = f"{round(item['velocity'], 3) + 0:.3f}".replace("-", "−")
        (handles[index if listed else item["kind"]],) = axes.plot(
            x,
            max(start, end - since),
            style.OBJECT_MARKERS[item["kind"]],
            label=f"{item['kind']}, $v$ = {velocity}" if listed else item["kind"],
            scalex=False,
            scaley=False,
            clip_on=False,
            zorder=3,
            ms=4.5,
            mfc="white",
            mec="black",
            mew=0.6,
        )
    return list(handles.values())


def title_of(panel: Panel, picture: Spacetime) -> str:
    wobble = {"wobble": picture.wobble, "wobble_phase": picture.wobble_phase}
    values = {**picture.model.parameters, **(wobble if picture.wobble else {})}
    start = start_text(picture.pair, picture.kinks_in)
    what = f"{start}, {style.model_title(replace(picture.model, parameters=values))}"
    verdict = picture.outcome if picture.final_state in ("", "pair") else picture.final_state
    result = f"$v_0$ = {picture.v0:.6g}: {'failed' if picture.error else verdict}"
    return f"{style.fitted_to(panel, what)}\n{result}"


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
    axes.set(xlabel="$x$", ylabel="$t$")
    # The objects' marks stand on the top edge.
    axes.set_title(title_of(panel, picture), pad=8)
    if picture.objects is None and not picture.error:
        warn("This picture is of an older format, without objects: run kinksweep collide -o again.")
    elif picture.objects is not None and rows.all():
        style.legend_below(panel, mark_objects(axes, picture.objects))
