"""A model's potential and kinks."""

from typing import Any

from kinksweep.figures.style import (
    BLUE,
    CYCLE,
    LIGHT_GREY,
    Drawing,
    Panel,
    fitted_to,
    legend_below,
    model_title,
    side_by_side,
)
from kinksweep.model import Model
from kinksweep.program import spectrum

# What `kinksweep spectrum --profiles --json` prints.
Spectrum = dict[str, Any]


def draw_potential(panel: Panel, model: Model, result: Spectrum) -> None:
    table = result["profiles"]["potential"]
    field, value = table["field"], table["value"]
    low, high = (vacuum["field"] for vacuum in result["vacua"])
    barrier = max(v for phi, v in zip(field, value, strict=True) if low <= phi <= high)
    axes = panel.subplots()
    axes.axhline(0, color=LIGHT_GREY, linewidth=0.6)
    axes.plot(field, value, color=BLUE)
    axes.set(xlim=(field[0], field[-1]), ylim=(-0.1 * barrier, 1.6 * barrier))
    axes.set(xlabel=r"$\phi$", ylabel=r"$V(\phi)$", title=fitted_to(panel, model_title(model)))


def draw_kinks(panel: Panel, model: Model, result: Spectrum) -> None:
    kink = result["profiles"]["kink"]
    axes = panel.subplots()
    for sector, color in zip(kink["sectors"], CYCLE, strict=False):
        start, end = sector["from"] + 0.0, sector["to"] + 0.0  # No minus before a zero.
        label = f"{start:.3g} → {end:.3g}".replace("-", "−")
        axes.plot(kink["x"], sector["field"], "-" if end > start else "--", c=color, label=label)
    axes.margins(x=0)
    axes.set(xlabel="$x$", ylabel=r"$\phi(x)$", title=fitted_to(panel, model_title(model)))
    legend_below(panel)


def potential_and_kinks(model: Model) -> Drawing:
    profiles = spectrum(model, profiles=True)
    return side_by_side(
        lambda panel: draw_potential(panel, model, profiles),
        lambda panel: draw_kinks(panel, model, profiles),
    )
